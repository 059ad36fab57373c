// Star normal form and epsilon normal form (Brueggemann-Klein, "Regular Expressions into Finite
// Automata", 1993). Both keep the positions, and which may follow which.
//
// In star normal form, no repetition provides a step that its body has already: (a*, b*)* becomes
// (a | b)*. In epsilon normal form, no part matches empty content in two ways: (a? | b?) becomes
// (a | b)?. A weakly unambiguous model is strongly unambiguous exactly when it is in both.
#pragma once

#include "model/particle.hpp"

namespace dtdcheck::core {

/// What a repetition provides inside a group, every end of which it leads to every start of.
struct LoopCover {
  /// Whether it does the same for a member.
  [[nodiscard]] bool reaches(bool member_is_nullable) const {
    return kind == Particle::Kind::Choice ||
           (kind == Particle::Kind::Sequence && required == (member_is_nullable ? 0 : 1));
  }
  /// Whether it also provides each step from one member of a sequence to a later one.
  [[nodiscard]] bool opens_sequence() const {
    return kind == Particle::Kind::Sequence && required == 0;
  }

  Particle::Kind kind;
  std::size_t required;  ///< How many of the group's members are not nullable.
};

/// `body` without its indicator, and without all that a repetition around it would provide.
[[nodiscard]] Particle loop_body(Particle body);
[[nodiscard]] Particle star_normal_form(Particle model);
/// `model` is in star normal form. A choice of two sequences that may both be empty has no epsilon
/// normal form without repeating names, and stays so.
[[nodiscard]] Particle epsilon_normal_form(Particle model);

/// The innermost part that keeps a model from being in both forms; null if it is in them. Text
/// counts as a plain name. Nothing is claimed for a model with &, and the result is then null.
[[nodiscard]] const Particle* find_redundancy(const Particle& model);
/// The model in both forms, as far as it has them.
[[nodiscard]] Particle plain_form(Particle model);

}  // namespace dtdcheck::core
