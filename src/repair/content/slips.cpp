// Each key is tried over a tag's text and the character on either side of it: the signs that tags
// are made of, and those letters that complete a known name. A reading is kept if the tag is then
// sound, and leaves nothing of itself in the text after it.
#include "repair/content/slips.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text/wording.hpp"

namespace dtdcheck::core::repair {
namespace {

constexpr std::size_t kLongestTag = 400;

class TagSearch {
 public:
  /// `text` starts where the first key may be.
  TagSearch(const LexedChunk& lexed, std::string_view text)
      : lexed_(lexed),
        setting_(lexed.chunk.setting),
        naming_(setting_.dialect().naming),
        text_(text.substr(0, 2 * kLongestTag)) {}

  /// For a tag whose "<" is at `open`. `own` is how far the lexer took it to go.
  void try_tag(std::size_t open, std::size_t own, bool is_sound) {
    std::size_t close = find_any<'<', '>'>(text_, open + 1);
    while (peek(text_, close) == '>' && text_[close - 1] == '-')  // An arrow, in a value.
      close = find_any<'<', '>'>(text_, close + 1);
    close = std::min(close, kLongestTag);
    closer_ = peek(text_, own - 1) == '>' ? std::min(close, own - 1) : 0;
    const std::size_t name = open + (peek(text_, open + 1) == '/' ? 2 : 1);
    const std::string_view written = naming_.name_at(text_, name);
    for (std::size_t at = 0; at <= close; ++at) {
      const bool is_at_edge = at <= name + written.size() + 1 || at + 2 >= close;
      if (!is_sound || is_at_edge) add_keystrokes(text_, at, is_sound ? "/ " : "<>/ =\"'", keys_);
    }
    for (const std::string_view known : lexed_.known_names()) {
      for (std::size_t at = open + 1; at <= name; ++at)
        add_keystrokes_to(known, text_, at, naming_.folds_names, keys_);
    }
    if (const Element* element = is_sound ? nullptr : setting_.element(written))
      try_attributes(*element, name + written.size(), close);
  }

  /// For a ">" that nothing opens.
  void try_remains(std::size_t close) {
    closer_ = close;
    for (std::size_t at = 0; at < close; ++at) add_keystrokes(text_, at, "<", keys_);
  }

  /// Returns how many keys it tried.
  std::size_t add_readings(std::vector<Slip>& slips) {
    // A space, or a small letter that would be a word by itself, is more likely stray than text.
    const auto rank = [&](const Keystroke& key) {
      const bool is_last = key.text.starts_with('>');
      const char moved = peek(key.text, is_last ? 1 : 0);
      const char beside = peek(text_, is_last ? key.at + 2 : key.at - 1);
      const bool is_stray = key.kind == Keystroke::Kind::Swap &&
                            (is_last || key.text.ends_with('<')) &&
                            (is_space(moved) || (to_upper(moved) != moved && !is_letter(beside)));
      return is_stray ? Keystroke::Kind::Replace : key.kind;
    };
    using enum Keystroke::Kind;
    for (const Keystroke::Kind kind : {Add, Swap, Drop, Replace}) {
      for (const Keystroke& key : keys_) {
        if (rank(key) == kind) read(key, slips);
      }
    }
    return keys_.size();
  }

 private:
  void try_attributes(const Element& element, std::size_t from, std::size_t to) {
    for (std::size_t at = from + 1; at < to; ++at) {
      const char before = text_[at - 1];
      if (!is_space(before) && before != '=') continue;
      for (const Attribute& attribute : element.attributes.all) {
        for (const std::string_view word :
             before == '=' ? attribute.spelled_values : std::vector{attribute.name()})
          add_keystrokes_to(word, text_, at, naming_.folds_names, keys_);
      }
    }
  }

  /// Whether the key changes a value that may be any text, as opposed to its quotes.
  [[nodiscard]] bool changes_value(const Keystroke& key, std::string_view meant,
                                   const SoundTag& tag) const {
    return std::ranges::any_of(tag.attributes, [&](const StartTag::Attribute& given) {
      const std::size_t begin = offset_in(meant, given.value);
      const Attribute* declared = setting_.attribute(tag.name, given.name);
      const std::size_t gap = key.text.empty() && !is_quote(text_[key.at]) ? 1 : 0;
      const bool is_inside =
          key.at + key.text.size() + gap > begin && key.at < begin + given.value.size() + gap;
      // A quote that is put beside another, or beside a space, would have that in its value.
      const char neighbour = key.at + 1 == begin                    ? peek(given.value, 0)
                             : key.at == begin + given.value.size() ? meant[key.at - 1]
                                                                    : 'a';
      return !given.name.empty() &&
             ((is_inside && key.kind != Keystroke::Kind::Swap &&
               (declared == nullptr || !declared->is_enumerated())) ||
              (!given.value.empty() && (is_space(neighbour) || is_quote(neighbour))));
    });
  }

