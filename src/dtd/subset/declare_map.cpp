// SGML's short reference maps (ISO 8879, 11.5 and 11.6).
#include <fmt/format.h>

#include "dtd/subset/declarers.hpp"

namespace dtdcheck::core {
namespace {

MapId intern_map(DtdBuilder& builder, Span name) {
  std::string scratch;
  const bool is_empty_map = name.text().starts_with('#');
  const auto [id, is_new] = builder.dtd.map_names.intern(
      is_empty_map ? "#EMPTY" : builder.naming().key(name.text(), scratch));
  if (is_new) builder.dtd.maps.push_back({name, is_empty_map, {}});
  return id;
}

Result<std::string> delimiter_of(Span literal, const Dialect& dialect) {
  std::string delimiter;
  for (Span rest = literal; rest.length > 0;) {
    const std::string_view text = rest.text();
    const Reference reference =
        text.starts_with("&#") ? read_reference(text, dialect) : Reference{};
    if (reference.kind == Reference::Kind::Malformed)
      return failure(bad_reference(text, rest, dialect));
    if (reference.kind == Reference::Kind::None) {
      delimiter += text.front();
    } else {
      append_utf8(delimiter, reference.code);
    }
    rest = rest.from(reference.length);
  }
  if (delimiter.empty())
    return failure({Rule::SyntaxError, literal, "a short reference cannot be empty"});
  return delimiter;
}

}  // namespace

Result<> MapDeclarer::declare(const grammar::ShortrefDeclaration& declaration,
                              const DeclarationSite& site) {
  ShortReferenceMap& map =
      builder_.dtd.maps[index_of(intern_map(builder_, site(declaration.name)))];
  if (map.is_declared) {
    builder_.diagnostics()
        .add(Rule::BadShortReference, site(declaration.name),
             fmt::format("the map \"{}\" is declared twice", declaration.name), "declared again")
        .also(map.span, "first declared here")
        .about(declaration.name);
    return {};
  }
  map.is_declared = true;
  map.span = site(declaration.name);
  std::set<std::string> mapped;
  for (const auto& [delimiter, entity] : declaration.mappings) {
    const Result<std::string> text = delimiter_of(site(delimiter), builder_.dialect());
    if (!text) return failure(text.error());
    map.mappings.push_back({*text, site(entity)});
    if (!mapped.insert(map.mappings.back().delimiter).second)
      builder_.diagnostics()
          .add(Rule::BadShortReference, site(delimiter), "this delimiter is already in the map")
          .about(declaration.name);
  }
  return {};
}

Result<> MapDeclarer::declare(const grammar::UsemapDeclaration& declaration,
                              const DeclarationSite& site) {
  if (declaration.elements.empty())
    return failure({Rule::SyntaxError, site(declaration.map),
                    "in a DTD, USEMAP must name the elements that use the map"});
  const MapId map = intern_map(builder_, site(declaration.map));
  for (const grammar::Text name : declaration.elements) {
    Element& element = builder_.element(site(name));
    if (!element.map) element.map = map;
  }
  return {};
}

void MapDeclarer::finish() const {
  for (const ShortReferenceMap& map : builder_.dtd.maps) {
    if (!map.is_declared)
      builder_.diagnostics()
          .add(Rule::BadShortReference, map.span,
               fmt::format("the map \"{}\" is not declared", map.span.text()))
          .about(map.span.text());
  }
}

}  // namespace dtdcheck::core
