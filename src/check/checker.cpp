#include "check/checker.hpp"

#include <algorithm>

#include "advice/causes.hpp"
#include "fix/fixer.hpp"
#include "lint/ambiguity_facts.hpp"
#include "lint/repair_advice.hpp"
#include "model/rewrite.hpp"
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
  found.add_all(dtd.diagnostics);
  std::erase_if(found.kept(), [](const Diagnostic& diagnostic) {
    return diagnostic.severity == Severity::Warning;
  });
  if (found.verdict() == Verdict::Unchecked) found.discard(Verdict::Invalid);
  return found;
}

}  // namespace

Checker::Checker(const Files& files, CheckOptions options)
    : files_(files),
      options_(std::move(options)),
      resolver_(files, options_.search),
      loader_(with_resolver(options_.load, resolver_)) {}

void Checker::advise(Diagnostics& found, const Input& input, const DocumentType& type,
                     std::optional<DocumentContent> content) const {
  if (options_.finds_causes)
    find_causes(found,
                {input, files(), type, options_.suggests != Suggest::Nothing, std::move(content)});
}

DocumentType Checker::load(const Input& input) const {
  DocumentType type;
  const auto empty = std::make_shared<Dtd>(Dialect::xml(), 0);
  type.dtd = empty;
  guarded(input, empty->diagnostics, [&] { type = loader_.load_either(input); });
  return type;
}

void Checker::add_by_rules(Diagnostics& found, Diagnostic diagnostic) const {
  if (diagnostic.severity == Severity::Warning && !options_.rules.has(diagnostic.rule)) return;
  if (options_.rules.warnings_as_errors) diagnostic.severity = Severity::Error;
  found.add(std::move(diagnostic));
}

Report Checker::report_on(const Input& input, Run& run) const {
  guarded(input, run.found, [&] { locate(run.found.kept()); });  // This reads a document again.
  Report report =
      make_report(input.path, run.type.dtd ? run.type.syntax() : Syntax::Xml, std::move(run.found),
                  options_.load.read.max_errors, options_.load.read.collecting);
  for (std::vector<Diagnostic>* diagnostics : {&report.diagnostics, &report.spare_errors}) {
    for (Diagnostic& diagnostic : *diagnostics) count_from(input.start, input.path, diagnostic);
  }
  if (!run.type.external) return report;
  report.dtd = run.type.external->path;
  const auto first = std::ranges::find_if(report.diagnostics, [](const Diagnostic& diagnostic) {
    return info(diagnostic.rule).kind == RuleKind::InvalidDocument && !diagnostic.is_symptom;
  });
  if (first != report.diagnostics.end() && run.type.external->provenance != Provenance::Local &&
      !options_.load.dtd)
    first->note("the DTD that was found for this document is " + *report.dtd);
  return report;
}

void Checker::run_lint(const Input& input, Repairs repairs, Run& run) const {
  Diagnostics& found = run.found;
  guarded(input, found, [&] {
    found = run.type.diagnostics();
    std::vector<Diagnostic> warnings;
    std::erase_if(found.kept(), [&](const Diagnostic& diagnostic) {
      if (diagnostic.severity == Severity::Warning) warnings.push_back(diagnostic);
      return diagnostic.severity == Severity::Warning;
    });
    for (Diagnostic& warning : warnings) add_by_rules(found, std::move(warning));
    if (found.has(Verdict::Unchecked)) return;
    for (Diagnostic& diagnostic :
         lint_dtd(*run.type.dtd, options_.rules, options_.load.read.limits, repairs))
      add_by_rules(found, std::move(diagnostic));
    if (!run.type.has_dtd && found.error_count() == 0)
      found.add(no_dtd(run.type, run.sources.emplace_back(run.type.stream(input))));
  });
}

