#include "dtd/entity/entity_files.hpp"

#include <fmt/format.h>

#include "base/text/encoding.hpp"
#include "dtd/entity/xml_declaration.hpp"
#include "grammar/grammar.hpp"

namespace dtdcheck::core {

Diagnostic unreadable(const std::string& path, const ReadError& error,
                      std::optional<Span> named_at) {
  std::string message = fmt::format("cannot read {}: {}", path, error.what());
  return named_at ? Diagnostic(Rule::UnreadableFile, *named_at, std::move(message))
                  : Diagnostic::about_file(Rule::UnreadableFile, path, std::move(message));
}

Result<Span> EntityFiles::text_of(const Entity& entity) {
  if (!entity.external) return entity.text;
  if (const auto known = texts_.find(&entity); known != texts_.end()) return known->second.span;
  const FoundFile found = options_->resolver->resolve(*entity.external);
  const Input input = options_->resolver->input(found);
  return read(input, found.provenance, entity.external->span,
              entity.external->role == ExternalRequest::Role::GeneralEntity ? Holds::Content
                                                                            : Holds::Declarations)
      .map([&](Span text) {
        return (texts_[&entity] = {text, &store_->back(), input}).span;
      });
}

void EntityFiles::release(const Entity& entity) {
  constexpr std::size_t kLong = std::size_t{16} * 1024;
  const auto known = texts_.find(&entity);
  if (known == texts_.end() || known->second.span.length < kLong ||
      !released_.insert(&entity).second)
    return;
  Source& file = *known->second.file;
  file.open = [input = known->second.input, name = file.encoding] {
    return decode(input.open(), known_encoding(input.read(kEncodingProbe), name));
  };
  file.dropped = std::string(std::move(file.text)).size();
  file.text.clear();
  texts_.erase(known);
}

Result<Span> EntityFiles::read(const Input& input, Provenance provenance,
                               std::optional<Span> named_at, Holds holds) {
  constexpr std::size_t kSmallestBound = 10'000'000;
  constexpr std::size_t kLargestBound = 1'000'000'000;  // Offsets in a DTD have 32 bits.
  const std::size_t bound =
      std::clamp(options_->limits.entity_expansion, kSmallestBound, kLargestBound);
  std::string bytes;
  try {
    bytes = input.read(bound + 1);
  } catch (const ReadError& error) {
    throw Abort(unreadable(input.path, error, named_at));
  }
  if (bytes.size() > bound) {
    throw Abort(Diagnostic::about_file(
        Rule::LimitExceeded, input.path,
        fmt::format(
            "more than {} bytes in one DTD or entity: the limit is set by --max-entity-expansion",
            bound)));
  }
  Encoding encoding = detect_encoding(bytes, options_->encoding);
  if (!dialect_->is_xml()) encoding = or_latin_1(encoding, stream_of(bytes));
  if (const Result<> usable = check_usable(encoding, input.path); !usable)
    return encoding.supported ? failure(usable.error()) : throw Abort(usable.error());
  const Source& file = store_->emplace_back(
      Source::file(provenance, input.path, encoding.name, decode(std::move(bytes), encoding)));
  if (dialect_->is_xml()) return check_xml_text(file, holds);
  dialect_->require_no_changes(file.text, file.whole());
  return file.whole().part(
      0, file.text.size() - (file.text.ends_with('\x1A') ? 1 : 0));  // DOS ended files so.
}

Result<Span> EntityFiles::check_xml_text(const Source& file, Holds holds) const {
  auto [read, error] = read_xml_declaration(file.whole(), grammar::XmlDeclarationOf::Entity);
  if (error) diagnostics_->add(std::move(*error));
  const grammar::XmlDeclaration declaration = read.value_or(grammar::XmlDeclaration());
  if (declaration.version == "1.1" && !allows_xml_1_1_) {
    return failure({Rule::SyntaxError, grammar::span_of(file.whole(), *declaration.version),
                    "an XML 1.0 document cannot use an XML 1.1 entity"});
  }
  if (const std::size_t at = holds == Holds::Content ? npos : find_non_xml_char(file.text);
      at != npos)
    return failure(bad_character(file.whole().from(at).text(), file.whole().from(at)));
  return file.whole().from(declaration.whole.size());
}

}  // namespace dtdcheck::core
