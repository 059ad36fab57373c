#include "base/text/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "base/text/chars.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kLongestCompared = 63;

/// Insertions, deletions, changes and swaps of neighbours. A column of the usual table is kept as
/// bits that say where it rises and falls (Hyyro, "A Bit-Vector Algorithm for Computing Levenshtein
/// and Damerau Edit Distances", 2003).
std::size_t edit_distance(const NearestName::Places& places, std::size_t length,
                          std::string_view other) {
  std::uint64_t rises = ~std::uint64_t{0};
  std::uint64_t falls = 0;
  std::uint64_t level = 0;
  std::uint64_t matched_before = 0;
  for (const char c : other) {
    const std::uint64_t matches = places[byte_of(to_upper(c))];
    level = (~level & matches) << 1U & matched_before;
    level |= (((matches & rises) + rises) ^ rises) | matches | falls;
    const std::uint64_t up = (falls | ~(level | rises)) << 1U | 1U;
    rises = (level & rises) << 1U | ~(level | up);
    falls = level & up;
    matched_before = matches;
  }
  const auto count = [length](std::uint64_t bits) {
    return static_cast<std::size_t>(std::popcount(bits & ((std::uint64_t{1} << length) - 1)));
  };
  return other.size() + count(rises) - count(falls);
}

}  // namespace

std::string join(std::span<const std::string> items, std::string_view separator) {
  std::string text;
  for (const std::string& item : items) {
    if (&item != items.data()) text += separator;
    text += item;
  }
  return text;
}

std::string list_of(std::span<const std::string> items, std::string_view conjunction,
                    std::size_t most) {
  if (items.size() < 2) return join(items, "");
  const std::size_t shown = std::min(items.size(), most) - 1;
  const std::string last =
      items.size() > most ? count_of(items.size() - shown, "other") : items.back();
  return fmt::format("{} {} {}", join(items.first(shown), ", "), conjunction, last);
}

std::string count_of(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string abridge(std::string_view text, std::size_t most) {
  if (text.size() <= most) return std::string(text);
  while (most > 0 && is_continuation(text[most])) --most;
  return std::string(text.substr(0, most)) + "...";
}

std::string quote(std::string_view text) { return fmt::format("\"{}\"", abridge(text)); }

NearestName::NearestName(std::string_view written, std::size_t most_edits)
    : written_(written.substr(0, kLongestCompared + 1)),
      local_part_(local_part(written_)),
      bound_(2 + 2 * std::min(written.size() / 3, most_edits)) {
  for (std::size_t i = 0; i < written_.size(); ++i)
    places_.at(byte_of(to_upper(written_[i]))) |= std::uint64_t{1} << i;
}

bool NearestName::offer(std::string_view name) {
  constexpr std::size_t kMostNames = 4;
  const std::size_t longer = std::max(name.size(), written_.size());
  if (longer > kLongestCompared) return false;
  std::size_t distance = 2 * (longer - std::min(name.size(), written_.size()));
  const bool may_differ_in_prefix = !local_part_.empty() && name.ends_with(local_part_.back());
  if (may_differ_in_prefix && local_part(name) == local_part_ && name != written_) {
    distance = 1;
  } else if (distance < bound_) {
    distance = 2 * edit_distance(places_, written_.size(), name) +
               (peek(name, 0) == peek(written_, 0) ? 0 : 1);
  }
  if (distance >= bound_ || std::ranges::count(names_, name) > 0) return false;
  const auto rank = std::ranges::upper_bound(distances_, distance) - distances_.begin();
  distances_.insert(distances_.begin() + rank, distance);
  names_.emplace(names_.begin() + rank, name);
  distances_.resize(std::min(distances_.size(), kMostNames));
  names_.resize(distances_.size());
  return rank == 0;
}

bool NearestName::differs_only_in_case() const {
  return !names_.empty() && equal_ignoring_case(written_, names_.front());
}

std::span<const std::string> NearestName::equally_near() const {
  const auto count = names_.empty() ? 0 : std::ranges::count(distances_, distances_.front());
  return std::span(names_).first(static_cast<std::size_t>(count));
}

bool is_one_key_apart(std::string_view written, std::string_view meant) {
  std::string left = upper(written);
  std::string right = upper(meant);
  const auto [own_left, own_right] = std::ranges::mismatch(left, right);
  left.erase(left.begin(), own_left);
  right.erase(right.begin(), own_right);
  for (; !left.empty() && !right.empty() && left.back() == right.back(); left.pop_back())
    right.pop_back();
  return (left.size() < 2 && right.size() < 2) ||
         (left.size() == 2 && right == std::string{left[1], left[0]});
}

bool is_other_name(std::string_view written, std::string_view meant) {
  const auto prefix = [](std::string_view name) { return name.substr(0, name.find(':') + 1); };
  const auto only = [](std::string_view name, bool digits) {
    std::string kept = upper(name);
    std::erase_if(kept, [&](char c) { return is_digit(c) != digits; });
    return kept;
  };
  const bool has_other_prefix =
      !equal_ignoring_case(prefix(written), prefix(meant)) &&
      (!prefix(meant).empty() || equal_ignoring_case(local_part(written), meant));
  const bool has_other_number = only(written, true) != only(meant, true) &&
                                ((!only(written, true).empty() && !only(meant, true).empty()) ||
                                 (only(written, false) == only(meant, false) &&
                                  (is_digit(written.back()) || is_digit(meant.back()))));
  return has_other_prefix || has_other_number;
}

bool ends_like_a_tag(std::string_view text) {
  const char before = text.size() < 2 ? ' ' : text[text.size() - 2];
  return text.ends_with('>') &&
         (is_letter(before) || is_digit(before) || is_quote(before) || before == '/');
}

}  // namespace dtdcheck::core
