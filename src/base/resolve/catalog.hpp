// One catalog file, in either of the two formats: OASIS XML Catalogs 1.1 and SGML Open (TR 9401).
#pragma once

#include <string>
#include <vector>

#include "base/resolve/identifier.hpp"
#include "base/text/result.hpp"

namespace dtdcheck::core {

struct CatalogEntry {
  enum class Kind : std::uint8_t {
    Public,
    System,
    RewriteSystem,
    SystemSuffix,
    DelegatePublic,
    DelegateSystem,
    Uri,
    RewriteUri,
    UriSuffix,
    DelegateUri,
    NextCatalog,
    Doctype,
    Entity,
    ParameterEntity,
    SgmlDeclaration,
    DtdDeclaration,
  };
  /// Whether an entry that does not match on the system identifier applies when there is one.
  enum class Override : std::uint8_t { Yes, No, AsLastResort };

  /// A path, unless the catalog gives a URL. Most entries are never asked.
  [[nodiscard]] std::string target() const { return resolve_reference(reference, base); }

  Kind kind;
  std::string key;  ///< Empty if the entry always applies.
  std::string reference;
  std::string base;
  Override overrides;
  Span span;
  /// For a system entry that `init` wrote: the public identifier that must come with it, or "".
  std::optional<std::string> with_public_id{};
};

using CatalogEntries = Result<std::vector<CatalogEntry>>;

[[nodiscard]] CatalogEntries read_xml_catalog(const Source& file);
[[nodiscard]] CatalogEntries read_sgml_catalog(const Source& file);

/// Tells the format by the content.
inline CatalogEntries read_catalog(const Source& file) {
  const std::size_t first = file.text.find_first_not_of(" \t\r\n");
  return first != std::string::npos && file.text[first] == '<' ? read_xml_catalog(file)
                                                               : read_sgml_catalog(file);
}

}  // namespace dtdcheck::core
