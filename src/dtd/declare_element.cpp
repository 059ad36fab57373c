#include <fmt/core.h>

#include "dtd/build.hpp"

namespace dtdcheck::core {
namespace {

std::size_t group_count(const Particle& particle) {
  std::size_t count = particle.is_name() ? 0 : 1;
  for (const Particle& member : particle.members) count += group_count(member);
  return count;
}

bool has_repeated_name(Build& build, const Particle& model, DeclarationId id) {
  build.last_model_with.resize(build.dtd.elements.size());
  bool found = false;
  for_each_name(model, [&](const Particle& name) {
    found = std::exchange(build.last_model_with[index_of(name.symbol)], id) == id || found;
  });
  return found;
}

Word intern_all(Build& build, const std::vector<grammar::Text>& names, const Place& place) {
  Word symbols;
  for (const grammar::Text name : names) symbols.push_back(build.intern(place(name)));
  return symbols;
}

}  // namespace

void declare(Build& build, grammar::ElementDeclaration& declaration, const Place& place) {
  if (!build.dtd.starts_with_flags)
    build.dtd.starts_with_flags = declaration.start_flag.has_value();
  std::shared_ptr<const ContentModel> model;
  if (declaration.content == ContentKind::Elements || declaration.content == ContentKind::Mixed) {
    build.grow(group_count(declaration.model), place.text);
    const bool repeats_a_name = has_repeated_name(build, declaration.model, place.id);
    model = std::make_shared<const ContentModel>(std::move(declaration.model), repeats_a_name);
  }
  for (const grammar::Text name : declaration.names) {
    Element& element = build.element(build.intern(place(name)));
    if (element.is_declared) {
      build.faults()
          .add(Rule::DuplicateElement, place(name), fmt::format("<{}> is declared twice", name),
               "declared again")
          .also(element.span, "first declared here")
          .element = name;
      continue;
    }
    element.is_declared = true;
    element.is_external = place.is_external;
    element.declaration = place.id;
    element.span = place(name);
    element.written = place.written;
    if (declaration.start_flag) element.start_flag = place(*declaration.start_flag);
    element.may_omit_start = declaration.start_flag.value_or("-") != "-";
    element.may_omit_end = declaration.end_flag.value_or("-") != "-";
    element.content = declaration.content;
    element.model = model;
    element.inclusions = intern_all(build, declaration.inclusions, place);
    element.exclusions = intern_all(build, declaration.exclusions, place);
    build.dtd.declaration_order.push_back(element.symbol);
  }
}

}  // namespace dtdcheck::core
