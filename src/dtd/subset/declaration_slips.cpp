// The ways in which one key makes a sound declaration of what is written.
//
// Each key is tried near the place where the grammar stopped, and a bracket or a quote anywhere
// before it. The grammar then decides. It takes any name, so a reading that has only words from
// elsewhere in the file beats those that make one up.
#include <algorithm>
#include <set>

#include "base/text/result.hpp"
#include "base/text/wording.hpp"
#include "dtd/subset/declaration_repair.hpp"
#include "syntax/declaration_parts.hpp"
#include "syntax/reference.hpp"

namespace dtdcheck::core {
namespace {

std::ptrdiff_t count_keywords(std::span<const std::string_view> parts) {
  return std::ranges::count_if(parts, [](std::string_view part) {
    return std::ranges::find(kDeclarationKeywords, part) != kDeclarationKeywords.end();
  });
}

}  // namespace

/// Up to the next declaration, comment or instruction that nothing runs into.
std::string_view DeclarationSlipFinder::up_to_next_markup(std::string_view text) {
  text = text.substr(0, kLongestSearched);
  for (std::size_t at = 2; (at = text.find('<', at + 1)) != npos;) {
    const char before = text[text.find_last_not_of(" \t", at - 1)];
    if ((peek(text, at + 1) == '!' || peek(text, at + 1) == '?') &&
        (is_line_end(before) || before == '>'))
      return text.substr(0, at);
  }
  return text;
}

DeclarationSlipFinder::WordCounts DeclarationSlipFinder::words_in(std::string_view text) const {
  WordCounts counts;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t sign = text[at] == '#' ? 1 : 0;
    const std::size_t length = sign + dtd_.dialect->naming.token_length(text.substr(at + sign));
    if (length > 0) ++counts[text.substr(at, length)];
    at += length;
  }
  return counts;
}

const DeclarationSlipFinder::Words& DeclarationSlipFinder::words_of(const Source& file) {
  const auto [entry, is_new] = words_.try_emplace(&file);
  Words& words = entry->second;
  if (!is_new) return words;
  words.counts = words_in(file.text);
  for (const std::string_view keyword : kDeclarationKeywords)
    words.counts[keyword] += kLongestSearched;
  for (const auto& [word, count] : words.counts) words.sorted.push_back(word);
  std::ranges::sort(words.sorted);
  return words;
}

bool DeclarationSlipFinder::has_work_left() {
  constexpr std::int64_t kWorkForAdvice = 300'000;
  const std::size_t error = dtd_.diagnostics.error_count();
  if (dtd_.diagnostics.has_time_for_hints() && std::exchange(last_advised_, error) != error)
    work_ = std::max(work_, kWorkForAdvice);
  return work_ >= 0;
}

std::vector<Keystroke> DeclarationSlipFinder::keys_for(std::string_view text, std::size_t stop,
                                                       const Words& known) const {
  const Naming& naming = dtd_.dialect->naming;
  // It is in one of the last three words, or just after that at which the grammar stopped.
  std::size_t near = std::min(stop, text.size());
  for (int words = 0; words < 3 && near > 0; ++words) {
    while (near > 0 && !naming.is_token(text.substr(near - 1, 1))) --near;
    while (near > 0 && naming.is_token(text.substr(near - 1, 1))) --near;
  }
  const std::size_t last = std::min(
      stop + naming.token_length(text.substr(std::min(stop + 1, text.size()))) + 2, text.size());
  std::vector<Keystroke> keys;
  for (std::size_t at = 0; at <= last; ++at) {
    if (at > 1 && is_space(text[at - 1]) && is_space(text[at - 2]) && is_space(peek(text, at)))
      continue;
    // The "x" stands for any letter.
    add_keystrokes(text, at, at >= near ? "<!>()|,&?*+#%; \"'-x" : "()\"'", keys);
    if (at < near || (at > 0 && naming.is_token(text.substr(at - 1, 1)))) continue;
    for (const std::string_view word : words_near(known.sorted, text.substr(at)))
      add_keystrokes_to(word, text, at, false, keys);
  }
  // "%" and "#" say what kind of thing a name is, and a "-" by itself is one of SGML's flags.
  std::erase_if(keys, [&](const Keystroke& key) {
    const char old = key.length == 1 ? text[key.at] : '\0';
    return old == '%' || old == '#' ||
           (old == '-' && is_space(peek(text, key.at - 1)) && is_space(peek(text, key.at + 1)));
  });
  std::ranges::sort(keys, {},
                    [](const Keystroke& key) { return std::tie(key.kind, key.at, key.text); });
  return keys;
}

