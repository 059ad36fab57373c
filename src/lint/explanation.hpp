// Everything that `explain` says of one element, as data.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "dtd/dtd.hpp"
#include "model/readings.hpp"
#include "model/repair.hpp"

namespace dtdcheck::core {

struct ExplainedConflict {
  Conflict conflict;
  Diagnostic diagnostic;  ///< Located.
  /// For each of the two positions, a short way to finish. They differ where they can.
  std::array<Word, 2> completions;
  std::string cause;
};

/// What may come next at one point of an unambiguous model.
struct Continuation {
  std::vector<Node> after;  ///< The positions that share it. Empty at the start.
  Word next;
  bool may_end = false;
};

struct Explanation {
  const Dtd* dtd = nullptr;
  const Element* element = nullptr;
  std::vector<ExplainedConflict> conflicts;
  bool has_more_conflicts = false;
  /// For an ambiguous model, a content that matches in two ways, or none. Unset past the limit.
  std::optional<std::optional<TwoReadings>> two_readings;
  Repair repair;
  bool is_redundant = false;  ///< Unambiguous, but not strongly so.
  std::optional<Particle> plain_form;
  std::vector<Continuation> continuations;
  bool has_more_continuations = false;
  Word shortest;
};

[[nodiscard]] Explanation explain(const Dtd& dtd, const Element& element, std::size_t states);

}  // namespace dtdcheck::core
