#include "dtd/diff/implied_tags.hpp"

#include <algorithm>

namespace dtdcheck::core {

ImpliedTags::ImpliedTags(const Dtd& dtd) : dtd_(dtd), uses_(dtd.elements.size()) {
  for (const Symbol symbol : dtd.declaration_order) {
    const Element& element = dtd[symbol];
    included_.insert(element.inclusions.begin(), element.inclusions.end());
    excluded_.insert(element.exclusions.begin(), element.exclusions.end());
    has_any_content_ = has_any_content_ || element.content == ContentKind::Any;
    if (!element.model) continue;
    const Glushkov& model = element.model->glushkov();
    for (Node node = kRoot; node != model[kRoot].end; node = next(node)) {
      if (model.kind(node) == Particle::Kind::Name)
        uses_[index_of(model.symbol(node))].emplace_back(symbol, node);
    }
  }
}

bool ImpliedTags::has_omissible_end(Symbol element) const {
  return dtd_[element].may_omit_end && dtd_[element].content != ContentKind::Empty;
}

bool ImpliedTags::can_start(std::optional<Symbol> required, Symbol name) {
  if (index_of(name) >= dtd_.elements.size()) return false;
  for (std::set<Symbol> seen; required && seen.insert(*required).second;) {
    const Element& element = dtd_[*required];
    if (!element.may_omit_start) return false;
    if (!element.model) return element.content == ContentKind::Any;
    const Matcher inside(element.model->glushkov());
    if (is_out_of_budget() || inside.allows(name) ||
        std::ranges::count(element.inclusions, name) > 0)
      return true;
    required = inside.required();
  }
  return false;
}

bool ImpliedTags::can_follow(const Glushkov& model, Node position, Symbol name) {
  if (model.seen_size() == 0) {
    const Matcher after(model, {{model[position].state, {}}});
    return after.allows(name) || can_start(after.required(), name);
  }
  // What follows in an & group depends on what was seen, so any name may.
  return std::ranges::any_of(distinct_names(*model[kRoot].particle), [&](Symbol child) {
    return is_out_of_budget() || child == name || can_start(child, name);
  });
}

bool ImpliedTags::can_end(Symbol element, Symbol name) {
  if (!has_omissible_end(element) || index_of(name) >= dtd_.elements.size()) return false;
  if (has_any_content_ || (is_included(name) && is_excluded(name))) return true;
  if (uses_[index_of(name)].empty() && !is_included(name)) return false;
  Word ended{element};
  std::set<Symbol> seen{element};
  for (std::size_t i = 0; i < ended.size(); ++i) {
    if (is_included(ended[i])) return true;  // Its parent may be any element.
    for (const auto& [parent, position] : uses_[index_of(ended[i])]) {
      const Glushkov& model = dtd_[parent].model->glushkov();
      if (is_out_of_budget() || can_follow(model, position, name)) return true;
      const bool can_be_last =
          model.seen_size() > 0 || Matcher(model, {{model[position].state, {}}}).is_complete();
      if (has_omissible_end(parent) && can_be_last && seen.insert(parent).second)
        ended.push_back(parent);
    }
  }
  return false;
}

bool ImpliedTags::can_imply_any(Symbol name) {
  if (index_of(name) >= dtd_.elements.size()) return false;
  const auto [known, is_new] = implies_any_.try_emplace(name);
  if (is_new) {
    known->second = std::ranges::any_of(dtd_.declaration_order, [&](Symbol element) {
      return is_out_of_budget() || can_end(element, name) || can_start(element, name);
    });
  }
  return known->second;
}

}  // namespace dtdcheck::core
