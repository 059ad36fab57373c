#include "syntax/dialect.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace dtdcheck::core {

std::shared_ptr<const Dialect> Dialect::xml() {
  static const auto dialect = [] {
    auto result = std::make_shared<Dialect>();
    result->syntax = Syntax::Xml;
    result->naming = Naming::xml();
    return result;
  }();
  return dialect;
}

std::shared_ptr<const Dialect> Dialect::default_sgml() {
  static const auto dialect = [] {
    auto result = std::make_shared<Dialect>();
    result->naming.allow({'-', '.'}, Naming::Role::Inside);
    result->naming.folds_names = true;
    result->characters = {{'\t', '\n'}, {'\r', '\r'}, {' ', '~'}, {0xA0, kLastCodePoint}};
    return result;
  }();
  return dialect;
}

std::shared_ptr<const Dialect> Dialect::html_4() {
  static const auto dialect = [] {
    auto result = std::make_shared<Dialect>(*default_sgml());
    for (const char32_t sign : {U'_', U':'})
      result->naming.allow({sign, sign}, Naming::Role::Inside);
    result->has_hex_references = result->is_web_sgml = true;
    return result;
  }();
  return dialect;
}

std::shared_ptr<const Dialect> Dialect::lenient_sgml() {
  static const auto dialect = [] {
    auto result = std::make_shared<Dialect>(*default_sgml());
    result->naming = Naming::xml();
    result->naming.folds_names = true;
    result->has_hex_references = result->is_web_sgml = true;
    return result;
  }();
  return dialect;
}

bool Dialect::allows_character(char32_t code) const {
  return std::ranges::any_of(
      characters, [code](CharRange range) { return range.first <= code && code <= range.last; });
}

void Dialect::require_no_changes(std::string_view text, Span where) const {
  for (const Change& change : changes) {
    for (const std::string& sign : change.signs) {
      const std::size_t at = text.find(sign);
      if (at == npos) continue;
      throw Abort(
          {Rule::UnsupportedFeature, where.part(at, sign.size()),
           fmt::format("the SGML declaration changes {}, which is not supported", change.what),
           "this may depend on the change"});
    }
  }
}

Abort unsupported_feature(std::string_view feature, Span where) {
  return Abort({Rule::UnsupportedFeature, where,
                fmt::format("the SGML feature {} is not supported", feature)});
}

}  // namespace dtdcheck::core
