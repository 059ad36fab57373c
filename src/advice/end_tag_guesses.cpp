// An end tag that does not match is misspelt, extra, out of order, or comes after one that was left
// out. A missing one belongs where its element's content stops being valid, or where the
// indentation says that the element has ended.
#include <fmt/core.h>

#include <algorithm>

#include "advice/content_guesses.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

/// Nothing unless it starts its line.
std::optional<std::size_t> indentation_of(Span tag) {
  const std::string_view space = space_before(tag).text();
  if (!is_line_end(peek(space, 0))) return std::nullopt;
  return space.size() - (space.starts_with("\r\n") ? 2 : 1);
}

/// How many of its children are inside it, if the first that is not shows by its indentation.
std::optional<std::size_t> indented_children(const Part& element) {
  const std::optional<std::size_t> own = indentation_of(element.start);
  if (!own) return std::nullopt;
  const auto outside = std::ranges::find_if(element.children, [&](const Part* child) {
    return !child->is_text() && indentation_of(child->start).value_or(npos) <= *own;
  });
  const bool ends_outside = element.end && indentation_of(*element.end).value_or(npos) < *own;
  if (outside == element.children.end() && !ends_outside) return std::nullopt;
  return static_cast<std::size_t>(outside - element.children.begin());
}

Guess end_after(const Part& element, std::size_t children) {
  const Part& last = children == 0 ? element : *element.children[children - 1];
  const bool has_own_line =
      children > 0 && indentation_of(last.start) && indentation_of(element.start);
  const std::string tag = fmt::format("</{}>", element.name);
  return {{insert_after(children == 0 ? element.start : last.whole(),
                        std::string(has_own_line ? space_before(element.start).text() : "") + tag)},
          "add " + tag,
          Diagnosis{element.start.part(0, 1 + element.name.size()),
                    fmt::format("this <{}> has no end tag", element.name)}};
}

/// An element inside another of its name may have taken that one's end tag.
const Part* find_thief(const Part& open) {
  const Part* thief = nullptr;
  for (const Part* outer = &open; outer != nullptr;) {
    const auto inner = std::ranges::find_if(outer->children, [&](const Part* child) {
      return child->name == open.name && child->end && indentation_of(child->start) &&
             indentation_of(*child->end).value_or(npos) < indentation_of(child->start);
    });
    outer = inner == outer->children.end() ? nullptr : (thief = *inner);
  }
  return thief;
}

}  // namespace

void ContentGuesser::guess_missing_end(const Part& open, std::vector<Guess>& guesses) {
  constexpr std::size_t kMostPlaces = 3;
  if (const Part* thief = find_thief(open))
    guesses.push_back(end_after(*thief, *indented_children(*thief)));
  const Parts children = open.children;
  Word outside = open.parent == nullptr ? Word() : symbols_of(open.parent->children);
  const std::size_t siblings = outside.size();
  const std::optional<std::size_t> indented = indented_children(open);
  std::vector<std::pair<std::size_t, std::size_t>>
      places;  // The faults that each leaves, and the children before it.
  for (std::size_t count = children.size() + 1;
       count-- > 0 && steps_left_ > children.size() + siblings;) {
    const Word later = symbols_of(children.subspan(count));
    outside.resize(siblings);
    outside.insert(outside.end(), later.begin(), later.end());
    const std::size_t inner =
        count_faults(dtd_.find_element(open.name), symbols_of(children.first(count)));
    const std::size_t outer =
        open.parent == nullptr
            ? later.size()
            : count_faults(dtd_.find_element(open.parent->name), outside, Ending::Later);
    if (inner != npos && outer != npos)
      places.emplace_back(2 * (inner + outer) + (count == indented ? 0 : 1), count);
  }
  std::ranges::stable_sort(places, {}, [](const auto& place) { return place.first; });
  for (const auto& place : std::span(places).first(std::min(places.size(), kMostPlaces)))
    guesses.push_back(end_after(open, place.second));
}

std::vector<Guess> ContentGuesser::guess_end_tag(const Part& open,
                                                 const std::optional<Span>& stray_end) {
  std::vector<Guess> guesses;
  if (!stray_end) {
    guess_missing_end(open, guesses);
    return guesses;
  }
  const std::string_view name = dtd_.dialect->naming.name_at(stray_end->text(), 2);
  const std::string own = fmt::format("</{}>", open.name);
  const Part* outer = open.parent;
  while (outer != nullptr && outer->name != name) outer = outer->parent;
  if (outer != nullptr) {
    const std::string_view rest =
        std::string_view(stray_end->source->text).substr(stray_end->end());
    const std::size_t next = rest.find('<');
    if (next != npos && rest.substr(next).starts_with(own)) {
      guesses.push_back({{{*stray_end, own},
                          {stray_end->part(stray_end->length + next, own.size()),
                           std::string(stray_end->text())}},
                         "swap the two end tags"});
    }
    guess_missing_end(open, guesses);
  }
  if (open.parent != nullptr && open.parent->name == open.name && open.children.empty())
    guesses.insert(guesses.begin(), {{insert_after(open.start.part(0, 1), "/")},
                                     "write " + own,
                                     Diagnosis{open.start, "this end tag lacks its \"/\""}});
  const Element* declared = dtd_.find_element(open.name);
  if (declared != nullptr && declared->is_declared) guesses.push_back({{{*stray_end, own}}});
  guesses.push_back(rename(open, name));
  guesses.back().diagnosis = {open.start.part(0, 1 + open.name.size()),
                              fmt::format("<{}> ends with </{}>", open.name, name)};
  // Its start tag may be missing before any of the last children.
  for (std::size_t back = 1;
       outer == nullptr && back <= std::min<std::size_t>(open.children.size(), 3); ++back) {
    const Part& first = *open.children[back == 3 ? 0 : open.children.size() - back];
    guesses.push_back({{insert_before(first.start, fmt::format("<{}>", name))},
                       {},
                       Diagnosis{*stray_end, fmt::format("</{}> has no start tag", name)}});
  }
  guesses.push_back(
      {{{*stray_end, ""}}, {}, Diagnosis{*stray_end, fmt::format("</{}> has no start tag", name)}});
  return guesses;
}

}  // namespace dtdcheck::core
