// Everything that `explain` says of one element, as data.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/text/report.hpp"
#include "dtd/dtd.hpp"
#include "dtd/least_markup.hpp"
#include "model/conflict_groups.hpp"
#include "model/readings.hpp"
#include "model/repair.hpp"

namespace dtdcheck::core {

/// An element at its smallest, with values made up for its attributes.
struct Example {
  std::string markup;
  /// What the DOCTYPE must add, for attributes that name an entity.
  std::string declarations;
  /// Those that it refers to, and none of its own elements can have.
  std::set<std::string> outside_ids;
};

/// Nothing if it cannot be valid, or only at a size that nobody would read.
[[nodiscard]] std::optional<Example> example_of(const Dtd& dtd, const Element& element,
                                                LeastMarkup& least);

/// One way to go on from the child that fits two places.
struct Completion {
  std::vector<Node> places;  ///< With several, the content has two meanings.
  Word completion;
};

struct ExplainedConflict {
  ConflictGroup group;
  Finding diagnostic;
  std::vector<Completion> readings;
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
  std::set<Node> rivals;  ///< The positions that compete in any conflict.
  /// For an ambiguous model, a content that matches in two ways, or none. Unset past the limit.
  std::optional<std::optional<TwoReadings>> two_readings;
  ModelRepair repair;
  bool is_redundant = false;  ///< Unambiguous, but not strongly so.
  std::optional<Particle> plain_form;
  std::vector<Continuation> continuations;
  bool has_more_continuations = false;
  Word shortest;
  std::optional<Example> example;
  std::string preface;  ///< What the reader must know first, if anything.
};

[[nodiscard]] Explanation explain(const Dtd& dtd, const Element& element, LeastMarkup& examples,
                                  std::size_t states);

}  // namespace dtdcheck::core
