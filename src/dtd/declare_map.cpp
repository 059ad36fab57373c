// SGML's short reference maps (ISO 8879, 11.5 and 11.6).
#include <fmt/core.h>

#include "dtd/build.hpp"

namespace dtdcheck::core {
namespace {

MapId intern_map(Build& build, Span name) {
  std::string scratch;
  const bool is_empty_map = name.text().starts_with('#');
  const auto [id, is_new] = build.dtd.map_names.intern(
      is_empty_map ? "#EMPTY" : build.naming().key(name.text(), scratch));
  if (is_new) build.dtd.maps.push_back({name, is_empty_map, {}});
  return id;
}

std::string delimiter_of(Span literal, const Dialect& dialect) {
  std::string delimiter;
  for (Span rest = literal; rest.length > 0;) {
    const std::string_view text = rest.text();
    const Reference reference =
        text.starts_with("&#") ? read_reference(text, dialect) : Reference{};
    if (reference.kind == Reference::Kind::Malformed)
      throw Stop(bad_reference(text, rest, dialect));
    if (reference.kind == Reference::Kind::None) {
      delimiter += text.front();
    } else {
      append_utf8(delimiter, reference.code);
    }
    rest = rest.from(reference.length);
  }
  if (delimiter.empty())
    throw Stop({Rule::SyntaxError, literal, "a short reference cannot be empty"});
  return delimiter;
}

}  // namespace

void declare(Build& build, const grammar::ShortrefDeclaration& declaration, const Place& place) {
  ShortReferenceMap& map = build.dtd.maps[index_of(intern_map(build, place(declaration.name)))];
  if (map.is_declared) {
    build.faults()
        .add(Rule::BadShortReference, place(declaration.name),
             fmt::format("the map \"{}\" is declared twice", declaration.name), "declared again")
        .also(map.span, "first declared here");
    return;
  }
  map.is_declared = true;
  map.span = place(declaration.name);
  std::set<std::string> mapped;
  for (const auto& [delimiter, entity] : declaration.mappings) {
    map.mappings.push_back({delimiter_of(place(delimiter), build.dialect()), place(entity)});
    if (!mapped.insert(map.mappings.back().delimiter).second)
      build.faults().add(Rule::BadShortReference, place(delimiter),
                         "this delimiter is already in the map");
  }
}

void declare(Build& build, const grammar::UsemapDeclaration& declaration, const Place& place) {
  if (declaration.elements.empty())
    throw Stop({Rule::SyntaxError, place(declaration.map),
                "in a DTD, USEMAP must name the elements that use the map"});
  const MapId map = intern_map(build, place(declaration.map));
  for (const grammar::Text name : declaration.elements) {
    Element& element = build.element(build.intern(place(name)));
    if (!element.map) element.map = map;
  }
}

void finish_maps(Build& build) {
  for (const ShortReferenceMap& map : build.dtd.maps) {
    if (!map.is_declared)
      build.faults().add(Rule::BadShortReference, map.span,
                         fmt::format("the map \"{}\" is not declared", map.span.text()));
  }
}

}  // namespace dtdcheck::core
