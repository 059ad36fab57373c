#include "dtd/subset/entity_stack.hpp"

namespace dtdcheck::core {

Result<EntityStack::Entry> EntityStack::enter(bool between_declarations) {
  const Reference reference = read_reference(rest(), dialect_);
  if (reference.name.empty()) return Entry::NotAReference;
  const Span start = top().rest;
  advance(reference.length);
  if (reference.kind == Reference::Kind::Malformed) {
    const bool is_declared = entities_.is_declared(reference.name);
    Diagnostic error = bad_reference(start.text(), start, dialect_, is_declared);
    if (!is_declared) return failure(std::move(error));
    // Without its text, what follows would seem wrong too.
    entities_.report(std::move(error));
  }
  const auto use =
      entities_.use(reference.name, start.part(0, reference.length),
                    {top().use, open_, between_declarations, top().in_internal_subset});
  if (!use) return failure(use.error());
  if (use->entity == nullptr) return Entry::Undeclared;
  const Span text = use->inclusion->replacement;
  const bool is_file = use->inclusion->reads_a_file;
  frames_.push_back({text, use->inclusion, is_file ? text.source : top().file,
                     top().in_internal_subset && !is_file, between_declarations});
  open_.push_back(use->entity);
  return Entry::Entered;
}

}  // namespace dtdcheck::core
