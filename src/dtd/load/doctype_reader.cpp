// From a document's DOCTYPE to its DTD, sharing as much as possible with other documents.
//
// The internal subset is always read, since it is short and only that finds its end. If it declares
// nothing but entities that the external DTD does not use, it stays a small layer over the shared
// external DTD. Otherwise it can change that DTD, and the two are compiled together, once for each
// distinct prolog.

#include <fmt/format.h>

#include <algorithm>

#include "base/platform/path.hpp"
#include "dtd/load/loader.hpp"
#include "dtd/subset/subset_reader.hpp"

namespace dtdcheck::core {
namespace {

/// `body` starts with the root's tag.
OtherSchema schema_named(const Prolog& prolog, std::string_view body) {
  for (const std::string_view instruction : prolog.schema_instructions) {
    const auto has = [&](const char* sign) { return instruction.find(sign) != npos; };
    if (has("relaxng.org") || has("RNGSchema") || has(".rng") || has(".rnc"))
      return OtherSchema::RelaxNg;
    if (has("XMLSchema") || has(".xsd")) return OtherSchema::XmlSchema;
  }
  return body.substr(0, body.find('>')).find("chemaLocation") != npos ? OtherSchema::XmlSchema
                                                                      : OtherSchema::None;
}

class DoctypeReader {
 public:
  DoctypeReader(const Loader& loader, InputHead& head, Syntax syntax, Subsets subsets)
      : loader_(loader),
        options_(loader.options()),
        head_(head),
        input_(head.input()),
        syntax_(syntax),
        subsets_(subsets) {}

  /// Works on the first `size` bytes of the document. Nothing if they are too few.
  std::optional<DocumentType> read(std::size_t size) {
    own_ = std::make_shared<Dtd>(syntax_ == Syntax::Xml ? Dialect::xml() : Dialect::default_sgml(),
                                 options_.read.for_declarations());
    type_.dtd = own_;
    const Source& head = read_head(size);
    bool is_long_enough = true;
    gather_diagnostics(*own_, [&] {
      or_abort(check_usable(type_.encoding, input_.path));
      if (!is_whole_ && size > 8 * options_.read.limits.entity_expansion + 1'000'000)
        throw limit_exceeded(options_.read.limits, &Limits::entity_expansion,
                             head.whole().part(0, 0));
      is_long_enough = read_doctype(head);
    });
    if (!is_long_enough) return std::nullopt;
    if (type_.has_error(Verdict::Unchecked)) type_.undeclared = EntityScope::Undeclared::IsUnknown;
    return std::move(type_);
  }

 private:
  const Source& read_head(std::size_t size) {
    std::string bytes = head_.read(size);
    is_whole_ = bytes.size() < size;
    type_.encoding = detect_encoding(bytes, options_.read.encoding);
    if (syntax_ == Syntax::Sgml) type_.encoding = or_latin_1(type_.encoding, input_.open());
    return own_->sources.emplace_back(Source::file(Provenance::Local, {}, type_.encoding.name,
                                                   decode(std::move(bytes), type_.encoding)));
  }

  /// False if the head is too short.
  bool read_doctype(const Source& head) {
    const auto read_in_dialect = [&] {
      return read_prolog(head, is_whole_, *own_->dialect, options_.read.limits, own_->sources);
    };
    std::optional<Prolog> read = read_in_dialect();
    if (read && syntax_ == Syntax::Sgml) {
      choose_dialect(*read, head);
      if (!read->sgml && own_->dialect->naming.has_further_separators()) read = read_in_dialect();
    }
    if (!read) return false;
    const Prolog& prolog = *read;
    own_->markup.assign(prolog.markup.begin(), prolog.markup.end());
    for (const Diagnostic& error : prolog.errors) own_->diagnostics.add(error);
    type_.standalone = prolog.xml && prolog.xml->standalone == "yes";
    type_.is_xml_1_1 = prolog.xml && prolog.xml->version == "1.1";
    if (prolog.doctype) type_.root = prolog.doctype->name;

    const std::optional<ExternalRequest> request = external_subset_named(prolog, head);
    if (request) type_.id = request->id;
    if (request && !prolog.doctype && !prolog.xml_model) type_.root = request->name;

    SubsetReader reader(*own_, options_.read, type_.is_xml_1_1, input_.path);
    const bool has_subset = prolog.doctype && prolog.doctype->end == "[";
    if (has_subset) type_.internal_subset = prolog.end;
    const std::optional<std::size_t> end =
        has_subset ? read_internal_subset(reader, head.whole().from(prolog.end)) : prolog.end;
    if (!end) return false;
    const Span text = head.whole().part(0, *end);
    if (const std::size_t at = syntax_ == Syntax::Xml ? find_non_xml_char(text.text()) : npos;
        at != npos) {
      own_->diagnostics = options_.read.for_declarations();
      throw Abort(bad_character(text.from(at).text(), text.from(at)));
    }
    type_.body = *end;
    type_.body_start_is_known = true;

    if (options_.dtd) type_.external = {*options_.dtd, Provenance::Given};
    if (request) type_.external = options_.read.resolver->resolve(*request);
    const std::optional<FoundFile> external = type_.external;
    type_.has_dtd = external || has_subset;
    if (!type_.has_dtd) type_.other_schema = schema_named(prolog, head.whole().from(*end).text());
    if (syntax_ == Syntax::Xml &&
        (type_.standalone || (!external && !own_->uses_parameter_entities))) {
      type_.undeclared = EntityScope::Undeclared::IsMalformed;
      if (!own_->uses_parameter_entities) require_entities_of_defaults();
    }
    external ? join_external_subset(reader, *external, text) : reader.finish();
    return true;
  }