  void read(const Keystroke& key, std::vector<Slip>& slips) {
    const std::string& meant = meant_.assign(text_).replace(key.at, key.length, key.text);
    const std::size_t open = meant.find('<');
    const std::optional<SoundTag> tag =
        setting_.sound_tag(std::string_view(meant).substr(std::min(open, meant.size())));
    // A short form such as "<tt/" would take all that follows, up to any "/".
    if (!tag || tag->enables_null_end || !lexed_.find_symbol(tag->name) ||
        meant.find_first_of("&>]", key.at) < open || key.at + (key.text.empty() ? 0 : 1) < open ||
        changes_value(key, meant, *tag))
      return;
    const std::size_t begin = std::min(open, key.at);
    const std::size_t tag_end = open + tag->length;
    const std::size_t key_end = key.at + key.text.size();
    if (key.at > tag_end || (key.at == tag_end && key.kind != Keystroke::Kind::Drop) ||
        (key_end <= open && key.kind != Keystroke::Kind::Drop))
      return;
    Slip slip{
        {}, key, {}, key.kind == Keystroke::Kind::Drop && (key.at == tag_end || key.at == open)};
    // Any other character beside a tag, and a word of one letter in it, may be meant.
    const bool drops_word = key.length == 1 && trim(key.text).empty() && is_letter(text_[key.at]) &&
                            is_space(peek(text_, key.at - 1)) &&
                            !naming_.starts_name(text_.substr(key.at + 1));
    if (drops_word || (slip.drops_text && std::string_view("<>/").find(text_[key.at]) == npos))
      return;
    slip.key.at -= begin;
    const Element* element =
        tag->kind == Token::Kind::StartTag ? setting_.element(tag->name) : nullptr;
    slip.opens_character_data = element != nullptr && is_character_data(element->content);
    if (skip_space(meant, begin) < open) slip.items.emplace_back(Item::Kind::Text, kText);
    slip.items.emplace_back(kind_of_tag(tag->kind), *lexed_.find_symbol(tag->name));
    // A swap may have reached into what follows.
    const std::string_view rest = std::string_view(meant).substr(tag_end);
    std::size_t end = std::max(tag_end, key_end);
    if (key_end > tag_end && rest.starts_with('<')) {
      const std::optional<SoundTag> next = setting_.sound_tag(rest);
      if (!next || !lexed_.find_symbol(next->name)) return;
      slip.items.emplace_back(kind_of_tag(next->kind), *lexed_.find_symbol(next->name));
      end = tag_end + next->length;
    } else if (key_end > tag_end && !is_space(rest[0])) {
      const Reference reference = read_reference(rest, setting_.dialect());
      if (rest[0] == ']' || (rest[0] == '&' && reference.kind == Reference::Kind::Malformed))
        return;
      if (rest[0] == '&') end = std::max(end, tag_end + reference.length);
      slip.items.emplace_back(Item::Kind::Text, kText);
    }
    slip.written = text_.substr(begin, end + key.length - key.text.size() - begin);
    if (begin + slip.written.size() <= closer_ ||
        (!slip.opens_character_data && has_remains(std::string_view(meant).substr(end - 1))) ||
        find_non_xml_char(std::string_view(meant).substr(begin, end - begin)) != npos)
      return;
    if (readings_.insert(reading_of(meant, open, *tag)).second) slips.push_back(std::move(slip));
  }

  /// `text` starts with the last character of a tag.
  static bool has_remains(std::string_view text) {
    const std::size_t word = skip_space(text, 1);
    const std::string_view rest = text.substr(word + Naming::xml().name_length(text.substr(word)));
    if (rest.starts_with('=') && is_quote(peek(rest, 1))) return true;
    std::size_t close = find_any<'<', '>'>(text, 1);
    const std::string_view name = Naming::xml().name_at(text, std::min(close + 1, text.size()));
    const char next = peek(text, close + 1 + name.size());
    if (peek(text, close) == '<' &&  // One that starts nothing may be the stray key.
        (name.empty() ? std::string_view("/!?<").find(next) == npos : next == '='))
      close = find_any<'<', '>'>(text, close + 1);
    return peek(text, close) == '>' && (close == 1 || ends_like_a_tag(text.substr(0, close + 1)));
  }

  /// Equal for readings that differ only in quotes, case, or white space outside values.
  [[nodiscard]] std::string reading_of(std::string_view meant, std::size_t open,
                                       const SoundTag& tag) const {
    std::string scratch;
    std::string words = fmt::format("{}<{}{}", meant.substr(0, open), static_cast<int>(tag.kind),
                                    naming_.key(tag.name, scratch));
    for (const StartTag::Attribute& given : tag.attributes)
      words += fmt::format("<{}={}{}", naming_.key(given.name, scratch), given.value.size(),
                           given.value);
    words += meant.substr(open + tag.length - 1);
    std::erase_if(words, is_space);
    return words;
  }

