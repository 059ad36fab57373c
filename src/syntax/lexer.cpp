#include "syntax/lexer.hpp"

#include <algorithm>

#include "base/text/encoding.hpp"
#include "syntax/declaration_parts.hpp"
#include "syntax/misc_markup.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kLongestText = 4096;
constexpr std::size_t kReachOfRepair = 4096;  // For a token that nothing closes.
constexpr const char* kOneDoctype = "a document has one DOCTYPE, before its root element";

}  // namespace

Token Lexer::next() {
  errors.clear();
  tag_.attributes.clear();
  while (meant_at_ == 0 && !corrections_.empty() &&
         corrections_.front().written.data() < rest().data())
    corrections_ = corrections_.subspan(1);
  const std::size_t plain =
      corrections_.empty() ? npos : offset_in(rest(), corrections_.front().written);
  if (plain == 0 || meant_at_ > 0) return read_corrected();
  Token token = read();
  if (token.kind == Token::Kind::Text && errors.empty()) token.text = token.text.substr(0, plain);
  const bool is_removed =
      !errors.empty() && !errors.front().guesses.empty() &&
      errors.front().guesses.front().edits.front().place.length == token.text.size();
  if (declared_.dialect().is_xml() && !token.is_tag() && !is_removed) check_characters(token.text);
  token.is_broken = token.is_broken || !errors.empty();
  // Of two that add at one place, that for a value was found later, and goes inside the other.
  std::ranges::reverse(errors);
  if (errors.size() > 1)
    std::ranges::stable_sort(errors, {}, [](const Diagnostic& error) {
      const Span last = error.guesses.empty() ? Span() : error.guesses.front().edits.back().place;
      return std::pair(last.end(), last.begin);
    });
  at_ += token.text.size();
  return token;
}

Token Lexer::read_corrected() {
  const auto& [written, meant, key, error] = corrections_.front();
  const std::string_view whole = std::exchange(text_, meant);
  const std::size_t at = std::exchange(at_, meant_at_);
  Token token = read();
  std::tie(text_, at_) = std::pair(whole, at);
  errors.clear();
  if (meant_at_ == 0) errors.push_back(error);
  const auto as_written = [&, &written = written, &meant = meant, key = key](const char* place) {
    const auto offset = static_cast<std::size_t>(place - meant.data());
    return written.data() + (offset > key || offset == meant.size()
                                 ? offset + written.size() - meant.size()
                                 : offset);
  };
  for (StartTag::Attribute& attribute : tag_.attributes) {
    const std::string_view rest(as_written(attribute.value.data()),
                                written.data() + written.size());
    if (const std::size_t found = rest.find(attribute.value); found < 2)
      attribute.value = rest.substr(found, attribute.value.size());
  }
  meant_at_ = (meant_at_ + token.text.size()) % meant.size();
  token.meant = token.text;
  token.text = {rest().data(), as_written(token.text.data() + token.text.size())};
  token.is_broken = true;
  if (meant_at_ == 0) corrections_ = corrections_.subspan(1);
  at_ += token.text.size();
  return token;
}

Token Lexer::read() {
  const std::string_view text = rest();
  const bool is_xml = declared_.dialect().is_xml();
  if (const std::optional<Token> token = is_xml ? std::nullopt : sgml_markup()) return *token;
  if (is_in_character_data_) return characters();
  if (text[0] == '&') return reference();
  if (text[0] != '<') return characters();
  if (starts_misc_markup(text, declared_.dialect())) return misc();
  if (starts_ignoring_case(text, "<![CDATA[")) return cdata();
  if (text.starts_with("<!") && (expecting_ == Expecting::Anything || !is_xml))
    return declaration();
  if (const std::optional<Token> doctype = stray_doctype()) return *doctype;
  if (const std::optional<Token> tag = is_xml ? xml_tag() : std::nullopt) return *tag;
  return is_xml ? bare_bracket() : characters();
}

Token Lexer::characters() {
  const std::string_view text = rest();
  if (text.starts_with("]]>") && declared_.dialect().is_xml()) {
    const std::string_view before =
        text_.substr(0, at_).substr(at_ - std::min(at_, kReachOfRepair));
    const bool lacks_its_opener = before.find("CDATA") != npos;
    errors.emplace_back(Rule::SyntaxError, here().part(0, 3), "\"]]>\" cannot stand in text")
        .guess_text("]]&gt;")
        .on_grounds(RepairKind::Escape, doubt_if(lacks_its_opener, Doubt::MayBeMarkup))
        .hint("write ]]&gt;");
    return {.text = text.substr(0, 3)};
  }
  const std::string_view near = text.substr(0, kLongestText);
  std::size_t length =
      null_ends_.empty() ? find_any<'<', '&', ']'>(near, 1) : find_any<'<', '&', '/'>(near, 1);
  while (peek(near, length) == ']' && !text.substr(length).starts_with("]]>"))
    length = find_any<'<', '&', ']'>(near, length + 1);
  while (length < kLongestText + 3 && length >= kLongestText && is_continuation(peek(text, length)))
    ++length;
  return {.text = text.substr(0, length)};
}

