// The functions of libxml2 that are used. Most runs need none, and loading it and its ICU would be
// a tenth of a short one, so that waits for the first call.
#pragma once

#include <libxml/parser.h>
#include <libxml/uri.h>

// clang-format off
#if LIBXML_VERSION >= 21500
#define DTDCHECK_NEWER_LIBXML(F) F(xmlCtxtSetErrorHandler) F(xmlCtxtGetDict) F(xmlCtxtGetInputPosition)
#elif LIBXML_VERSION >= 21400
#define DTDCHECK_NEWER_LIBXML(F) F(xmlCtxtSetErrorHandler) F(xmlCtxtGetDict)
#elif LIBXML_VERSION >= 21300
#define DTDCHECK_NEWER_LIBXML(F) F(xmlCtxtSetErrorHandler)
#else
#define DTDCHECK_NEWER_LIBXML(F)
#endif

#define DTDCHECK_LIBXML(F) DTDCHECK_NEWER_LIBXML(F)                                            \
  F(xmlInitParser) F(xmlMemGet) F(xmlBuildURI) F(xmlURIEscapeStr)                              \
  F(xmlNewParserCtxt) F(xmlCreateIOParserCtxt) F(xmlFreeParserCtxt) F(xmlCtxtUseOptions)       \
  F(xmlParseDocument) F(xmlCtxtReadMemory) F(xmlCtxtGetLastError) F(xmlDictSize)               \
  F(xmlDocGetRootElement) F(xmlGetProp) F(xmlGetLineNo) F(xmlFreeDoc)
// clang-format on

namespace dtdcheck::core {

struct LibxmlFunctions {
// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is the name being declared.
#define DTDCHECK_MEMBER(function) decltype(&::function) function;
  DTDCHECK_LIBXML(DTDCHECK_MEMBER)
#undef DTDCHECK_MEMBER
};

/// Loaded, and set up for any thread. Throws ReadError if it is not installed.
[[nodiscard]] const LibxmlFunctions& libxml();

}  // namespace dtdcheck::core