  void choose_dialect(const Prolog& prolog, const Source& head) {
    if (prolog.sgml) {
      own_->dialect = prolog.sgml->dialect;
      type_.appinfo = own_->dialect->appinfo;
      dialect_key_ = head.text.substr(0, prolog.sgml_end);
    } else {
      const bool is_public = prolog.doctype && prolog.doctype->id && prolog.doctype->id->public_id;
      const std::optional<std::string> public_id =
          is_public ? std::optional(collapse_space(*prolog.doctype->id->public_id)) : std::nullopt;
      const std::optional<Input> dtd =
          options_.dtd ? std::optional(options_.read.resolver->input({*options_.dtd}))
                       : std::nullopt;
      if (auto declared = loader_.declared_dialect(dtd, public_id, input_.path, own_->sources)) {
        if (declared->appinfo &&
            declared == loader_.declared_dialect(dtd, std::nullopt, input_.path, own_->sources))
          type_.appinfo = declared->appinfo;
        own_->dialect = std::move(declared);
      } else if (public_id && public_id->starts_with("-//W3C//DTD HTML 4.")) {
        own_->dialect = Dialect::html_4();
      }
      // The loader keeps each for good.
      dialect_key_ = fmt::format("{}", fmt::ptr(own_->dialect.get()));
    }
    const Span rest = head.whole().part(prolog.sgml_end, prolog.end - prolog.sgml_end);
    own_->dialect->require_no_changes(rest.text(), rest);
  }

  /// Returns where the DOCTYPE ends, if the head reaches that.
  std::optional<std::size_t> read_internal_subset(SubsetReader& reader, Span text) const {
    const Span rest = reader.read_internal(text, is_whole_);
    const std::string_view after = rest.text();
    const Naming& naming = own_->dialect->naming;
    std::size_t close = after.starts_with(']') ? naming.skip_separators(after, 1) : 0;
    while (syntax_ == Syntax::Sgml && after.substr(close).starts_with("--")) {
      const std::size_t end = after.find("--", close + 2);
      close = end == npos ? after.size() : naming.skip_separators(after, end + 2);
    }
    if (!is_whole_ && close + 1 >= after.size()) return std::nullopt;
    own_->dialect->require_no_changes(text.text().substr(0, rest.begin - text.begin), text);
    if (close == 0 || peek(after, close) != '>') {
      own_->has_gaps = true;
      if (own_->diagnostics.has(Verdict::Malformed)) return rest.begin;
      throw Abort({Rule::SyntaxError,
                   rest.part(close, std::min<std::size_t>(1, after.size() - close)),
                   "expected \"]>\" to close the DOCTYPE"});
    }
    return rest.begin + close + 1;
  }

  // Only once the whole subset is read is it known that an undeclared entity makes it malformed.
  void require_entities_of_defaults() const {
    const auto undeclared =
        std::ranges::find(own_->diagnostics.kept(), Rule::UndeclaredEntity, &Diagnostic::rule);
    if (undeclared == own_->diagnostics.kept().end()) return;
    Diagnostic error = *undeclared;
    error.rule = Rule::BadEntityReference;
    own_->diagnostics.discard(Verdict::Invalid);
    throw Abort(std::move(error));
  }

