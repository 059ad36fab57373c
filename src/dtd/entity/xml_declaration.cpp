#include "dtd/entity/xml_declaration.hpp"

#include <fmt/format.h>

#include "base/text/encoding.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::string_view kOpener = "<?xml";

/// The word after that name, however it is quoted.
std::optional<grammar::Text> loose_value(grammar::Text declaration, std::string_view name) {
  const std::size_t at = upper(declaration).find(name);
  if (at == npos) return std::nullopt;
  const auto is_in_value = [](char c) {
    return is_letter(c) || is_digit(c) || c == '.' || c == '-' || c == '_';
  };
  const char* const end = declaration.data() + declaration.size();
  const char* const begin = std::find_if(declaration.data() + at + name.size(), end, is_in_value);
  return grammar::Text(begin, std::find_if_not(begin, end, is_in_value));
}

}  // namespace

ReadXmlDeclaration read_xml_declaration(Span text, grammar::XmlDeclarationOf owner) {
  Result<std::optional<grammar::XmlDeclaration>> parsed =
      grammar::parse_xml_declaration(text, owner);
  if (parsed) return {*parsed, std::nullopt};
  const std::string_view rest = text.text();
  const std::size_t stop = std::min(rest.find_first_of("<>", 1), rest.size());
  const grammar::Text whole = trim(rest.substr(0, stop + (peek(rest, stop) == '>' ? 1 : 0)));
  const grammar::XmlDeclaration loose{whole, loose_value(whole, "VERSION"),
                                      loose_value(whole, "ENCODING"),
                                      loose_value(whole, "STANDALONE")};

  const bool is_document = owner == grammar::XmlDeclarationOf::Document;
  const bool has_encoding = loose.encoding && is_encoding_name(*loose.encoding);
  std::string meant = fmt::format("<?xml version=\"{}\"", loose.version == "1.1" ? "1.1" : "1.0");
  if (has_encoding || !is_document)
    meant +=
        fmt::format(" encoding=\"{}\"", has_encoding ? *loose.encoding : text.source->encoding);
  if (is_document && (loose.standalone == "yes" || loose.standalone == "no"))
    meant += fmt::format(" standalone=\"{}\"", *loose.standalone);
  const bool keeps_encoding =
      !has_encoding || equal_ignoring_case(*loose.encoding, text.source->encoding);
  const std::size_t word = skip_space(whole, kOpener.size());
  if (whole.substr(word).starts_with("stylesheet")) {
    parsed.error().guess(
        {{{text.part(kOpener.size(), word - kOpener.size()), "-"}}, "write <?xml-stylesheet"});
  } else if (loose.encoding && loose.encoding->starts_with("8859")) {
    parsed.error().guess({{insert_before(grammar::span_of(text, *loose.encoding), "ISO-")}});
  } else {
    parsed.error()
        .guess({{{text.part(0, whole.size()), meant + "?>"}}})
        .on_grounds(RepairKind::Punctuation,
                    doubt_if(!keeps_encoding || loose.standalone, Doubt::SideEffect));
  }
  return {loose, std::move(parsed.error())};
}

}  // namespace dtdcheck::core
