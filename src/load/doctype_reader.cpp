#include "load/doctype_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "subset/subset_reader.hpp"
#include "text/locate.hpp"

namespace dtdcheck::core {
namespace {

/// Counted, so that any other kind of declaration is taken to change the external subset.
bool declares_only_general_entities(const DtdBuilder& build) {
  return build.general_entity_declarations == index_of(build.next_declaration) &&
         !build.dtd.uses_parameter_entities && build.dtd.ignored.empty();
}

/// A fault inside a parameter entity is shown with the reference that brought it.
void add_entity_labels(Diagnostic& diagnostic) {
  const std::optional<Span> span = diagnostic.labels.front().span;
  if (!span || diagnostic.labels.size() > 1) return;
  const Origin origin = trace(*span);
  const auto use = std::ranges::find(origin.chain, false, &Inclusion::between_declarations);
  if (use != origin.chain.end()) diagnostic.also((*use)->reference, kEntityUseLabel);
}

}  // namespace

void gather_faults(Dtd& dtd, const std::function<void()>& read) {
  try {
    read();
  } catch (Abort& stop) {
    dtd.faults.add(std::move(stop.diagnostic));
  }
  // A DTD whose faults are located may already be shared, and must not be written to.
  for (Diagnostic& diagnostic : dtd.faults.kept()) add_entity_labels(diagnostic);
  locate(dtd.faults.kept());
}

void finish_build(DtdBuilder& build, const Dtd* shared) {
  if (build.faults().has(Verdict::Malformed))
    return;  // What seems to be missing may be what was broken.
  finish_attributes(build);
  finish_notations(build, shared);
  finish_maps(build);
}

DocumentType DoctypeReader::read(std::size_t size) {
  own_ = std::make_shared<Dtd>(syntax_ == Syntax::Xml ? Dialect::xml() : Dialect::default_sgml(),
                               options_.read.max_errors);
  type_.dtd = own_;
  const Source& head = read_head(size);
  gather_faults(*own_, [&] {
    require_usable(type_.encoding, input_.path);
    if (!is_whole_ && size > 8 * options_.read.limits.entity_expansion + 1'000'000)
      throw limit_exceeded(options_.read.limits, &Limits::entity_expansion,
                           head.whole().part(0, 0));
    read_doctype(head);
  });
  if (type_.faults(1).has(Verdict::Unchecked))
    type_.undeclared = EntityScope::Undeclared::IsUnknown;
  return std::move(type_);
}

const Source& DoctypeReader::read_head(std::size_t size) {
  std::string bytes = input_.read(size);
  is_whole_ = bytes.size() < size;
  type_.encoding = detect_encoding(bytes, options_.read.encoding);
  if (syntax_ == Syntax::Sgml) type_.encoding = or_latin_1(type_.encoding, *input_.open());
  return own_->sources.emplace_back(Source{
      Provenance::Local, {}, type_.encoding.name, decode(std::move(bytes), type_.encoding), {}});
}

void DoctypeReader::read_doctype(const Source& head) {
  const Prolog prolog = read_prolog(head, is_whole_, *own_->dialect, options_.read.limits);
  type_.standalone = prolog.xml && prolog.xml->standalone == "yes";
  type_.is_xml_1_1 = prolog.xml && prolog.xml->version == "1.1";
  if (syntax_ == Syntax::Sgml) choose_dialect(prolog, head);
  if (prolog.doctype) type_.root = prolog.doctype->name;

  DtdBuilder build(*own_, options_.read, input_.path);
  build.files.allows_xml_1_1 = type_.is_xml_1_1;
  const bool has_subset = prolog.doctype && prolog.doctype->end == "[";
  std::size_t end = prolog.end;
  if (has_subset) end = read_internal_subset(build, head.whole().from(end));
  const Span text = head.whole().part(0, end);
  if (const std::size_t at = syntax_ == Syntax::Xml ? find_non_xml_char(text.text()) : npos;
      at != npos) {
    own_->faults = Diagnostics(options_.read.max_errors);
    throw Abort(bad_character(text.from(at).text(), text.from(at), head.encoding));
  }
  type_.body = end;
  type_.body_start_is_known = true;

  const std::optional<FoundFile> external = find_external_subset(build, prolog, head);
  type_.has_dtd = external || has_subset;
  if (syntax_ == Syntax::Xml &&
      (type_.standalone || (!external && !own_->uses_parameter_entities))) {
    type_.undeclared = EntityScope::Undeclared::IsMalformed;
    if (!own_->uses_parameter_entities) require_entities_of_defaults();
  }
  external ? join_external_subset(build, *external, text) : finish_build(build, nullptr);
}

// Only once the whole subset is read is it known that an undeclared entity makes it malformed.
void DoctypeReader::require_entities_of_defaults() const {
  const auto undeclared =
      std::ranges::find(own_->faults.kept(), Rule::UndeclaredEntity, &Diagnostic::rule);
  if (undeclared == own_->faults.kept().end()) return;
  Diagnostic error = *undeclared;
  error.rule = Rule::BadEntityReference;
  own_->faults.discard(Verdict::Invalid);
  throw Abort(std::move(error));
}

void DoctypeReader::choose_dialect(const Prolog& prolog, const Source& head) {
  if (prolog.sgml) {
    own_->dialect = prolog.sgml->dialect;
    dialect_key_ = head.text.substr(0, prolog.sgml_end);
  } else {
    const bool is_public = prolog.doctype && prolog.doctype->id && prolog.doctype->id->public_id;
    auto declared = loader_.declared_dialect(
        is_public ? std::optional(collapse_space(*prolog.doctype->id->public_id)) : std::nullopt,
        input_.path);
    if (declared) own_->dialect = std::move(declared);
    dialect_key_ = fmt::format("{}", fmt::ptr(own_->dialect));  // The loader keeps each for good.
  }
  const Span rest = head.whole().part(prolog.sgml_end, prolog.end - prolog.sgml_end);
  own_->dialect->require_no_changes(rest.text(), rest);
}

std::size_t DoctypeReader::read_internal_subset(DtdBuilder& build, Span text) const {
  const Span rest = read_subset(build, text, Subset::Internal, is_whole_);
  const std::string_view after = rest.text();
  std::size_t close = after.starts_with(']') ? skip_space(after, 1) : 0;
  while (syntax_ == Syntax::Sgml && after.substr(close).starts_with("--")) {
    const std::size_t end = after.find("--", close + 2);
    close = end == npos ? after.size() : skip_space(after, end + 2);
  }
  if (!is_whole_ && close + 1 >= after.size()) throw NeedMoreText();
  own_->dialect->require_no_changes(text.text().substr(0, rest.begin - text.begin), text);
  if (close == 0 || peek(after, close) != '>') {
    if (own_->faults.has(Verdict::Malformed)) return rest.begin;
    throw Abort({Rule::SyntaxError,
                 rest.part(close, std::min<std::size_t>(1, after.size() - close)),
                 "expected \"]>\" to close the DOCTYPE"});
  }
  return rest.begin + close + 1;
}

std::optional<FoundFile> DoctypeReader::find_external_subset(const DtdBuilder& build,
                                                             const Prolog& prolog,
                                                             const Source& head) const {
  if (options_.dtd) return FoundFile{*options_.dtd, Provenance::Cataloged};
  if (!prolog.doctype || !prolog.doctype->id) return std::nullopt;
  const DeclarationSite place{.text = head.whole(), .written = {}, .file = &head};
  return options_.read.resolver->resolve(build.request_for(
      ExternalRequest::Role::Dtd, prolog.doctype->name, *prolog.doctype->id, place));
}

void DoctypeReader::read_external_subset(DtdBuilder& build, const FoundFile& file) const {
  build.files.allows_xml_1_1 = type_.is_xml_1_1;
  read_subset(build,
              build.files.read(options_.read.resolver->input(file), file.provenance, std::nullopt),
              Subset::External);
  finish_build(build, nullptr);
}

void DoctypeReader::join_external_subset(DtdBuilder& build, const FoundFile& file, Span prolog) {
  if (!options_.shares_dtds) return read_external_subset(build, file);
  const std::string key = fmt::format("{}\n{}\n{}\n{}\n", file.path, index_of(file.provenance),
                                      type_.is_xml_1_1, dialect_key_);
  if (declares_only_general_entities(build) &&
      (subsets_ == Subsets::MayStayApart || own_->entities.all.empty())) {
    const std::shared_ptr<const Dtd> shared = loader_.cache_.get(key, [&] {
      auto dtd = std::make_shared<Dtd>(own_->dialect, options_.read.max_errors);
      DtdBuilder alone(*dtd, options_.read);
      gather_faults(*dtd, [&] { read_external_subset(alone, file); });
      return dtd;
    });
    if (std::ranges::none_of(shared->entities_in_defaults, [&](const std::string& name) {
          return EntityScope{own_.get()}.find(name) != nullptr;
        })) {
      type_.local = own_;
      type_.dtd = shared;
      if (is_readable(shared->faults.verdict())) finish_build(build, shared.get());
      return;
    }
  }
  // What follows the DOCTYPE on its line differs between the documents that share this DTD.
  own_->sources.front().text.resize(prolog.length);
  const std::string folder = std::filesystem::path(input_.path).parent_path();
  type_.dtd = loader_.cache_.get(fmt::format("{}{}\n{}", key, folder, prolog.text()), [&] {
    gather_faults(*own_, [&] { read_external_subset(build, file); });
    return own_;
  });
}

}  // namespace dtdcheck::core
