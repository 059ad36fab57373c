#include "dtd/documentation.hpp"

#include <algorithm>

#include "base/text/locate.hpp"
#include "base/text/wording.hpp"
#include "syntax/declaration_parts.hpp"
#include "syntax/names.hpp"

namespace dtdcheck::core {
namespace {

std::string prose_of(std::string_view comment) {
  constexpr std::string_view kRuling = "=.*_#~-+ \t\r\n";
  if (comment.find_first_not_of(kRuling) == npos) return {};
  std::string text = collapse_space(comment);
  if (text.starts_with("doc:")) text.erase(0, 4);  // DocBook's mark for its own tools.
  // A title may stand between two rules.
  for (const char* rule : {"===", "***", "...."}) {
    for (std::size_t at = text.find(rule); at != npos; at = text.find(rule))
      text.erase(at, text.find_first_not_of(rule[0], at) - at);
  }
  return text.starts_with("dtdcheck:") ? "" : collapse_space(text);
}

std::size_t line_ends_between(std::string_view left, std::string_view right) {
  TextPosition position;
  position.pass({left.end(), right.begin()});
  return position.line - 1;
}

bool is_plain_comment(const Token& token) {
  return token.kind == Token::Kind::Comment && token.text.size() >= 7 &&
         token.text.ends_with("-->");
}

std::string prose_of(const Token& comment) {
  return prose_of(comment.text.substr(4, comment.text.size() - 7));
}

}  // namespace

std::vector<std::string> Documentation::comments_on(Span written) const {
  if (written.source == nullptr) return {};
  const Span place = trace(written).written;
  std::vector<Token>& tokens = tokens_[place.source];
  for (Lexer lexer(tokens.empty() ? place.source->whole().text() : "", declared_,
                   Expecting::Anything);
       !lexer.is_done();) {
    Token token = lexer.next();
    if (!(token.text = trim(token.text)).empty()) tokens.push_back(token);
  }
  const auto own = std::ranges::lower_bound(tokens, place.text().data(), {},
                                            [](const Token& token) { return token.text.data(); });
  // One that an entity's literal holds has no tokens around it.
  const bool is_token = own != tokens.end() && own->text.data() == place.text().data();
  auto first = own;
  for (; is_token && first != tokens.begin() && is_plain_comment(first[-1]) &&
         line_ends_between(first[-1].text, first->text) <= 1;
       --first) {
    // One that shares a line with an earlier declaration is about that.
    if (first - 1 != tokens.begin() && !first[-2].text.ends_with('[') &&
        line_ends_between(first[-2].text, first[-1].text) == 0)
      break;
  }
  std::vector<std::string> comments;
  for (const Token& comment : std::span(first, own)) comments.push_back(prose_of(comment));
  for (const std::string_view part : parts_of(place.text(), declared_.dialect().naming)) {
    if (is_comment(part)) comments.push_back(prose_of(inside_of(part)));
  }
  if (is_token && own + 1 != tokens.end() && is_plain_comment(own[1]) &&
      line_ends_between(own->text, own[1].text) == 0)
    comments.push_back(prose_of(own[1]));
  std::erase(comments, "");
  return comments;
}

std::string Documentation::comment_on(const Attribute& attribute) const {
  constexpr std::size_t kLongest = 2000;
  const Span name = trace(attribute.span).written;
  std::string_view rest = name.source->whole().from(name.begin).text().substr(0, kLongest);
  while (!rest.empty() && !is_line_end(rest.front()) && rest.front() != '>') {
    const std::string_view part = first_part(rest, declared_.dialect().naming);
    if (is_comment(part)) return prose_of(inside_of(part));
    rest.remove_prefix(part.size());
  }
  return {};
}

std::string type_text(const Attribute& attribute) {
  if (!attribute.is_enumerated()) return std::string(keyword_of(attribute.type));
  const std::vector<std::string> values(attribute.spelled_values.begin(),
                                        attribute.spelled_values.end());
  return (attribute.type == AttributeType::Notation ? "NOTATION (" : "(") + join(values, " | ") +
         ")";
}

std::string default_text(const Attribute& attribute, std::size_t longest_value) {
  constexpr std::array<std::string_view, 6> kKeywords{"",         "#FIXED ",  "#REQUIRED",
                                                      "#IMPLIED", "#CURRENT", "#CONREF"};
  return std::string(kKeywords.at(index_of(attribute.default_kind))) +
         (attribute.has_default() ? '"' + abridge(attribute.default_value, longest_value) + '"'
                                  : "");
}

std::string value_text(const Entity& entity) {
  if (!entity.external)
    return '"' + (entity.text.source == nullptr ? "" : collapse_space(entity.text.text())) + '"';
  return "the file " +
         quote(entity.external->id.system_id.value_or(entity.external->id.public_id.value_or("")));
}

std::vector<const Entity*> parameter_entities_in(const Dtd& dtd, Span written) {
  const std::string_view text = written.source == nullptr ? "" : written.text();
  std::vector<const Entity*> used;
  std::set<const Entity*> seen{nullptr};
  for (const Name& name : names_in(text, FileKind::Dtd, Declared(*dtd.dialect))) {
    const Entity* entity = name.role == Name::Role::ParameterReference
                               ? dtd.find_parameter_entity(name.text)
                               : nullptr;
    if (seen.insert(entity).second) used.push_back(entity);
  }
  return used;
}

}  // namespace dtdcheck::core
