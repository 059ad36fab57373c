#include "dtdcheck/dtdcheck.hpp"

#include "check/checker.hpp"
#include "check/lone_model.hpp"
#include "dtd/lint/ambiguity_facts.hpp"
#include "report/text.hpp"

namespace dtdcheck {
namespace {

static_assert(core::index_of(Verdict::Malformed) == core::index_of(core::Verdict::Malformed) &&
              core::index_of(Verdict::Unchecked) == core::index_of(core::Verdict::Unchecked));

core::CheckOptions to_core(const Options& options) {
  core::CheckOptions result;
  result.search.catalogs = options.catalogs;
  result.search.paths = options.paths;
  result.search.restrict_to = options.restrict_to;
  result.search.use_system_catalogs();
  if (options.syntax)
    result.load.syntax = options.syntax == Syntax::Xml ? core::Syntax::Xml : core::Syntax::Sgml;
  result.load.dtd = options.dtd;
  result.load.read.max_errors = options.max_errors;
  return result;
}

Report from_core(const core::Report& report) {
  Report result{static_cast<Verdict>(report.verdict), {}, report.dtd};
  const std::vector<std::size_t> causes = core::number_causes(report);
  for (const core::Finding& found : report.diagnostics) {
    result.diagnostics.push_back(
        {std::string(core::info(found.rule).name),
         found.severity == core::Severity::Error ? Severity::Error : Severity::Warning,
         core::headline(found), found.location().path, found.location().line,
         found.location().column, core::render_text(found, core::Colour::Off),
         causes[result.diagnostics.size()], found.is_symptom});
    if (const std::optional<core::Suggestion>& suggestion = found.suggestion) {
      std::vector<Edit> edits;
      for (const core::Replacement& edit : suggestion->edits)
        edits.push_back(
            {edit.path, edit.from.line, edit.from.column, edit.to.line, edit.to.column, edit.text});
      result.diagnostics.back().suggestions.push_back({suggestion->message, std::move(edits)});
    }
  }
  return result;
}

}  // namespace

struct Dtd::State {
  State(const std::string& path, const Options& options)
      : checker(core::disk_files(), to_core(options)),
        input(checker.input(path)),
        type(checker.load(input)) {}

  core::Checker checker;
  core::Input input;
  core::DocumentType type;
};

Dtd::Dtd(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Dtd Dtd::load(const std::string& path, const Options& options) {
  return Dtd(std::make_shared<const State>(path, options));
}

std::vector<std::string> Dtd::elements() const {
  const core::Dtd& dtd = *state_->type.dtd;
  std::vector<std::string> names;
  for (const core::Symbol symbol : dtd.declaration_order) names.emplace_back(dtd[symbol].name());
  return names;
}

Report Dtd::lint() const { return from_core(state_->checker.lint(state_->input, state_->type)); }

struct Validator::State {
  explicit State(const Options& options) : checker(core::disk_files(), to_core(options)) {}

  Report validate(const core::Input& input) {
    core::AutomataCache automata_cache;
    {
      const std::scoped_lock lock(mutex);
      if (!idle.empty()) {
        automata_cache = std::move(idle.back());
        idle.pop_back();
      }
    }
    Report report = from_core(checker.validate(input, automata_cache).report);
    const std::scoped_lock lock(mutex);
    idle.push_back(std::move(automata_cache));
    return report;
  }

  core::Checker checker;
  std::mutex mutex;
  std::vector<core::AutomataCache> idle;
};

Validator::Validator(const Options& options) : state_(std::make_shared<State>(options)) {}

Report Validator::validate_file(const std::string& path) const {
  return state_->validate(state_->checker.input(path));
}

Report Validator::validate_bytes(std::string_view bytes, const std::string& path) const {
  return state_->validate({path, [bytes] { return core::stream_of(bytes); }});
}

ModelAnalysis analyse_model(std::string_view model) {
  core::CheckOptions options;
  options.finds_causes = false;                           // There is no file to edit.
  for (const core::RuleInfo& rule : core::all_rules()) {  // Its names are not meant to be declared.
    if (rule.kind == core::RuleKind::Warning) options.rules.ignored.add({rule.rule});
  }
  core::DocumentType type;
  type.dtd = core::load_lone_model(model, std::nullopt, options.load.read.limits);
  type.has_dtd = true;
  const core::Report report =
      core::Checker(core::disk_files(), options).lint({"--model", {}}, type);
  ModelAnalysis analysis;
  analysis.report = from_core(report);
  for (const core::Finding& diagnostic : report.diagnostics) {
    if (!diagnostic.ambiguity || !diagnostic.ambiguity->conflict) continue;
    const core::ConflictFacts& conflict = *diagnostic.ambiguity->conflict;
    analysis.conflict = {conflict.after, conflict.name,
                         conflict.two_readings.value_or(std::nullopt),
                         conflict.two_readings.has_value()};
    if (diagnostic.ambiguity->repair) analysis.fixable = diagnostic.ambiguity->repair->fixable;
    analysis.equivalent = diagnostic.ambiguity->equivalent;
    analysis.wider = diagnostic.ambiguity->wider;
  }
  return analysis;
}

std::string_view version() { return DTDCHECK_VERSION; }

}  // namespace dtdcheck