  [[nodiscard]] std::optional<ExternalRequest> external_subset_named(const Prolog& prolog,
                                                                     const Source& head) const {
    if (options_.dtd) return std::nullopt;
    if (const std::optional<Span> href = prolog.xml_model; href && !prolog.doctype) {
      ExternalRequest request{
          ExternalRequest::Role::Dtd, syntax_, {}, {}, input_.path, head.provenance, *href};
      request.id.system_id = href->text();
      return request;
    }
    if (!prolog.doctype) return implied_subset(head.whole().from(prolog.end));
    if (!prolog.doctype->id) return std::nullopt;
    const DeclarationSite site{
        .text = prolog.doctype_text, .written = {}, .file = &head, .base = input_.path};
    ExternalRequest request = request_for(ExternalRequest::Role::Dtd, syntax_, prolog.doctype->name,
                                          *prolog.doctype->id, site);
    // Pages that were half converted to XHTML are still HTML, as their public identifier says.
    if (syntax_ == Syntax::Sgml && is_html_2_to_4(request.id.public_id.value_or("")) &&
        upper(request.id.system_id.value_or("")).find("XHTML") != npos)
      request.id.system_id.reset();
    // That is HTML5's way to name no DTD.
    if (request.id.system_id == "about:legacy-compat") return std::nullopt;
    return request;
  }

  /// As if the root's tag, which starts `body`, came after `<!DOCTYPE root SYSTEM>` (annex K).
  [[nodiscard]] std::optional<ExternalRequest> implied_subset(Span body) const {
    const std::string_view root = own_->dialect->naming.name_at(body.text(), 1);
    if (!own_->dialect->implies_doctype || !body.text().starts_with('<') || root.empty())
      return std::nullopt;
    return ExternalRequest{ExternalRequest::Role::Dtd,
                           syntax_,
                           std::string(root),
                           {},
                           input_.path,
                           body.source->provenance,
                           body.part(1, root.size())};
  }

  void join_external_subset(SubsetReader& reader, const FoundFile& file, Span prolog) {
    const Input input = options_.read.resolver->input(file);
    if (!options_.shares_dtds) return reader.read_external(input, file.provenance);
    const std::string key = fmt::format("{}\n{}\n{}\n{}\n", file.path, index_of(file.provenance),
                                        type_.is_xml_1_1, dialect_key_);
    // SGML's content can use parameter entities too, and looks for them in one place.
    const bool has_own_parameters =
        own_->parameter_entities.all.size() > options_.read.included.size() ||
        own_->uses_parameter_entities;
    if (reader.declares_only_entities() && (!has_own_parameters || syntax_ == Syntax::Xml) &&
        (subsets_ == Subsets::MayStayApart ||
         (own_->entities.all.empty() && !has_own_parameters))) {
      const std::shared_ptr<const Dtd> shared = loader_.cache().get(key, [&] {
        auto dtd = std::make_shared<Dtd>(own_->dialect, options_.read.for_declarations());
        SubsetReader alone(*dtd, options_.read, type_.is_xml_1_1);
        gather_diagnostics(*dtd, [&] { alone.read_external(input, file.provenance); });
        return dtd;
      });
      const auto is_own = [&](const std::string& name) {
        return EntityScope{own_.get()}.find(name) != nullptr;
      };
      const auto overrides = [&](const Entity& own) {
        return shared->parameter_entities.find(own.name()) != nullptr;
      };
      if (std::ranges::none_of(shared->entities_in_defaults, is_own) &&
          (!has_own_parameters ||
           (shared->diagnostics.error_count() == 0 &&
            std::ranges::none_of(own_->parameter_entities.all, overrides)))) {
        type_.local = own_;
        type_.dtd = shared;
        if (is_readable(shared->diagnostics.verdict())) reader.finish(shared.get());
        return;
      }
    }
    // What follows the DOCTYPE on its line differs between the documents that share this DTD.
    own_->sources.front().text.resize(prolog.length);
    const std::string folder = parent_of(input_.path);
    type_.dtd = loader_.cache().get(fmt::format("{}{}\n{}", key, folder, prolog.text()), [&] {
      gather_diagnostics(*own_, [&] { reader.read_external(input, file.provenance); });
      return own_;
    });
  }

  const Loader& loader_;
  const LoadOptions& options_;
  InputHead& head_;
  const Input& input_;
  Syntax syntax_;
  Subsets subsets_;
  bool is_whole_ = false;
  std::shared_ptr<Dtd> own_;
  std::string dialect_key_;
  DocumentType type_;
};

}  // namespace

DocumentType Loader::load_document_type_as(InputHead& head, Syntax syntax, Subsets subsets) const {
  for (std::size_t size = kFirstLookBytes;; size *= 8) {
    if (auto type = DoctypeReader(*this, head, syntax, subsets).read(size)) return std::move(*type);
  }
}

}  // namespace dtdcheck::core
