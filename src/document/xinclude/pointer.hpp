// XPointer: a bare ID, and the schemes element(), xmlns() and xpointer(). Each becomes XPath.
#pragma once

#include "base/text/limits.hpp"
#include "document/xinclude/xpath.hpp"

namespace dtdcheck::core {

/// Those of the first part that selects any. Fails if none does, or the pointer is malformed. The
/// work is charged to `meter`; `size` is the number of nodes in the file. Throws Abort at a limit.
[[nodiscard]] Result<Nodes> select_nodes(xpath::Evaluator& file, std::size_t size,
                                         std::string_view pointer, Span where,
                                         ExpansionMeter& meter);

}  // namespace dtdcheck::core