void Lexer::check_characters(std::string_view part) {
  for (std::size_t at = 0; (at = find_non_xml_char(part)) != npos;) {
    part.remove_prefix(at);
    Diagnostic& error = errors.emplace_back(bad_character(part, span_of(part)));
    if (decode_utf8(part).length == 0) return;  // The encoding is wrong, which is one mistake.
    std::size_t length = 0;
    while (length < part.size() && decode_utf8(part.substr(length)).length > 0 &&
           !is_xml_char(decode_utf8(part.substr(length)).code))
      length += decode_utf8(part.substr(length)).length;
    // Without it, its neighbours might make a delimiter.
    const bool is_joining = std::string_view("]->?").find(peek(part, length)) != npos;
    error.labels.front().text.clear();
    error.guess({{{span_of(part.substr(0, length)), is_joining ? " " : ""}}, "remove it"});
    part.remove_prefix(length);
  }
}

Token Lexer::reference() {
  const std::string_view text = rest();
  const Reference reference = read_reference(text, declared_.dialect());
  if (reference.kind == Reference::Kind::None) return characters();
  if (reference.kind != Reference::Kind::Malformed)
    return {.kind = Token::Kind::Reference,
            .text = text.substr(0, reference.length),
            .name = reference.kind == Reference::Kind::Entity ? reference.name : ""};
  const bool is_declared = !reference.name.empty() && declared_.has_entity(reference.name);
  Diagnostic& error =
      errors.emplace_back(bad_reference(text, here(), declared_.dialect(), is_declared));
  std::size_t length = std::max<std::size_t>(
      reference.length, error.guesses.front().edits.back().place.end() - here().begin);
  // As in a shell command.
  for (; length == 1 && text.starts_with("&&") && is_space(peek(text, 2)); ++length)
    error.guesses.front() = {{{here().part(0, 2), "&amp;&amp;"}}, {}, {}, {RepairKind::Escape}};
  return {.text = text.substr(0, length)};
}

// A chapter that was once a document has kept its DOCTYPE. One that its root does not follow may be
// meant as text.
std::optional<Token> Lexer::stray_doctype() {
  constexpr std::string_view kOpener = "<!DOCTYPE";
  const std::string_view near = rest().substr(0, kReachOfRepair);
  if (!near.starts_with(kOpener)) return std::nullopt;
  const std::string_view root = Naming::xml().name_at(near, skip_space(near, kOpener.size()));
  const std::size_t head = declaration_length(near);
  const bool has_subset = near[head - 1] == '[';
  const std::size_t closer = has_subset ? near.find("]>", head) : head - 1;
  if (closer == npos || !declared_.has_element(root)) return std::nullopt;
  const std::size_t length = closer + (has_subset ? 2 : 1);
  const std::size_t next = skip_space(near, length);
  if (peek(near, next) != '<' || Naming::xml().name_at(near, next + 1) != root) return std::nullopt;
  errors.emplace_back(Rule::SyntaxError, here().part(0, kOpener.size()), kOneDoctype)
      .guess({{{here().part(0, next), ""}},
              has_subset ? "remove it, and move its declarations to the document's DOCTYPE"
                         : "remove it"});
  return Token{.kind = Token::Kind::Comment, .text = near.substr(0, next)};
}

Token Lexer::bare_bracket() {
  const std::string_view text = rest();
  Diagnostic& error =
      errors.emplace_back(Rule::SyntaxError, here().part(0, 1), "\"<\" must start a tag");
  if (text.starts_with("<!")) {
    const std::string_view name = Naming::xml().name_at(text, 2);
    if (!name.empty())
      error.message =
          name == "DOCTYPE" ? kOneDoctype : "a declaration cannot stand in a document's content";
  }
  const std::size_t length = text.starts_with("<<") && peek(text, 2) != '/' &&
                                     !declared_.has_element(Naming::xml().name_at(text, 2)) &&
                                     peek(text, 2) != '!'
                                 ? 2
                                 : 1;
  // With a name or a "/" soon after it, it may be a tag that is mistyped.
  const std::size_t next = skip_space(text, length);
  const bool is_comparison =
      length == 2 ||
      (peek(text, next) != '/' && peek(text, next) != '!' && peek(text, next) != '?' &&
       peek(text, next) != '<' && !declared_.has_element(Naming::xml().name_at(text, next)) &&
       (next > length || !Naming::xml().starts_name(text.substr(next))));
  const std::size_t start = peek(text, 1) == '/' ? 2 : 1;
  const std::size_t end = start + Naming::xml().name_at(text, start).size();
  const bool is_unfinished = length == 1 && (end == text.size() || is_line_end(text[end]) ||
                                             text.substr(end).starts_with("</"));
  error.guess({{{here().part(0, length), length == 1 ? "&lt;" : "&lt;&lt;"}}})
      .on_grounds(RepairKind::Escape, doubt_if(!is_comparison || is_unfinished, Doubt::MayBeMarkup))
      .hint("for the character itself, write &lt;");
  return {.kind = is_unfinished ? Token::Kind::Unfinished : Token::Kind::Text,
          .is_cut = text.find('<', 1) == npos,
          .text = text.substr(0, is_unfinished ? end : length)};
}

