#include "dtd/least_markup.hpp"

namespace dtdcheck::core {

LeastMarkup::LeastMarkup(const Dtd& dtd) : dtd_(&dtd) {
  for (const auto& entry : defeated_by_exclusions(dtd)) defeated_.insert(entry.first);
}

std::optional<std::string> LeastMarkup::of(const Element& element, const MarkupStyle& style) {
  Writing writing{style};
  if (!add(element, defeated_, style.indent.empty() ? "" : "\n", writing)) return std::nullopt;
  return std::move(writing.markup);
}

std::optional<Word> LeastMarkup::children_of(const Element& element, const std::set<Symbol>& banned,
                                             Writing& writing) {
  constexpr std::size_t kMostWork = 2'000'000;  // Each set costs a pass over the DTD.
  const MarkupStyle& style = writing.style;
  std::optional<Word> children;
  if (element.is_declared &&
      (least_.contains(banned) || least_.size() * dtd_->elements.size() <= kMostWork))
    children = least_.try_emplace(banned, *dtd_, Word(banned.begin(), banned.end()))
                   .first->second.children_of(element.symbol, style.preference);
  // A DTD that is being written may not declare them yet.
  if (!children && style.may_be_partial)
    children = element.model ? Matcher(element.model->glushkov()).completion() : Word();
  if (children && (writing.elements += children->size()) < style.most_elements) return children;
  return style.may_be_partial ? std::optional(Word()) : std::nullopt;
}

bool LeastMarkup::add(const Element& element, std::set<Symbol> banned,
                      const std::string& line_start, Writing& writing) {
  banned.insert(element.exclusions.begin(), element.exclusions.end());
  const std::optional<Word> children = children_of(element, banned, writing);
  const MarkupStyle& style = writing.style;
  std::string& markup = writing.markup;
  if (!children || !style.add_attributes(element, markup += '<' + style.name(element)))
    return false;
  const bool is_empty = element.content == ContentKind::Empty;
  const std::optional<std::string> filling =
      children->empty() && !is_empty ? style.filling(element) : "";
  const bool is_one_tag = is_empty || (!filling && dtd_->dialect->is_xml());
  markup += is_one_tag && dtd_->dialect->is_xml() ? "/>" : ">";
  if (is_one_tag) return true;
  // In mixed content, a line end would be text.
  const bool has_lines = element.content == ContentKind::Elements && filling.has_value();
  const std::string inner_start = line_start + std::string(style.indent);
  if (children->empty()) markup += (has_lines ? inner_start : "") + filling.value_or("");
  for (const Symbol child : *children) {
    markup += has_lines ? inner_start : "";
    if (!add((*dtd_)[child], banned, inner_start, writing)) return false;
  }
  markup += (has_lines ? line_start : "") + "</" + style.name(element) + '>';
  return true;
}

}  // namespace dtdcheck::core
