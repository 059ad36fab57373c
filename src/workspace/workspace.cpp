#include "workspace/workspace.hpp"

#include <algorithm>

#include "convert/writers.hpp"
#include "dtd/entity/named_files.hpp"

namespace dtdcheck::core {
namespace {

Report report_of(Diagnostics found, const DocumentType& type, const std::string& path) {
  Report report{path, type.syntax()};
  report.add(std::move(found));
  report.finish(0);
  return report;
}

Outcome lint_outcome(const Checker& checker, const Input& input, const DocumentType& type,
                     Modules modules) {
  Outcome outcome{.report = checker.lint(input, type), .may_be_a_part = true};
  if (modules == Modules::Seek) outcome.parts = modules_of(*type.dtd, checker.resolver());
  return outcome;
}

}  // namespace

const Checker& Workspace::checker(const DocumentSettings* own) {
  const std::scoped_lock lock(mutex_);
  return checkers_.try_emplace(own, files_, settings_.options_for(own)).first->second;
}

Outcome check_as(FileKind kind, const Checker& checker, const Input& input,
                 AutomataCache& automata_cache, Modules modules) {
  if (kind == FileKind::Document) return checker.validate(input, automata_cache);
  return lint_outcome(checker, input, checker.load(input), modules);
}

Outcome convert(Form form, const Checker& checker, const Input& input,
                AutomataCache& automata_cache, Output& output) {
  Outcome outcome;
  if (form == Form::Dtd) {
    const DocumentType type = checker.load(input);
    outcome = lint_outcome(checker, input, type, Modules::Seek);
    outcome.data_files = files_of_entities(type);
    const std::optional<Report> unusable = why_unusable(type, input.path);
    // Even if that error is ignored, the user must learn why nothing is written.
    if (unusable && outcome.report.verdict == Verdict::Valid) outcome.report = *unusable;
    if (type.has_dtd && !unusable)
      write_flat_dtd(*type.dtd, input.path, checker.options().load.read.limits, output);
  } else {
    Conversion conversion{form, output};
    outcome = checker.validate(input, automata_cache, &conversion);
    if (form == Form::Esis && outcome.report.verdict == Verdict::Valid)
      output << kEsisOfConformance;
  }
  output.flush();
  return outcome;
}

std::optional<Report> why_unusable(const DocumentType& type, const std::string& path) {
  constexpr std::size_t kShown = 20;
  Diagnostics diagnostics = type.diagnostics(kShown);
  // An entity that is not declared leaves a hole in the DTD, as a syntax error does.
  if (is_readable(diagnostics.verdict()) &&
      std::ranges::count(diagnostics.kept(), Rule::UndeclaredEntity, &Diagnostic::rule) == 0)
    return std::nullopt;
  return report_of(std::move(diagnostics), type, path);
}

DtdVersion::DtdVersion(const Checker& checker, const Input& input)
    : type(checker.load(input)), unusable(why_unusable(type, input.path)) {
  // An error page in the place of the old DTD would make any new one compatible.
  if (unusable || type.has_dtd) return;
  Diagnostics found;
  found.add(Diagnostic::about_file(Rule::NoDtd, input.path,
                                   "this is a document without a DTD, so it cannot be compared"));
  unusable = report_of(std::move(found), type, input.path);
}

Comparison compare(const DtdVersion& old_version, const DtdVersion& new_version,
                   const ProjectSettings& settings) {
  Comparison comparison;
  if (old_version.unusable || new_version.unusable) {
    comparison.add(ChangeKind::DtdFaulty, Impact::Undecided, {}, {},
                   "one of the DTDs cannot be read whole");
    return comparison;
  }
  const Dtd& old_dtd = *old_version.type.dtd;
  comparison = compare(old_dtd, *new_version.type.dtd, settings.check.load.read.limits.states);
  accept(settings.accepted_changes, old_dtd.dialect->syntax, comparison);
  return comparison;
}

}  // namespace dtdcheck::core
