// A repair in words: what it is, what it gives up, or why there is none.
#pragma once

#include <string>
#include <vector>

#include "dtd/dtd.hpp"
#include "model/repair.hpp"

namespace dtdcheck::core {

/// A sentence, and the model that it introduces, if any.
struct Advice {
  std::string text;
  const Particle* model = nullptr;
  std::string
      reason{};  ///< Why there is no model, with its colon, for where there is no room for more.
};

[[nodiscard]] std::vector<Advice> advise(const Dtd& dtd, const Element& element,
                                         const ModelRepair& repair);

/// "accepts more, such as <a> <a> (it lets <a> repeat)". The repair has a wider model.
[[nodiscard]] std::string describe_widening(const Dtd& dtd, const ModelRepair& repair);
/// "has 40 names", or "is nested 6 groups deep".
[[nodiscard]] std::string describe_bulk(const Particle& rewrite, const Element& element);

}  // namespace dtdcheck::core
