#include <fmt/format.h>

#include "dtd/subset/declarers.hpp"

namespace dtdcheck::core {
namespace {

std::size_t group_count(const Particle& particle) {
  std::size_t count = particle.is_name() ? 0 : 1;
  for (const Particle& member : particle.members) count += group_count(member);
  return count;
}

Word intern_all(DtdBuilder& builder, const std::vector<grammar::Text>& names,
                const DeclarationSite& site) {
  Word symbols;
  for (const grammar::Text name : names) symbols.push_back(builder.element(site(name)).symbol);
  return symbols;
}

}  // namespace

Result<> ElementDeclarer::declare(grammar::ElementDeclaration& declaration,
                                  const DeclarationSite& site) {
  if (!builder_.dtd.starts_with_flags)
    builder_.dtd.starts_with_flags = declaration.start_flag.has_value();
  std::shared_ptr<const ContentModel> model;
  if (declaration.content == ContentKind::Elements || declaration.content == ContentKind::Mixed) {
    builder_.grow(group_count(declaration.model), site.text);
    last_model_with_.resize(builder_.dtd.elements.size());
    bool repeats_a_name = false;
    for_each_name(declaration.model, [&](const Particle& name) {
      if (std::exchange(last_model_with_[index_of(name.symbol)], site.id) == site.id)
        repeats_a_name = true;
    });
    model = std::make_shared<const ContentModel>(std::move(declaration.model), repeats_a_name);
  }
  for (const grammar::Text name : declaration.names) {
    Element& element = builder_.element(site(name));
    if (element.is_declared) {
      builder_.diagnostics()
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
    element.inclusions = intern_all(builder_, declaration.inclusions, site);
    element.exclusions = intern_all(builder_, declaration.exclusions, site);
    builder_.dtd.declaration_order.push_back(element.symbol);
  }
  return {};
}

void ElementDeclarer::declare_broken(Span name, bool is_attlist, const DeclarationSite& site) {
  Element& element = builder_.element(name);
  element.has_broken_attlist = element.has_broken_attlist || is_attlist;
  if (is_attlist || element.is_declared) return;
  element.is_declared = element.may_omit_end = true;
  element.declaration = site.id;
  element.span = name;
  element.written = site.written;
  builder_.dtd.declaration_order.push_back(element.symbol);
}

}  // namespace dtdcheck::core
