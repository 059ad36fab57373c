// Entities, and the notations that unparsed ones name.
#include <fmt/format.h>

#include "dtd/subset/declarers.hpp"

namespace dtdcheck::core {
namespace {

/// Makes an entity's replacement text from its literal (XML 1.0, 4.5): parameter entities and
/// character references are replaced, and general entities are left for later.
class ReplacementText {
 public:
  ReplacementText(DtdBuilder& builder, ParameterEntities& entities, const DeclarationSite& site)
      : builder_(builder), entities_(entities), site_(site), result_(builder.start_text()) {}

  Result<Span> make(const grammar::EntityDeclaration& declaration, Span literal) {
    marks_records_ = !builder_.dialect().is_xml() &&
                     (!declaration.is_parameter || declaration.kind != EntityKind::Text);
    // Most literals are their own replacement text.
    if (declaration.opener.empty() && next_change(literal.text(), 0, true) == literal.length)
      return literal;
    result_.append(declaration.opener, literal.part(0, 0), nullptr);
    if (Result<> added = append(literal, site_.has_raw_line_ends, nullptr); !added)
      return failure(added.error());
    result_.append(declaration.closer, literal.from(literal.length), nullptr);
    if (result_.pieces.empty()) result_.pieces.push_back({0, literal, nullptr});
    return builder_.keep(result_);
  }

  bool is_broken = false;

 private:
  [[nodiscard]] std::size_t next_change(std::string_view text, std::size_t at,
                                        bool has_raw_line_ends) const {
    if (marks_records_) return find_any<'%', '&', '\r', '\n'>(text, at);
    return has_raw_line_ends ? find_any<'%', '&', '\r'>(text, at) : find_any<'%', '&'>(text, at);
  }

  /// `at` is at a CR or an LF.
  [[nodiscard]] std::string_view line_end(std::string_view text, std::size_t at,
                                          bool is_raw) const {
    if (text[at] == '\r' && peek(text, at + 1) == '\n') return {};
    if (!marks_records_) return "\n";
    return text[at] == '\r' && !is_raw ? "\r" : "\r\n";
  }

  Result<> append(Span span, bool has_raw_line_ends, const Inclusion* via) {
    const std::string_view text = span.text();
    std::size_t copied = 0;
    for (std::size_t at = 0; (at = next_change(text, at, has_raw_line_ends)) < text.size();) {
      const char c = text[at];
      const Reference reference =
          is_line_end(c) ? Reference{} : read_reference(text.substr(at), builder_.dialect());
      if (is_line_end(c) || (reference.kind != Reference::Kind::None &&
                             (c == '%' || reference.kind != Reference::Kind::Entity))) {
        result_.append(text.substr(copied, at - copied), span.part(copied, at - copied), via);
        if (!is_line_end(c)) {
          if (Result<> replaced = replace(reference, span.from(at), via); !replaced)
            return replaced;
        } else {
          result_.append(line_end(text, at, has_raw_line_ends), span.part(at, 1), via);
        }
        copied = at + reference.length;
      }
      at += reference.length;
    }
    result_.append(text.substr(copied), span.from(copied), via);
    return success();
  }

  Result<> replace(const Reference& reference, Span rest, const Inclusion* via) {
    const Span where = rest.part(0, reference.length);
    if (reference.kind == Reference::Kind::Malformed) {
      const bool is_doubled =
          rest.text().starts_with("%%") && entities_.is_declared(reference.name);
      Diagnostic error = bad_reference(rest.text(), rest, builder_.dialect(), is_doubled);
      // An entity's text may be a part of a declaration, where an escape means nothing.
      error.guesses.front().grounds.doubts |=
          doubt_if(!is_doubled && !is_space(peek(rest.text(), 1)), Doubt::MayBeMarkup);
      return failure(std::move(error));
    }
    if (reference.kind != Reference::Kind::Entity) {
      std::string character;
      append_utf8(character, reference.code);
      result_.append(character, where, via);
      return success();
    }
    const auto use =
        entities_.use(reference.name, where, {via, open_, false, site_.in_internal_subset});
    is_broken = is_broken || !use || use->entity == nullptr;
    if (!use || use->entity == nullptr) return use.map([](auto) {});
    open_.push_back(use->entity);
    Result<> added =
        append(use->inclusion->replacement, use->inclusion->reads_a_file, use->inclusion);
    open_.pop_back();
    return added;
  }

