// How much of a run of text an element holds, when it has lost its end tag and any amount would
// be valid. The evidence is what the text's other elements of that name hold.
#include <algorithm>

#include "repair/content/guesses.hpp"

namespace dtdcheck::core::repair {

std::optional<std::string_view> leading_phrase(const LexedChunk& lexed, const Plan& plan,
                                               ItemIndex start_tag) {
  constexpr ItemIndex kReach = 3000;
  const Item& item = lexed[start_tag + 1];
  const Element* holder = plan.holder_of(start_tag, lexed);
  if (item.kind != Item::Kind::Text || holder == nullptr || holder->content != ContentKind::Mixed ||
      item.text.find("]]>") != npos || find_non_xml_char(item.text) != npos ||
      lexed.tokens[item.token].is_corrected())
    return std::nullopt;
  // References and sections are never cut.
  const std::string_view text = item.text.substr(0, item.text.find_first_of("&<"));
  const auto ends_word = [&](std::size_t at) {
    const auto is_stop = [](char c) { return std::string_view(",.;:!?()[]").find(c) != npos; };
    return is_space(peek(text, at)) ||
           (is_stop(peek(text, at)) &&
            (is_stop(peek(text, at + 1)) || is_space(peek(text, at + 1)) || at + 1 == text.size()));
  };
  std::string_view known;
  std::vector<std::ptrdiff_t> counts;
  for (ItemIndex at = start_tag - std::min(start_tag, kReach);
       at + 2 < std::min(lexed.size(), start_tag + kReach); ++at) {
    if (lexed[at].symbol != lexed[start_tag].symbol || lexed[at].kind != Item::Kind::Start ||
        lexed[at + 2].kind != Item::Kind::End || lexed[at + 2].symbol != lexed[start_tag].symbol)
      continue;
    const std::string_view other = lexed[at + 1].text;
    if (text.starts_with(other) && other.size() > known.size() &&
        (other == text || ends_word(other.size())))
      known = other;
    counts.push_back(1 + std::ranges::count_if(collapse_space(other), is_space));
  }
  if (!known.empty()) return text.substr(0, known.size());
  if (counts.empty() && start_tag == plan.places[start_tag].parent + 1) return std::nullopt;
  // It ends at the first stop, or after the usual number of words.
  std::ranges::sort(counts);
  std::ptrdiff_t words = counts.empty() ? 1 : counts[counts.size() / 2];
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (ends_word(at) && !is_space(text[at - 1]) && (!is_space(text[at]) || --words == 0))
      return text.substr(0, at);
  }
  return std::nullopt;
}

}  // namespace dtdcheck::core::repair