bool Lexer::is_ahead(std::string_view closer) {
  if (std::ranges::count(missing_closers_, closer) > 0) return false;
  if (rest().find(closer, 2) != npos) return true;
  missing_closers_.push_back(closer);
  return false;
}

Token Lexer::misc() {
  const bool is_comment = rest()[1] == '!';
  const bool may_close = is_ahead(is_comment ? "--" : declared_.dialect().is_xml() ? "?>" : ">");
  MiscMarkup markup = read_misc_markup(rest().substr(0, may_close ? npos : kReachOfRepair), here(),
                                       declared_.dialect());
  const std::string_view name = is_comment ? "" : Naming::xml().name_at(rest(), 2);
  // With one repair it would still be wrong.
  if (markup.error && !is_comment && expecting_ == Expecting::Content) {
    if (name.empty() || (equal_ignoring_case(name, "xml") && !markup.is_closed))
      return bare_bracket();
    if (equal_ignoring_case(name, "xml"))
      markup.error->guesses = {{{{here().part(0, markup.length), ""}}, "remove it"}};
    const char after = peek(rest(), 2 + name.size());
    if (!markup.is_closed && !is_space(after) && after != '>' && after != '<')
      return bare_bracket();
  }
  if (markup.error) errors.push_back(std::move(*markup.error));
  return {is_comment ? Token::Kind::Comment : Token::Kind::Instruction, false, !markup.is_closed,
          rest().substr(0, markup.repaired_length), name};
}

Token Lexer::cdata() {
  constexpr std::string_view kOpener = "<![CDATA[";
  const std::string_view text = rest();
  if (!text.starts_with(kOpener) && declared_.dialect().is_xml())
    errors
        .emplace_back(Rule::SyntaxError, here().part(0, kOpener.size()),
                      "XML writes CDATA in capitals")
        .guess_text(std::string(kOpener))
        .on_grounds(RepairKind::LetterCase);
  if (is_ahead("]]>"))
    return {.kind = Token::Kind::Cdata, .text = text.substr(0, text.find("]]>") + 3)};
  // It ends at a closer that lacks a sign, or else with its element.
  const std::string_view near = text.substr(0, whole_characters(text.substr(0, kReachOfRepair)));
  std::size_t tag = near.find("</");
  while (tag != npos && near.find('<' + std::string(Naming::xml().name_at(near, tag + 2)), 1) < tag)
    tag = near.find("</", tag + 1);
  const std::size_t end = trim(near.substr(0, tag)).size();
  const std::string_view inside = near.substr(kOpener.size(), end - kOpener.size());
  const std::size_t closer = inside.ends_with("]>") || inside.ends_with("]]") ? 2 : 0;
  errors
      .emplace_back(Rule::SyntaxError, here().part(0, kOpener.size()),
                    "this CDATA section is not closed")
      .guess({{{here().part(end - closer, closer), "]]>"}}, "close it with \"]]>\""});
  return {.kind = Token::Kind::Cdata, .is_cut = true, .text = text.substr(0, end)};
}

Token Lexer::declaration() {
  const std::string_view text = rest();
  if (text.starts_with("<![")) return {.kind = Token::Kind::Section, .text = text.substr(0, 3)};
  const std::size_t length = declaration_length(text);
  return {Token::Kind::Declaration, false, length == text.size() && !text.ends_with('>'),
          text.substr(0, length), Naming::xml().name_at(text, 2)};
}

