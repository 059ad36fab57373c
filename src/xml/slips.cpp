#include "xml/slips.hpp"

#include "markup/reference.hpp"

namespace dtdcheck::core {

std::optional<Slip> find_slip(const SaxError& error, const ErrorScene& scene, StartTag& tag) {
  using enum SaxError::Kind;
  if (error.kind != BadReference && error.kind != BadName && error.kind != UnquotedValue &&
      error.kind != BracketInValue)
    return std::nullopt;
  const std::string_view text = scene.text;
  const Dialect& xml = *Dialect::xml();
  std::size_t at = find_any<'<', '&'>(text, 0);
  while (peek(text, at) == '&' &&
         read_reference(text.substr(at), xml).kind != Reference::Kind::Malformed)
    at = find_any<'<', '&'>(text, at + 1);
  if (at + 1 >= text.size() || scene.where.begin + at >= error.offset) return std::nullopt;
  const char second = text[at + 1];
  if (text[at] == '&' || is_space(second) || is_digit(second) || second == '=')
    return scene.open ? std::optional(Slip{at, false}) : std::nullopt;
  if (!tag.read(text.substr(at), StartTag::Quotes::MayBeLeftOut) ||
      scene.where.begin + at + tag.length < error.offset || tag.find_repeated() != nullptr ||
      find_non_xml_char(text.substr(at, tag.length)) != npos)
    return std::nullopt;
  // A value that has swallowed a tag has lost its closing quote.
  const auto holds_a_tag = [&](const StartTag::Attribute& attribute) {
    const std::size_t bracket = attribute.value.find('<');
    return bracket != npos && attribute.value.find('>') != npos;
  };
  return std::ranges::any_of(tag.attributes, holds_a_tag) ? std::nullopt
                                                          : std::optional(Slip{at, true});
}

Diagnostic unquoted_value(std::string_view value, Span where) {
  return Diagnostic(Rule::SyntaxError, where, "an attribute's value must be in quotes")
      .guess({{insert_before(where, "\""), insert_after(where, "\"")}, "write " + quote(value)});
}

}  // namespace dtdcheck::core
