#include "dtd/entity/entity_expander.hpp"

#include <fmt/format.h>

#include "base/text/wording.hpp"

namespace dtdcheck::core {

Result<const Entity*> EntityExpander::look_up(std::string_view name, Span reference,
                                              Within within) {
  if (names_ != nullptr) names_->emplace(name);
  const Entity* entity = scope_.find(name);
  if (entity != nullptr && scope_.standalone && entity->is_external_markup) {
    return fail({Rule::BadEntityReference, reference,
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
  error.about(name);
  NearestName nearest(name);
  for (const Dtd* dtd : {scope_.local, scope_.dtd}) {
    if (dtd == nullptr || !found_->has_time_for_hints()) continue;
    for (const Entity& declared : dtd->entities.all) nearest.offer(declared.name());
  }
  const bool is_closed = reference.length == name.size() + 2;
  if (const std::optional<char32_t> code = character_named(name)) {
    const std::string number = fmt::format("&#{};", std::uint32_t{*code});
    error.guess_text(number)
        .on_grounds(RepairKind::CharacterNumber, doubt_if(!is_closed, Doubt::MayBeText))
        .hint("write the character's number: " + number);
  } else if (is_closed) {
    if (dialect().is_xml()) {
      for (const PredefinedEntity& predefined : kPredefinedEntities) nearest.offer(predefined.name);
    }
    error.guess_spelling(reference.part(1, name.size()), nearest, "&{};");
    // It may be a name of its own, whose declaration is missing.
    if (!nearest.differs_only_in_case()) error.on_grounds(RepairKind::Guesswork);
  } else {  // SGML takes "R&D", or a part of a URL, for a reference. A longer word in text may be
            // one.
    const std::string escape = scope_.escape('&');
    error.guess({{{reference.part(0, 1), escape}}})
        .on_grounds(
            RepairKind::Escape,
            doubt_if((name.size() > 2 && (within == Within::Content || nearest.is_clear())) ||
                         starts_with_predefined_name(name),
                     Doubt::MayBeMarkup))
        .hint("for the character itself, write " + escape);
  }
  if (is_fatal) return fail(std::move(error));
  in_context(found_->add(std::move(error)));
  return nullptr;
}

Result<Expansion> EntityExpander::expand(const Reference& reference, const Span& where) {
  if (reference.kind == Reference::Kind::Character)
    return Expansion{reference.code <= ' ' ? TextKind::Reference : TextKind::Characters};
  if (dialect().is_xml() && predefined_entity(reference.name))
    return Expansion{TextKind::Characters};
  const Result<const Entity*> found = look_up(reference.name, where, Within::Content);
  if (!found || *found == nullptr) return found.map([](const Entity*) { return Expansion(); });
  const Entity& entity = **found;
  if (entity.kind == EntityKind::Subdocument) throw unsupported_feature("SUBDOC", where);
  if (!dialect().is_xml()) {  // Any text may hold a short reference, or end a tag.
    const bool is_data = entity.kind != EntityKind::Text &&
                         entity.kind != EntityKind::ProcessingInstruction &&
                         (entity.kind != EntityKind::Cdata || entity.text.length > 0);
    return Expansion{is_data ? std::optional(TextKind::Characters) : std::nullopt, &entity,
                     entity.kind == EntityKind::Text};
  }
  if (entity.kind == EntityKind::Unparsed) {
    return fail(
        Diagnostic(Rule::BadEntityReference, where,
                   fmt::format("the unparsed entity &{}; cannot be used in content", entity.name()))
            .help("name it in an ENTITY attribute"));
  }
  const Expansion expansion{entity.holds == Entity::Holds::Text    ? TextKind::Characters
                            : entity.holds == Entity::Holds::Space ? TextKind::Blank
                                                                   : TextKind::Markup,
                            &entity, entity.needs_reading()};
  expand_again(expansion, where);
  return expansion;
}

void EntityExpander::require_depth(std::size_t depth, Span where) const {
  if (depth <= limits_->entity_depth) return;
  Abort abort = limit_exceeded(*limits_, &Limits::entity_depth, where);
  if (outer_ != nullptr) in_context(abort.diagnostic).note("entities and includes count together");
  throw std::move(abort);
}

Result<Span> EntityExpander::enter(const Entity& entity, Span reference) {
  if (std::ranges::find(open_, &entity, &Use::entity) != open_.end()) {
    return fail({Rule::BadEntityReference, reference,
                 fmt::format("the entity &{}; refers to itself", entity.name())});
  }
  require_depth(depth() + 1, reference);
  // A file's first reading is input, not expansion.
  const bool is_input = is_unread(entity);
  Result<Span> text = files_.text_of(entity);
  meter().charge(is_input || !text ? 0 : text->length, open_.size() + 1, reference);
  if (text) open_.push_back({&entity, reference});
  return text;
}

Diagnostic& EntityExpander::in_context(Diagnostic& diagnostic) const {
  // Nobody sees the text of a short reference's entity, so the error is shown at the reference.
  if (const auto use = std::ranges::find_if(open_, &Use::is_short); use != open_.end()) {
    diagnostic.labels.front().span = use->reference;
    diagnostic.guesses.clear();
    diagnostic.ancestors.reset();
    diagnostic.note(
        fmt::format("this is a short reference to &{};{}", use->entity->name(),
                    use->entity->external ? "" : ", which is " + quote(use->entity->text.text())));
  }
  if (!open_.empty() && diagnostic.place() != open_.front().reference)
    diagnostic.reached_through(open_.front().reference);
  const EntityExpander* outermost = this;
  while (outermost->outer_ != nullptr) outermost = outermost->outer_;
  if (outermost->current_xpath) diagnostic.xpath = outermost->current_xpath();
  constexpr std::size_t kMostLabels = 6;
  for (const EntityExpander* inner = this; inner->outer_ != nullptr; inner = inner->outer_) {
    if (diagnostic.labels.size() < kMostLabels || inner->outer_->outer_ == nullptr)
      diagnostic.also(inner->include_, "included here").labels.back().role = Label::Role::Include;
  }
  return diagnostic;
}

LineEnds EntityExpander::line_ends_in(const Entity* entity) const {
  if (entity == nullptr || entity->external) return LineEnds::Any;
  return dialect().is_xml() ? LineEnds::LineFeeds : LineEnds::Pairs;
}

Result<std::string_view> EntityExpander::expand_value(std::string_view raw, Span where,
                                                      std::string& value,
                                                      std::optional<LineEnds> line_ends) {
  value.clear();
  specific_data_.clear();
  return append_text(
             raw, where,
             line_ends.value_or(line_ends_in(open_.empty() ? nullptr : open_.back().entity)), value)
      .map([&] { return std::string_view(value); });
}

Result<> EntityExpander::append_text(std::string_view raw, Span where, LineEnds line_ends,
                                     std::string& value) {
  for (std::size_t at = 0; at < raw.size();) {
    const char c = raw[at];
    if (c == '<' && dialect().is_xml()) {
      return fail(Diagnostic(Rule::SyntaxError, where.part(at, 1),
                             "\"<\" cannot stand in an attribute value")
                      .guess_text("&lt;")
                      .hint("write &lt;"));
    }
    const Reference reference = c == '&' ? read_reference(raw.substr(at), dialect()) : Reference{};
    switch (reference.kind) {
      case Reference::Kind::None:
        if (const std::size_t length = record_end_length(raw.substr(at), line_ends) +
                                       dialect().naming.further_separator_length(raw.substr(at))) {
          value += ' ';
          at += length - 1;
        } else if (c != '\n') {  // That is a record start.
          value += c == '\t' ? ' ' : c;
        }
        break;
      case Reference::Kind::Character:
        append_utf8(value, reference.code);
        break;
      case Reference::Kind::Function:
        if (reference.code != '\n') value += ' ';
        break;
      case Reference::Kind::Entity:
        if (auto added = append_entity(reference.name, where.part(at, reference.length), value);
            !added)
          return added;
        enforce(*limits_, &Limits::token_length, value.size(), where);
        break;
      case Reference::Kind::Malformed:
        return fail(bad_reference(raw.substr(at), where.from(at), dialect()));
    }
    at += reference.length;
  }
  return {};
}

Result<> EntityExpander::append_entity(std::string_view name, Span reference, std::string& value) {
  if (const auto character = dialect().is_xml() ? predefined_entity(name) : std::nullopt) {
    value += *character;
    return {};
  }
  const Result<const Entity*> found = look_up(name, reference, Within::Value);
  if (!found || *found == nullptr) return found.map([](const Entity*) {});
  const Entity& entity = **found;
  // Only SGML lets a value take its text from a file.
  if ((entity.external && (dialect().is_xml() || entity.kind != EntityKind::Text)) ||
      entity.kind == EntityKind::ProcessingInstruction) {
    return fail({Rule::BadEntityReference, reference,
                 fmt::format("an attribute value cannot use &{};, which is {}", name,
                             entity.external ? "an external entity" : "a processing instruction")});
  }
  return enter(entity, reference).and_then([&](Span text) {
    Result<> added;
    if (entity.kind == EntityKind::Text) {
      added = append_text(text.text(), text, line_ends_in(&entity), value);
    } else {
      if (entity.kind == EntityKind::Sdata)
        specific_data_.push_back({value.size(), &entity, reference});
      value += text.text();
    }
    open_.pop_back();
    return added;
  });
}

}  // namespace dtdcheck::core
