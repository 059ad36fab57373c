// What the author of an XML tag with a syntax error meant.
//
// A tag cannot hold "<", so it ends before the next one at the latest. Within that, a quote closes
// a value only if the tag goes on well after it, and a word is an attribute only if the tag still
// has its ">". Otherwise that ">" was left out, and the words are text.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "base/text/encoding.hpp"
#include "base/text/invisible.hpp"
#include "base/text/wording.hpp"
#include "syntax/events.hpp"
#include "syntax/lexer.hpp"
#include "syntax/quotes.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kNearby = 2048;

bool is_swallowing(std::string_view value) {
  const std::size_t bracket = value.find('<');
  return bracket != npos && value.find('>') < bracket && trim(value).ends_with('=');
}

class BrokenTag {
 public:
  BrokenTag(const TagSite& site, StartTag& tag, std::vector<Diagnostic>& errors)
      : site_(site), text_(site.text), tag_(tag), errors_(errors) {}

  bool read_end_tag() {
    tag_.name = name_at(2);
    const std::size_t end = 2 + tag_.name.size();
    tag_.length = end + 1;
    // Which element "</>" ends is for the tree to say.
    if (tag_.name.empty()) return peek(text_, end) == '>';
    const std::string_view rest = line_at(end);
    const std::size_t close = rest.find_first_of("<>");
    const std::string_view extra = trim(rest.substr(0, close));
    if (peek(rest, close) == '>' && (extra.empty() || extra == "/" || extra.find('=') != npos)) {
      if (!extra.empty())
        report(end, close, "an end tag holds only its name", "", "remove the rest");
      tag_.length += close;
    } else {
      close_at(end, false);
    }
    return is_plausible();
  }

  bool read_start_tag() {
    tag_.attributes.clear();
    tag_.is_empty = false;
    tag_.name = name_at(1);
    if (tag_.name.empty() || !is_plausible()) return false;
    // What is fused to the name may be any text, and none of it may be lost.
    const char after = peek(text_, 1 + tag_.name.size());
    const bool is_fused = after != '/' && is_ascii(after) && !is_space(after);
    if (is_fused && !site_.declared.has_element(tag_.name)) return false;
    if (is_fused) close_at(1 + tag_.name.size(), false);
    for (std::size_t at = is_fused ? npos : 1 + tag_.name.size(); at != npos;) at = read_part(at);
    return true;
  }

 private:
  [[nodiscard]] std::string_view name_at(std::size_t at) const {
    return Naming::xml().name_at(text_, at);
  }
  [[nodiscard]] std::string_view near(std::size_t at) const {
    return text_.substr(std::min(at, text_.size()), kNearby);
  }
  [[nodiscard]] std::string_view line_at(std::size_t at) const {
    return near(at).substr(0, find_any<'\r', '\n'>(near(at), skip_space(near(at))));
  }
  [[nodiscard]] bool is_closed(std::size_t at) const {
    return peek(near(at), find_any<'<', '>'>(near(at), 0)) == '>';
  }

  [[nodiscard]] bool has_end_tag() const {
    const std::size_t end = near(1).find("</" + std::string(tag_.name));
    return end != npos && name_at(end + 3) == tag_.name &&
           near(1).find('<' + std::string(tag_.name)) > end;
  }

  /// As opposed to a comparison, an address or a file's name in brackets.
  [[nodiscard]] bool is_plausible() const {
    if (site_.declared.has_element(tag_.name) || site_.expecting == Expecting::Anything)
      return true;
    if (text_[1] == '/') return text_[tag_.length - 1] == '>' || !site_.declared.has_elements();
    const std::size_t after = 1 + tag_.name.size();
    return has_end_tag() ||
           (is_space(peek(text_, after)) && starts_attribute(skip_space(text_, after)));
  }

  [[nodiscard]] bool starts_attribute(std::size_t at) const {
    return !name_at(at).empty() && peek(text_, skip_space(text_, at + name_at(at).size())) == '=';
  }

  [[nodiscard]] bool goes_on_well(std::size_t at) const {
    const std::string_view rest = text_.substr(skip_space(text_, at));
    const std::size_t value =
        skip_space(rest, skip_space(rest, Naming::xml().name_length(rest)) + 1);
    return rest.starts_with('>') || rest.starts_with("/>") ||
           (starts_attribute(skip_space(text_, at)) &&
            (is_space(peek(text_, at)) || is_quote(peek(rest, value))));
  }

  Diagnostic& report(std::size_t at, std::size_t length, std::string message, std::string text,
                     std::string advice = {}) {
    return errors_
        .emplace_back(Rule::SyntaxError, site_.where.part(at, std::max<std::size_t>(length, 1)),
                      std::move(message))
        .guess({{{site_.where.part(at, length), std::move(text)}}, std::move(advice)});
  }