void Checker::guess_repairs(const Input& input, const DocumentType& type,
                            Diagnostics& found) const {
  // Each proposal is proved by loading the DTD again.
  constexpr std::size_t kMostWork = 60'000'000;
  std::size_t work = kMostWork / 100;
  for (const Source& source : type.dtd->sources) work += source.text.size();
  for (const Element& element : type.dtd->elements)
    work += element.model ? 40 * name_count(element.model->tree()) : 0;
  std::size_t proposals = options_.suggests == Suggest::Nothing ? 0 : kMostWork / work;
  std::optional<Fixer> fixer;
  std::map<std::pair<const Source*, std::uint64_t>, Guess>
      in_entities;  // By the place of the conflict.
  for (Diagnostic& diagnostic : found.kept()) {
    if (!diagnostic.ambiguity) continue;
    const Span place = trace(*diagnostic.labels.front().span).written;
    const auto shared = in_entities.find({place.source, place.begin});
    if (shared != in_entities.end()) diagnostic.guess(shared->second);
    if (shared != in_entities.end() || proposals == 0) continue;
    const AmbiguityFacts& facts = *diagnostic.ambiguity;
    const bool is_wider = !facts.equivalent && options_.suggests == Suggest::WiderModelsToo;
    const std::optional<std::string>& model = is_wider ? facts.wider : facts.equivalent;
    if (!facts.repair || !model || facts.is_addition || !files().exists(input.path)) continue;
    if (!fixer)
      fixer.emplace(files_, options_.search, options_.load,
                    std::vector<Fixer::Target>{{input.path, type}});
    --proposals;
    const Element& element = *type.dtd->find_element(diagnostic.element);
    const bool is_unwieldy =
        !is_wider && is_too_long_to_keep(*facts.repair->equivalent, element.model->tree());
    diagnostic.guess({fixer->propose(0, element, *facts.repair),
                      "this model " +
                          (is_wider ? describe_widening(*type.dtd, *facts.repair)
                                    : "accepts exactly the same content") +
                          (model->size() > 100 ? "" : ": " + *model),
                      {},
                      {is_wider ? RepairKind::Guesswork : RepairKind::ExactModel,
                       doubt_if(is_unwieldy, Doubt::SideEffect)}});
    const Span own = trace(element.written).written;
    const auto is_outside = [&](const Edit& edit) {
      return edit.place.source != own.source || edit.place.end() < own.begin ||
             edit.place.begin > own.end();
    };
    if (const Guess& guess = diagnostic.guesses.back();
        !guess.edits.empty() && std::ranges::all_of(guess.edits, is_outside))
      in_entities.emplace(std::pair(place.source, place.begin), guess);
  }
}

Report Checker::lint(const Input& input) const { return lint(input, load(input)); }

Report Checker::lint(const Input& input, const DocumentType& type) const {
  Run run{type, {}, Diagnostics(), {}};
  run_lint(input, options_.suggests == Suggest::Nothing ? Repairs::Omit : Repairs::Seek, run);
  guarded(input, run.found, [&] {
    if (options_.finds_causes && is_readable(run.found.verdict()))
      guess_repairs(input, type, run.found);
    advise(run.found, input, type);
  });
  return report_on(input, run);
}

Diagnostics Checker::dtd_diagnostics(const DocumentType& type) const {
  Diagnostics found = errors_of(*type.dtd);
  if (!is_readable(found.verdict())) return found;
  for (Diagnostic& warning :
       ambiguity_warnings(*type.dtd, options_.rules, options_.load.read.limits))
    add_by_rules(found, std::move(warning));
  return found;
}

Diagnostics Checker::known_dtd_diagnostics(const Input& input, const DocumentType& type) const {
  const std::scoped_lock lock(mutex_);
  if (const auto known = dtd_diagnostics_.find(type.dtd); known != dtd_diagnostics_.end())
    return known->second;
  std::erase_if(dtd_diagnostics_, [](const auto& entry) { return entry.first.expired(); });
  Diagnostics found = dtd_diagnostics(type);
  advise(found, input, type);
  locate(found.kept());
  return dtd_diagnostics_[type.dtd] = std::move(found);
}

void Checker::run_validate(const Input& input, AutomataCache& automata_cache, Run& run) const {
  guarded(input, run.found, [&] {
    run.type = loader_.load_document_type(input, Subsets::MayStayApart);
    run.sources.push_back(run.type.stream(input));
    if (run.type.local) run.found = errors_of(*run.type.local);
    advise(run.found, input, run.type);
    run.found.add_all(known_dtd_diagnostics(input, run.type));
    if (run.type.external) {
      for (const Diagnostic& warning : run.type.external->warnings)
        add_by_rules(run.found, warning);
    }
    if (!run.type.is_content_readable()) return;
    Diagnostics in_body =
        DocumentCheck{loader_,     options_.reader, input,          run.type,
                      run.sources, run.included,    automata_cache, run.read_stats}
            .run();
    if (!in_body.kept().empty())
      advise(in_body, input, run.type,
             DocumentContent{run.type, run.sources.front(),
                             automata_cache.automata_for(run.type.dtd).content()});
    run.found.add_all(std::move(in_body));
  });
}

Outcome Checker::validate(const Input& input, AutomataCache& automata_cache) const {
  Run run;
  run_validate(input, automata_cache, run);
  std::vector<std::string> parts =
      parts_of(run.type, run.sources, run.included, run.found.verdict());
  // An entity has no DOCTYPE, but an included file may.
  return {report_on(input, run), run.read_stats, std::move(parts),
          !run.type.root || options_.reader.xinclude};
}

}  // namespace dtdcheck::core
