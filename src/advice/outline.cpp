#include "advice/outline.hpp"

#include <algorithm>

#include "markup/misc_markup.hpp"

namespace dtdcheck::core {
namespace {

/// To just past `closer`, or to the end.
std::size_t length_through(std::string_view text, std::string_view closer) {
  const std::size_t at = text.find(closer, 1);
  return at == npos ? text.size() : at + closer.size();
}

}  // namespace

Outline::Outline(Span body, const Dtd& dtd) : dtd_(dtd) {
  for (Span rest = body; rest.length > 0 && !stray_end_;) {
    const std::string_view text = rest.text();
    std::size_t length = text[0] == '<' ? read_markup(rest) : 0;
    if (length == 0) {
      length = text.starts_with("<![") ? length_through(text, "]]>")
                                       : std::min(text.find('<', 1), text.size());
      const std::string_view words = trim(text.substr(0, length));
      if (!words.empty()) add({}, rest.part(skip_space(text), words.size())).has_text = true;
    }
    rest = rest.from(length);
  }
}

Part& Outline::add(std::string_view name, Span start) {
  Part& part = parts_.emplace_back(
      Part{name, start, std::nullopt, open_.empty() ? nullptr : open_.back(), {}, false});
  if (!open_.empty()) open_.back()->children.push_back(&part);
  for (auto outer = open_.rbegin(); name.empty() && outer != open_.rend() && !(*outer)->has_text;
       ++outer)
    (*outer)->has_text = true;
  return part;
}

std::size_t Outline::read_markup(Span rest) {
  const std::string_view text = rest.text();
  const Dialect& dialect = *dtd_.dialect;
  if (text.starts_with("<!--")) return length_through(text, "-->");
  if (text.starts_with("<?")) return length_through(text, dialect.is_xml() ? "?>" : ">");
  const bool is_end = text.starts_with("</");
  const std::string_view name = dialect.naming.name_at(text, is_end ? 2 : 1);
  if (name.empty()) return 0;
  const Span tag = rest.part(0, std::min(tag_length(text), text.size()));
  if (is_end) {
    close(name, tag);
    return tag.length;
  }
  Part& part = add(name, tag);
  const Element* element = dialect.is_xml() ? nullptr : dtd_.find_element(name);
  if (dialect.is_xml() ? tag.text().ends_with("/>")
                       : element != nullptr && element->content == ContentKind::Empty) {
    part.end = tag.from(tag.length);
  } else {
    open_.push_back(&part);
  }
  return tag.length;
}

void Outline::close(std::string_view name, Span tag) {
  constexpr std::size_t kDeepestSearch = 64;
  const bool is_xml = dtd_.dialect->is_xml();
  for (std::size_t up = 1; up <= std::min(open_.size(), is_xml ? 1 : kDeepestSearch); ++up) {
    Part& open = *open_[open_.size() - up];
    if (is_xml ? open.name != name : !equal_ignoring_case(open.name, name)) continue;
    open.end = tag;
    return open_.resize(open_.size() - up);
  }
  if (is_xml) stray_end_ = tag;
}

const Part* Outline::at(std::uint64_t offset) const {
  const auto found = std::ranges::lower_bound(parts_, offset, {},
                                              [](const Part& part) { return part.start.begin; });
  return found != parts_.end() && found->start.begin == offset ? &*found : nullptr;
}

Guess rename(const Part& element, std::string_view name) {
  Guess guess{{{element.start.part(1, element.name.size()), std::string(name)}},
              "write <" + std::string(name) + ">"};
  if (element.end && element.end->length > 0)
    guess.edits.push_back({element.end->part(2, element.name.size()), std::string(name)});
  return guess;
}

Span space_before(Span span) {
  const std::string_view text = std::string_view(span.source->text).substr(0, span.begin);
  std::size_t begin = text.find_last_not_of(" \t") + 1;
  if (text.substr(0, begin).ends_with('\n')) --begin;
  if (text.substr(0, begin).ends_with('\r')) --begin;
  return {span.source, begin, span.begin - begin};
}

}  // namespace dtdcheck::core
