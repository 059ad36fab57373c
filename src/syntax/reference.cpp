#include "syntax/reference.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text/wording.hpp"

namespace dtdcheck::core {
namespace {

Reference read_xml_reference(std::string_view text, const Naming& naming) {
  if (const auto character = read_xml_char_reference(text)) {
    return {is_xml_char(character->code) ? Reference::Kind::Character : Reference::Kind::Malformed,
            character->length,
            character->code,
            {}};
  }
  if (const std::string_view doubled = text.starts_with("%%") ? naming.name_at(text, 2) : "";
      !doubled.empty() && peek(text, 2 + doubled.size()) == ';')
    return {Reference::Kind::Malformed, doubled.size() + 3, 0, doubled};
  const std::string_view name = naming.name_at(text, 1);
  if (name.empty() || peek(text, 1 + name.size()) != ';')
    return {Reference::Kind::Malformed, 1 + name.size(), 0, name};
  return {Reference::Kind::Entity, name.size() + 2, 0, name};
}

/// A reference ends with a semicolon, a line break or nothing (ISO 8879, 9.4.5).
std::size_t with_close(std::string_view text, std::size_t end) {
  if (peek(text, end) == '\r' && peek(text, end + 1) == '\n') return end + 2;
  return peek(text, end) == ';' || is_line_end(peek(text, end)) ? end + 1 : end;
}

Reference read_sgml_character(std::string_view text, const Dialect& dialect) {
  const bool hexadecimal = dialect.has_hex_references && to_upper(peek(text, 2)) == 'X';
  const std::size_t start = hexadecimal ? 3 : 2;
  if (const CharReference digits = read_code_point(text.substr(start), hexadecimal);
      digits.length > 0) {
    return {digits.code <= dialect.last_character ? Reference::Kind::Character
                                                  : Reference::Kind::Malformed,
            with_close(text, start + digits.length),
            digits.code,
            {}};
  }
  const std::string_view name = dialect.naming.name_at(text, 2);
  if (name.empty()) return {};
  for (const auto& [function, code] : dialect.functions) {
    if (dialect.naming.folds_names ? equal_ignoring_case(name, function) : name == function)
      return {Reference::Kind::Function, with_close(text, 2 + name.size()), code, name};
  }
  return {Reference::Kind::Malformed, with_close(text, 2 + name.size()), 0, name};
}

/// Any other character after a reference may be its ";", mistyped.
bool is_break(char c) { return is_space(c) || c == '<' || c == '&' || c == '"'; }

}  // namespace

bool starts_with_predefined_name(std::string_view name) {
  return std::ranges::any_of(kPredefinedEntities, [&](const PredefinedEntity& entity) {
    return name.starts_with(entity.name);
  });
}

Reference read_reference(std::string_view text, const Dialect& dialect) {
  if (dialect.is_xml()) return read_xml_reference(text, dialect.naming);
  if (text[0] == '&' && peek(text, 1) == '#') return read_sgml_character(text, dialect);
  const std::string_view name = dialect.naming.name_at(text, 1);
  return name.empty()
             ? Reference{}
             : Reference{Reference::Kind::Entity, with_close(text, 1 + name.size()), 0, name};
}

Diagnostic bad_reference(std::string_view text, Span where, const Dialect& dialect,
                         bool is_declared) {
  const Reference reference = read_reference(text, dialect);
  const std::string written = abridge(trim(text.substr(0, reference.length)));
  Diagnostic error(Rule::SyntaxError, where.part(0, reference.length), {});
  if (text.starts_with("&#")) {
    const bool is_number = reference.name.empty() && reference.length > 1;
    error.message = is_number ? fmt::format("{} names a character that {} does not allow", written,
                                            dialect.is_xml() ? "XML" : "the SGML declaration")
                              : "this is not a character reference";
    // Without it, its neighbours might make "]]>".
    const bool is_joining = std::string_view("]>").find(peek(text, reference.length)) != npos;
    if (is_number)
      return error.guess({{{where.part(0, reference.length), is_joining ? " " : ""}}, "remove it"});
    const std::size_t start = to_upper(peek(text, 2)) == 'X' ? 3 : 2;
    const CharReference digits = read_code_point(text.substr(start), start == 3);
    const std::size_t end = start + digits.length;
    if (digits.length == 0 || !is_xml_char(digits.code)) {
      error.guess({{{where.part(0, 1), "&amp;"}}});
    } else if (dialect.is_xml() && text[2] != 'X') {
      error.guess({{insert_after(where.part(0, end), ";")}})
          .on_grounds(RepairKind::Punctuation, doubt_if(!is_break(peek(text, end)), Doubt::Rival));
    } else {
      error.guess({{{where.part(0, end + (peek(text, end) == ';' ? 1 : 0)),
                     fmt::format("&#{};", std::uint32_t{digits.code})}}});
    }
    if (!dialect.is_xml() && !dialect.has_hex_references)
      error.note("a hexadecimal reference needs HCRO in the SGML declaration");
    error.hint("write a character's number in decimal, as in &#233;");
    return error;
  }
  const std::string_view name = reference.name;
  if (text.starts_with("%%") && !name.empty()) {
    error.message = fmt::format("the reference {} has one \"%\" too many", written);
    return error.guess({{{where.part(0, 1), ""}}, "remove it"})
        .on_grounds(RepairKind::Punctuation, doubt_if(!is_declared, Doubt::MayBeText));
  }
  // In a DTD, a name after "%" is a reference that was meant.
  const bool is_meant =
      !name.empty() && (is_declared || text.front() == '%' || predefined_entity(name));
  error.message = is_meant ? fmt::format("the reference {} has no closing \";\"", written)
                           : fmt::format("\"{}\" must start an entity reference", text.front());
  const std::string escape = text.front() == '&' ? "&amp;" : "&#37;";
  const std::string_view word = text.substr(0, text.find_first_of(" \t\r\n<&\"'", 1));
  const CharReference digits = read_code_point(text.substr(1), false);
  if (is_meant) {
    // Without its ";", the name of any other general entity may be that of a variable.
    const bool is_known = text.front() == '%' ? is_declared : predefined_entity(name).has_value();
    const char next = peek(text, reference.length);
    error.guess({{insert_after(where.part(0, reference.length), ";")}})
        .on_grounds(
            RepairKind::Punctuation,
            doubt_if(!is_known, Doubt::MayBeText) |
                doubt_if(!is_break(next) && (text.front() == '&' || next != ')'), Doubt::Rival));
  } else if (text.front() == '&' && is_xml_char(digits.code) &&
             peek(text, 1 + digits.length) == ';') {
    error.guess(
        {{insert_after(where.part(0, 1), "#")}, "for the character with this number, add \"#\""});
  } else {
    const bool may_be_markup = text.front() == '%' || character_named(name) ||
                               starts_with_predefined_name(name) || word.find(';') != npos ||
                               text.starts_with("&<");
    error.guess({{{where.part(0, 1), escape}}})
        .on_grounds(RepairKind::Escape, doubt_if(may_be_markup, Doubt::MayBeMarkup));
  }
  return error.hint("for the character itself, write " + escape);
}

}  // namespace dtdcheck::core
