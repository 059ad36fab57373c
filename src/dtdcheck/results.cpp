#include "dtdcheck/conversions.hpp"
#include "report/comparison.hpp"
#include "report/writer.hpp"

namespace dtdcheck {
namespace {

static_assert(core::index_of(Verdict::Malformed) == core::index_of(core::Verdict::Malformed) &&
              core::index_of(Verdict::Unchecked) == core::index_of(core::Verdict::Unchecked));
static_assert(core::index_of(Impact::Undecided) == core::index_of(core::Impact::Undecided) &&
              core::index_of(Impact::Breaking) == core::index_of(core::Impact::Breaking));

Suggestion suggestion_from(const core::Suggestion& suggestion) {
  std::vector<Edit> edits;
  for (const core::Replacement& edit : suggestion.edits)
    edits.push_back(
        {edit.path, edit.from.line, edit.from.column, edit.to.line, edit.to.column, edit.text});
  const bool is_safe = suggestion.applicability == core::Applicability::Safe;
  return {suggestion.message, std::move(edits),
          is_safe ? Applicability::Safe : Applicability::Unsafe};
}

Diagnostic diagnostic_from(const core::Finding& found, std::size_t cause) {
  Diagnostic diagnostic{
      .rule = std::string(core::info(found.rule).name),
      .severity = found.severity == core::Severity::Error ? Severity::Error : Severity::Warning,
      .message = core::headline(found),
      .path = found.location().path,
      .line = found.location().line,
      .column = found.location().column,
      .text = core::render_text(found, core::Colour::Off),
      .cause = cause,
      .is_symptom = found.is_symptom,
      .element = found.element,
      .xpath = found.xpath};
  if (found.suggestion) diagnostic.suggestions.push_back(suggestion_from(*found.suggestion));
  return diagnostic;
}

}  // namespace

Report from_core(const core::Report& report) {
  Report result{.verdict = static_cast<Verdict>(report.verdict),
                .diagnostics = {},
                .dtd = report.dtd,
                .path = report.path,
                .syntax = report.syntax == core::Syntax::Xml ? Syntax::Xml : Syntax::Sgml,
                .omitted_errors = report.omitted_errors,
                .ignored_errors = report.ignored_errors};
  const std::vector<std::size_t> causes = core::number_causes(report);
  for (std::size_t i = 0; i < causes.size(); ++i)
    result.diagnostics.push_back(diagnostic_from(report.diagnostics[i], causes[i]));
  core::WriterOptions options;
  options.output = [&](std::string_view text) { result.json += text; };
  core::make_json_writer(options)->add(report);
  return result;
}

Explanation from_core(const core::Explained& explained) {
  if (explained) return {*explained, std::nullopt};
  return {{}, from_core(explained.error())};
}

Comparison from_core(const core::Comparison& comparison, const std::string& old_path,
                     const std::string& new_path) {
  Comparison result;
  result.verdict = static_cast<Impact>(comparison.impact());
  for (const core::DtdChange& change : comparison.changes)
    result.changes.push_back({std::string(core::name_of(change.kind)),
                              static_cast<Impact>(change.impact), core::describe(change),
                              change.element, change.name});
  result.text = core::comparison_text(comparison, core::Colour::Off);
  result.json = core::comparison_json(comparison, old_path, new_path);
  return result;
}

}  // namespace dtdcheck
