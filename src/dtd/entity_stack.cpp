#include "dtd/entity_stack.hpp"

#include <algorithm>

namespace dtdcheck::core {

EntityStack::Entry EntityStack::enter(bool between_declarations) {
  const Reference reference = read_reference(rest(), build_->dialect());
  if (reference.name.empty()) return Entry::NotAReference;
  const Span start = top().rest;
  const Span where = here(reference.length);
  advance(reference.length);
  if (reference.kind == Reference::Kind::Malformed)
    throw Stop(bad_reference(start.text(), start, build_->dialect()));
  if (!between_declarations && top().in_internal_subset && build_->dialect().is_xml())
    throw Stop(reference_in_internal_subset(where));
  const Entity* entity = build_->use_parameter_entity(reference.name, where);
  if (entity == nullptr) return Entry::Undeclared;
  if (between_declarations && entity->kind == EntityKind::ProcessingInstruction)
    return Entry::Entered;  // And left, since it holds no markup.
  if (std::ranges::find(frames_, entity, &Frame::entity) != frames_.end())
    throw Stop(parameter_entity_cycle(*entity, where));
  const Span text = build_->open(*entity, depth(), where);
  const Inclusion& use = build_->dtd.inclusions.emplace_back(
      Inclusion{where, text, top().use, between_declarations, entity->external != nullptr});
  frames_.push_back({text, entity, &use, entity->external ? text.source : top().file,
                     top().in_internal_subset && !entity->external, between_declarations});
  return Entry::Entered;
}

}  // namespace dtdcheck::core
