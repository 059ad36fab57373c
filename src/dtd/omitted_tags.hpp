// The tags that SGML lets a document leave out (ISO 8879, 7.3.1).
//
// When a child does not fit, elements that are complete and may omit their end tags are closed, and
// then elements that are required and may omit their start tags are opened, until it does. This
// only works that out, so the validator and the planner of repairs each keep their own stack.
#pragma once

#include <algorithm>

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

template <class Stack, class Level>
concept ElementStack = requires(Stack stack, Level level, Symbol child, const Element& element) {
  { stack.outer(level) } -> std::same_as<std::optional<Level>>;  // None for the document.
  { stack.is_complete(level) } -> std::same_as<bool>;
  { stack.may_end_before(level, child) } -> std::same_as<bool>;
  { stack.takes(level, child) } -> std::same_as<bool>;
  { stack.is_included(level, child) } -> std::same_as<bool>;
  { stack.is_excluded(level, child) } -> std::same_as<bool>;
  // The element that must come next. After an error, there may be several guesses.
  { stack.required(level) } -> std::convertible_to<Word>;
  { stack.can_start_with(element, child) } -> std::same_as<bool>;
};

/// Whether `child` fits once `first` is opened, and then each element that the last requires.
template <class Level, ElementStack<Level> Stack>
bool find_implied_starts(const Dtd& dtd, Stack& stack, Level level, Symbol first, Symbol child,
                         Word& starts) {
  const auto lists = [](const Word& names, Symbol name) {
    return std::ranges::count(names, name) > 0;
  };
  starts.clear();
  bool is_included = stack.is_included(level, child);
  for (std::optional<Symbol> next = first; next && index_of(*next) < dtd.elements.size();) {
    const Element& element = dtd[*next];
    const auto excludes_it = [&](Symbol outer) { return dtd[outer].excludes(*next); };
    if (!element.may_omit_start || lists(starts, *next) || element.excludes(child) ||
        stack.is_excluded(level, *next) || std::ranges::any_of(starts, excludes_it))
      return false;
    starts.push_back(*next);
    if (!element.model) return element.content == ContentKind::Any;
    is_included = is_included || lists(element.inclusions, child);
    if (is_included || stack.can_start_with(element, child)) return true;
    next = Matcher(element.model->glushkov()).required();
  }
  return false;
}

/// The level, from `level` outwards, that can hold `child` once those inside it are closed and
/// `starts` are opened.
template <class Level, ElementStack<Level> Stack>
std::optional<Level> find_room(const Dtd& dtd, Stack& stack, Level level, Symbol child,
                               Word& starts) {
  starts.clear();
  while (stack.outer(level) && stack.is_complete(level)) {
    if (!stack.may_end_before(level, child)) return std::nullopt;
    level = *stack.outer(level);
    if (stack.takes(level, child)) return level;
  }
  if (!dtd.dialect->omits_tags || stack.is_excluded(level, child)) return std::nullopt;
  for (const Symbol required : stack.required(level)) {
    if (find_implied_starts(dtd, stack, level, required, child, starts)) return level;
  }
  return std::nullopt;
}

}  // namespace dtdcheck::core
