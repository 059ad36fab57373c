// What the users of libxml2 have in common: catalogs, URIs and documents.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "base/resolve/libxml_functions.hpp"

namespace dtdcheck::core {

struct ParserDeleter {
  void operator()(xmlParserCtxt* parser) const { libxml().xmlFreeParserCtxt(parser); }
};
using LibxmlParser = std::unique_ptr<xmlParserCtxt, ParserDeleter>;

/// Text reaches libxml2 as UTF-8, whatever it declares, and libxml2 opens nothing itself: no option
/// here lets it load a DTD or an entity.
inline constexpr int kLibxmlOptions = XML_PARSE_NONET | XML_PARSE_IGNORE_ENC;

inline std::string_view view_of(const xmlChar* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

inline const xmlChar* xml_text(const char* text) { return reinterpret_cast<const xmlChar*>(text); }

struct DocumentDeleter {
  void operator()(xmlDoc* document) const { libxml().xmlFreeDoc(document); }
};
using LibxmlDocument = std::unique_ptr<xmlDoc, DocumentDeleter>;

struct ParsedTree {
  LibxmlDocument document;
  std::optional<std::pair<int, std::string>>
      error;  ///< The first that is fatal: its line and its words.
};

/// `options` add to kLibxmlOptions. Prints nothing.
[[nodiscard]] ParsedTree parse_tree(const std::string& text, int options);

/// Frees what libxml2 returned. Null gives the empty string.
inline std::string take_string(xmlChar* text) {
  xmlFreeFunc free_text = nullptr;
  libxml().xmlMemGet(&free_text, nullptr, nullptr, nullptr);
  const std::unique_ptr<xmlChar, xmlFreeFunc> owned(text, free_text);
  return std::string(view_of(text));
}

}  // namespace dtdcheck::core