  const LexedChunk& lexed_;
  const Setting& setting_;
  const Naming& naming_;
  std::string_view text_;
  std::size_t closer_ = 0;  // The ">" that is written for it, which must not become text.
  std::vector<Keystroke> keys_;
  std::string meant_;
  std::set<std::string> readings_;
};

/// The name as it is written, if the key changes nothing else.
std::string_view respelt_name(const Slip& slip, const Naming& naming) {
  const std::string meant = slip.key.made_in(slip.written);
  const std::size_t start = meant.starts_with("</") ? 2 : 1;
  const std::string_view old = naming.name_at(slip.written, start);
  const bool is_only_change = !old.empty() && slip.written.starts_with(start == 2 ? "</" : "<") &&
                              slip.written.substr(start + old.size()) ==
                                  meant.substr(start + naming.name_at(meant, start).size());
  return is_only_change ? old : "";
}

}  // namespace

bool respells_unknown_name(const Slip& slip, const LexedChunk& lexed) {
  const Setting& setting = lexed.chunk.setting;
  const std::string_view old = respelt_name(slip, setting.dialect().naming);
  return !old.empty() && slip.items.front().first != Item::Kind::End && setting.has_elements() &&
         !setting.has_element(old);
}

std::span<const ItemIndex> SlipFinder::remains_between(ItemIndex first, ItemIndex end) {
  for (; searched_ < end; ++searched_) {
    const Item& item = lexed_[searched_];
    if (item.kind == Item::Kind::Text && find_any<'<', '>'>(item.text, 0) < item.text.size())
      remains_.push_back(searched_);
  }
  return {std::ranges::lower_bound(remains_, first), std::ranges::lower_bound(remains_, end)};
}

const std::vector<Slip>& SlipFinder::at(ItemIndex item) {
  constexpr std::size_t kMostSearches = 4;
  const auto [entry, is_new] = known_.try_emplace(item);
  const std::string_view all = lexed_.chunk.text;
  const std::size_t end = item + 1 < lexed_.size() ? lexed_[item + 1].token : lexed_.tokens.size();
  std::size_t searches = 0;
  for (std::size_t i = lexed_[item].token; is_new && i < end && searches < kMostSearches; ++i) {
    const Token& token = lexed_.tokens[i];
    const std::size_t begin = offset_in(all, token.text);
    // Only plain text gives up a character.
    const Token* before = i == 0 ? nullptr : &lexed_.tokens[i - 1];
    const bool follows_text = before != nullptr && before->kind == Token::Kind::Text &&
                              !before->is_broken && is_ascii(before->text.back());
    const bool is_long_comment =
        token.kind == Token::Kind::Comment || token.kind == Token::Kind::Cdata;
    if (token.is_corrected() || is_long_comment) continue;
    if (token.text.starts_with('<')) {
      const std::size_t open = follows_text ? 1 : 0;
      TagSearch search(lexed_, all.substr(begin - open));
      search.try_tag(open, token.is_tag() ? open + token.text.size() : 0,
                     lexed_.chunk.setting.sound_tag(token.text).has_value());
      keys_tried += static_cast<std::int64_t>(search.add_readings(entry->second));
      ++searches;
      continue;
    }
    for (std::size_t at = 0; searches < kMostSearches && token.kind == Token::Kind::Text &&
                             (at = token.text.find('>', at)) != npos;
         ++at) {
      const std::size_t close = begin + at;
      const std::size_t far = close - std::min(close, kLongestTag);
      const std::size_t first = far + (all.substr(far, close - far).find_last_of("<>") + 1);
      if (first > 0 && all[first - 1] == '<') continue;
      // The "<" may have been typed as ">".
      const std::size_t from = first > begin ? first - 1 : first;
      TagSearch search(lexed_, all.substr(from));
      search.try_remains(close - from);
      keys_tried += static_cast<std::int64_t>(search.add_readings(entry->second));
      ++searches;
    }
  }
  std::erase_if(entry->second,
                [&](const Slip& slip) { return !lexed_.can_start_token(slip.written); });
  return entry->second;
}

Correction correction_of(const Slip& slip, Doubts doubts, const LexedChunk& lexed) {
  const Span whole = lexed.span_of(slip.written);
  const std::string meant = slip.key.made_in(slip.written);
  const bool is_end = meant.find("</") == meant.find('<');
  const Naming& naming = lexed.chunk.setting.dialect().naming;
  const std::string old = abridge(respelt_name(slip, naming));
  const std::string_view name = naming.name_at(meant, is_end ? 2 : 1);
  std::string message = slip.key.describe(slip.written, is_end ? "this end tag" : "this tag");
  if (!old.empty())
    message = is_end ? fmt::format("</{}> does not match the open <{}>", old, name)
                     : fmt::format("<{}> ends with </{}>", old, name);
  if (respells_unknown_name(slip, lexed)) message = fmt::format("<{}> is not declared", old);
  const std::size_t line_end = std::min(slip.written.find_first_of("\r\n", 1), slip.written.size());
  Diagnostic error(Rule::SyntaxError, whole.part(0, line_end), message);
  error.guess({{slip.key.edit_in(whole)},
               "write " + abridge(collapse_space(meant)),
               {},
               {RepairKind::Slip, doubts}});
  return {slip.written, meant, slip.key.at, std::move(error)};
}

}  // namespace dtdcheck::core::repair