  DtdBuilder& builder_;
  ParameterEntities& entities_;
  const DeclarationSite& site_;
  Source& result_;
  std::vector<const Entity*> open_;
  bool marks_records_ = false;  // A line's end is then a record end and a record start.
};

Entity::Holds classify(std::string_view text) {
  if (text.empty()) return Entity::Holds::Nothing;
  if (text.find('<') != npos || text.find("]]>") != npos) return Entity::Holds::Markup;
  if (text.find('&') != npos) return Entity::Holds::References;
  return skip_space(text) == text.size() ? Entity::Holds::Space : Entity::Holds::Text;
}

void bind(DtdBuilder& builder, Entity entity, bool is_parameter) {
  builder.grow(kPartsOfDeclaration, entity.span);
  EntityTable& table = is_parameter ? builder.dtd.parameter_entities : builder.dtd.entities;
  std::string scratch;
  const std::string_view name = entity.name();
  const auto [id, is_new] = table.names.intern(
      name.starts_with('#') ? "#DEFAULT" : builder.naming().entity_key(name, scratch));
  if (is_new) {
    table.all.push_back(std::move(entity));
  } else {
    const Entity& binding = table.all[index_of(id)];
    builder.dtd.overridden_entities.push_back(
        {&binding, std::move(entity), is_parameter, binding.is_used});
  }
}

ExternalId external_id_of(const grammar::ExternalIdText& text) {
  ExternalId id;
  if (text.public_id) id.public_id = collapse_space(*text.public_id);
  if (text.system_id) id.system_id = informal_identifier(*text.system_id);
  return id;
}

}  // namespace

ExternalRequest request_for(ExternalRequest::Role role, Syntax syntax, grammar::Text name,
                            const grammar::ExternalIdText& id, const DeclarationSite& site) {
  return {role,
          syntax,
          std::string(name),
          external_id_of(id),
          std::string(site.base),
          site.file->provenance,
          site(id.system_id.value_or(id.public_id.value_or(id.keyword)))};
}

Result<> EntityDeclarer::declare(const grammar::EntityDeclaration& declaration,
                                 const DeclarationSite& site) {
  if (declaration.is_parameter && !passed_over_.empty() &&
      passed_over_.contains(
          {trace(site(declaration.name)).written.source->path, std::string(declaration.name)}))
    return {};
  Entity entity;
  entity.kind = declaration.kind;
  entity.is_external_markup = site.is_external;
  entity.declaration = site.id;
  entity.span = site(declaration.name);
  entity.written = site.written;
  if (declaration.value) {
    ReplacementText replacement(builder_, entities_, site);
    const Result<Span> text = replacement.make(declaration, site(*declaration.value));
    if (!text) return failure(text.error());
    entity.text = *text;
    entity.is_broken = replacement.is_broken;
    if (!declaration.is_parameter) entity.holds = classify(entity.text.text());
  } else {
    const auto role = declaration.is_parameter ? ExternalRequest::Role::ParameterEntity
                                               : ExternalRequest::Role::GeneralEntity;
    entity.external = std::make_unique<ExternalRequest>(
        request_for(role, builder_.dialect().syntax, declaration.name, declaration.id, site));
  }
  if (declaration.notation) {
    entity.data = std::make_unique<EntityData>(
        EntityData{declaration.data_type.empty() ? "NDATA" : upper(declaration.data_type),
                   site(*declaration.notation)});
    for (const auto& [name, value] : declaration.data_attributes) {
      std::string scratch;
      const auto text = values_.value_of(value, site(value), scratch);
      if (!text) return failure(text.error());
      entity.data->attributes.push_back(
          {std::string(name), std::string(*text), values_.take_specific_data()});
    }
    notations_.note_use(entity.data->notation);
  }
  bind(builder_, std::move(entity), declaration.is_parameter);
  return success();
}

void EntityDeclarer::declare_included(const std::string& name) {
  Entity entity;
  entity.written =
      builder_.keep(Source::file(Provenance::Installed, "--include", "UTF-8", name + " INCLUDE"));
  entity.span = entity.written.part(0, name.size());
  entity.text = entity.written.from(name.size() + 1);
  bind(builder_, std::move(entity), true);
}

void EntityDeclarer::declare_broken(Span name, bool is_parameter) {
  Entity entity;
  entity.is_broken = entity.is_used = true;
  entity.span = entity.written = name;
  entity.text = name.part(0, 0);
  bind(builder_, std::move(entity), is_parameter);
}

Result<> NotationDeclarer::declare(const grammar::NotationDeclaration& declaration,
                                   const DeclarationSite& site) {
  std::string scratch;
  const auto [id, is_new] =
      builder_.dtd.notation_names.intern(builder_.naming().key(declaration.name, scratch));
  if (is_new) {
    builder_.dtd.notations.push_back(
        {site(declaration.name), external_id_of(declaration.id), site.is_external});
    return {};
  }
  builder_.diagnostics()
      .add(Rule::DuplicateNotation, site(declaration.name),
           fmt::format("the notation \"{}\" is declared twice", declaration.name), "declared again")
      .also(builder_.dtd.notations[index_of(id)].span, "first declared here")
      .about(declaration.name);
  return {};
}

void NotationDeclarer::finish(const Dtd* shared) const {
  for (const Span use : uses_) {
    if (builder_.dtd.find_notation(use.text()) != nullptr ||
        (shared != nullptr && shared->find_notation(use.text()) != nullptr))
      continue;
    builder_.diagnostics()
        .add(Rule::UndeclaredNotation, use,
             fmt::format("the notation \"{}\" is not declared", use.text()))
        .about(use.text());
  }
}

}  // namespace dtdcheck::core
