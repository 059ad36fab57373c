#include "check/document_check.hpp"

#include <algorithm>

#include "sgml/reader.hpp"
#include "xml/reader.hpp"
#include "xml/scanner.hpp"

namespace dtdcheck::core {
namespace {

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

void read_body(const DocumentCheck& check, Diagnostics& found) {
  const auto& [loader, options, type, sources, workspace, passage] = check;
  const ReadOptions& read = loader.options().read;
  DtdAutomata& automata = workspace.automata_for(type.dtd);
  Body body(type, read, sources, options.window_step, found);
  if (type.syntax() == Syntax::Sgml) {
    passage.route = Route::Sgml;
    SgmlValidator validator(body, automata);
    if (type.is_usable()) passage.bytes = read_sgml(body, validator);
    return;
  }
  passage.route = type.is_usable() ? Route::Requested : Route::NoDtd;
  Scan scan{ScanEnd::Error, 0};
  if (type.is_usable() && options.choice == XmlReaderChoice::Auto) {
    Diagnostics unshown(1);
    Body trial(type, read, sources, options.window_step, unshown);
    Validator validator(trial, automata);
    scan = scan_xml(trial, validator, options.classifier);
    passage.route = scan.end == ScanEnd::Valid   ? Route::Scanner
                    : scan.end == ScanEnd::Error ? Route::Error
                                                 : Route::MarkupEntity;
    passage.bytes = scan.end == ScanEnd::Valid ? scan.offset : 0;
    if (scan.end == ScanEnd::Valid) return;
  }
  Validator validator(body, automata);
  passage.bytes = read_xml(body, validator, scan.offset);
}

}  // namespace

Diagnostic no_dtd(const DocumentType& type, const Source& document) {
  const Span place{&document, type.root ? 0 : type.body, 1};
  if (type.is_html5) {
    return Diagnostic(Rule::NoDtd, place, "this is HTML5, which has no DTD")
        .help("use an HTML5 checker, or name a DTD with --dtd FILE");
  }
  if (type.external) {
    return Diagnostic(Rule::NoDtd, place, type.external->path + " declares no elements")
        .help("if it is only a part of the DTD, name the whole with --dtd FILE");
  }
  Diagnostic error(Rule::NoDtd, place,
                   type.has_dtd ? "the DOCTYPE names no DTD, and declares no elements itself"
                   : type.root
                       ? "the DOCTYPE names no DTD"
                       : "the document has no DOCTYPE, so there is no DTD to check it against");
  if (type.names_a_schema)
    error.note("it names an XML schema, which dtdcheck does not read; `xmllint --schema` does");
  return error.help(
      type.root
          ? "add SYSTEM \"file.dtd\" after the name in the DOCTYPE, or name the DTD with --dtd FILE"
          : "add <!DOCTYPE root SYSTEM \"file.dtd\">, or name the DTD with --dtd FILE");
}

Diagnostics DocumentCheck::run() {
  const bool is_dtd_unread = type.has_fault(Verdict::Unchecked);
  Diagnostics found(loader.options().read.max_errors);
  if (!type.is_usable() && !is_dtd_unread && !type.has_fault(Verdict::Invalid))
    found.add(no_dtd(type, sources.front()));
  try {
    if (!type.is_html5) read_body(*this, found);
  } catch (Abort& abort) {
    const Rule rule = abort.diagnostic.rule;
    // A limit or a feature that is not supported may have caused what was found before it.
    if (rule == Rule::LimitExceeded || rule == Rule::UnsupportedFeature) found = Diagnostics();
    if (verdict_of(rule) == Verdict::Malformed && !type.is_usable())
      found.discard(Verdict::Invalid);
    if (verdict_of(rule) == Verdict::Malformed || !is_dtd_unread)
      found.add(std::move(abort.diagnostic));
  }
  if (is_dtd_unread) found.discard(Verdict::Invalid);
  sort_by_place(found.kept(), sources.front());
  return found;
}

}  // namespace dtdcheck::core
