#include "check/checker.hpp"

#include <algorithm>

#include "advice/causes.hpp"
#include "fix/fixer.hpp"
#include "lint/ambiguity_facts.hpp"
#include "lint/repair_advice.hpp"
#include "text/locate.hpp"

namespace dtdcheck::core {
namespace {

LoadOptions with_resolver(LoadOptions options, const Resolver& resolver) {
  options.read.resolver = &resolver;
  return options;
}

/// Turns whatever `action` throws about an input into one of its diagnostics.
template <class Action>
void guarded(const Input& input, Diagnostics& found, Action&& action) {
  try {
    action();
  } catch (Abort& abort) {
    found.add(std::move(abort.diagnostic));
  } catch (const ReadError& error) {
    found = Diagnostics();
    found.add(unreadable(input.path, error));
  } catch (const std::bad_alloc&) {
    found = Diagnostics();
    found.add(Diagnostic::about_file(Rule::LimitExceeded, input.path,
                                     "there is not enough memory to check this"));
  }
}

/// Warnings about a DTD's text are for `lint`.
Diagnostics errors_of(const Dtd& dtd) {
  Diagnostics found;
  found.add_all(dtd.faults);
  std::erase_if(found.kept(),
                [](const Diagnostic& fault) { return fault.severity == Severity::Warning; });
  if (found.verdict() == Verdict::Unchecked) found.discard(Verdict::Invalid);
  return found;
}

}  // namespace

Checker::Checker(const Files& files, CheckOptions options)
    : files_(files),
      options_(std::move(options)),
      resolver_(files, options_.search),
      loader_(with_resolver(options_.load, resolver_)) {}

std::unique_ptr<Checker> Checker::trial_checker(const Files* edited) const {
  CheckOptions options = options_;
  options.finds_causes = false;
  return std::make_unique<Checker>(edited != nullptr ? *edited : files_, std::move(options));
}

DocumentType Checker::load(const Input& input) const {
  DocumentType type;
  const auto empty = std::make_shared<Dtd>(Dialect::xml(), 0);
  type.dtd = empty;
  guarded(input, empty->faults, [&] { type = loader_.load_either(input); });
  return type;
}

void Checker::add_by_rules(Diagnostics& found, Diagnostic diagnostic) const {
  if (diagnostic.severity == Severity::Warning && !options_.rules.has(diagnostic.rule)) return;
  if (options_.rules.warnings_as_errors) diagnostic.severity = Severity::Error;
  found.add(std::move(diagnostic));
}

Report Checker::report_on(const Input& input, Run& run) const {
  guarded(input, run.found, [&] { locate(run.found.kept()); });  // This reads a document again.
  Report report = make_report(input.path, run.type.dtd ? run.type.syntax() : Syntax::Xml,
                              std::move(run.found), options_.load.read.max_errors);
  for (std::vector<Diagnostic>* diagnostics : {&report.diagnostics, &report.spare_errors}) {
    for (Diagnostic& diagnostic : *diagnostics) count_from(input.start, input.path, diagnostic);
  }
  if (!run.type.external) return report;
  report.dtd = run.type.external->path;
  const auto first = std::ranges::find_if(report.diagnostics, [](const Diagnostic& fault) {
    return info(fault.rule).kind == RuleKind::InvalidDocument && !fault.is_symptom;
  });
  if (first != report.diagnostics.end() && run.type.external->provenance != Provenance::Local &&
      !options_.load.dtd)
    first->note("the DTD that was found for this document is " + *report.dtd);
  return report;
}

void Checker::run_lint(const Input& input, Repairs repairs, Run& run) const {
  Diagnostics& found = run.found;
  guarded(input, found, [&] {
    found = run.type.faults();
    std::vector<Diagnostic> warnings;
    std::erase_if(found.kept(), [&](const Diagnostic& fault) {
      if (fault.severity == Severity::Warning) warnings.push_back(fault);
      return fault.severity == Severity::Warning;
    });
    for (Diagnostic& warning : warnings) add_by_rules(found, std::move(warning));
    if (found.has(Verdict::Unchecked)) return;
    for (Diagnostic& finding :
         lint_dtd(*run.type.dtd, options_.rules, options_.load.read.limits, repairs))
      add_by_rules(found, std::move(finding));
    if (!run.type.has_dtd && found.error_count() == 0)
      found.add(no_dtd(run.type, run.sources.emplace_back(run.type.stream(input))));
  });
}

std::vector<Guess> Checker::guess_repair(const Input& input, const DocumentType& type,
                                         const Diagnostic& fault) const {
  const AmbiguityFacts& facts = *fault.ambiguity;
  const bool is_wider = !facts.equivalent && options_.suggests == Suggest::WiderModelsToo;
  const std::optional<std::string>& model = is_wider ? facts.wider : facts.equivalent;
  if (!facts.repair || !model || facts.is_addition || !files().exists(input.path)) return {};
  const Fixer fixer(files_, options_.search, options_.load, {{input.path, type}});
  return {{fixer.propose(0, *type.dtd->find_element(fault.element), *facts.repair),
           "this model " +
               (is_wider ? describe_widening(*type.dtd, *facts.repair)
                         : "accepts exactly the same content") +
               (model->size() > 100 ? "" : ": " + *model)}};
}

Report Checker::lint(const Input& input) const { return lint(input, load(input)); }

Report Checker::lint(const Input& input, const DocumentType& type) const {
  Run run{type, {}, Diagnostics(), {}};
  run_lint(input, options_.suggests == Suggest::Nothing ? Repairs::Omit : Repairs::Seek, run);
  const auto check_again = [&](const Input& edited, const Files* files) {
    const std::unique_ptr<Checker> checker = trial_checker(files);
    Run trial{checker->load(edited), {}, Diagnostics(), {}};
    checker->run_lint(edited, Repairs::Omit, trial);
    return Findings(trial.found, input.path);
  };
  if (!options_.finds_causes || run.found.kept().empty()) return report_on(input, run);
  TrialBudget budget = allowed(TrialBudget::for_dtd(*type.dtd));
  std::size_t proposals = std::min<std::size_t>(budget.trials_left(), 100);
  const auto repair = [&](const Diagnostic& fault) {
    if (!fault.ambiguity || proposals == 0) return std::vector<Guess>();
    std::vector<Guess> guesses = guess_repair(input, type, fault);
    proposals -= guesses.size();
    return guesses;
  };
  guarded(input, run.found, [&] {
    find_causes(run.found, {input, files(), type, check_again, budget, repair});
  });
  return report_on(input, run);
}

Diagnostics Checker::dtd_faults(const DocumentType& type) const {
  Diagnostics found = errors_of(*type.dtd);
  if (!is_readable(found.verdict())) return found;
  for (Diagnostic& warning :
       ambiguity_warnings(*type.dtd, options_.rules, options_.load.read.limits))
    add_by_rules(found, std::move(warning));
  return found;
}

Diagnostics Checker::known_dtd_faults(const Input& input, const DocumentType& type) const {
  const std::scoped_lock lock(mutex_);
  if (const auto known = dtd_faults_.find(type.dtd); known != dtd_faults_.end())
    return known->second;
  std::erase_if(dtd_faults_, [](const auto& entry) { return entry.first.expired(); });
  Diagnostics found = dtd_faults(type);
  const auto check_again = [&](const Input& edited, const Files* files) {
    const std::unique_ptr<Checker> checker = trial_checker(files);
    const DocumentType trial = checker->loader_.load_document_type(edited, Subsets::MayStayApart);
    return Findings(checker->dtd_faults(trial), input.path);
  };
  if (options_.finds_causes && !found.kept().empty()) {
    TrialBudget budget = allowed(TrialBudget::for_dtd(*type.dtd));
    find_causes(found, {input, files(), type, check_again, budget, {}});
  }
  locate(found.kept());
  return dtd_faults_[type.dtd] = std::move(found);
}

void Checker::run_validate(const Input& input, Workspace& workspace, Run& run) const {
  guarded(input, run.found, [&] {
    run.type = loader_.load_document_type(input, Subsets::MayStayApart);
    run.sources.push_back(run.type.stream(input));
    if (run.type.local) run.found = errors_of(*run.type.local);
    run.found.add_all(known_dtd_faults(input, run.type));
    if (run.type.external) {
      for (const Diagnostic& warning : run.type.external->warnings)
        add_by_rules(run.found, warning);
    }
    if (run.found.has(Verdict::Malformed) || !run.type.body_start_is_known) return;
    run.found.add_all(DocumentCheck{loader_, options_.reader, input, run.type, run.sources,
                                    run.included, workspace, run.passage}
                          .run());
  });
}

Outcome Checker::validate(const Input& input, Workspace& workspace) const {
  Run run;
  run_validate(input, workspace, run);
  TrialBudget budget = allowed(TrialBudget::for_document());
  budget.note_check(run.passage.bytes, run.found.error_count());
  const auto check_again = [&](const Input& edited, const Files* files) {
    // Unless another file is changed, the DTD need not be read again.
    const std::unique_ptr<Checker> other = files != nullptr ? trial_checker(files) : nullptr;
    Run trial;
    (other ? *other : *this).run_validate(edited, workspace, trial);
    budget.note_check(trial.passage.bytes, trial.found.error_count());
    return Findings(trial.found, input.path);
  };
  if (options_.finds_causes && run.type.dtd) {
    guarded(input, run.found, [&] {
      find_causes(run.found, {input, files(), run.type, check_again, budget, {}});
    });
  }
  std::vector<std::string> parts =
      parts_of(run.type, run.sources, run.included, run.found.verdict());
  // An entity has no DOCTYPE, but an included file may.
  return {report_on(input, run), run.passage, std::move(parts),
          !run.type.root || options_.reader.xinclude};
}

}  // namespace dtdcheck::core
