#include "check/checker.hpp"

#include <algorithm>

#include "dtd/entity/named_files.hpp"
#include "repair/models/fixer.hpp"

namespace dtdcheck::core {
namespace {

LoadOptions options_for_loader(const CheckOptions& check, const Resolver& resolver) {
  LoadOptions options = check.load;
  options.read.resolver = &resolver;
  // A DTD's errors are kept before it is known which are ignored, so none may be merely counted.
  const IgnoredRules& ignored = check.rules.ignored;
  if (std::ranges::any_of(all_rules(), [&](const RuleInfo& rule) {
        return rule.kind == RuleKind::InvalidDtd && !is_advisory(rule.rule) &&
               (ignored.has_wholly(rule.rule) || ignored.has_partly(rule.rule));
      }))
    options.read.max_errors = 0;
  return options;
}

/// Why `action` gave up on an input, if it did.
std::optional<Diagnostic> failure_of(const Input& input, const std::function<void()>& action) {
  try {
    action();
    return std::nullopt;
  } catch (Abort& abort) {
    return std::move(abort.diagnostic);
  } catch (const ReadError& error) {
    return unreadable(input.path, error);
  } catch (const std::bad_alloc&) {
    return Diagnostic::about_file(Rule::LimitExceeded, input.path,
                                  "there is not enough memory to check this");
  }
}

Diagnostic not_sgml(const Input& input, const DocumentType& type) {
  if (type.other_schema == OtherSchema::Html5)
    return Diagnostic::about_file(Rule::UnsupportedFeature, input.path,
                                  "this is HTML5, and only SGML can be converted");
  return Diagnostic::about_file(Rule::UnsupportedFeature, input.path,
                                "this is XML, and only SGML can be converted")
      .help("if it is SGML, give --syntax sgml");
}

}  // namespace

CheckOptions options_for_fixing(CheckOptions options, ErrorRange errors) {
  options.load.read.max_errors = 0;
  options.load.read.collecting = {.advised = errors, .keeps_only_advised = true};
  options.load.read.finds_xpaths = false;
  return options;
}

Checker::Checker(const Files& files, CheckOptions options)
    : files_(files),
      options_(std::move(options)),
      resolver_(files, options_.search),
      loader_(options_for_loader(options_, resolver_)) {}

void Checker::add_advised(Report& report, Diagnostics found, const Input& input,
                          const DocumentType& type, std::optional<DocumentContent> content) const {
  const Checked checked{input, files(), type, options_.suggests != Suggest::Nothing,
                        std::move(content)};
  report.add(std::move(found), [&](std::vector<Diagnostic> kept) {
    return options_.finds_causes ? find_causes(std::move(kept), checked)
                                 : findings_of(std::move(kept));
  });
}

DocumentType Checker::load(const Input& input) const {
  DocumentType type;
  const auto empty = std::make_shared<Dtd>(Dialect::xml());
  type.dtd = empty;
  if (auto error = failure_of(input, [&] { type = loader_.load_either(input); }))
    empty->diagnostics.add(std::move(*error));
  return type;
}

Diagnostics Checker::by_rules(Diagnostics all, const Dtd& dtd) const {
  Diagnostics found;
  found.ignore(options_.rules.ignored, dtd.dialect->syntax);
  found.add_all(std::move(all));
  return found;
}

// Warnings about a DTD's text are for `lint`.
Diagnostics Checker::errors_of(const Dtd& dtd) const {
  Diagnostics found = by_rules(dtd.diagnostics, dtd);
  std::erase_if(found.kept(), [](const Diagnostic& diagnostic) {
    return diagnostic.severity == Severity::Warning;
  });
  if (found.verdict() == Verdict::Unchecked) found.discard(Verdict::Invalid);
  return found;
}

void Checker::add_by_rules(Diagnostics& found, Diagnostic diagnostic) const {
  if (diagnostic.severity == Severity::Warning && !options_.rules.has(diagnostic.rule)) return;
  if (options_.rules.warnings_as_errors) diagnostic.severity = Severity::Error;
  found.add(std::move(diagnostic));
}

Report Checker::report_on(const Input& input, const DocumentType& type,
                          const std::function<void(Report&)>& check) const {
  Report report{input.path};
  // Locating the error reads a document again, which may fail in its turn.
  for (std::optional<Diagnostic> error = failure_of(input, [&] { check(report); }); error;) {
    Diagnostics alone;
    alone.add(std::move(*error));
    error = failure_of(input, [&] { (report = {input.path}).add(std::move(alone)); });
  }
  report.finish(options_.load.read.max_errors, options_.load.read.collecting, input.start);
  if (type.dtd) report.syntax = type.syntax();
  if (!type.external) return report;
  report.dtd = type.external->path;
  const auto first = std::ranges::find_if(report.diagnostics, [](const Finding& diagnostic) {
    return info(diagnostic.rule).kind == RuleKind::InvalidDocument && !diagnostic.is_symptom;
  });
  if (first != report.diagnostics.end() && type.external->provenance >= Provenance::Cataloged)
    first->notes.push_back("the DTD that was found for this document is " + *report.dtd);
  return report;
}

void Checker::apply_rules_to_warnings(Diagnostics& found) const {
  std::vector<Diagnostic> warnings;
  std::erase_if(found.kept(), [&](const Diagnostic& diagnostic) {
    if (diagnostic.severity == Severity::Warning) warnings.push_back(diagnostic);
    return diagnostic.severity == Severity::Warning;
  });
  for (Diagnostic& warning : warnings) add_by_rules(found, std::move(warning));
}

Diagnostics Checker::lint_diagnostics(const DocumentType& type) const {
  Diagnostics found = by_rules(type.diagnostics(), *type.dtd);
  apply_rules_to_warnings(found);
  if (found.has(Verdict::Unchecked)) return found;
  // Those of models that the report leaves out would only be counted.
  constexpr std::size_t kLeastRepairs = 1000;
  const std::size_t max_errors = options_.load.read.max_errors;
  const std::size_t most_repairs = max_errors == 0 ? npos : std::max(max_errors, kLeastRepairs);
  try {
    for (Diagnostic& diagnostic : lint_dtd(
             *type.dtd, options_.rules, options_.load.read.limits,
             options_.suggests == Suggest::Nothing ? Repairs::Omit : Repairs::Seek, most_repairs))
      add_by_rules(found, std::move(diagnostic));
  } catch (Abort& abort) {
    found.add(std::move(abort.diagnostic));
  }
  return found;
}

std::unique_ptr<Fixer> Checker::fixer_for(const Input& input, const DocumentType& type) const {
  if (!options_.finds_causes || options_.suggests == Suggest::Nothing ||
      !files().exists(input.path))
    return nullptr;
  return std::make_unique<Fixer>(files_, options_.search, options_.load,
                                 std::vector<Fixer::Target>{{input.path, type}});
}

Report Checker::lint(const Input& input) const { return lint(input, load(input)); }

Report Checker::lint(const Input& input, const DocumentType& type) const {
  const Source document = type.stream(input);
  return report_on(input, type, [&](Report& report) {
    Diagnostics found = lint_diagnostics(type);
    if (!type.has_dtd && found.error_count() == 0) found.add(no_dtd(type, document));
    if (const auto fixer = is_readable(found.verdict()) && !found.kept().empty()
                               ? fixer_for(input, type)
                               : nullptr) {
      prove_removals(found.kept(), *fixer);
      guess_models(found.kept(), *fixer,
                   options_.suggests == Suggest::WiderModelsToo ? Fixer::WiderModels::Allow
                                                                : Fixer::WiderModels::Forbid);
    }
    add_advised(report, std::move(found), input, type);
  });
}

bool Checker::add_dtd_findings(Report& report, const Input& input, const DocumentType& type) const {
  const std::scoped_lock lock(mutex_);
  if (const auto known = dtd_reports_.find(type.dtd); known != dtd_reports_.end()) {
    report.add(known->second);
    return false;
  }
  std::erase_if(dtd_reports_, [](const auto& entry) { return entry.first.expired(); });
  Diagnostics found = errors_of(*type.dtd);
  if (is_readable(found.verdict())) {
    for (Diagnostic& warning :
         ambiguity_warnings(*type.dtd, options_.rules, options_.load.read.limits))
      add_by_rules(found, std::move(warning));
  }
  if (const auto fixer = std::ranges::any_of(found.kept(), removes_an_addition)
                             ? fixer_for(input, load(input))
                             : nullptr)
    prove_removals(found.kept(), *fixer);
  Report own;
  add_advised(own, std::move(found), input, type);
  report.add(dtd_reports_[type.dtd] = std::move(own));
  return true;
}

Outcome Checker::validate(const Input& input, AutomataCache& automata_cache,
                          Conversion* conversion) const {
  // The diagnostics point into these.
  DocumentType type;
  std::deque<Source> sources;
  IncludedFiles included;
  Outcome outcome;
  bool is_new_dtd = false;
  outcome.report = report_on(input, type, [&](Report& report) {
    type = loader_.load_document_type(input, Subsets::MayStayApart,
                                      conversion != nullptr ? Syntax::Sgml : Syntax::Xml);
    if (conversion != nullptr && type.syntax() == Syntax::Xml) throw Abort(not_sgml(input, type));
    sources.push_back(type.stream(input));
    if (type.local) add_advised(report, errors_of(*type.local), input, type);
    is_new_dtd = add_dtd_findings(report, input, type);
    if (type.external) {
      Diagnostics of_catalogs;
      for (const Diagnostic& warning : type.external->warnings) add_by_rules(of_catalogs, warning);
      report.add(std::move(of_catalogs));
    }
    if (!type.is_content_readable()) return;
    Diagnostics in_body(options_.load.read.max_errors, options_.load.read.collecting);
    in_body.ignore(options_.rules.ignored, type.syntax());
    if (!type.is_usable() && report.verdict == Verdict::Valid) {
      in_body.add(no_dtd(type, sources.front()));
      if (conversion != nullptr && in_body.error_count() == 0)
        throw Abort(Diagnostic::about_file(Rule::UnsupportedFeature, input.path,
                                           "SGML cannot be converted without its DTD"));
    }
    in_body = DocumentCheck{loader_,        options_.reader,    input,     type, sources, included,
                            automata_cache, outcome.read_stats, conversion}
                  .run(std::move(in_body));
    if (options_.rules.warnings_as_errors) apply_rules_to_warnings(in_body);
    report.bytes = outcome.read_stats.bytes;
    if (in_body.kept().empty()) return report.add(std::move(in_body));
    add_advised(
        report, std::move(in_body), input, type,
        DocumentContent{type, sources.front(), automata_cache.automata_for(type.dtd).content(),
                        options_.load.read.collecting.advised.count});
  });
  outcome.parts = parts_of(type, sources, included, outcome.report.verdict);
  // A shared DTD's modules are told once. Most have names that no document has.
  for (const Dtd* dtd : {type.local.get(), is_new_dtd ? type.dtd.get() : nullptr}) {
    if (dtd != nullptr)
      std::ranges::remove_copy_if(files_read_by(*dtd), std::back_inserter(outcome.parts),
                                  is_named_as_dtd);
  }
  for (const auto& [path, file] : included) {
    const bool is_xml = !file.input.path.empty() && !file.sources.empty();
    if (is_xml && (type.is_usable() || !is_readable(outcome.report.verdict)))
      outcome.chapters.push_back(path);
  }
  if (conversion != nullptr) {
    outcome.is_cut_short = conversion->is_cut_short;
    outcome.data_files = files_of_entities(type);
  }
  outcome.has_own_dtd = type.root && type.is_usable();
  // An entity has no DOCTYPE, but an included file may.
  outcome.may_be_a_part = !type.root || options_.reader.xinclude;
  return outcome;
}

}  // namespace dtdcheck::core
