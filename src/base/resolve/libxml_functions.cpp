#include "base/resolve/libxml_functions.hpp"

#include "base/platform/library.hpp"

namespace dtdcheck::core {

const LibxmlFunctions& libxml() {
  static const LibxmlFunctions functions = [] {
#define DTDCHECK_FIND(function) DTDCHECK_FUNCTION(function),
    const LibxmlFunctions found{DTDCHECK_LIBXML(DTDCHECK_FIND)};
    found.xmlInitParser();
    return found;
  }();
  return functions;
}

}  // namespace dtdcheck::core