  /// Ends the tag at `at`, where its ">" is missing.
  void close_at(std::size_t at, bool may_be_empty) {
    const bool has_slash =
        may_be_empty && peek(text_, skip_space(text_, at)) == '/' && !has_end_tag();
    if (has_slash) at = skip_space(text_, at) + 1;
    tag_.is_empty =
        has_slash || (may_be_empty && site_.declared.content_of(tag_.name) == ContentKind::Empty &&
                      !has_end_tag());
    tag_.length = at;
    const std::string closer = tag_.is_empty && !has_slash ? "/>" : ">";
    // One mistake may have taken the end of a value with it.
    if (!errors_.empty() &&
        errors_.back().guesses.front().edits.back().place.end() == site_.where.begin + at)
      return void(errors_.back().guesses.front().edits.back().text += closer);
    const auto name_end = static_cast<std::size_t>(tag_.name.end() - text_.begin());
    errors_
        .emplace_back(Rule::SyntaxError, site_.where.part(0, name_end),
                      fmt::format("this tag has no closing {}", quote(closer)))
        .guess({{{site_.where.part(at, 0), closer}}});
  }

  /// Returns where the next part starts, or `npos` at the end of the tag.
  std::size_t read_part(std::size_t end) {
    const std::size_t at = skip_space(text_, end);
    const std::size_t bracket = at + (peek(text_, at) == '/' ? 1 : 0);
    if (peek(text_, bracket) == '>') {
      tag_.is_empty = bracket > at;
      tag_.length = bracket + 1;
      return npos;
    }
    const std::string_view name = name_at(at);
    const bool is_attribute =
        !name.empty() &&
        (is_closed(at) || (starts_attribute(at) && quote_length(text_.substr(skip_space(
                                                       text_, text_.find('=', at) + 1))) > 0));
    if (is_attribute && at == end && tag_.attributes.empty()) return read_stray(at);
    if (is_attribute && at == end)
      report(at, 0, "white space must stand between attributes", " ", "add a space")
          .on_grounds(RepairKind::Punctuation);
    if (is_attribute) return read_attribute(name, at);
    if (is_closed(at)) return read_stray(at);
    close_at(end, true);
    return npos;
  }

  std::size_t read_stray(std::size_t at) {
    std::size_t end = at + 1;
    while (text_[end] != '>' && !text_.substr(end).starts_with("/>") && !is_space(text_[end]) &&
           (is_continuation(text_[end]) || !starts_attribute(end)))
      ++end;
    const std::string_view stray = text_.substr(at, end - at);
    const bool is_space_like = first_visible(stray) > 0;
    report(at, stray.size(),
           is_space_like ? "this is " + describe_invisible(decode_utf8(stray).code)
                         : fmt::format("expected an attribute or \">\", found {}", quote(stray)),
           starts_attribute(end) ? " " : "",
           starts_attribute(end) ? "use an ordinary space" : "remove it")
        .on_grounds(first_visible(stray) == stray.size() ? RepairKind::Invisible
                                                         : RepairKind::Guesswork);
    return starts_attribute(end) ? read_attribute(name_at(end), end) : end;
  }

  std::size_t read_attribute(std::string_view name, std::size_t at) {
    const std::size_t end = at + name.size();
    const std::size_t next = skip_space(text_, end);
    if (peek(text_, next) == '=') return read_value(name, skip_space(text_, next + 1));
    errors_
        .emplace_back(Rule::SyntaxError, site_.where.part(at, name.size()),
                      "an attribute needs \"=\" and a value in quotes")
        .guess({{{site_.where.part(at, name.size()), fmt::format("{0}=\"{0}\"", name)}}});
    tag_.attributes.push_back({name, name});
    return end;
  }

  /// The quote after which the tag goes on well, if no other attribute starts before it.
  [[nodiscard]] std::size_t close_of_value(std::size_t open) const {
    const std::size_t first = text_.find(text_[open], open + 1);
    const std::string_view value = text_.substr(open + 1, first - open - 1);
    if (first == npos || is_swallowing(value)) return npos;
    // After an end tag, a quote is not one that stands inside the value.
    const std::string_view rest = value.find("</") == npos ? near(first) : text_.substr(first, 1);
    for (std::size_t at = 0; at < rest.size() && rest[at] != '<' && rest[at] != '>'; ++at) {
      if (rest[at] != text_[open]) continue;
      if (goes_on_well(first + at + 1)) return first + at;
      if (text_[text_.find_last_not_of(" \t\r\n", first + at - 1)] == '=') break;
    }
    const bool has_run_on = value.find_first_of("<>") != npos ||
                            (trim(value).ends_with('=') && value.find_first_of(" \t\r\n") != npos);
    return has_run_on ? npos : first;
  }

  /// Where a value ends if no quote says so: before the next attribute, or the end of the tag.
  [[nodiscard]] std::size_t end_of_open_value(std::size_t begin) const {
    const std::string_view rest = is_closed(begin) ? near(begin) : line_at(begin);
    std::size_t at = 0;
    const auto is_arrow = [&] {
      return at > 0 && rest[at - 1] == '-' && is_closed(begin + at + 1);
    };
    for (; at < rest.size() && rest[at] != '<' && (rest[at] != '>' || is_arrow()); ++at) {
      if (is_space(rest[at]) && !is_space(peek(rest, at + 1)) && starts_attribute(begin + at + 1))
        break;
    }
    if (peek(rest, at) == '>' && at > 0 && rest[at - 1] == '/' && !has_end_tag()) --at;
    if (at == kNearby) at = whole_characters(rest);
    while (at > 0 && is_space(rest[at - 1])) --at;
    return begin + at;
  }

