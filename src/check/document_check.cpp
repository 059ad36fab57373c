#include "check/document_check.hpp"

#include <algorithm>

#include "sgml/reader.hpp"
#include "xml/reader.hpp"
#include "xml/scanner.hpp"

namespace dtdcheck::core {
namespace {

/// Of its place, or of the reference or include that led there.
std::optional<std::uint64_t> offset_in(const Source& document, const Diagnostic& diagnostic) {
  const auto own = std::ranges::find_if(diagnostic.labels, [&](const Label& label) {
    return label.span && label.span->source == &document;
  });
  return own == diagnostic.labels.end() ? std::nullopt : std::optional(own->span->begin);
}

/// Some errors, such as a dangling reference, are found long after their place.
void sort_by_place(std::vector<Diagnostic>& diagnostics, const Source& document) {
  const auto offset = [&](const Diagnostic& diagnostic) {
    return offset_in(document, diagnostic).value_or(UINT64_MAX);
  };
  if (!std::ranges::is_sorted(diagnostics, {}, offset))
    std::ranges::stable_sort(diagnostics, {}, offset);
}

class ValidatorTarget final : public Target {
 public:
  explicit ValidatorTarget(Validator& validator) : validator_(validator) {}

  bool start_tag(const NameKey& name, const Span& tag) override {
    return validator_.start_tag(name, tag);
  }
  bool attribute(const NameKey& name, const GivenAttribute& given) override {
    return validator_.attribute(name, given);
  }
  void end_attributes(const Span& tag) override { validator_.end_attributes(tag); }
  [[nodiscard]] bool minds_text() const override { return validator_.minds_text(); }
  void text(TextKind kind, const Span& where) override { validator_.text(kind, where); }
  void end_tag(const Span& tag) override { validator_.end_tag(tag); }
  void doubt_open_tags() override { validator_.doubt_open_tags(); }
  void set_context(const EntityExpander& entities) override { validator_.set_context(entities); }
  [[nodiscard]] bool reads_spans() const override { return false; }

 private:
  Validator& validator_;
};

/// With the scanner if `well_formed` is unset, and otherwise with libxml2 from there on.
Scan read_xml_body(const DocumentCheck& check, Diagnostics& found,
                   std::optional<std::uint64_t> well_formed) {
  Body body(check.type, check.loader.options().read, check.sources, check.options.window_step,
            found);
  Validator validator(body, check.workspace.automata_for(check.type.dtd));
  const auto read = [&](Body& file, auto& sink, std::uint64_t from) {
    return well_formed ? Scan{true, read_xml(file, sink, from)}
                       : scan_xml(file, sink, check.options.classifier);
  };
  Scan scan;
  check.passage.bytes = 0;
  if (check.options.xinclude) {
    Includer includer(check.loader, check.input, check.included,
                      [&](Body& file, IncludingSink& sink) {
                        const Scan inner = read(file, sink, 0);
                        if (!inner.is_whole)
                          file.abort({Rule::SyntaxError, file.text.whole(),
                                      "the scanner gave up"});  // The outer one then does.
                        return inner.offset;
                      });
    ValidatorTarget target(validator);
    IncludingSink sink(body, target, &includer);
    scan = read(body, sink, well_formed.value_or(0));
    if (scan.is_whole && !validator.has_root())
      found.add(Rule::MissingElement, body.text.whole(),
                "after XInclude, the document has no root element");
    if (scan.is_whole) validator.end_document(body.text.whole());
    check.passage.bytes = includer.bytes();
  } else {
    scan = read(body, validator, well_formed.value_or(0));
  }
  check.passage.bytes += scan.offset;
  return scan;
}

/// For a long pipe, which is then never copied.
void read_xml_once(const DocumentCheck& check, Diagnostics& found, bool may_scan) {
  Source& document = check.sources.front();
  document.trail =
      std::make_shared<Trail>(document, decode(check.input.open_last(), check.type.encoding),
                              4 * check.options.window_step);
  Body body(check.type, check.loader.options().read, check.sources, check.options.window_step,
            found);
  Validator validator(body, check.workspace.automata_for(check.type.dtd));
  std::size_t located = 0;
  document.trail->places_in_use = [&] {
    locate(std::span(found.kept()).subspan(std::exchange(located, found.kept().size())));
    return validator.places_in_use();
  };
  if (!may_scan) {
    check.passage.bytes = read_xml(body, validator, 0);
    return;
  }
  check.passage.route = Route::Error;
  const Scan scan = scan_xml(body, validator, check.options.classifier);
  if (scan.is_whole) check.passage.route = Route::Scanner;
  check.passage.bytes = scan.is_whole ? scan.offset : resume_xml(body, validator, scan.unread);
}

void read_body(const DocumentCheck& check, Diagnostics& found) {
  const DocumentType& type = check.type;
  Route& route = check.passage.route;
  if (type.syntax() == Syntax::Sgml) {
    route = Route::Sgml;
    Body body(type, check.loader.options().read, check.sources, check.options.window_step, found);
    SgmlValidator validator(body, check.workspace.automata_for(type.dtd));
    if (type.is_usable()) check.passage.bytes = read_sgml(body, validator);
    return;
  }
  route = type.is_usable() ? Route::Requested : Route::NoDtd;
  const bool may_scan = type.is_usable() && check.options.choice == XmlReaderChoice::Auto;
  // An include may name a part of the document itself.
  if (check.input.open_stored_last && !check.options.xinclude)
    return read_xml_once(check, found, may_scan);
  Scan scan{false, 0};
  if (may_scan) {
    Diagnostics scanned = found;
    scan = read_xml_body(check, scanned, std::nullopt);
    route = scan.is_whole ? Route::Scanner : Route::Error;
    if (scan.is_whole) found = std::move(scanned);
    if (!scan.is_whole) check.sources.resize(1);  // Its entities are read again.
  }
  if (!scan.is_whole) read_xml_body(check, found, scan.offset);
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
    passage.bytes = offset_in(sources.front(), abort.diagnostic).value_or(0);
    // A limit or a feature that is not supported may have caused what was found before it.
    if (rule == Rule::LimitExceeded || rule == Rule::UnsupportedFeature) found = Diagnostics();
    if (verdict_of(rule) == Verdict::Malformed && !type.is_usable())
      found.discard(Verdict::Invalid);
    if (verdict_of(rule) == Verdict::Malformed || !is_dtd_unread)
      found.add(std::move(abort.diagnostic));
  }
  for (const Source& entity : sources) passage.bytes += entity.size();
  if (is_dtd_unread) found.discard(Verdict::Invalid);
  sort_by_place(found.kept(), sources.front());
  return found;
}

std::vector<std::string> parts_of(const DocumentType& type, const std::deque<Source>& sources,
                                  const IncludedFiles& included, Verdict verdict) {
  std::vector<std::string> paths;
  const auto add_entities = [&](const std::deque<Source>& read) {
    for (std::size_t i = 1; i < read.size(); ++i) paths.push_back(read[i].path);
  };
  add_entities(sources);
  for (const auto& [path, file] : included) {
    if (!file.input.path.empty()) paths.push_back(path);
    add_entities(file.sources);
  }
  for (const Dtd* dtd : {type.local.get(), type.dtd.get()}) {
    if (dtd == nullptr || is_readable(verdict)) continue;
    for (const Entity& entity : dtd->entities.all) {
      if (entity.external && entity.kind == EntityKind::Text)
        std::ranges::move(
            local_candidates(entity.external->id.system_id.value_or(""), entity.external->base),
            std::back_inserter(paths));
    }
  }
  return paths;
}

}  // namespace dtdcheck::core
