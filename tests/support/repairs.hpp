// What must hold of the syntax tree and its repairs, for any text.
#pragma once

#include <string>

namespace dtdcheck::core {

/// Empty if, for this body of a document: its tokens, joined, are its text; its tree has a repair
/// exactly if libxml2 refuses it; and the repairs make it well-formed, and keep its words.
[[nodiscard]] std::string error_in_repairs(const std::string& body);

}  // namespace dtdcheck::core