bool DeclarationSlipFinder::expand(std::string_view text, std::string& expanded,
                                   std::size_t depth) const {
  constexpr std::size_t kDeepest = 16;
  for (std::size_t at = 0; at < text.size() && expanded.size() < kLongestSearched;) {
    const Reference reference =
        text[at] == '%' ? read_reference(text.substr(at), *dtd_.dialect) : Reference{};
    if (reference.name.empty()) {
      const std::size_t end = is_quote(text[at])
                                  ? std::min(text.find(text[at], at + 1), text.size() - 1) + 1
                                  : find_any<'%', '"', '\''>(text, at + 1);
      expanded += text.substr(at, end - at);
      at = end;
      continue;
    }
    const Entity* entity = dtd_.find_parameter_entity(reference.name);
    if (reference.kind != Reference::Kind::Entity || entity == nullptr ||
        entity->text.source == nullptr || depth == kDeepest ||
        !expand(entity->text.text(), expanded += ' ', depth + 1))
      return false;
    expanded += ' ';
    at += reference.length;
  }
  return expanded.size() < kLongestSearched;
}

bool DeclarationSlipFinder::is_sound(Span expanded, const Parses& parses) {
  work_ -= std::ssize(expanded.text());
  try {
    return parses(expanded);
  } catch (const Abort&) {
    return false;  // A limit, or an unsupported feature, that only this change has brought in.
  }
}

std::vector<DeclarationSlip> DeclarationSlipFinder::find(Span rest, std::size_t stop,
                                                         const Parses& parses) {
  if (!has_work_left()) return {};
  const Naming& naming = dtd_.dialect->naming;
  const std::string_view text = up_to_next_markup(rest.text());
  const Words& known = words_of(*rest.source);
  WordCounts own = words_in(text);
  const std::ptrdiff_t keywords = count_keywords(
      parts_of(text.substr(0, declaration_length(text)), naming, Comments::AreSigns));

  std::array<std::vector<DeclarationSlip>, 2>
      found;  // With only known words beside the key, and with others.
  std::set<std::vector<std::string>> readings;
  bool has_needless_reading = false;  // One that repeats a name. No word is then made up.
  for (const Keystroke& key : keys_for(text, stop, known)) {
    constexpr std::int64_t kWorkOfKey = 100;
    const std::string meant = key.made_in(text);
    const std::size_t open = skip_space(meant);
    if ((work_ -= kWorkOfKey + std::ssize(meant)) < 0) return {};
    if (!std::string_view(meant).substr(open).starts_with("<!")) continue;
    const std::string_view declaration = std::string_view(meant).substr(
        open, declaration_length(std::string_view(meant).substr(open)));
    const std::size_t end = open + declaration.size();
    const char next = peek(meant, skip_space(meant, end));
    // Ending it before the error would only leave that outside.
    if (end + 1 < stop && stop < trim(text).size()) continue;
    Source expanded;
    if (!declaration.ends_with('>') || key.at + key.text.size() > end + 1 || key.at > end ||
        (next != '\0' && next != '%' && next != ']') || !expand(declaration, expanded.text, 0))
      continue;
    if (!is_sound(expanded.whole(), parses)) continue;
    if (lists_a_neighbour_twice(meant, key.at, *dtd_.dialect)) {
      has_needless_reading = true;
      continue;
    }
    const auto parts = parts_of_declaration(declaration, naming, Comments::AreSigns);
    if (!readings.emplace(parts.begin(), parts.end()).second) continue;
    const bool makes_up_a_word = std::ranges::any_of(parts, [&](std::string_view word) {
      const std::size_t begin = offset_in(meant, word);
      const bool is_beside = skip_space(meant, begin + word.size()) >= key.at &&
                             begin <= skip_space(meant, key.at + key.text.size());
      const auto count = known.counts.find(word);
      return is_beside && naming.is_token(word) &&
             (count == known.counts.end() ||
              count->second == (own.contains(word) ? own.at(word) : 0));
    });
    // A keyword that is spelt right is meant.
    if (makes_up_a_word && count_keywords(parts) < keywords) continue;
    found.at(makes_up_a_word ? 1 : 0)
        .push_back(
            {rest.part(0, std::max(end, key.at + key.text.size()) + key.length - key.text.size()),
             key});
  }
  const bool is_invented = found[1].size() == 1 && found[1].front().key.text == "x";
  return !found[0].empty() || is_invented || has_needless_reading ? found[0] : found[1];
}

Rereading rereading_of(std::span<const DeclarationSlip> slips) {
  const auto& [written, key] = slips.front();
  const Edit edit = key.edit_in(written);
  Diagnostic error(Rule::SyntaxError,
                   key.length == 0 && key.at > 0
                       ? written.part(key.at - 1, 1)
                       : written.part(key.at, std::max<std::size_t>(key.length, 1)),
                   key.describe(written.text(), "this declaration"));
  error.guess({{edit},
               key.length == 0 || key.text.empty() ? "" : "write " + quote(key.text),
               {},
               {RepairKind::Slip, doubt_if(slips.size() > 1, Doubt::Rival)}});
  return {written, {edit}, std::move(error)};
}

}  // namespace dtdcheck::core
