// XPointer: a bare ID, and the schemes element(), xmlns() and xpointer(). Each becomes XPath.
#pragma once

#include <vector>

#include "resolve/libxml.hpp"
#include "text/limits.hpp"

namespace dtdcheck::core {

/// Those of the first part that selects any; fails if none does. The work is charged to `meter`.
/// Throws Abort if the pointer is malformed.
[[nodiscard]] Result<std::vector<const xmlNode*>> select_nodes(xmlDoc& document,
                                                               std::string_view pointer, Span where,
                                                               ExpansionMeter& meter);

}  // namespace dtdcheck::core
