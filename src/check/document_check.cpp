#include "check/document_check.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "convert/writers.hpp"
#include "document/sgml/reader.hpp"
#include "document/xml/reader.hpp"
#include "document/xml/scanner.hpp"

namespace dtdcheck::core {
namespace {

/// Of its place, or of the reference or include that led there.
std::optional<std::size_t> offset_in_document(const Source& document,
                                              const Diagnostic& diagnostic) {
  const auto own = std::ranges::find_if(diagnostic.labels, [&](const Label& label) {
    return label.span && label.span->source == &document;
  });
  return own == diagnostic.labels.end() ? std::nullopt : std::optional(own->span->begin);
}

/// Some errors, such as a dangling reference, are found long after their place.
void sort_by_place(std::vector<Diagnostic>& diagnostics, const Source& document) {
  const auto offset = [&](const Diagnostic& diagnostic) {
    return offset_in_document(document, diagnostic).value_or(SIZE_MAX);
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
  [[nodiscard]] bool needs_text() const override { return validator_.needs_text(); }
  void text(TextKind kind, const Span& where) override { validator_.text(kind, where); }
  void end_tag(const Span& tag) override { validator_.end_tag(tag); }
  void retract_content_errors() override { validator_.retract_content_errors(); }
  [[nodiscard]] std::optional<Span> outermost_invalid_tag() const override {
    return validator_.outermost_invalid_tag();
  }
  void set_context(const EntityExpander& entities) override { validator_.set_context(entities); }
  [[nodiscard]] bool reads_spans() const override { return false; }

 private:
  Validator& validator_;
};

/// One pass over an XML document's body.
class XmlPass {
 public:
  XmlPass(const DocumentCheck& check, Body& body, DtdAutomata& automata)
      : check_(check),
        body_(body),
        validator_(body, automata),
        models_(check.type.is_usable() ? automata.content() : no_models_) {
    if (!body.text.history) return;
    body.text.history->places_in_use = [this] {
      std::vector<Diagnostic>& found = body_.found.kept();
      const auto last_located = std::ranges::find_if(
          found.rbegin(), found.rend(),
          [](const Diagnostic& diagnostic) { return diagnostic.labels.front().is_located; });
      locate({last_located.base(), found.end()});
      return validator_.places_in_use();
    };
  }

  /// With the scanner, unless an earlier pass has found something.
  Scan run(const std::optional<EarlierPass>& known) {
    if (check_.options.xinclude) return run_with_includes(known);
    Scan scan = read(body_, validator_, known);
    if (scan.is_whole || !body_.text.history) return scan;
    check_.read_stats.reader_used = ReaderUsed::Error;
    return {true, resume_xml(body_, validator_, models_, scan.unread)};
  }

 private:
  template <EventSink Sink>
  Scan read(Body& file, Sink& sink, const std::optional<EarlierPass>& known) {
    return known ? Scan{true, read_xml(file, sink, models_, *known)}
                 : scan_xml(file, sink, check_.options.classifier);
  }

  Scan run_with_includes(const std::optional<EarlierPass>& known) {
    Includer includer(
        check_.loader, check_.input, check_.included, [&](Body& file, IncludingSink& sink) {
          const Scan inner = read(file, sink, known ? std::optional(EarlierPass()) : std::nullopt);
          // The outer one then does.
          if (!inner.is_whole)
            file.abort({Rule::SyntaxError, file.text.whole(), "the scanner gave up"});
          return inner.offset;
        });
    ValidatorTarget target(validator_);
    IncludingSink sink(body_, target, &includer);
    Scan scan = read(body_, sink, known);
    if (!scan.is_whole) return scan;
    if (!validator_.has_root() && sink.has_root())
      body_.found.add(Rule::MissingElement, body_.text.whole(),
                      "after XInclude, the document has no root element");
    validator_.end_document(body_.text.whole());
    scan.offset += includer.bytes();
    return scan;
  }

  const DocumentCheck& check_;
  Body& body_;
  Validator validator_;
  ContentAutomaton no_models_{nullptr};
  ContentAutomaton& models_;
};

void read_sgml_body(const DocumentCheck& check, Body& body, DtdAutomata& automata) {
  const auto read = [&](Structure* structure) {
    SgmlValidator validator(body, automata, structure);
    check.read_stats.bytes = read_sgml(body, validator);
  };
  if (check.conversion == nullptr) return read(nullptr);
  auto& [form, output, is_cut_short] = *check.conversion;
  const Resolver& resolver = *check.loader.options().read.resolver;
  const std::unique_ptr<StructureSink> writer = form == Form::Esis
                                                    ? make_esis_writer(body.type, resolver, output)
                                                    : make_xml_writer(body, resolver, output);
  body.first_line_end_decides = form == Form::Esis;
  Structure structure(body.type, *writer);
  // What has been written is made whole, even if the rest cannot be read.
  is_cut_short = true;
  try {
    read(&structure);
  } catch (Abort& abort) {
    abort.diagnostic.message += "; the rest is not converted";
    structure.finish();
    throw;
  } catch (const ReadError&) {
    structure.finish();
    throw;
  }
  structure.finish();
  is_cut_short = false;
}

void read_body(const DocumentCheck& check, Diagnostics& found) {
  const DocumentType& type = check.type;
  ReadStats& read_stats = check.read_stats;
  const bool is_sgml = type.syntax() == Syntax::Sgml;
  const bool may_scan = type.is_usable() && check.options.choice == XmlReaderChoice::Auto;
  read_stats.reader_used = is_sgml            ? ReaderUsed::Sgml
                           : may_scan         ? ReaderUsed::Scanner
                           : type.is_usable() ? ReaderUsed::Requested
                                              : ReaderUsed::NoDtd;
  // A long pipe is then never copied. But an include may name a part of the document itself.
  if (Source& document = check.sources.front();
      check.input.open_stored_last && !is_sgml && !check.options.xinclude)
    document.history = std::make_shared<PipeHistory>(
        document, decode(check.input.open_last(), type.encoding), 4 * check.options.window_step);

  const Diagnostics before = found;
  DtdAutomata& automata = check.automata_cache.automata_for(type.dtd);
  for (std::optional<EarlierPass> known = may_scan ? std::nullopt : std::optional(EarlierPass());
       ;) {
    Body body(type, check.loader.options().read, check.sources, check.options.window_step, found);
    body.follows_includes = check.options.xinclude;
    if (is_sgml) return type.is_usable() ? read_sgml_body(check, body, automata) : void();
    try {
      const Scan scan = XmlPass(check, body, automata).run(known);
      read_stats.bytes = scan.offset;
      if (scan.is_whole) return;
      read_stats.reader_used = ReaderUsed::Error;
      known = EarlierPass{scan.offset, std::nullopt};
    } catch (RepairEarlier& again) {
      known = std::move(again.earlier);
    }
    found = before;
    check.sources.resize(1);  // Its entities are read again.
  }
}

}  // namespace

Diagnostic no_dtd(const DocumentType& type, const Source& document) {
  const Span place{&document, type.root ? 0 : type.body, 1};
  const char* only_syntax =
      "to check only its syntax, give --ignore no-dtd, or run `dtdcheck init`";
  const auto names_only = [&](const char* schema, const char* reader) {
    return Diagnostic(Rule::NoDtd, place,
                      fmt::format("the document names only {}, and no DTD", schema))
        .note(fmt::format("dtdcheck does not read such schemas; {} does", reader))
        .help(only_syntax);
  };
  switch (type.other_schema) {
    case OtherSchema::Html5:
      return Diagnostic(Rule::NoDtd, place, "this is HTML5, which has no DTD")
          .help("use an HTML5 checker, or name a DTD with --dtd FILE");
    case OtherSchema::Html5AsXml:
      return Diagnostic(Rule::NoDtd, place, "this is HTML5 in XML's syntax, which has no DTD")
          .help(only_syntax);
    case OtherSchema::XmlSchema:
      return names_only("an XML schema", "`xmllint --schema`");
    case OtherSchema::RelaxNg:
      return names_only("a RELAX NG schema", "Jing");
    case OtherSchema::None:
      break;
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
  error.help(
      type.root
          ? "add SYSTEM \"file.dtd\" after the name in the DOCTYPE, or name the DTD with --dtd FILE"
          : "add <!DOCTYPE root SYSTEM \"file.dtd\">, or name the DTD with --dtd FILE");
  if (type.syntax() == Syntax::Xml) error.help(only_syntax);
  return error;
}

Diagnostics DocumentCheck::run(Diagnostics found) {
  const bool is_dtd_unread = type.has_error(Verdict::Unchecked);
  try {
    if (type.other_schema != OtherSchema::Html5) read_body(*this, found);
  } catch (Abort& abort) {
    const Rule rule = abort.diagnostic.rule;
    read_stats.bytes = offset_in_document(sources.front(), abort.diagnostic).value_or(0);
    // A limit or a feature that is not supported may have caused what was found before it.
    // But in XML, libxml2 has judged the text before it.
    if (rule == Rule::LimitExceeded || rule == Rule::UnsupportedFeature)
      type.syntax() == Syntax::Xml&& found.has(Verdict::Malformed) ? found.discard(Verdict::Invalid)
                                                                   : void(found = Diagnostics());
    if (verdict_of(rule) == Verdict::Malformed || !is_dtd_unread)
      found.add(std::move(abort.diagnostic));
  }
  for (const Source& entity : sources) read_stats.bytes += entity.size();
  if (is_dtd_unread || (found.has(Verdict::Malformed) && !type.is_usable()))
    found.discard(Verdict::Invalid);
  sort_by_place(found.kept(), sources.front());
  return found;
}

std::vector<std::string> files_of_entities(const DocumentType& type) {
  std::vector<std::string> paths;
  for (const Dtd* dtd : {type.local.get(), type.dtd.get()}) {
    if (dtd == nullptr) continue;
    for (const Entity& entity : dtd->entities.all) {
      if (!entity.external) continue;
      std::ranges::move(
          local_candidates(entity.external->id.system_id.value_or(""), entity.external->base),
          std::back_inserter(paths));
    }
  }
  return paths;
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
    for (const EntityTable* table : {&dtd->entities, &dtd->parameter_entities}) {
      for (const Entity& entity : table->all) {
        if (!entity.external || entity.kind != EntityKind::Text) continue;
        const std::string name = entity.external->id.system_id.value_or("");
        if (!is_named_as_dtd(name))
          std::ranges::move(local_candidates(name, entity.external->base),
                            std::back_inserter(paths));
      }
    }
  }
  return paths;
}

}  // namespace dtdcheck::core
