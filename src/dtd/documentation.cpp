#include "dtd/documentation.hpp"

#include <algorithm>

#include "markup/reference.hpp"
#include "text/wording.hpp"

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

std::size_t count_line_ends(std::string_view space) {
  return static_cast<std::size_t>(
      std::ranges::count(space, space.find('\n') == npos ? '\r' : '\n'));
}

void add_comments_before(std::string_view before, std::vector<std::string>& comments) {
  for (;;) {
    const std::size_t end = before.find_last_not_of(" \t\r\n") + 1;
    if (count_line_ends(before.substr(end)) > 1 || !before.substr(0, end).ends_with("-->")) break;
    const std::size_t start = before.rfind("<!--", end - 3);
    if (start == npos || start + 7 > end) break;
    const std::string_view comment = before.substr(start + 4, end - start - 7);
    if (comment.find("-->") != npos) break;  // This "-->" ends an SGML declaration's own comment.
    before = before.substr(0, start);
    // One that shares a line with an earlier declaration is about that.
    const std::size_t margin = before.find_last_not_of(" \t");
    if (margin != npos && !is_line_end(before[margin]) && before[margin] != '[') break;
    comments.push_back(prose_of(comment));
  }
  std::ranges::reverse(comments);
}

void add_comment_beside(std::string_view after, std::vector<std::string>& comments) {
  constexpr std::size_t kLongest = 2000;
  after = after.substr(0, kLongest);
  after.remove_prefix(std::min(after.find_first_not_of(" \t"), after.size()));
  if (const std::size_t end = after.starts_with("<!--") ? after.find("-->", 4) : npos; end != npos)
    comments.push_back(prose_of(after.substr(4, end - 4)));
}

/// SGML's comments inside a declaration, of those that start before `limit`.
void add_inner_comments(std::string_view text, std::size_t limit,
                        std::vector<std::string>& comments) {
  for (std::size_t at = 1; (at = text.find_first_of("\"'-", at)) < limit; ++at) {
    const bool is_comment = text.substr(at).starts_with("--") && is_space(text[at - 1]);
    if (!is_comment && text[at] == '-') continue;
    const std::size_t end = is_comment ? text.find("--", at + 2) : text.find(text[at], at + 1);
    if (end == npos) break;
    if (is_comment) comments.push_back(prose_of(text.substr(at + 2, end - at - 2)));
    at = end + (is_comment ? 1 : 0);
  }
}

}  // namespace

std::vector<std::string> comments_on(Span written) {
  if (written.source == nullptr) return {};
  const Span place = trace(written).written;
  std::vector<std::string> comments;
  add_comments_before(place.source->whole().part(0, place.begin).text(), comments);
  add_inner_comments(place.text(), npos, comments);
  add_comment_beside(place.source->whole().from(place.begin + place.text().size()).text(),
                     comments);
  std::erase(comments, "");
  return comments;
}

std::string comment_on(const Attribute& attribute) {
  constexpr std::size_t kLongestLine = 200;
  const Span name = trace(attribute.span).written;
  const std::string_view rest =
      name.source->whole().from(name.begin).text().substr(0, 10 * kLongestLine);
  std::vector<std::string> comments;
  add_inner_comments(rest, std::min(rest.find_first_of("\r\n>"), kLongestLine), comments);
  return comments.empty() ? "" : comments.front();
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
  for (std::size_t at = text.find('%'); at != npos; at = text.find('%', at + 1)) {
    const std::string_view name = read_reference(text.substr(at), *dtd.dialect).name;
    const Entity* entity = name.empty() ? nullptr : dtd.find_parameter_entity(name);
    if (seen.insert(entity).second) used.push_back(entity);
  }
  return used;
}

}  // namespace dtdcheck::core
