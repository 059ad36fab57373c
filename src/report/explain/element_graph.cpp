// An inclusion holds in each element that can be reached from its includer without passing one that
// excludes it. Included elements open ways for one another, so the walks repeat until none finds
// more.
#include "report/explain/element_graph.hpp"

#include <algorithm>

namespace dtdcheck::core {
namespace {

bool holds_elements(const Element& element) {
  return element.is_declared && (element.model || element.content == ContentKind::Any);
}

}  // namespace

ElementGraph::ElementGraph(const Dtd& dtd) : dtd_(dtd), all_(dtd.elements.size()) {
  Word included;
  for (const Symbol symbol : dtd.declaration_order) {
    const Element& element = dtd[symbol];
    Word& children = all_[index_of(symbol)].children;
    if (element.model) children = distinct_names(element.model->tree());
    for (const Symbol child : element.inclusions) {
      if (element.excludes(child)) continue;
      if (at(child).includers.empty()) included.push_back(child);
      all_[index_of(child)].includers.push_back(symbol);
      if (std::ranges::count(children, child) == 0) children.push_back(child);
    }
    std::erase_if(children,
                  [&](Symbol child) { return child == kText || element.excludes(child); });
    for (const Symbol child : children) all_[index_of(child)].parents.push_back(symbol);
    if (element.content == ContentKind::Any) holding_any.push_back(symbol);
  }
  while (std::ranges::count_if(included, [this](Symbol symbol) { return spread(symbol); }) > 0) {
  }
}

bool ElementGraph::spread(Symbol included) {
  constexpr std::int64_t kWorkOfLink = 20;
  if ((work_ -= std::ssize(all_)) < 0) return false;
  std::vector<bool> is_parent(all_.size());
  for (const Symbol parent : at(included).parents) is_parent[index_of(parent)] = true;
  std::vector<bool> is_seen(all_.size());
  bool has_found = false;
  for (Word waiting = at(included).includers; !waiting.empty();) {
    const Element& element = dtd_[waiting.back()];
    waiting.pop_back();
    const std::size_t index = index_of(element.symbol);
    if (is_seen[index] || !holds_elements(element) || element.excludes(included)) continue;
    is_seen[index] = true;
    Relatives& own = all_[index];
    if (!is_parent[index] && element.model) {
      own.inherited.push_back(included);
      all_[index_of(included)].parents.push_back(element.symbol);
      has_found = true;
    }
    Word next = element.model ? own.children : dtd_.declaration_order;
    // Further down, an element's other inclusions may come from ancestors that this walk has not
    // passed.
    if (std::ranges::count(element.inclusions, included) > 0)
      next.insert(next.end(), own.inherited.begin(), own.inherited.end());
    work_ -= kWorkOfLink + std::ssize(next);
    std::ranges::copy_if(next, std::back_inserter(waiting),
                         [&](Symbol child) { return !is_seen[index_of(child)]; });
  }
  return has_found;
}

}  // namespace dtdcheck::core
