// Unambiguous replacements for an ambiguous model, changing as little of it as will do.
//
// Conflicts are removed one at a time. For each, the submodels around it are tried from the
// smallest up, and the first that can be rewritten is: by the simplifier, or from its minimal DFA,
// whichever is shorter. A submodel replaced by one that accepts the same, or more, does the same to
// the whole.
#pragma once

#include <optional>

#include "model/budget.hpp"
#include "model/particle.hpp"

namespace dtdcheck::core {

/// What may be done with a submodel that has no short exact rewrite.
enum class Widening : std::uint8_t {
  None,
  MergeStates,    ///< Widen its automaton until it passes the orbit test.
  CloseSegments,  ///< Do that between the children that it requires, which then stay required.
  BriefSegments,  ///< The same, with shorter segments between them.
  LooseSegments,  ///< And shorter still.
  AnyOrder,       ///< Let its parts come in any order and number. Needs no automaton.
};

/// Nothing if no replacement is found within `states`. The result is still to be proved.
[[nodiscard]] std::optional<Particle> rewrite_submodels(Particle model, Widening widening,
                                                        std::size_t states);
/// The same, with the whole model as the one submodel.
[[nodiscard]] std::optional<Particle> rewrite_whole(const Particle& model, Widening widening,
                                                    std::size_t states);

/// For choosing among exact rewrites: their names, and more for each group nested beyond need.
[[nodiscard]] std::size_t reading_effort(const Particle& rewrite, const Particle& original);
[[nodiscard]] bool is_too_deep_to_keep(const Particle& rewrite, const Particle& original);
/// Whether an author would rather not keep a rewrite of this length.
[[nodiscard]] bool is_too_long_to_keep(const Particle& rewrite, const Particle& original);

/// Up to so many names, rewriting all of a model may still be "local".
inline constexpr std::size_t kSmallModel = 30;

/// In the form that a declaration needs.
[[nodiscard]] Particle writable(Particle model);
/// Whether it is unambiguous, and small enough to be read back.
[[nodiscard]] bool can_replace(const Particle& rewrite, const Particle& model);

}  // namespace dtdcheck::core
