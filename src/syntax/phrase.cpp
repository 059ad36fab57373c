#include "syntax/phrase.hpp"

#include <algorithm>
#include "text/encoding.hpp"

namespace dtdcheck::core::syntax {
namespace {

bool is_in_word(char c) { return is_letter(c) || is_digit(c) || !is_ascii(c); }
bool is_break(char c) { return std::string_view(",.;:!?()[]").find(c) != npos; }

class Phrases {
 public:
  /// `tag` is the one that the element still has.
  Phrases(const LexedChunk& lexed, const Plan& plan, ItemIndex tag, ItemIndex text) {
    constexpr ItemIndex kReach = 3000;
    const Item& item = lexed[text];
    const ItemIndex own = text > tag ? tag : text;
    const ItemIndex parent = plan.places[own].parent;
    const Element* holder = plan.holder_of(own, lexed);
    if (item.kind != Item::Kind::Text || holder == nullptr ||
        holder->content != ContentKind::Mixed || item.text.find("]]>") != npos ||
        find_non_xml_char(item.text) != npos)
      return;
    // References and sections are never cut.
    text_ = text > tag ? item.text.substr(0, item.text.find_first_of("&<"))
                       : item.text.substr(item.text.find_last_of("&<>") + 1);
    if (text < tag && text_.size() < item.text.size())
      text_.remove_prefix(std::min(text_.size(), text_.find_first_of(" \t\r\n")));
    is_alone_ = own == parent + 1;
    for (ItemIndex at = tag - std::min(tag, kReach); at + 2 < std::min(lexed.size(), tag + kReach);
         ++at) {
      if (lexed[at].symbol == lexed[tag].symbol && lexed[at].kind == Item::Kind::Start &&
          lexed[at + 1].kind == Item::Kind::Text && lexed[at + 2].kind == Item::Kind::End &&
          lexed[at + 2].symbol == lexed[tag].symbol)
        others_.push_back(lexed[at + 1].text);
    }
  }

  /// `is_leading` says which end of the text the element has.
  [[nodiscard]] std::optional<std::string_view> find(bool is_leading) const {
    const auto at = [&](std::size_t length) {
      return length >= text_.size() ? ' ' : text_[is_leading ? length : text_.size() - 1 - length];
    };
    const auto part = [&](std::size_t length) {
      return is_leading ? text_.substr(0, length) : text_.substr(text_.size() - length);
    };
    std::size_t known = 0;
    std::vector<std::size_t> counts;
    for (const std::string_view other : others_) {
      if (other.size() <= text_.size() && part(other.size()) == other &&
          (is_space(at(other.size())) ||
           (is_break(at(other.size())) && !is_in_word(at(other.size() + 1)))))
        known = std::max(known, other.size());
      counts.push_back(
          1 + static_cast<std::size_t>(std::ranges::count_if(collapse_space(other), is_space)));
    }
    if (known > 0) return part(known);
    if (text_.empty() || (counts.empty() && is_alone_)) return std::nullopt;
    std::ranges::sort(counts);
    const std::size_t usual = counts.empty() ? 1 : counts[counts.size() / 2];
    const std::size_t most = (counts.empty() ? 1 : counts.back()) + (is_alone_ ? 3 : 0);
    // It ends at the first stop, if that comes soon enough, and otherwise after the usual number of
    // words.
    std::size_t words = 0;
    std::size_t usual_length = 0;
    for (std::size_t length = 1; length <= text_.size() && words < most; ++length) {
      const bool is_stop = is_break(at(length)) && (!is_leading || is_space(at(length + 1)) ||
                                                    is_break(at(length + 1)) || at(length) == '(');
      if (is_space(at(length - 1)) || (!is_stop && !is_space(at(length)))) continue;
      if (length == text_.size()) return std::nullopt;
      if (is_stop && !is_alone_ && (is_leading || at(length) == '(' || at(length) == '['))
        return part(length);
      if (is_space(at(length)) && ++words == usual) usual_length = length;
    }
    return usual_length == 0 ? std::nullopt : std::optional(part(usual_length));
  }

 private:
  std::string_view text_;
  bool is_alone_ = false;  // Nothing comes before it in its parent.
  std::vector<std::string_view> others_;
};

}  // namespace

std::optional<std::string_view> leading_phrase(const LexedChunk& lexed, const Plan& plan,
                                               ItemIndex start_tag) {
  return Phrases(lexed, plan, start_tag, start_tag + 1).find(true);
}

std::optional<std::string_view> trailing_phrase(const LexedChunk& lexed, const Plan& plan,
                                                ItemIndex end_tag) {
  return Phrases(lexed, plan, end_tag, end_tag - 1).find(false);
}

}  // namespace dtdcheck::core::syntax
