#include "entity/entity_expander.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "text/wording.hpp"

namespace dtdcheck::core {

const Entity* EntityScope::find(std::string_view name) const {
  std::string scratch;
  const NameKey key(dtd->dialect->naming.entity_key(name, scratch));
  const Entity* entity = local == nullptr ? nullptr : local->entities.find(key);
  if (entity == nullptr) entity = dtd->entities.find(key);
  constexpr std::string_view kDefault = "#DEFAULT";
  return entity != nullptr || dtd->dialect->is_xml() || name == kDefault ? entity : find(kDefault);
}

const Entity* EntityExpander::look_up(std::string_view name, Span reference) {
  if (names_ != nullptr) names_->emplace(name);
  const Entity* entity = scope_.find(name);
  if (entity != nullptr && scope_.standalone && entity->is_external_markup) {
    stop({Rule::BadEntityReference, reference,
          fmt::format("the document is standalone, but &{}; is declared outside it",
                      abridge(name))});
  }
  if (entity != nullptr) return entity->is_broken ? nullptr : entity;
  const bool is_fatal = scope_.undeclared == EntityScope::Undeclared::IsMalformed;
  if (scope_.undeclared == EntityScope::Undeclared::IsUnknown ||
      (!is_fatal && found_->drops(Rule::UndeclaredEntity)))
    return nullptr;
  Diagnostic error(is_fatal ? Rule::BadEntityReference : Rule::UndeclaredEntity, reference,
                   fmt::format("the entity &{}; is not declared", abridge(name)));
  NearestName nearest(name);
  for (const Dtd* dtd : {scope_.local, scope_.dtd}) {
    if (dtd == nullptr || !found_->has_time_for_hints()) continue;
    for (const Entity& declared : dtd->entities.all) nearest.offer(declared.name());
  }
  if (nearest.best()) error.help(fmt::format("did you mean &{};?", *nearest.best()));
  if (is_fatal) stop(std::move(error));
  in_context(found_->add(std::move(error)));
  return nullptr;
}

Span EntityExpander::enter(const Entity& entity, Span reference) {
  if (std::ranges::find(open_, &entity, &Use::entity) != open_.end()) {
    stop({Rule::BadEntityReference, reference,
          fmt::format("the entity &{}; refers to itself", entity.name())});
  }
  // A file's first reading is input, not expansion.
  charge(files_->is_unread(entity) ? 0 : files_->text_of(entity).length, reference);
  open_.push_back({&entity, reference});
  return files_->text_of(entity);
}

Diagnostic& EntityExpander::in_context(Diagnostic& diagnostic) const {
  // Nobody sees the text of a short reference's entity, so the fault is shown at the reference.
  if (const auto use = std::ranges::find_if(open_, &Use::is_short); use != open_.end()) {
    diagnostic.labels.front().span = use->reference;
    diagnostic.note(
        fmt::format("this is a short reference to &{};{}", use->entity->name(),
                    use->entity->external ? "" : ", which is " + quote(use->entity->text.text())));
  }
  if (open_.empty() || diagnostic.labels.front().span == open_.front().reference) return diagnostic;
  return diagnostic.also(open_.front().reference, kEntityUseLabel);
}

std::string_view EntityExpander::expand_value(std::string_view raw, Span where,
                                              std::string& value) {
  value.clear();
  const std::size_t depth = open_.size();
  try {
    append_text(raw, where, open_.empty() || open_.back().entity->external != nullptr, value);
  } catch (const Abort&) {
    open_.resize(depth);  // The DTD reader goes on after an error.
    throw;
  }
  return value;
}

void EntityExpander::append_text(std::string_view raw, Span where, bool has_raw_line_ends,
                                 std::string& value) {
  for (std::size_t at = 0; at < raw.size();) {
    const char c = raw[at];
    if (c == '<' && dialect().is_xml()) {
      stop(Diagnostic(Rule::SyntaxError, where.part(at, 1),
                      "\"<\" cannot stand in an attribute value")
               .help("write &lt;"));
    }
    const Reference reference = c == '&' ? read_reference(raw.substr(at), dialect()) : Reference{};
    switch (reference.kind) {
      case Reference::Kind::None:
        if (c != '\r' || !has_raw_line_ends || peek(raw, at + 1) != '\n')
          value += is_space(c) ? ' ' : c;
        break;
      case Reference::Kind::Character:
        append_utf8(value, reference.code);
        break;
      case Reference::Kind::Function:
        if (reference.code != '\n') value += ' ';
        break;
      case Reference::Kind::Entity:
        append_entity(reference.name, where.part(at, reference.length), value);
        enforce(*limits_, &Limits::token_length, value.size(), where);
        break;
      case Reference::Kind::Malformed:
        stop(bad_reference(raw.substr(at), where.from(at), dialect()));
    }
    at += reference.length;
  }
}

void EntityExpander::append_entity(std::string_view name, Span reference, std::string& value) {
  if (const auto character = dialect().is_xml() ? predefined_entity(name) : std::nullopt) {
    value += *character;
    return;
  }
  const Entity* entity = look_up(name, reference);
  if (entity == nullptr) return;
  // Only SGML lets a value take its text from a file.
  if ((entity->external && (dialect().is_xml() || entity->kind != EntityKind::Text)) ||
      entity->kind == EntityKind::ProcessingInstruction) {
    stop({Rule::BadEntityReference, reference,
          fmt::format("an attribute value cannot use &{};, which is {}", name,
                      entity->external ? "an external entity" : "a processing instruction")});
  }
  const Span text = enter(*entity, reference);
  if (entity->kind == EntityKind::Text) {
    append_text(text.text(), text, entity->external != nullptr, value);
  } else {
    value += text.text();
  }
  leave();
}

}  // namespace dtdcheck::core
