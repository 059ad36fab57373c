#include "workspace/explaining.hpp"

#include <fmt/format.h>

#include "base/text/wording.hpp"
#include "check/lone_model.hpp"
#include "model/budget.hpp"
#include "report/explain/article.hpp"
#include "report/explain/formats.hpp"
#include "report/explain/railroad.hpp"
#include "workspace/workspace.hpp"

namespace dtdcheck::core {
namespace {

Symbol declared_element(const Dtd& dtd, const std::string& path, const std::string& name) {
  if (const Element* element = dtd.declaration(name)) return element->symbol;
  NearestName nearest(name);
  for (const Symbol symbol : dtd.declaration_order) nearest.offer(dtd[symbol].name());
  throw std::runtime_error(
      fmt::format("{} does not declare <{}>{}", path, name,
                  nearest.best() ? fmt::format("; did you mean <{}>?", *nearest.best()) : ""));
}

const Entity& declared_entity(const Dtd& dtd, const std::string& path, std::string_view reference) {
  const std::string_view name = reference.substr(1, reference.find(';') - 1);
  if (const Entity* entity = dtd.find_parameter_entity(name)) return *entity;
  NearestName nearest(name);
  for (const Entity& entity : dtd.parameter_entities.all) nearest.offer(entity.name());
  throw std::runtime_error(
      fmt::format("{} does not declare %{};{}", path, name,
                  nearest.best() ? fmt::format(" - did you mean %{};?", *nearest.best()) : ""));
}

std::string render_one(const Explanation& explanation, const ExplainRequest& request,
                       std::size_t states) {
  if (request.format == ExplainFormat::Text) return explanation_text(explanation, request.colour);
  const Element& element = *explanation.element;
  if (!element.model)
    throw std::runtime_error(fmt::format("<{}> has no model group to draw", element.name()));
  if (request.format == ExplainFormat::Svg)
    return draw_railroad(element.model->tree(), explanation.dtd->speller(),
                         competing_names(explanation), SvgUse::File);
  const std::optional<std::string> dot =
      within_budget([&] { return explanation_dot(explanation, states); });
  if (!dot)
    throw std::runtime_error(
        "the automaton is too large to draw: the limit is set by --max-states");
  return *dot;
}

std::vector<Explanation> explanations_of(const Dtd& dtd, const Word& elements,
                                         const std::string& path, std::size_t states) {
  LeastMarkup examples(dtd);
  std::vector<Explanation> explanations;
  for (const Symbol symbol : elements) {
    for (ExplainedConflict& conflict :
         explanations.emplace_back(explain(dtd, dtd[symbol], examples, states)).conflicts)
      conflict.diagnostic.name_own_file(path);
  }
  return explanations;
}

}  // namespace

Explained explain_dtd(const Checker& checker, const Input& input,
                      const std::optional<std::string>& name, const ExplainRequest& request) {
  const bool is_page = request.format == ExplainFormat::Html;
  if (!name && !is_page)
    throw std::runtime_error("give one of the DTD's elements; only for html will a DTD alone do");
  const std::string& path = input.path;
  const DocumentType type = checker.load(input);
  const Dtd& dtd = *type.dtd;
  // An entity is worth explaining most of all when it breaks the DTD.
  if (name && name->starts_with('%') && !type.has_error(Verdict::Unchecked)) {
    if (request.format != ExplainFormat::Text)
      throw std::runtime_error("an entity is explained only as text");
    return entity_text(dtd, declared_entity(dtd, path, *name), path);
  }
  if (std::optional<Report> why = why_unusable(type, path))
    return tl::make_unexpected(std::move(*why));
  const std::size_t states = checker.options().load.read.limits.states;
  if (!name)
    return reference_html(dtd, explanations_of(dtd, dtd.declaration_order, path, states), path);
  const std::vector<Explanation> one =
      explanations_of(dtd, {declared_element(dtd, path, *name)}, path, states);
  return is_page ? explanation_html(one.front(), path) : render_one(one.front(), request, states);
}

Explained explain_lone_model(std::string_view model, const LoadOptions& options,
                             const ExplainRequest& request) {
  const std::string path = "--model";
  const Limits& limits = options.read.limits;
  DocumentType type;
  type.dtd = load_lone_model(model, options.syntax, limits);
  if (std::optional<Report> why = why_unusable(type, path))
    return tl::make_unexpected(std::move(*why));
  const Dtd& dtd = *type.dtd;
  std::vector<Explanation> one = explanations_of(dtd, dtd.declaration_order, path, limits.states);
  if (!options.syntax && !dtd.dialect->is_xml())
    one.front().preface =
        "This model is read as SGML, as it is not valid in XML: " + objection_of_xml(model, limits);
  return request.format == ExplainFormat::Html ? explanation_html(one.front(), "Content model")
                                               : render_one(one.front(), request, limits.states);
}

}  // namespace dtdcheck::core
