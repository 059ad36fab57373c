#include "convert/xml_text.hpp"

#include <fmt/format.h>

#include "base/text/wording.hpp"
#include "convert/iso_characters.hpp"
#include "convert/xml_spelling.hpp"

namespace dtdcheck::core {
namespace {

std::string_view escape_of(char c, XmlText::Within within) {
  if (within == XmlText::Within::Literal) return c == '\r' ? "\n" : "";
  const bool is_value = within == XmlText::Within::Value;
  switch (c) {
    case '<':
      return "&lt;";
    case '>':
      return "&gt;";
    case '&':
      return "&amp;";
    case '"':
      return is_value ? "&quot;" : "";
    case '\t':
      return is_value ? "&#9;" : "";
    case '\r':
    case '\n':
      return is_value ? "&#10;" : "\n";
    default:
      return "";
  }
}

}  // namespace

void XmlText::warn(std::string_view subject, const Span& where, std::string message,
                   std::string note, std::string help) {
  if (!warned_.emplace(subject).second) return;
  Diagnostic warning(Rule::NoXmlEquivalent, where, std::move(message));
  warning.about(subject).note(std::move(note));
  if (!help.empty()) warning.help(std::move(help));
  body_.found.add(std::move(body_.entities.in_context(warning)));
}

std::string XmlText::name_for(std::string_view written, const Span& where) {
  const std::string small = body_.type.dtd->dialect->naming.in_small_letters(written);
  std::string name = as_xml_name(small);
  if (name != small)
    warn(small, where, fmt::format("{} cannot be a name in XML", quote(written)),
         "it is written " + quote(name));
  return name;
}

const std::optional<std::string>& XmlText::characters_of(const Entity& entity, const Span& where) {
  const auto [known, is_new] = characters_.try_emplace(&entity);
  if (is_new) known->second = characters_for_sdata(entity.text.text());
  if (is_new && !known->second) {
    const std::string name = abridge(entity.name());
    warn(entity.name(), where,
         fmt::format("&{}; is {}, which names no known character", name, quote(entity.text.text())),
         fmt::format("it is kept as <?sdata {} ...?>, and in an attribute as that text", name),
         fmt::format("to replace it, put <!ENTITY {} CDATA \"...\"> between [ and ] in the DOCTYPE",
                     name));
  }
  return known->second;
}

void XmlText::escape_each(std::string_view text, Within within, const Span& where, Output& out) {
  std::size_t written = 0;
  for (std::size_t at = 0; (at = skip_plain(text, at)) < text.size();) {
    const Utf8Char c = decode_utf8(text.substr(at));
    const std::size_t length =
        text.substr(at).starts_with("\r\n") ? 2 : std::max<std::size_t>(c.length, 1);
    const std::string_view escape = escape_of(text[at], within);
    if (!escape.empty() || c.length == 0 || !is_xml_char(c.code)) {
      out << text.substr(written, at - written) << escape;
      if (escape.empty()) forbidden_character(c, within, where, out);
      written = at + length;
    }
    at += length;
  }
  out << text.substr(written);
}

void XmlText::forbidden_character(Utf8Char c, Within within, const Span& where, Output& out) {
  const bool is_kept = within == Within::Content && c.length > 0;
  const std::string code = fmt::format("U+{:04X}", std::uint32_t{c.code});
  const std::string instruction = fmt::format("<?char {}?>", code);
  warn(c.length > 0 ? code : "U+FFFD", where,
       c.length > 0 ? "XML does not allow the character " + code : "this is not a character",
       c.length > 0 ? fmt::format("it is kept as {} in text, and is U+FFFD elsewhere", instruction)
                    : "it is written as U+FFFD");
  out << (is_kept ? std::string_view(instruction) : "\uFFFD");
}

}  // namespace dtdcheck::core
