// Sizes are a least fixed point, found as Knuth generalised Dijkstra's algorithm ("A Generalization
// of Dijkstra's Algorithm", 1977). Each group counts the members that it still waits for: a choice
// waits for one, and any other group for all that are required. The smallest finished group or
// element is taken next, and tells those that wait for it.
#include "dtd/least_content.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

namespace dtdcheck::core {

class LeastContent::Search {
 public:
  explicit Search(LeastContent& result) : result_(result), waiters_(result.sizes_.size()) {
    for (const Symbol symbol : result.dtd_->declaration_order) add_element((*result.dtd_)[symbol]);
  }

  void run() {
    while (!finished_.empty()) {
      const Goal& goal = goals_[finished_.top().second];
      finished_.pop();
      if (goal.parent != npos) {
        advance(goal.parent, goal.size);
      } else if (!result_.is_possible(goal.element)) {
        result_.sizes_[index_of(goal.element)] = goal.size;
        if (result_.is_banned_[index_of(goal.element)]) continue;
        for (const std::size_t waiter : waiters_[index_of(goal.element)])
          advance(waiter, goal.size);
      }
    }
  }

 private:
  struct Goal {
    std::size_t missing;
    Size size;
    std::size_t parent;  // npos for an element's own goal.
    Symbol element;
  };
  using Finished = std::pair<Size, std::size_t>;

  /// An attribute that names something else weighs more, as that must exist too.
  static Size own_size(const Element& element) {
    constexpr Size kReference = 20;
    Size size = 1 + element.attributes.required;
    for (const Attribute& attribute : element.attributes.all) {
      if (attribute.default_kind == DefaultKind::Required &&
          (attribute.refers_to_ids() || attribute.names_entities()))
        size += kReference;
    }
    return size;
  }

  void add_element(const Element& element) {
    constexpr Size kLastResort = 1000;
    const Size size = own_size(element);
    const bool needs_children = element.model && !is_nullable(element.model->tree());
    if (needs_children) wait_for(element.model->tree(), add({1, size, npos, element.symbol}));
    if (!needs_children || element.attributes.has_content_reference())
      advance(add({1, size, npos, element.symbol}), needs_children ? kLastResort : 0);
  }

  std::size_t add(Goal goal) {
    goals_.push_back(goal);
    return goals_.size() - 1;
  }

  void wait_for(const Particle& particle, std::size_t parent) {
    if (particle.is_name()) return waiters_[index_of(particle.symbol)].push_back(parent);
    const std::size_t goal = add({0, 0, parent, kText});
    for (const Particle& member : particle.members) {
      if (is_nullable(member)) continue;
      goals_[goal].missing = particle.kind == Particle::Kind::Choice ? 1 : goals_[goal].missing + 1;
      wait_for(member, goal);
    }
  }

  void advance(std::size_t number, Size size) {
    Goal& goal = goals_[number];
    if (goal.missing == 0) return;
    goal.size = std::min<Size>(goal.size + size, UINT32_MAX);  // Sizes can double at each level.
    if (--goal.missing == 0) finished_.emplace(goal.size, number);
  }

  LeastContent& result_;
  std::vector<std::vector<std::size_t>> waiters_;  // By symbol.
  std::vector<Goal> goals_;
  std::priority_queue<Finished, std::vector<Finished>, std::greater<>> finished_;
};

LeastContent::LeastContent(const Dtd& dtd, const Word& banned)
    : dtd_(&dtd), is_banned_(dtd.elements.size()), sizes_(dtd.elements.size(), kImpossible) {
  for (const Symbol symbol : banned) is_banned_[index_of(symbol)] = true;
  sizes_[index_of(kText)] = 0;
  Search(*this).run();
}

struct LeastContent::Content {
  Size size = 0;
  Word children;
};

LeastContent::Content LeastContent::content_for(const Particle& particle,
                                                const Preference& preference) const {
  if (is_optional(particle.occurrence)) return {};
  if (particle.is_name()) {
    const std::size_t index = index_of(particle.symbol);
    return {is_banned_[index] ? kImpossible : sizes_[index], {particle.symbol}};
  }
  // Failing a preference, <para> is a more usual choice than <anchor> or <literallayout>.
  const auto rank = [&](const Content& content) {
    const Element& first = (*dtd_)[content.children.empty() ? kText : content.children.front()];
    return std::tuple(content.size, preference ? ~preference(first.symbol) : 0,
                      first.content != ContentKind::Mixed, first.name().size());
  };
  const bool is_choice = particle.kind == Particle::Kind::Choice;
  Content least{is_choice ? kImpossible : 0, {}};
  for (const Particle& member : particle.members) {
    Content own = content_for(member, preference);
    if (is_choice) {
      if (rank(own) < rank(least)) least = std::move(own);
    } else if (own.size == kImpossible) {
      return own;
    } else {
      least.size += own.size;
      least.children.insert(least.children.end(), own.children.begin(), own.children.end());
    }
  }
  return least;
}

std::optional<Word> LeastContent::children_of(Symbol element, const Preference& preference) const {
  if (!(*dtd_)[element].model) return Word();
  Content least = content_for((*dtd_)[element].model->tree(), preference);
  return least.size == kImpossible ? std::nullopt : std::optional(std::move(least.children));
}

Defeated defeated_by_exclusions(const Dtd& dtd) {
  constexpr std::size_t kMostWork = 2'000'000;  // Each distinct list costs a pass over the DTD.
  std::map<Word, std::shared_ptr<const LeastContent>> passes;
  Defeated defeated;
  for (const Symbol symbol : dtd.declaration_order) {
    const Word& exclusions = dtd[symbol].exclusions;
    if (exclusions.empty() || !dtd[symbol].model || is_nullable(dtd[symbol].model->tree()))
      continue;
    if (!passes.contains(exclusions) && passes.size() * dtd.elements.size() > kMostWork) continue;
    std::shared_ptr<const LeastContent>& least = passes[exclusions];
    if (!least) least = std::make_shared<LeastContent>(dtd, exclusions);
    if (!least->is_possible(symbol)) defeated.emplace(symbol, least);
  }
  return defeated;
}

std::vector<bool> satisfiable_elements(const Dtd& dtd, const Defeated& defeated) {
  Word banned;
  for (const auto& entry : defeated) banned.push_back(entry.first);
  const LeastContent least(dtd, banned);
  std::vector<bool> satisfied;
  for (const Element& element : dtd.elements)
    satisfied.push_back(least.is_possible(element.symbol) && !defeated.contains(element.symbol));
  return satisfied;
}

}  // namespace dtdcheck::core
