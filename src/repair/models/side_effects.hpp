// What an edit did to a DTD, apart from what it was for.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

struct SideEffect {
  std::string what;                  ///< Such as "change what <b> accepts".
  const Element* element = nullptr;  ///< In the DTD as it was, if it is about that one's model.
};

/// An element for which `may_widen` is true may accept more than it did.
[[nodiscard]] std::vector<SideEffect> find_side_effects(
    const Dtd& before, const Dtd& after, const std::function<bool(const Element&)>& may_widen,
    std::size_t states);

}  // namespace dtdcheck::core
