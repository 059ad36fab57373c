#include "text/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "text/chars.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kLongestSlip = 63;

/// Insertions, deletions, changes and swaps of neighbours, ignoring case.
std::size_t edit_distance(std::string_view left, std::string_view right) {
  std::array<std::array<std::size_t, kLongestSlip + 1>, 3> rows{};
  for (std::size_t j = 0; j <= right.size(); ++j) rows[0][j] = j;
  const auto same = [&](std::size_t i, std::size_t j) {
    return to_upper(left[i - 1]) == to_upper(right[j - 1]);
  };
  for (std::size_t i = 1; i <= left.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i + 2) % 3];
    row[0] = i;
    for (std::size_t j = 1; j <= right.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j))
        row[j] = std::min(row[j], rows[(i + 1) % 3][j - 2] + 1);
    }
  }
  return rows[left.size() % 3][right.size()];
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
    : written_(written.substr(0, kLongestSlip + 1)),
      bound_(2 + 2 * std::min(written.size() / 3, most_edits)) {}

bool NearestName::offer(std::string_view name) {
  constexpr std::size_t kMostNames = 4;
  const std::size_t longer = std::max(name.size(), written_.size());
  if (longer > kLongestSlip) return false;
  std::size_t distance = 2 * (longer - std::min(name.size(), written_.size()));
  if (name != written_ && local_part(name) == local_part(written_)) {
    distance = 1;
  } else if (distance < bound_) {
    distance = 2 * edit_distance(written_, name) + (peek(name, 0) == peek(written_, 0) ? 0 : 1);
  }
  if (distance >= bound_ || std::ranges::count(names_, name) > 0) return false;
  const auto rank = std::ranges::upper_bound(distances_, distance) - distances_.begin();
  distances_.insert(distances_.begin() + rank, distance);
  names_.emplace(names_.begin() + rank, name);
  distances_.resize(std::min(distances_.size(), kMostNames));
  names_.resize(distances_.size());
  return rank == 0;
}

}  // namespace dtdcheck::core