void Lexer::check_values() {
  const Dialect& dialect = declared_.dialect();
  for (StartTag::Attribute& attribute : tag_.attributes) {
    const std::string_view value = attribute.value;
    const std::size_t known = errors.size();
    // All those of one value are one mistake, as in a URL with several parameters.
    for (std::size_t at = 0; (at = find_any<'<', '&'>(value, at)) < value.size(); ++at) {
      const Span place = span_of(value.substr(at));
      const Reference reference =
          value[at] == '&' ? read_reference(value.substr(at), dialect) : Reference{};
      if (reference.kind != Reference::Kind::None && reference.kind != Reference::Kind::Malformed)
        continue;
      const bool is_declared = !reference.name.empty() &&
                               peek(value, at + reference.length) != '=' &&
                               declared_.has_entity(reference.name);
      Diagnostic error =
          value[at] == '&' ? bad_reference(value.substr(at), place, dialect, is_declared)
                           : Diagnostic(Rule::SyntaxError, place.part(0, 1),
                                        "\"<\" cannot stand in an attribute value")
                                 .guess_text("&lt;")
                                 .on_grounds(RepairKind::Escape,
                                             doubt_if(value.find('>') != npos, Doubt::MayBeMarkup));
      if (errors.size() == known) {
        errors.push_back(std::move(error));
        continue;
      }
      Guess& all = errors.back().guesses.front();
      all.edits.push_back(error.guesses.front().edits.front());
      all.grounds.merge(error.guesses.front().grounds);
    }
    check_characters(value);
    attribute.is_broken = attribute.is_broken || errors.size() > known;
  }
}

std::optional<Token> Lexer::xml_tag() {
  const std::string_view text = rest();
  const bool is_end = peek(text, 1) == '/';
  if (is_end) {
    tag_.name = Naming::xml().name_at(text, 2);
    tag_.length = skip_space(text, 2 + tag_.name.size()) + 1;
  }
  const bool is_sound = is_end ? !tag_.name.empty() && peek(text, tag_.length - 1) == '>'
                               : tag_.read(text) && !has_swallowed_a_tag(tag_);
  if (!is_sound && !read_broken_tag({text, here(), declared_, expecting_}, tag_, errors)) {
    errors.clear();
    tag_.attributes.clear();
    return std::nullopt;
  }
  drop_repeated_attributes(tag_, text, here(), errors);
  check_values();
  return Token{is_end          ? Token::Kind::EndTag
               : tag_.is_empty ? Token::Kind::EmptyTag
                               : Token::Kind::StartTag,
               false, !is_sound && text.find('<', 1) == npos, text.substr(0, tag_.length),
               tag_.name};
}

// The SGML reader reports the errors of these.
std::optional<Token> Lexer::sgml_markup() {
  const std::string_view text = rest();
  const Naming& naming = declared_.dialect().naming;
  const bool is_end = text.starts_with("</");
  if (text[0] == '/' && !null_ends_.empty()) {
    is_in_character_data_ = false;
    const Token token{
        .kind = Token::Kind::EndTag, .text = text.substr(0, 1), .name = null_ends_.back()};
    null_ends_.pop_back();
    return token;
  }
  if (text[0] != '<' || (is_in_character_data_ && !is_end)) return std::nullopt;
  if (text.starts_with("<![")) {
    const SectionToken section =
        read_section(is_ahead("]]>") ? text : text.substr(0, 3), declared_);
    // What is switched off is markup all the same, to one who edits it.
    if (section.error || (expecting_ == Expecting::Anything && !section.has_text()))
      return Token{.kind = Token::Kind::Section, .text = text.substr(0, 3)};
    const Token::Kind unparsed = section.has_text() ? Token::Kind::Cdata : Token::Kind::Comment;
    return Token{.kind = is_parsed(section.status) ? Token::Kind::Section : unparsed,
                 .text = text.substr(0, section.length)};
  }
  if (!naming.starts_name(text.substr(is_end ? 2 : 1)) && !text.starts_with("</>"))
    return std::nullopt;
  TagToken tag =
      is_end ? read_end_tag(text, naming) : read_start_tag(text, naming, tag_.attributes);
  // A quote that is not closed must not take the tags after it.
  if (const std::size_t next = text.find('<', 1);
      next < tag.length && text.find('>') < next && !declared_.accepts_tag(text))
    tag = read_start_tag(text.substr(0, text.find('>') + 1), naming, tag_.attributes);
  Token token{.kind = Token::Kind::EndTag,
              .is_broken = !tag.name.empty() && !declared_.accepts_tag(text),
              .text = text.substr(0, tag.length),
              .name = tag.name};
  is_in_character_data_ = false;
  if (is_end) {
    tag_.attributes.clear();
    if (!null_ends_.empty() && equal_ignoring_case(null_ends_.back(), tag.name))
      null_ends_.pop_back();
    return token;
  }
  const ContentKind content = declared_.content_of(tag.name).value_or(ContentKind::Any);
  const bool is_empty = content == ContentKind::Empty ||
                        std::ranges::any_of(tag_.attributes, [&](const StartTag::Attribute& given) {
                          return declared_.is_emptied_by(tag.name, given.name);
                        });
  token.kind = is_empty ? Token::Kind::EmptyTag : Token::Kind::StartTag;
  if (!is_empty && !token.is_broken && tag.close == TagToken::Close::EnablesNullEnd)
    null_ends_.push_back(tag.name);
  is_in_character_data_ = !is_empty && is_character_data(content);
  return token;
}

}  // namespace dtdcheck::core
