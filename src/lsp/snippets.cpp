#include "lsp/snippets.hpp"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <algorithm>

namespace dtdcheck::core::lsp {

std::string as_snippet_text(std::string_view text) {
  std::string plain;
  for (const char c : text) {
    if (c == '$' || c == '}' || c == '\\') plain += '\\';
    plain += c;
  }
  return plain;
}

std::string Snippets::of(const Element& element) {
  text_.clear();
  stops_ = elements_ = 0;
  add(element, 0);
  return text_.substr(1);
}

const Word& Snippets::least_children(const Element& element) {
  const auto [entry, is_new] = children_.try_emplace(element.symbol);
  if (!is_new || !element.model) return entry->second;
  const auto uses = [&](Symbol name) { return uses_[index_of(name)]; };
  // A DTD that is being written may not declare them yet.
  std::optional<Word> children = least_.children_of(element.symbol, uses);
  return entry->second =
             children ? std::move(*children) : Matcher(element.model->glushkov()).completion();
}

void Snippets::add_attributes(const Element& element) {
  for (const Attribute& attribute : element.attributes.all) {
    if (attribute.default_kind != DefaultKind::Required) continue;
    text_ += fmt::format(" {}=\"", spell_(attribute.name()));
    text_ += attribute.is_enumerated()
                 ? fmt::format("${{{}|{}|}}\"", ++stops_, fmt::join(attribute.spelled_values, ","))
                 : fmt::format("${}\"", ++stops_);
  }
}

void Snippets::add(const Element& element, std::size_t depth) {
  constexpr std::size_t kMostElements = 24;
  const std::string name = as_snippet_text(spell_(element.name()));
  text_ += '<' + name;
  add_attributes(element);
  if (element.content == ContentKind::Empty)
    return void(text_ += dtd_.dialect->is_xml() ? "/>" : ">");
  text_ += '>';
  const bool is_block = element.content == ContentKind::Elements;
  const auto start_line = [&](std::size_t level) {
    text_ += is_block ? '\n' + std::string(level, '\t') : "";
  };
  const Word children = ++elements_ < kMostElements ? least_children(element) : Word();
  for (const Symbol child : std::span(children).first(std::min(children.size(), kMostElements))) {
    start_line(depth + 1);
    add(dtd_[child], depth + 1);
  }
  if (children.empty()) {
    start_line(depth + 1);
    text_ += fmt::format("${}", ++stops_);
  }
  start_line(depth);
  text_ += "</" + name + '>';
}

}  // namespace dtdcheck::core::lsp
