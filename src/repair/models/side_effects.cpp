#include "repair/models/side_effects.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/language.hpp"

namespace dtdcheck::core {
namespace {

bool is_same_attribute(const Attribute& left, const Attribute& right) {
  return left.name() == right.name() && left.type == right.type &&
         left.default_kind == right.default_kind && left.default_value == right.default_value &&
         left.spelled_values == right.spelled_values;
}

bool is_same_entity(const Entity& left, const Entity& right) {
  return left.name() == right.name() &&
         (left.text.source == nullptr
              ? right.text.source == nullptr
              : right.text.source != nullptr && left.text.text() == right.text.text());
}

}  // namespace

std::vector<SideEffect> find_side_effects(const Dtd& before, const Dtd& after,
                                          const std::function<bool(const Element&)>& may_widen,
                                          std::size_t states) {
  if (after.diagnostics.verdict() > before.diagnostics.verdict() ||
      after.diagnostics.error_count() > before.diagnostics.error_count())
    return {{"break the DTD"}};
  if (before.tags(before.declaration_order) != after.tags(after.declaration_order))
    return {{"change which elements are declared"}};
  if (!std::ranges::equal(before.entities.all, after.entities.all, is_same_entity))
    return {{"change a general entity"}};
  std::vector<SideEffect> effects;
  for (std::size_t i = 0; i < before.declaration_order.size(); ++i) {
    const Element& old = before[before.declaration_order[i]];
    const Element& now = after[after.declaration_order[i]];
    const std::string tag = before.tag(old.symbol);
    if (!std::ranges::equal(old.attributes.all, now.attributes.all, is_same_attribute))
      return {{"change the attributes of " + tag}};
    if (old.content != now.content || before.tags(old.inclusions) != after.tags(now.inclusions) ||
        before.tags(old.exclusions) != after.tags(now.exclusions))
      return {{fmt::format("change what {} accepts", tag)}};
    if (!old.model) continue;
    const Particle model = translate(now.model->tree(), after, before);
    if (model == old.model->tree()) continue;
    if (!proves_inclusion(old.model->tree(), model, states) ||
        (!proves_inclusion(model, old.model->tree(), states) && !may_widen(old))) {
      effects.push_back({fmt::format("change what {} accepts", tag), &old});
    } else if (old.model->conflict() == nullptr && now.model->conflict() != nullptr) {
      effects.push_back({fmt::format("make {} ambiguous", tag), &old});
    }
  }
  return effects;
}

}  // namespace dtdcheck::core
