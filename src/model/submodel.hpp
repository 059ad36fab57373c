// The part of a model around a conflict, so that a repair can leave the rest as it was written.
#pragma once

#include <vector>

#include "model/ambiguity.hpp"

namespace dtdcheck::core {

class Submodel {
 public:
  /// The submodels that hold a conflict, from the smallest to the whole model.
  static std::vector<Submodel> around(const Glushkov& model, const Conflict& conflict);

  [[nodiscard]] Particle extract(const Particle& model) const;
  void replace(Particle& model, Particle replacement) const;

 private:
  using Ranks = std::vector<std::size_t>;

  Submodel(Ranks path, Ranks members) : path_(std::move(path)), members_(std::move(members)) {}

  Ranks path_;     // From the root to a group.
  Ranks members_;  // Those of its members that count. If empty, the group with its indicator.
};

}  // namespace dtdcheck::core
