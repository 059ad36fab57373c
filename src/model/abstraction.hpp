// A model whose names are renumbered in the author's order, and whose groups that share no name
// with the rest may stand as single names. Whatever is made from it keeps both.
#pragma once

#include <map>
#include <vector>

#include "model/glushkov.hpp"

namespace dtdcheck::core {

class Abstraction {
 public:
  enum class Groups : std::uint8_t { Freeze, Open };

  Abstraction(const Particle& model, Groups groups);

  [[nodiscard]] const Particle& model() const { return model_; }
  [[nodiscard]] Particle restore(Particle abstract) const;

 private:
  Particle abstract(const Particle& particle, const Glushkov& whole, Groups groups);

  std::vector<Particle> meanings_;  // By symbol.
  std::map<Symbol, Symbol> renamed_;
  Particle model_;
};

}  // namespace dtdcheck::core
