#include <fmt/core.h>

#include "subset/dtd_builder.hpp"

namespace dtdcheck::core {
namespace {

std::size_t group_count(const Particle& particle) {
  std::size_t count = particle.is_name() ? 0 : 1;
  for (const Particle& member : particle.members) count += group_count(member);
  return count;
}

bool has_repeated_name(DtdBuilder& builder, const Particle& model, DeclarationId id) {
  builder.last_model_with.resize(builder.dtd.elements.size());
  bool found = false;
  for_each_name(model, [&](const Particle& name) {
    found = std::exchange(builder.last_model_with[index_of(name.symbol)], id) == id || found;
  });
  return found;
}

Word intern_all(DtdBuilder& builder, const std::vector<grammar::Text>& names,
                const DeclarationSite& site) {
  Word symbols;
  for (const grammar::Text name : names) symbols.push_back(builder.intern(site(name)));
  return symbols;
}

}  // namespace

void declare(DtdBuilder& builder, grammar::ElementDeclaration& declaration,
             const DeclarationSite& site) {
  if (!builder.dtd.starts_with_flags)
    builder.dtd.starts_with_flags = declaration.start_flag.has_value();
  std::shared_ptr<const ContentModel> model;
  if (declaration.content == ContentKind::Elements || declaration.content == ContentKind::Mixed) {
    builder.grow(group_count(declaration.model), site.text);
    const bool repeats_a_name = has_repeated_name(builder, declaration.model, site.id);
    model = std::make_shared<const ContentModel>(std::move(declaration.model), repeats_a_name);
  }
  for (const grammar::Text name : declaration.names) {
    Element& element = builder.element(builder.intern(site(name)));
    if (element.is_declared) {
      builder.faults()
          .add(Rule::DuplicateElement, site(name), fmt::format("<{}> is declared twice", name),
               "declared again")
          .also(element.span, "first declared here")
          .element = name;
      continue;
    }
    element.is_declared = true;
    element.is_external = site.is_external;
    element.declaration = site.id;
    element.span = site(name);
    element.written = site.written;
    if (declaration.start_flag) element.start_flag = site(*declaration.start_flag);
    element.may_omit_start = declaration.start_flag.value_or("-") != "-";
    element.may_omit_end = declaration.end_flag.value_or("-") != "-";
    element.content = declaration.content;
    element.model = model;
    element.inclusions = intern_all(builder, declaration.inclusions, site);
    element.exclusions = intern_all(builder, declaration.exclusions, site);
    builder.dtd.declaration_order.push_back(element.symbol);
  }
}

}  // namespace dtdcheck::core
