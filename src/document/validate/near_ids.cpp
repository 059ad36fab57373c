#include "document/validate/near_ids.hpp"

#include <algorithm>

#include "base/text/chars.hpp"
#include "base/text/wording.hpp"

namespace dtdcheck::core {
namespace {

std::string digits_of(std::string_view id) {
  std::string digits;
  std::ranges::copy_if(id, std::back_inserter(digits), is_digit);
  return digits;
}

/// Whether so much of its start could be taken for the whole.
bool can_end_at(std::string_view id, std::size_t length) {
  constexpr std::size_t kLongStart = 8;
  return !is_digit(peek(id, length)) && (length >= kLongStart || !is_letter(peek(id, length)));
}

bool can_start_at(std::string_view id, std::size_t at) {
  return at > 0 && !is_digit(id[at - 1]) && (is_digit(id[at]) || !is_letter(id[at - 1]));
}

}  // namespace

void NearIds::Longer::add(std::string_view id) {
  least = least.empty() ? id : std::min(least, id);
  greatest = std::max(greatest, id);
}

void NearIds::want(std::string_view reference) {
  if (reference.empty() || !longer_.try_emplace(reference).second) return;
  lengths_.insert(reference.size());
  by_digits_.try_emplace(digits_of(reference));
  by_capitals_.try_emplace(upper(reference));
}

void NearIds::offer(std::string_view id) {
  constexpr std::size_t kLongestPart = 200;
  constexpr std::size_t kMostCases = 8;
  if (const auto alike = by_digits_.find(digits_of(id)); alike != by_digits_.end()) {
    alike->second.push_back(id);
    const auto same = by_capitals_.find(upper(id));
    if (same != by_capitals_.end() && same->second.size() < kMostCases) same->second.push_back(id);
  }
  const auto offer_for = [&](std::string_view part) {
    if (const auto wanted = longer_.find(part); wanted != longer_.end()) wanted->second.add(id);
  };
  for (const std::size_t length : lengths_) {
    if (length > std::min(id.size(), kLongestPart)) break;
    if (can_end_at(id, length)) offer_for(id.substr(0, length));
    if (can_start_at(id, id.size() - length)) offer_for(id.substr(id.size() - length));
  }
}

std::vector<std::string> NearIds::of(std::string_view reference) {
  constexpr std::size_t kComparisonsForEach = 200;
  if (reference.empty()) return {};
  comparisons_left_ += kComparisonsForEach;
  const Ids& alike = by_digits_.at(digits_of(reference));
  const bool is_thorough = alike.size() <= comparisons_left_;
  comparisons_left_ -= is_thorough ? alike.size() : 0;
  NearestName nearest(reference);
  for (const std::string_view id : is_thorough ? alike : by_capitals_.at(upper(reference)))
    nearest.offer(id);
  const auto [least, greatest] = longer_.at(reference);
  if (!least.empty() && greatest.starts_with(least) &&
      (is_digit(reference.front()) || (is_thorough && !nearest.is_clear())))
    return {std::string(least)};
  return {nearest.equally_near().begin(), nearest.equally_near().end()};
}

}  // namespace dtdcheck::core
