#include "dtd/documentation.hpp"

#include <algorithm>

#include "base/text/locate.hpp"
#include "base/text/wording.hpp"
#include "syntax/declaration_parts.hpp"
#include "syntax/reference.hpp"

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

/// The name that a declaration declares. It starts at its keyword.
std::string_view declared_name(std::string_view declaration, const Naming& naming) {
  constexpr std::size_t kLongestHead = 200;
  std::vector<std::string_view> parts = parts_of(declaration.substr(0, kLongestHead), naming);
  parts.resize(3);
  return parts[parts[1] == "%" ? 2 : 1];
}

/// What a comment says of the declaration of `name`. Nothing if it is no comment, or holds other
/// markup that was taken out: any comment beyond that is about that markup.
std::optional<std::string> remark_on(std::string_view name, const Token& token,
                                     const Naming& naming) {
  constexpr std::size_t kLongestRemark = 60;
  if (token.kind != Token::Kind::Comment || token.text.size() < 7 || !token.text.ends_with("-->"))
    return std::nullopt;
  const std::string_view comment = token.text.substr(4, token.text.size() - 7);
  const std::string text = collapse_space(comment);
  if (text.starts_with('%') && text.ends_with(';') &&
      naming.is_name(text.substr(1, text.size() - 2)))
    return std::nullopt;
  const std::string capitals = upper(text);
  for (const std::string keyword : {"ELEMENT ", "ATTLIST ", "ENTITY ", "NOTATION "}) {
    // The comment's own brackets often stand in for the declaration's.
    const bool is_bare = comment.starts_with(keyword) || text.starts_with('!' + keyword);
    const std::size_t at = is_bare ? 0 : capitals.find("<!" + keyword);
    if (at == npos || (at > 0 && !text.ends_with('>'))) continue;
    if (declared_name(std::string_view(text).substr(text.find_first_not_of("<!", at)), naming) ==
        name)
      return prose_of(text.substr(0, at));
    if (at <= kLongestRemark) return std::nullopt;
  }
  return prose_of(comment);
}

}  // namespace

Documentation::Around Documentation::comments_around(Span place) const {
  const Naming& naming = dtd_.dialect->naming;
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
  if (!is_token) return {};
  const std::string_view name = declared_name(place.text().substr(2), naming);
  Around around;
  for (auto next = own; next != tokens.begin() && line_ends_between(next[-1].text, next->text) <= 1;
       --next) {
    // One that shares a line with an earlier declaration is about that.
    const bool ends_a_line = next - 1 != tokens.begin() && !next[-2].text.ends_with('[') &&
                             line_ends_between(next[-2].text, next[-1].text) == 0;
    const std::optional<std::string> remark = remark_on(name, next[-1], naming);
    if (!remark || ends_a_line) break;
    around.before.push_back(*remark);
  }
  std::ranges::reverse(around.before);
  if (own + 1 != tokens.end() && line_ends_between(own->text, own[1].text) == 0)
    around.after = remark_on(name, own[1], naming).value_or("");
  return around;
}

std::vector<std::string> Documentation::comments_on(Span written) const {
  if (written.source == nullptr) return {};
  const Span place = trace(written).written;
  auto [comments, after] = comments_around(place);
  for (const std::string_view part : parts_of(place.text(), dtd_.dialect->naming)) {
    if (is_comment(part)) comments.push_back(prose_of(inside_of(part)));
  }
  comments.push_back(std::move(after));
  std::erase(comments, "");
  return comments;
}

std::vector<std::string> Documentation::comments_on(const Attlist& list) const {
  // Those inside it are about single attributes.
  auto [comments, after] = comments_around(trace(list.written).written);
  comments.push_back(std::move(after));
  std::erase(comments, "");
  return comments;
}

std::vector<std::string> Documentation::comments_on_attributes(const Element& element) const {
  if (attlists_.empty()) {
    for (const Attlist& list : dtd_.attlists) attlists_[list.element].push_back(&list);
  }
  std::vector<std::string> comments;
  for (const Attlist* list : attlists_[element.symbol]) {
    if (list->attribute_count != 1)
      std::ranges::move(comments_on(*list), std::back_inserter(comments));
  }
  return comments;
}

std::string Documentation::comment_on(const Attribute& attribute) const {
  constexpr std::size_t kLongest = 2000;
  const Span name = trace(attribute.span).written;
  std::string_view rest = name.source->whole().from(name.begin).text().substr(0, kLongest);
  while (!rest.empty() && !is_line_end(rest.front()) && rest.front() != '>') {
    const std::string_view part = first_part(rest, dtd_.dialect->naming);
    if (is_comment(part)) return prose_of(inside_of(part));
    rest.remove_prefix(part.size());
  }
  const auto list =
      std::ranges::lower_bound(dtd_.attlists, attribute.declaration, {}, &Attlist::declaration);
  const bool is_alone = list != dtd_.attlists.end() && list->declaration == attribute.declaration &&
                        list->attribute_count == 1;
  return is_alone ? join(comments_on(*list), " ") : "";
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

std::optional<std::string> plain_text_of(const Entity& entity, const Dtd& dtd, std::size_t depth) {
  constexpr std::size_t kDeepest = 3;
  constexpr std::size_t kLongest = 64;
  if (entity.external || entity.text.source == nullptr || entity.text.length > kLongest ||
      depth > kDeepest || (entity.kind != EntityKind::Text && entity.kind != EntityKind::Cdata))
    return std::nullopt;
  std::string_view rest = entity.text.text();
  if (entity.kind == EntityKind::Cdata || rest.size() == 1) return std::string(rest);
  std::string text;
  for (std::string scratch; !rest.empty();) {
    const Reference reference =
        rest.front() == '&' ? read_reference(rest, *dtd.dialect) : Reference{};
    if (rest.front() == '<' || reference.kind == Reference::Kind::Malformed) return std::nullopt;
    if (reference.kind == Reference::Kind::Entity) {
      const Entity* inner =
          dtd.entities.find(dtd.dialect->naming.entity_key(reference.name, scratch));
      const std::optional<std::string> own =
          inner == nullptr ? std::nullopt : plain_text_of(*inner, dtd, depth + 1);
      if (!own) return std::nullopt;
      text += *own;
    } else if (reference.kind == Reference::Kind::None) {
      text += rest.front();
    } else {
      append_utf8(text, reference.code);
    }
    rest.remove_prefix(reference.length);
  }
  return text;
}

}  // namespace dtdcheck::core
