// Content models for reading.
#pragma once

#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

/// One member of a group, or several plain names of a long choice that need not be read.
using Members = std::span<const Particle>;

/// The first names of a choice, and those in `kept`, are never folded.
[[nodiscard]] std::vector<Members> fold_members(const Particle& group,
                                                const std::set<Symbol>& kept);

/// A model on as many lines as it needs, indented by group. Given names to keep, long choices are
/// cut short around those.
[[nodiscard]] std::string lay_out(const Particle& model, const Speller& spell,
                                  const std::optional<std::set<Symbol>>& kept = {});

/// Whether it only lists names that may come in any order and number.
[[nodiscard]] bool is_free_list(const Particle& model);

/// That of an element's model, or the keyword that it has in place of one.
[[nodiscard]] std::string content_text(const Dtd& dtd, const Element& element);

}  // namespace dtdcheck::core
