#include <fmt/format.h>

#include "base/text/wording.hpp"
#include "check/lone_model.hpp"
#include "model/budget.hpp"
#include "programs/cli/commands.hpp"
#include "programs/cli/console.hpp"
#include "report/explain/article.hpp"
#include "report/explain/formats.hpp"
#include "report/explain/railroad.hpp"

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

std::string render_one(const Explanation& explanation, ExplainFormat format, std::size_t states) {
  if (format == ExplainFormat::Text)
    return explanation_text(explanation, colour_of(Channel::Output));
  const Element& element = *explanation.element;
  if (!element.model)
    throw std::runtime_error(fmt::format("<{}> has no model group to draw", element.name()));
  if (format == ExplainFormat::Svg)
    return draw_railroad(element.model->tree(), explanation.dtd->speller(),
                         competing_names(explanation), SvgUse::File);
  const std::optional<std::string> dot =
      within_budget([&] { return explanation_dot(explanation, states); });
  if (!dot)
    throw std::runtime_error(
        "the automaton is too large to draw: the limit is set by --max-states");
  return *dot;
}

}  // namespace

ExitStatus run_explain(const Settings& settings) {
  const std::vector<std::string>& arguments = settings.arguments;
  const bool is_page = settings.explain_format == ExplainFormat::Html;
  if (settings.model ? !arguments.empty()
                     : arguments.size() != 2 && !(is_page && arguments.size() == 1)) {
    throw std::runtime_error(
        "give a DTD and one of its elements, or --model; with --format html, a DTD alone will do");
  }
  const Limits& limits = settings.check.load.read.limits;
  const std::string path = settings.model ? "--model" : arguments.front();
  const Checker checker(disk_files(), settings.check);  // An error may point into its catalogs.
  DocumentType type;
  if (settings.model) {
    type.dtd = load_lone_model(*settings.model, settings.check.load.syntax, limits);
  } else {
    type = checker.load(named_input(checker.files(), path));
  }
  // An entity is worth explaining most of all when it breaks the DTD.
  if (arguments.size() == 2 && arguments.back().starts_with('%') &&
      !type.has_error(Verdict::Unchecked)) {
    if (settings.explain_format != ExplainFormat::Text)
      throw std::runtime_error("an entity is explained only as text");
    print(entity_text(*type.dtd, declared_entity(*type.dtd, path, arguments.back()), path));
    return ExitStatus::Success;
  }
  if (const std::optional<ExitStatus> status = report_unusable(type, path)) return *status;

  const Dtd& dtd = *type.dtd;
  LeastMarkup examples(dtd);
  std::vector<Explanation> explanations;
  for (const Symbol symbol : arguments.size() == 2
                                 ? Word{declared_element(dtd, path, arguments.back())}
                                 : dtd.declaration_order) {
    for (ExplainedConflict& conflict :
         explanations.emplace_back(explain(dtd, dtd[symbol], examples, limits.states)).conflicts)
      conflict.diagnostic.name_own_file(path);
  }
  if (settings.model && !settings.check.load.syntax && !dtd.dialect->is_xml())
    explanations.front().preface = "This model is read as SGML, as it is not valid in XML: " +
                                   objection_of_xml(*settings.model, limits);
  if (is_page && arguments.size() == 1) {
    print(reference_html(dtd, explanations, path));
  } else {
    print(is_page ? explanation_html(explanations.front(), settings.model ? "Content model" : path)
                  : render_one(explanations.front(), settings.explain_format, limits.states));
  }
  return ExitStatus::Success;
}

}  // namespace dtdcheck::core
