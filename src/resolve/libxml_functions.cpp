#include "resolve/libxml_functions.hpp"

#include "resolve/optional_library.hpp"

namespace dtdcheck::core {

const LibxmlFunctions& libxml() {
  static const LibxmlFunctions functions = [] {
#ifdef DTDCHECK_LIBXML_FILE
    const OptionalLibrary library(DTDCHECK_LIBXML_FILE);
#define DTDCHECK_FIND(function) DTDCHECK_FUNCTION(library, function),
#else
#define DTDCHECK_FIND(function) &(function),
#endif
    const LibxmlFunctions found{DTDCHECK_LIBXML(DTDCHECK_FIND)};
    found.xmlInitParser();
    return found;
  }();
  return functions;
}

}  // namespace dtdcheck::core
