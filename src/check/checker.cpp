#include "check/checker.hpp"

#include <algorithm>

#include "sgml/reader.hpp"
#include "text/locate.hpp"
#include "xml/reader.hpp"
#include "xml/scanner.hpp"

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

Source streamed(const Input& input, const DocumentType& type) {
  Source document = Source::file(Provenance::Local, input.path, type.encoding.name, {});
  document.open = [&] { return decode(input.open(), type.encoding); };
  return document;
}

Diagnostic no_dtd(const DocumentType& type, const Source& document) {
  const Span place{&document, type.root ? 0 : type.body, 1};
  if (type.is_html5) {
    return Diagnostic(Rule::NoDtd, place, "this is HTML5, which has no DTD")
        .help("use an HTML5 checker, or name a DTD with --dtd FILE");
  }
  return Diagnostic(Rule::NoDtd, place,
                    type.root
                        ? "the DOCTYPE names no DTD"
                        : "the document has no DOCTYPE, so there is no DTD to check it against")
      .help("add <!DOCTYPE root SYSTEM \"file.dtd\">, or name the DTD with --dtd FILE");
}

/// Some errors, such as a dangling reference, are found long after their place.
void sort_by_place(std::vector<Diagnostic>& diagnostics, const Source& document) {
  const auto offset = [&](const Diagnostic& diagnostic) {
    const auto own = std::ranges::find_if(diagnostic.labels, [&](const Label& label) {
      return label.span && label.span->source == &document;
    });
    return own == diagnostic.labels.end() ? UINT64_MAX : own->span->begin;
  };
  if (!std::ranges::is_sorted(diagnostics, {}, offset))
    std::ranges::stable_sort(diagnostics, {}, offset);
}

Report report_on(const Input& input, Syntax syntax, Diagnostics found, std::size_t max_errors) {
  guarded(input, found, [&] { locate(found.kept()); });  // This reads a document again.
  return make_report(input.path, syntax, std::move(found), max_errors);
}

}  // namespace

Checker::Checker(const Files& files, CheckOptions options)
    : options_(std::move(options)),
      resolver_(files, options_.search),
      loader_(with_resolver(options_.load, resolver_)) {}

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

Report Checker::lint(const Input& input) const { return lint(input, load(input)); }

Report Checker::lint(const Input& input, const DocumentType& type) const {
  const ReadOptions& read = options_.load.read;
  const Source document = streamed(input, type);
  Diagnostics found;
  guarded(input, found, [&] {
    found = type.faults();
    std::vector<Diagnostic> warnings;
    std::erase_if(found.kept(), [&](const Diagnostic& fault) {
      if (fault.severity == Severity::Warning) warnings.push_back(fault);
      return fault.severity == Severity::Warning;
    });
    for (Diagnostic& warning : warnings) add_by_rules(found, std::move(warning));
    std::vector<Diagnostic> findings = found.has(Verdict::Unchecked)
                                           ? std::vector<Diagnostic>()
                                           : lint_dtd(*type.dtd, options_.rules, read.limits);
    for (Diagnostic& finding : findings) add_by_rules(found, std::move(finding));
    if (!type.has_dtd && found.error_count() == 0) found.add(no_dtd(type, document));
  });
  return report_on(input, type.syntax(), std::move(found), read.max_errors);
}

Checker::Warnings Checker::warnings_for(const std::shared_ptr<const Dtd>& dtd) const {
  const std::scoped_lock lock(mutex_);
  if (const auto known = warnings_.find(dtd); known != warnings_.end()) return known->second;
  std::erase_if(warnings_, [](const auto& entry) { return entry.first.expired(); });
  return warnings_[dtd] = std::make_shared<const std::vector<Diagnostic>>(
             ambiguity_warnings(*dtd, options_.rules, options_.load.read.limits));
}

void Checker::read_body(const DocumentType& type, std::deque<Source>& sources,
                        DtdAutomata& automata, Diagnostics& found, Outcome& outcome) const {
  const ReadOptions& read = loader_.options().read;
  Body body(type, read, sources, options_.window_step, found);
  if (type.syntax() == Syntax::Sgml) {
    outcome.route = Route::Sgml;
    SgmlValidator validator(body, automata);
    if (type.is_usable()) outcome.bytes = read_sgml(body, validator);
    return;
  }
  outcome.route = type.is_usable() ? Route::Requested : Route::NoDtd;
  Scan scan{ScanEnd::Error, 0};
  if (type.is_usable() && options_.reader == XmlReaderChoice::Auto) {
    Diagnostics unshown(1);
    Body trial(type, read, sources, options_.window_step, unshown);
    Validator validator(trial, automata);
    scan = scan_xml(trial, validator, options_.classifier);
    outcome.route = scan.end == ScanEnd::Valid   ? Route::Scanner
                    : scan.end == ScanEnd::Error ? Route::Error
                                                 : Route::MarkupEntity;
    outcome.bytes = scan.end == ScanEnd::Valid ? scan.offset : 0;
    if (scan.end == ScanEnd::Valid) return;
  }
  Validator validator(body, automata);
  outcome.bytes = read_xml(body, validator, scan.offset);
}

void Checker::check_document(const DocumentType& type, std::deque<Source>& sources,
                             Workspace& workspace, Diagnostics& found, Outcome& outcome) const {
  outcome.report.syntax = type.syntax();
  found = type.faults();
  std::erase_if(found.kept(), [](const Diagnostic& fault) {
    return fault.severity == Severity::Warning;
  });  // They are for lint.
  if (found.has(Verdict::Malformed) || !type.body_start_is_known) return;
  if (!found.has(Verdict::Unchecked)) {
    const Warnings warnings = warnings_for(type.dtd);
    for (const Diagnostic& warning : *warnings) add_by_rules(found, warning);
  }

  Diagnostics in_body(options_.load.read.max_errors);
  if (!type.has_dtd && !found.has(Verdict::Unchecked)) in_body.add(no_dtd(type, sources.front()));
  try {
    if (!type.is_html5)
      read_body(type, sources, workspace.automata_for(type.dtd), in_body, outcome);
  } catch (Abort& abort) {
    const Verdict verdict = verdict_of(abort.diagnostic.rule);
    // Up to an XML syntax error the structure may already have been wrong, so only that is shown.
    if (type.syntax() == Syntax::Xml) in_body.discard(Verdict::Invalid);
    if (verdict == Verdict::Unchecked) in_body = Diagnostics();
    if (verdict == Verdict::Malformed || !found.has(Verdict::Unchecked))
      in_body.add(std::move(abort.diagnostic));
  }
  sort_by_place(in_body.kept(), sources.front());
  found.add_all(std::move(in_body));
}

Outcome Checker::validate(const Input& input, Workspace& workspace) const {
  Outcome outcome;
  DocumentType type;  // Spans point into these two until the report is made.
  std::deque<Source> sources;
  Diagnostics found;
  guarded(input, found, [&] {
    type = loader_.load_document_type(input, Subsets::MayStayApart);
    sources.push_back(streamed(input, type));
    check_document(type, sources, workspace, found, outcome);
  });
  outcome.report =
      report_on(input, outcome.report.syntax, std::move(found), options_.load.read.max_errors);
  return outcome;
}

}  // namespace dtdcheck::core
