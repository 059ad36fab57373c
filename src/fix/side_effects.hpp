// What an edit did to a DTD, apart from what it was for.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

/// The first difference in meaning, in words such as "change what <b> accepts". An element for
/// which `may_widen` is true may accept more than it did.
[[nodiscard]] std::optional<std::string> find_side_effect(
    const Dtd& before, const Dtd& after, const std::function<bool(const Element&)>& may_widen,
    std::size_t states);

}  // namespace dtdcheck::core
