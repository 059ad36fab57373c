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

// Where the last could be any of several, it is the one that the writer uses most.
const Word& Snippets::least_children(const Element& element) {
  constexpr std::size_t kMostChoices = 200;
  const auto [entry, is_new] = children_.try_emplace(element.symbol);
  if (!is_new || !element.model) return entry->second;
  Matcher matcher(element.model->glushkov());
  Word& children = entry->second = matcher.completion();
  std::erase(children, kText);
  if (children.empty()) return children;
  for (const Symbol child : std::span(children).first(children.size() - 1)) matcher.step(child);
  const auto rank = [&](Symbol name) {
    return std::tuple(dtd_[name].is_declared, uses_[index_of(name)],
                      dtd_[name].content == ContentKind::Mixed, ~dtd_[name].name().size());
  };
  for (const Symbol other : matcher.expected(kMostChoices)) {
    Matcher after = matcher;
    if (other != kText && rank(other) > rank(children.back()) && after.step(other) &&
        after.is_complete())
      children.back() = other;
  }
  return children;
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
