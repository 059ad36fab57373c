// SGML needs positive evidence, so that a mistake in an XML DTD is never excused as SGML. Where the
// first bytes give none, the DTD is read as XML; only if that fails is it read as SGML, and that
// reading stands only if its first element declaration has omission flags.
#include "dtd/load/loader.hpp"

#include "dtd/subset/subset_reader.hpp"

namespace dtdcheck::core {
namespace {

/// Whether its external subset starts as only XML does.
bool has_xml_dtd(const DocumentType& type) {
  return type.external && type.dtd->starts_with_flags != true &&
         std::ranges::any_of(type.dtd->sources, [&](const Source& source) {
           return source.path == type.external->path && source.text.starts_with("<?xml");
         });
}

bool failed_to_read(const Dtd& dtd) { return !is_readable(dtd.diagnostics.verdict()); }

}  // namespace

FirstLook Loader::look_at(InputHead& start, Syntax presumed) const {
  const Input& input = start.input();
  for (std::size_t size = kFirstLookBytes;; size *= 8) {
    std::string bytes = start.read(size);
    const bool is_whole = bytes.size() < size || size > options_.read.limits.token_length;
    const Encoding encoding = detect_encoding(bytes, options_.read.encoding);
    const std::string head = decode(std::move(bytes), encoding);
    FirstLook look = take_first_look(head);
    if (!is_whole && look.markup + kEncodingProbe > head.size()) continue;
    if (options_.sgml_declaration && !look.syntax) look.syntax = Syntax::Sgml;
    if (options_.syntax) look.syntax = options_.syntax;
    if (!look.syntax && look.is_html5 && has_extension(input.path, {".xhtml", ".xml"}))
      look.syntax = Syntax::Xml;
    look.is_presumed =
        !look.syntax && !look.names_xml_dtd &&
        (presumed == Syntax::Sgml ? !look.is_html5 && !has_extension(input.path, {".xml"})
                                  : has_extension(input.path, {".sgml", ".sgm"}));
    if (look.is_presumed) look.syntax = Syntax::Sgml;
    return look;
  }
}

std::shared_ptr<const Dtd> Loader::load_dtd_as(const Input& input, Syntax syntax) const {
  const auto dtd =
      std::make_shared<Dtd>(syntax == Syntax::Xml ? Dialect::xml() : Dialect::lenient_sgml(),
                            options_.read.for_declarations());
  gather_diagnostics(*dtd, [&] {
    if (syntax == Syntax::Sgml) {
      if (auto declared = declared_dialect(input, std::nullopt, input.path, dtd->sources))
        dtd->dialect = std::move(declared);
    }
    SubsetReader(*dtd, options_.read, true).read_external(input, Provenance::Local);
  });
  return dtd;
}

std::shared_ptr<const Dtd> Loader::load_dtd(const Input& input) const {
  InputHead head(input);
  if (const std::optional<Syntax> syntax = look_at(head).syntax) return load_dtd_as(input, *syntax);
  std::shared_ptr<const Dtd> xml = load_dtd_as(input, Syntax::Xml);
  if (!failed_to_read(*xml) || xml->starts_with_flags == false) return xml;
  std::shared_ptr<const Dtd> sgml = load_dtd_as(input, Syntax::Sgml);
  return sgml->starts_with_flags == true ? sgml : xml;
}

DocumentType Loader::load_document_type(const Input& input, Subsets subsets,
                                        Syntax presumed) const {
  InputHead head(input);
  const FirstLook look = look_at(head, presumed);
  if (look.is_html5 && !options_.dtd && look.syntax != Syntax::Xml) {
    DocumentType type;
    type.dtd = std::make_shared<Dtd>(look.syntax ? Dialect::default_sgml() : Dialect::xml());
    type.other_schema = OtherSchema::Html5;
    type.body_start_is_known = true;
    type.body = look.markup;
    type.encoding = or_latin_1(detect_encoding(input.read(kEncodingProbe), options_.read.encoding),
                               input.open());
    return type;
  }
  DocumentType type = load_document_type_as(head, look.syntax.value_or(Syntax::Xml), subsets);
  if (look.is_presumed && (has_xml_dtd(type) || !type.body_start_is_known)) {
    if (DocumentType xml = load_document_type_as(head, Syntax::Xml, subsets); has_xml_dtd(xml))
      return xml;
  }
  if (look.is_html5 && !type.has_dtd) type.other_schema = OtherSchema::Html5AsXml;
  if (look.syntax || (!type.has_error(Verdict::Unchecked) && !type.has_error(Verdict::Malformed)) ||
      type.dtd->starts_with_flags == false)
    return type;
  DocumentType sgml = load_document_type_as(head, Syntax::Sgml, subsets);
  // In a file named .xml, flags in its own internal subset are a mistake, not evidence.
  const Word& declared = sgml.dtd->declaration_order;
  const bool is_own_mistake = has_extension(input.path, {".xml"}) &&
                              (declared.empty() || !(*sgml.dtd)[declared.front()].is_external);
  return sgml.dtd->starts_with_flags == true && !is_own_mistake ? sgml : type;
}

DocumentType Loader::load_either(const Input& input) const {
  InputHead head(input);
  if (!is_named_as_dtd(input.path) && look_at(head).kind == FileKind::Document)
    return load_document_type(input, Subsets::Joined);
  DocumentType type;
  type.dtd = load_dtd(input);
  type.has_dtd = true;
  return type;
}

bool Loader::starts_with_sgml_declaration(const Input& dtd) const {
  try {
    InputHead head(dtd);
    return look_at(head).has_sgml_declaration;
  } catch (const ReadError&) {
    return false;  // Reading its declarations will say why.
  }
}

std::shared_ptr<const Dialect> Loader::declared_dialect(const std::optional<Input>& dtd,
                                                        const std::optional<std::string>& public_id,
                                                        const std::string& beside,
                                                        std::deque<Source>& store) const {
  const Resolver& resolver = *options_.read.resolver;
  std::optional<Input> file;
  std::string own_text;  // An input's path does not tell it from another.
  if (options_.sgml_declaration) {
    file = resolver.input({*options_.sgml_declaration});
  } else if (dtd && starts_with_sgml_declaration(*dtd)) {
    file = dtd;
    own_text = dtd->text(options_.read.limits.token_length);
  } else if (const auto path = resolver.sgml_declaration(public_id, beside)) {
    file = resolver.input({*path});
  }
  if (!file) return nullptr;
  const std::scoped_lock lock(dialects_mutex_);
  std::shared_ptr<const Dialect>& dialect = dialects_[file->path + own_text];
  if (dialect) return dialect;
  Diagnostics none;  // Only XML has errors that reading goes on after.
  const Span text = or_abort(EntityFiles(options_.read, *Dialect::default_sgml(), store, none, true)
                                 .read(*file, Provenance::Cataloged));
  const Span declaration = text.from(take_first_look(text.text()).markup);
  if (!starts_ignoring_case(declaration.text(), "<!SGML"))
    throw Abort({Rule::UnreadableFile, declaration.part(0, 0),
                 "this is not an SGML declaration: it must start with <!SGML"});
  return dialect = or_abort(read_sgml_declaration(declaration)).dialect;
}

}  // namespace dtdcheck::core
