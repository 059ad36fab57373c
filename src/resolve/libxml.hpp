// What the two users of libxml2, catalogs and documents, have in common.
#pragma once

#include <libxml/parser.h>

#include <memory>
#include <string_view>

namespace dtdcheck::core {

struct ParserDeleter {
  void operator()(xmlParserCtxt* parser) const { xmlFreeParserCtxt(parser); }
};
using LibxmlParser = std::unique_ptr<xmlParserCtxt, ParserDeleter>;

/// Text reaches libxml2 as UTF-8, whatever it declares, and libxml2 opens nothing itself: no option
/// here lets it load a DTD or an entity.
inline constexpr int kLibxmlOptions = XML_PARSE_NONET | XML_PARSE_IGNORE_ENC;

/// libxml2 must be set up once before threads use it.
inline void start_libxml() { [[maybe_unused]] static const bool started = (xmlInitParser(), true); }

inline std::string_view view_of(const xmlChar* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

}  // namespace dtdcheck::core
