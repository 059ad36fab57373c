// A model is ambiguous when one child could match two of its positions (XML 1.0, appendix E;
// ISO 8879, 11.2.4.3).
#pragma once

#include <optional>
#include <vector>

#include "model/glushkov.hpp"

namespace dtdcheck::core {

/// Evidence: after `prefix`, one name fits both positions.
struct Conflict {
  enum class Cause : std::uint8_t {
    SameStart,     ///< Two alternatives, or two members of an & group, start alike.
    SkipOrTake,    ///< An optional part starts like what comes after it.
    StayOrLeave,   ///< A part can go on with the name that comes after it.
    StayOrRepeat,  ///< A repeated group can go on with the name that starts it again.
  };

  Word prefix;
  Node first;  ///< Comes before `second` in the model.
  Node second;
  Cause cause;
};

/// The conflict with the shortest prefix. Ties go to the earliest positions.
[[nodiscard]] std::optional<Conflict> find_conflict(const Glushkov& model);
/// One conflict for each pair of competing positions, shortest first, up to `most` of them.
/// A name with more than `most_rivals` competing positions has only some of its pairs listed.
[[nodiscard]] std::vector<Conflict> find_conflicts(const Glushkov& model, std::size_t most,
                                                   std::size_t most_rivals = SIZE_MAX);
[[nodiscard]] bool is_ambiguous(const Particle& model);

}  // namespace dtdcheck::core
