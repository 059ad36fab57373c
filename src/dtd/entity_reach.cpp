#include "dtd/entity_reach.hpp"

#include <algorithm>

#include "syntax/names.hpp"

namespace dtdcheck::core {

Entities parameter_entities_in(const Dtd& dtd, Span written) {
  const std::string_view text = written.source == nullptr ? "" : written.text();
  Entities used;
  std::set<const Entity*> seen{nullptr};
  for (const Name& name : names_in(text, FileKind::Dtd, Declared(*dtd.dialect))) {
    const Entity* entity = name.role == Name::Role::ParameterReference
                               ? dtd.find_parameter_entity(name.text)
                               : nullptr;
    if (seen.insert(entity).second) used.push_back(entity);
  }
  return used;
}

EntityReach::EntityReach(const Dtd& dtd) : named_(dtd.elements.size()) {
  for (const Entity& entity : dtd.parameter_entities.all) {
    links_[&entity].parts = parameter_entities_in(dtd, entity.written);
    for (const Entity* part : links_[&entity].parts) links_[part].users.push_back(&entity);
  }
  std::multimap<DeclarationId, Symbol> declared;
  for (const Symbol symbol : dtd.declaration_order) {
    link(symbol, Way::Content, parameter_entities_in(dtd, dtd[symbol].written));
    declared.emplace(dtd[symbol].declaration, symbol);
  }
  for (const Attlist& list : dtd.attlists) {
    if (!dtd[list.element].is_declared) continue;
    link(list.element, Way::Attributes, parameter_entities_in(dtd, list.written));
    declared.emplace(list.declaration, list.element);
  }
  for (const IncludedSection& section : dtd.included_sections) {
    const Entities switches = parameter_entities_in(dtd, section.keywords);
    for (auto inside = declared.lower_bound(section.first);
         inside != declared.end() && inside->first < section.end; ++inside)
      link(inside->second, Way::Switch, switches);
  }
}

void EntityReach::link(Symbol element, Way way, const Entities& entities) {
  Entities& named = named_[index_of(element)].at(index_of(way));
  for (const Entity* entity : entities) {
    if (std::ranges::find(named, entity) != named.end()) continue;
    named.push_back(entity);
    links_[entity].elements.at(index_of(way)).push_back(element);
  }
}

Entities EntityReach::follow(Entities start, Entities Links::*next, std::size_t most) const {
  std::set<const Entity*> seen(start.begin(), start.end());
  for (std::size_t i = 0; i < start.size(); ++i) {
    for (const Entity* entity : links_.at(start[i]).*next) {
      if (start.size() >= most) return start;
      if (seen.insert(entity).second) start.push_back(entity);
    }
  }
  return start;
}

Entities EntityReach::parts_of(const Entities& entities, std::size_t most) const {
  const Entities all = follow(entities, &Links::parts, entities.size() + most);
  return {all.begin() + std::ssize(entities), all.end()};
}

Word EntityReach::elements_of(const Entity& entity, Way way, std::size_t most) const {
  std::set<Symbol> found;
  for (const Entity* user : follow({&entity}, &Links::users, most)) {
    const Word& elements = links_.at(user).elements.at(index_of(way));
    found.insert(elements.begin(), elements.end());
  }
  return {found.begin(), found.end()};
}

}  // namespace dtdcheck::core
