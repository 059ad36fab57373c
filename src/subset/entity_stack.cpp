#include "subset/entity_stack.hpp"

#include <algorithm>

namespace dtdcheck::core {

EntityStack::Entry EntityStack::enter(bool between_declarations) {
  const Reference reference = read_reference(rest(), builder_->dialect());
  if (reference.name.empty()) return Entry::NotAReference;
  const Span start = top().rest;
  const Span where = here(reference.length);
  advance(reference.length);
  if (reference.kind == Reference::Kind::Malformed)
    throw Abort(bad_reference(start.text(), start, builder_->dialect()));
  if (!between_declarations && top().in_internal_subset && builder_->dialect().is_xml())
    throw Abort(reference_in_internal_subset(where));
  const Entity* entity = builder_->use_parameter_entity(reference.name, where);
  if (entity == nullptr) return Entry::Undeclared;
  if (between_declarations && entity->kind == EntityKind::ProcessingInstruction)
    return Entry::Entered;  // And left, since it holds no markup.
  if (std::ranges::find(frames_, entity, &Frame::entity) != frames_.end())
    throw Abort(parameter_entity_cycle(*entity, where));
  const Span text = builder_->open(*entity, depth(), where);
  const Inclusion& use = builder_->dtd.inclusions.emplace_back(
      Inclusion{where, text, top().use, between_declarations, entity->external != nullptr});
  frames_.push_back({text, entity, &use, entity->external ? text.source : top().file,
                     top().in_internal_subset && !entity->external, between_declarations});
  return Entry::Entered;
}

}  // namespace dtdcheck::core
