// The part of a model around a conflict, so that a repair can leave the rest as it was written.
#pragma once

#include <map>
#include <vector>

#include "model/ambiguity.hpp"

namespace dtdcheck::core {

class Corner {
 public:
  /// The corners that hold a conflict, from the smallest to the whole model.
  static std::vector<Corner> around(const Glushkov& model, const Conflict& conflict);

  [[nodiscard]] Particle extract(const Particle& model) const;
  void replace(Particle& model, Particle replacement) const;

 private:
  using Ranks = std::vector<std::size_t>;

  Corner(Ranks path, Ranks members) : path_(std::move(path)), members_(std::move(members)) {}

  Ranks path_;     // From the root to a group.
  Ranks members_;  // Those of its members that count. If empty, the group with its indicator.
};

/// A model whose names are renumbered in the author's order, and whose groups that share no name
/// with the rest may stand as single names. Whatever is made from it keeps both.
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
