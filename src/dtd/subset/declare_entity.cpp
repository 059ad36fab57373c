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
    // Most literals are their own replacement text.
    if (declaration.opener.empty() && find_any<'%', '&', '\r'>(literal.text(), 0) == literal.length)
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
  Result<> append(Span span, bool has_raw_line_ends, const Inclusion* via) {
    const std::string_view text = span.text();
    std::size_t copied = 0;
    for (std::size_t at = 0;
         (at = has_raw_line_ends ? find_any<'%', '&', '\r'>(text, at)
                                 : find_any<'%', '&'>(text, at)) < text.size();) {
      const char c = text[at];
      const Reference reference =
          c == '\r' ? Reference{} : read_reference(text.substr(at), builder_.dialect());
      if (c == '\r' || (reference.kind != Reference::Kind::None &&
                        (c == '%' || reference.kind != Reference::Kind::Entity))) {
        result_.append(text.substr(copied, at - copied), span.part(copied, at - copied), via);
        if (c != '\r') {
          if (Result<> replaced = replace(reference, span.from(at), via); !replaced)
            return replaced;
        } else if (peek(text, at + 1) != '\n') {
          result_.append("\n", span.part(at, 1), via);
        }
        copied = at + reference.length;
      }
      at += reference.length;
    }
    result_.append(text.substr(copied), span.from(copied), via);
    return {};
  }

  Result<> replace(const Reference& reference, Span rest, const Inclusion* via) {
    const Span where = rest.part(0, reference.length);
    if (reference.kind == Reference::Kind::Malformed) {
      Diagnostic error = bad_reference(rest.text(), rest, builder_.dialect());
      // An entity's text may be a part of a declaration, where an escape means nothing.
      error.guesses.front().grounds.doubts |=
          doubt_if(!is_space(peek(rest.text(), 1)), Doubt::MayBeMarkup);
      return failure(std::move(error));
    }
    if (reference.kind != Reference::Kind::Entity) {
      std::string character;
      append_utf8(character, reference.code);
      result_.append(character, where, via);
      return {};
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

}  // namespace

ExternalRequest request_for(ExternalRequest::Role role, Syntax syntax, grammar::Text name,
                            const grammar::ExternalIdText& id, const DeclarationSite& site) {
  ExternalRequest request{role,
                          syntax,
                          std::string(name),
                          {},
                          std::string(site.base),
                          site.file->provenance,
                          site(id.system_id.value_or(id.public_id.value_or(id.keyword)))};
  if (id.public_id) request.id.public_id = collapse_space(*id.public_id);
  if (id.system_id) request.id.system_id = informal_identifier(*id.system_id);
  return request;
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
  if (declaration.notation) notations_.note_use(site(*declaration.notation));
  bind(builder_, std::move(entity), declaration.is_parameter);
  return {};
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
    builder_.dtd.notations.push_back(site(declaration.name));
    return {};
  }
  builder_.diagnostics()
      .add(Rule::DuplicateNotation, site(declaration.name),
           fmt::format("the notation \"{}\" is declared twice", declaration.name), "declared again")
      .also(builder_.dtd.notations[index_of(id)], "first declared here")
      .about(declaration.name);
  return {};
}

void NotationDeclarer::finish(const Dtd* shared) const {
  std::string scratch;
  for (const Span use : uses_) {
    const NameKey key(builder_.naming().key(use.text(), scratch));
    if (builder_.dtd.notation_names.find(key) ||
        (shared != nullptr && shared->notation_names.find(key)))
      continue;
    builder_.diagnostics()
        .add(Rule::UndeclaredNotation, use,
             fmt::format("the notation \"{}\" is not declared", use.text()))
        .about(use.text());
  }
}

}  // namespace dtdcheck::core
