#include "subset/dtd_builder.hpp"

#include <fmt/core.h>

#include "text/wording.hpp"

namespace dtdcheck::core {

DtdBuilder::DtdBuilder(Dtd& target, const ReadOptions& settings, std::string document)
    : dtd(target),
      options(settings),
      files(settings, *target.dialect, target.sources),
      general_entities({.dtd = &target}, settings.limits, files, target.faults),
      document_(std::move(document)),
      meter_(settings.limits) {
  general_entities.record_names_in(target.entities_in_defaults);
}

Diagnostic reference_in_internal_subset(Span reference) {
  return Diagnostic(
             Rule::BadEntityReference, reference,
             "in the internal subset, a parameter entity cannot be used inside a declaration")
      .help("move the declaration to an external DTD, or write the entity's text out");
}

Diagnostic parameter_entity_cycle(const Entity& entity, Span reference) {
  return {Rule::BadEntityReference, reference,
          fmt::format("the parameter entity %{}; refers to itself", entity.name())};
}

Symbol DtdBuilder::intern(Span name) {
  grow(1, name);
  const auto [symbol, is_new] = dtd.element_names.intern(naming().key(name.text(), scratch_));
  if (is_new) {
    grow(kPartsOfDeclaration, name);
    Element& added = dtd.elements.emplace_back();
    added.symbol = symbol;
    added.span = name;
  }
  return symbol;
}

const Entity* DtdBuilder::use_parameter_entity(std::string_view name, Span reference) {
  dtd.uses_parameter_entities = true;
  if (const auto id = dtd.parameter_entities.names.find(naming().entity_key(name, scratch_))) {
    Entity& entity = dtd.parameter_entities.all[index_of(*id)];
    entity.is_used = true;
    return entity.is_broken ? nullptr : &entity;
  }
  if (faults().drops(Rule::UndeclaredEntity)) return nullptr;
  NearestName nearest(name);
  if (faults().has_time_for_hints()) {
    for (const Entity& entity : dtd.parameter_entities.all) nearest.offer(entity.name());
  }
  faults()
      .add(Rule::UndeclaredEntity, reference,
           fmt::format("the parameter entity %{}; is not declared", abridge(name)))
      .help(nearest.best() ? fmt::format("did you mean %{};?", *nearest.best())
                           : "a parameter entity must be declared before it is used");
  return nullptr;
}

Span DtdBuilder::open(const Entity& entity, std::size_t depth, Span reference) {
  if (entity.kind == EntityKind::ProcessingInstruction) {
    throw Abort({Rule::BadEntityReference, reference,
                 fmt::format("%{}; is a processing instruction, so it can stand only between "
                             "declarations",
                             entity.name())});
  }
  const Span text = files.text_of(entity);
  meter_.charge(text.length, depth, reference);
  return text;
}

ExternalRequest DtdBuilder::request_for(ExternalRequest::Role role, grammar::Text name,
                                        const grammar::ExternalIdText& id,
                                        const DeclarationSite& site) const {
  ExternalRequest request{role,
                          dialect().syntax,
                          std::string(name),
                          {},
                          site.file->path.empty() ? document_ : site.file->path,
                          site.file->provenance,
                          site(id.system_id.value_or(id.public_id.value_or(id.whole)))};
  if (id.public_id) request.id.public_id = collapse_space(*id.public_id);
  if (id.system_id) request.id.system_id = *id.system_id;
  return request;
}

}  // namespace dtdcheck::core
