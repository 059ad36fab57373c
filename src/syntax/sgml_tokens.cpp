#include "syntax/sgml_tokens.hpp"

#include <algorithm>

#include "syntax/reference.hpp"

namespace dtdcheck::core {
namespace {

void complain(TagToken& tag, std::string_view where, std::string_view message) {
  if (!tag.error) tag.error = {where, message};
}

/// Whether the tag ends at `at`.
bool close_tag(TagToken& tag, std::string_view text, std::size_t at) {
  if (at < text.size() && text[at] != '>' && text[at] != '<') return false;
  if (at == text.size())
    complain(tag, text.substr(0, 1), "this tag is not closed before its entity ends");
  tag.close = peek(text, at) == '>' ? TagToken::Close::Normal : TagToken::Close::Unclosed;
  tag.length = tag.close == TagToken::Close::Normal ? at + 1 : at;
  tag.is_shortened = tag.is_shortened || tag.name.empty() || tag.close == TagToken::Close::Unclosed;
  return true;
}

std::size_t word_end(std::string_view text, std::size_t at) {
  return std::min(text.find_first_of(" \t\r\n<>", at), text.size());
}

/// Returns where the value ends.
std::size_t read_value(TagToken& tag, std::string_view text, std::size_t at, const Naming& naming,
                       std::string_view& value) {
  if (is_quote(peek(text, at))) {
    const std::size_t close = std::min(text.find(text[at], at + 1), text.size());
    if (close == text.size()) complain(tag, text.substr(at, 1), "this quoted value is not closed");
    value = text.substr(at + 1, close - at - 1);
    return std::min(close + 1, text.size());
  }
  tag.is_shortened = true;
  std::size_t end = at + naming.token_length(text.substr(at));
  const char after = peek(text, end);
  if (end == at || (end < text.size() && naming.skip_separators(text, end) == end && after != '>' &&
                    after != '<' && after != '/')) {
    end = word_end(text, end);
    if (end == at) complain(tag, text.substr(at, 0), "expected a value after \"=\"");
    if (!tag.error)
      tag.error = {
          text.substr(at, end - at),
          "this value needs quotes: it holds more than letters, digits and name characters", true};
  }
  value = text.substr(at, end - at);
  return end;
}

constexpr std::size_t kMostStatusEntities = 64;

/// Reads keywords up to a `[`, or the end of an entity's text. `uses` counts references.
std::size_t read_keywords(std::string_view text, std::size_t at, const Declared& declared,
                          SectionToken& section, std::size_t& uses) {
  const Dialect& dialect = declared.dialect();
  while ((at = dialect.naming.skip_separators(text, at)) < text.size() && text[at] != '[' &&
         !section.error) {
    const std::string_view rest = text.substr(at);
    const Reference reference = rest.front() == '%' ? read_reference(rest, dialect) : Reference{};
    const std::string_view word = dialect.naming.name_at(rest, 0);
    if (rest.starts_with("--")) {
      at = std::min(text.find("--", at + 2), text.size() - 2) + 2;
    } else if (reference.kind == Reference::Kind::Entity) {
      const std::optional<std::string_view> keywords = declared.parameter_text(reference.name);
      const bool is_usable = keywords && ++uses <= kMostStatusEntities;
      if (is_usable) read_keywords(*keywords, 0, declared, section, uses);
      if (!is_usable || section.error)
        section.error = {rest.substr(0, reference.length),
                         !declared.has_parameter(reference.name)
                             ? "this parameter entity is not declared"
                             : "this is not a parameter entity that holds INCLUDE, "
                               "IGNORE, CDATA, RCDATA or TEMP"};
      at += reference.length;
    } else if (const std::optional<SectionStatus> status = section_status(word, dialect)) {
      section.status = std::max(section.status, *status);
      at += word.size();
    } else {
      section.error = {rest.substr(0, std::max<std::size_t>(word.size(), 1)),
                       "expected INCLUDE, IGNORE, CDATA, RCDATA, TEMP or \"[\""};
    }
  }
  return at;
}

std::size_t end_of_section(std::string_view text, SectionToken& section) {
  std::size_t at = section.length;
  for (std::size_t open = 1; (at = text.find_first_of("<]", at)) != npos; ++at) {
    if (section.status == SectionStatus::Ignore && text.substr(at).starts_with("<!["))
      section.depth = std::max(section.depth, ++open);
    if (text.substr(at).starts_with("]]>") && --open == 0) break;
  }
  return at;
}

}  // namespace

TagToken read_start_tag(std::string_view text, const Naming& naming,
                        std::vector<StartTag::Attribute>& attributes) {
  attributes.clear();
  TagToken tag;
  tag.name = text.substr(1, naming.token_length(text.substr(1)));
  for (std::size_t at = naming.skip_separators(text, 1 + tag.name.size());
       !close_tag(tag, text, at); at = naming.skip_separators(text, at)) {
    if (text[at] == '/') {
      tag.close = TagToken::Close::EnablesNullEnd;
      tag.is_shortened = true;
      tag.length = at + 1;
      break;
    }
    const std::string_view word = text.substr(at, naming.token_length(text.substr(at)));
    const std::size_t equals = naming.skip_separators(text, at + word.size());
    if (word.empty()) {
      complain(tag, text.substr(at, 1), "expected an attribute, or the \">\" that ends the tag");
      at = word_end(text, at + 1);
    } else if (peek(text, equals) == '=') {
      attributes.push_back({word, {}});
      at = read_value(tag, text, naming.skip_separators(text, equals + 1), naming,
                      attributes.back().value);
    } else {
      attributes.push_back({{}, word});
      tag.is_shortened = true;
      at = equals;
    }
  }
  return tag;
}

TagToken read_end_tag(std::string_view text, const Naming& naming) {
  TagToken tag;
  tag.name = text.substr(2, naming.token_length(text.substr(2)));
  const std::size_t at = naming.skip_separators(text, 2 + tag.name.size());
  if (close_tag(tag, text, at)) return tag;
  complain(tag, text.substr(at, 1), "an end tag holds only its name");
  close_tag(tag, text, std::min(text.find_first_of("<>", at), text.size()));
  return tag;
}

SectionToken read_section(std::string_view text, const Declared& declared) {
  SectionToken section;
  std::size_t uses = 0;
  section.length = read_keywords(text, 3, declared, section, uses);
  if (section.error) {
    section.length = find_any<'[', '>', '<'>(text, 3);
    return section;
  }
  const bool is_open = section.length < text.size();
  if (is_open) ++section.length;
  if (is_open && is_parsed(section.status)) return section;
  const std::size_t end = end_of_section(text, section);
  if (end == npos) section.error = {text.substr(0, 3), "this section has no closing \"]]>\""};
  section.content = text.substr(section.length, end - section.length);
  section.length = end == npos ? text.size() : end + 3;
  return section;
}

}  // namespace dtdcheck::core
