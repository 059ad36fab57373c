#include "dtd/subset/parameter_entities.hpp"

#include <fmt/format.h>

#include "base/text/wording.hpp"

namespace dtdcheck::core {

const Entity* ParameterEntities::look_up(std::string_view name, Span reference) {
  dtd_.uses_parameter_entities = true;
  EntityTable& table = dtd_.parameter_entities;
  if (const auto id = table.names.find(dtd_.dialect->naming.entity_key(name, scratch_))) {
    Entity& entity = table.all[index_of(*id)];
    entity.is_used = true;
    return entity.is_broken ? nullptr : &entity;
  }
  if (dtd_.diagnostics.drops(Rule::UndeclaredEntity)) return nullptr;
  NearestName nearest(name);
  if (dtd_.diagnostics.has_time_for_hints()) {
    for (const Entity& entity : table.all) nearest.offer(entity.name());
  }
  Diagnostic& error =
      dtd_.diagnostics
          .add(Rule::UndeclaredEntity, reference,
               fmt::format("the parameter entity %{}; is not declared", abridge(name)))
          .about(name);
  if (const Entity* general = dtd_.entities.find(dtd_.dialect->naming.entity_key(name, scratch_))) {
    error.guess(
        {{insert_before(general->span, "% ")},
         "add \"%\"",
         RevisedError{general->span, fmt::format("%{0}; is used, but this declares &{0};", name)}});
  }
  error.guess_names(reference.part(1, name.size()), nearest.names(), "%{};");
  if (!nearest.best()) error.hint("a parameter entity must be declared before it is used");
  return nullptr;
}

Result<ParameterEntities::Use> ParameterEntities::use(std::string_view name, Span reference,
                                                      const Setting& setting) {
  const auto bad = [&](std::string message) {
    return Diagnostic(Rule::BadEntityReference, reference, std::move(message));
  };
  if (!setting.between_declarations && setting.in_internal_subset && dtd_.dialect->is_xml())
    return failure(
        bad("in the internal subset, a parameter entity cannot be used inside a declaration")
            .help("move the declaration to an external DTD, or write the entity's text out"));
  const Entity* entity = look_up(name, reference);
  if (entity == nullptr) return Use();
  if (std::ranges::find(setting.open, entity) != setting.open.end())
    return failure(bad(fmt::format("the parameter entity %{}; refers to itself", entity->name())));
  const bool is_instruction = entity->kind == EntityKind::ProcessingInstruction;
  if (is_instruction && !setting.between_declarations)
    return failure(bad(
        fmt::format("%{}; is a processing instruction, so it can stand only between declarations",
                    entity->name())));
  return files_.text_of(*entity).map([&](Span text) {
    meter_.charge(text.length, setting.open.size() + 1, reference);
    if (is_instruction) dtd_.markup.push_back({Markup::Kind::Instruction, text, reference});
    return Use{entity, &dtd_.inclusions.emplace_back(Inclusion{
                           reference, is_instruction ? text.part(0, 0) : text, setting.outer,
                           setting.between_declarations, entity->external != nullptr})};
  });
}

}  // namespace dtdcheck::core
