// The repairs that a person would make by hand. Each keeps the language.
//
//   a common head or tail   (a, b) | (a, c)    a, (b | c)
//   a duplicate             a | b | a          a | b
//   adjacent repeats        a*, a              a+
//   a moved repetition      (a, b)*, a         a, (b, a)*
//   a redundant repetition  (a* | b)*          (a | b)*
#pragma once

#include <vector>

#include "model/budget.hpp"
#include "model/particle.hpp"

namespace dtdcheck::core {

/// Builds groups from members that are already simple.
class Simplifier {
 public:
  explicit Simplifier(Budget& budget) : budget_(&budget) {}

  Particle simplify(const Particle& particle);
  Particle sequence(std::vector<Particle> members);
  Particle choice(std::vector<Particle> members);
  Particle apply(Particle particle, Occurrence occurrence);

 private:
  enum class End : std::uint8_t { Head, Tail };

  bool absorb_into_loop(std::vector<Particle>& members, std::size_t loop, End side);
  bool factor(std::vector<Particle>& members, End end);

  Budget* budget_;
};

}  // namespace dtdcheck::core