  std::size_t read_value(std::string_view name, std::size_t open) {
    const std::size_t opener = quote_length(text_.substr(open));
    const std::size_t begin = open + opener;
    std::size_t end = opener == 1 ? close_of_value(open) : npos;
    std::size_t after = end + 1;
    Guess repair;
    std::string message = "a value cannot hold the quote that encloses it";
    if (end == npos) {
      after = end = end_of_open_value(begin);
      if (opener == 0 && !is_closed(begin))
        after = end = std::min(end, text_.find_first_of(" \t\r\n", begin));
      for (const std::size_t length : {std::size_t{1}, std::size_t{3}}) {
        if (after >= begin + length && quote_length(text_.substr(after - length)) == length)
          end = after - length;
      }
      const std::string mark = opener == 1                       ? std::string(1, text_[open])
                               : opener == 0 && after == end + 1 ? std::string(1, text_[end])
                                                                 : "\"";
      if (opener != 1) repair.edits.push_back({site_.where.part(open, opener), mark});
      if (text_.substr(end, after - end) != mark)
        repair.edits.push_back({site_.where.part(end, after - end), mark});
      message = opener == 1   ? "this quoted value is not closed"
                : opener == 0 ? "an attribute's value must be in quotes"
                              : "this is a typographic quote, which XML does not take";
      repair.message = opener > 1    ? "use straight quotes"
                       : opener == 1 ? "add the closing quote"
                                     : "write " + quote(text_.substr(begin, end - begin));
      // One quote that is missing may have been typed as the character that stands in its place.
      const std::string_view whole = text_.substr(open, after - open);
      const bool is_clear = is_plain_value(whole) || inside_typographic_quotes(whole);
      repair.grounds = {RepairKind::Punctuation,
                        doubt_if(!is_clear || !is_closed(begin), Doubt::Rival)};
      quote_ = mark.front();
    } else {
      quote_ = text_[open];
    }
    finish_value({name, text_.substr(begin, end - begin)}, open, std::move(message),
                 std::move(repair));
    return after;
  }

  void finish_value(StartTag::Attribute attribute, std::size_t open, std::string message,
                    Guess repair) {
    const std::size_t begin = offset_in(text_, attribute.value);
    const std::string escape = quote_ == '"' ? "&quot;" : "&apos;";
    Span place =
        site_.where.part(open, std::max(begin - open, begin == open ? attribute.value.size() : 0));
    for (std::size_t at = 0; (at = attribute.value.find(quote_, at)) != npos; ++at) {
      if (repair.edits.empty()) place = site_.where.part(begin + at, 1);
      repair.edits.push_back({site_.where.part(begin + at, 1), escape});
    }
    std::ranges::stable_sort(repair.edits, {}, [](const Edit& edit) { return edit.place.begin; });
    if (!repair.edits.empty())
      errors_.emplace_back(Rule::SyntaxError, place, std::move(message)).guess(std::move(repair));
    tag_.attributes.push_back(attribute);
  }

  const TagSite& site_;
  std::string_view text_;
  StartTag& tag_;
  std::vector<Diagnostic>& errors_;
  char quote_ = '"';  // Of the value in hand.
};

}  // namespace

bool read_broken_tag(const TagSite& site, StartTag& tag, std::vector<Diagnostic>& errors) {
  BrokenTag broken(site, tag, errors);
  return peek(site.text, 1) == '/' ? broken.read_end_tag() : broken.read_start_tag();
}

bool has_swallowed_a_tag(const StartTag& tag) {
  return std::ranges::any_of(tag.attributes, is_swallowing, &StartTag::Attribute::value);
}

void drop_repeated_attributes(StartTag& tag, std::string_view text, Span where,
                              std::vector<Diagnostic>& errors) {
  if (tag.attributes.size() < 2 || tag.find_repeated() == nullptr) return;
  const auto offset = [&](const char* at) { return static_cast<std::size_t>(at - text.data()); };
  const bool is_otherwise_sound = errors.empty();
  std::unordered_set<std::string_view> seen;
  std::vector<StartTag::Attribute> kept;
  for (std::size_t i = 0; i < tag.attributes.size(); ++i) {
    const std::string_view name = tag.attributes[i].name;
    if (seen.insert(name).second) {
      kept.push_back(tag.attributes[i]);
      continue;
    }
    const std::size_t begin = offset(name.data());
    Diagnostic& error =
        errors.emplace_back(repeated_attribute(name, where.part(begin, name.size())));
    const std::string_view value = tag.attributes[i].value;
    const std::size_t close = offset(value.data()) + value.size();
    const std::size_t from = skip_space_before(text, begin);
    if (is_otherwise_sound)
      error.guess({{{where.part(from, close + 1 - from), ""}}, "remove the second"});
    error.hint("remove one of them");
  }
  tag.attributes = std::move(kept);
}

}  // namespace dtdcheck::core
