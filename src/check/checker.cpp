#include "check/checker.hpp"

#include <algorithm>

#include "fix/fixer.hpp"
#include "lint/ambiguity.hpp"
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
  } catch (Abort& stop) {
    found.add(std::move(stop.diagnostic));
  } catch (const ReadError& error) {
    found = Diagnostics();
    found.add(unreadable(input.path, error).diagnostic);
  } catch (const std::bad_alloc&) {
    found = Diagnostics();
    found.add(Diagnostic::about_file(Rule::LimitExceeded, input.path,
                                     "there is not enough memory to check this"));
  }
}

Diagnostic no_dtd(const DocumentType& type) {
  const Span place{nullptr, type.root ? 0 : type.body, 1};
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

void read_body(const DocumentJob& job, const CheckOptions& options, Diagnostics& found,
               Outcome& outcome) {
  const bool has_dtd =
      job.type.has_dtd && job.type.undeclared != EntityScope::Undeclared::IsUnknown;
  if (job.type.syntax() == Syntax::Sgml) {
    outcome.route = Route::Sgml;
    if (has_dtd) outcome.bytes = read_sgml(job, found);
    return;
  }
  outcome.route = has_dtd ? Route::Requested : Route::NoDtd;
  Scan scan{ScanEnd::Error, 0};
  if (has_dtd && options.reader == XmlReaderChoice::Auto) {
    scan = scan_xml(job, options.classifier);
    outcome.route = scan.end == ScanEnd::Valid   ? Route::Scanner
                    : scan.end == ScanEnd::Error ? Route::Error
                                                 : Route::MarkupEntity;
  }
  outcome.bytes = scan.end == ScanEnd::Valid ? scan.offset : read_xml(job, scan.offset, found);
}

/// Some errors, such as a dangling reference, are found long after their place.
void sort_by_place(std::vector<Diagnostic>& diagnostics) {
  const auto offset = [](const Diagnostic& diagnostic) {
    const auto own = std::ranges::find_if(diagnostic.labels, [](const Label& label) {
      return label.span && label.span->source == nullptr;
    });
    return own == diagnostic.labels.end() ? UINT64_MAX : own->span->begin;
  };
  if (!std::ranges::is_sorted(diagnostics, {}, offset))
    std::ranges::stable_sort(diagnostics, {}, offset);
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
  Diagnostics found;
  guarded(input, found, [&] {
    found = type.faults(0);
    std::vector<Diagnostic> warnings;
    std::erase_if(found.kept(), [&](const Diagnostic& fault) {
      if (fault.severity == Severity::Warning) warnings.push_back(fault);
      return fault.severity == Severity::Warning;
    });
    for (Diagnostic& warning : warnings) add_by_rules(found, std::move(warning));
    std::vector<Diagnostic> findings = found.has(Verdict::Unchecked)
                                           ? std::vector<Diagnostic>()
                                           : lint_dtd(*type.dtd, options_.rules, read.limits);
    if (options_.proposes_edits) attach_edits(input, findings);
    for (Diagnostic& finding : findings) add_by_rules(found, std::move(finding));
    if (!type.has_dtd && found.error_count() == 0) {
      locate({&found.add(no_dtd(type)), 1}, [&] { return decode(input.open(), type.encoding); });
    }
  });
  return make_report(input.path, type.syntax(), std::move(found), read.max_errors);
}

void Checker::attach_edits(const Input& input, std::vector<Diagnostic>& diagnostics) const {
  constexpr std::size_t kMostEdits = 100;  // Each is proved by loading the DTD again.
  std::optional<Fixer> fixer;
  std::size_t edits = 0;
  for (Diagnostic& diagnostic : diagnostics) {
    if (!diagnostic.ambiguity || !diagnostic.ambiguity->equivalent || !files().exists(input.path) ||
        ++edits > kMostEdits)
      continue;
    if (!fixer) fixer.emplace(files(), options_.search, options_.load, std::vector{input.path});
    const Dtd& dtd = *fixer->loaded(0).dtd;
    const Element* element = dtd.find_element(diagnostic.element);
    if (element == nullptr || !element->model) continue;
    const Repair repair = repair_for(dtd, *element, options_.load.read.limits.states);
    if (repair.equivalent) diagnostic.ambiguity->fix = fixer->propose(0, *element, repair);
  }
}

Checker::Warnings Checker::warnings_for(const std::shared_ptr<const Dtd>& dtd) const {
  const std::scoped_lock lock(mutex_);
  if (const auto known = warnings_.find(dtd); known != warnings_.end()) return known->second;
  std::erase_if(warnings_, [](const auto& entry) { return entry.first.expired(); });
  return warnings_[dtd] = std::make_shared<const std::vector<Diagnostic>>(
             ambiguity_warnings(*dtd, options_.rules, options_.load.read.limits));
}

void Checker::check_document(const Input& input, Workspace& workspace, Diagnostics& found,
                             Outcome& outcome) const {
  const ReadOptions& read = loader_.options().read;
  const DocumentType type = loader_.load_document_type(input, Subsets::MayStayApart);
  outcome.report.syntax = type.syntax();
  found = type.faults(0);
  std::erase_if(found.kept(), [](const Diagnostic& fault) {
    return fault.severity == Severity::Warning;
  });  // They are for lint.
  if (found.has(Verdict::Malformed) || !type.body_start_is_known) return;
  if (!found.has(Verdict::Unchecked)) {
    const Warnings warnings = warnings_for(type.dtd);
    for (const Diagnostic& warning : *warnings) add_by_rules(found, warning);
  }

  std::deque<Source> sources;
  const DocumentJob job{type,
                        read,
                        workspace.automata_for(type.dtd),
                        [&] { return decode(input.open(), type.encoding); },
                        sources,
                        options_.window_step};
  Diagnostics in_body(read.max_errors);
  if (!type.has_dtd && !found.has(Verdict::Unchecked)) in_body.add(no_dtd(type));
  try {
    if (!type.is_html5) read_body(job, options_, in_body, outcome);
  } catch (Abort& stop) {
    // Up to an XML syntax error the structure may already have been wrong, so only that is shown.
    if (type.syntax() == Syntax::Xml) in_body.discard(Verdict::Invalid);
    if (verdict_of(stop.diagnostic.rule) == Verdict::Unchecked) in_body = Diagnostics();
    if (verdict_of(stop.diagnostic.rule) == Verdict::Malformed || !found.has(Verdict::Unchecked))
      in_body.add(std::move(stop.diagnostic));
  }
  sort_by_place(in_body.kept());
  locate(in_body.kept(), job.open_text);
  found.add_all(std::move(in_body));
}

Outcome Checker::validate(const Input& input, Workspace& workspace) const {
  Outcome outcome;
  Diagnostics found;
  guarded(input, found, [&] { check_document(input, workspace, found, outcome); });
  outcome.report = make_report(input.path, outcome.report.syntax, std::move(found),
                               options_.load.read.max_errors);
  return outcome;
}

}  // namespace dtdcheck::core
