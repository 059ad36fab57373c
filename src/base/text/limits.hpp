// Bounds on the work that one input can cause. docs/limits.md gives the reasons.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "base/text/result.hpp"

namespace dtdcheck::core {

struct Limits {
  std::size_t entity_expansion = 50'000'000;
  std::size_t entity_depth = 100;
  std::size_t group_depth = 500;
  std::size_t element_depth = 1'000'000;
  std::size_t token_length = 10'000'000;
  std::size_t names = 250'000;
  std::size_t dtd_size = 3'000'000;
  std::size_t states = 5'000;
  std::size_t member_size = 2'000'000'000;
};

using Limit = std::size_t Limits::*;

struct LimitInfo {
  Limit limit;
  std::string_view option;  ///< Without its dashes.
  std::string_view counts;
  std::size_t ceiling;  ///< The most that the stack, or a 32-bit offset, can take.
};

[[nodiscard]] std::span<const LimitInfo> all_limits();
[[nodiscard]] Abort limit_exceeded(const Limits& limits, Limit limit, Span where);

inline void enforce(const Limits& limits, Limit limit, std::size_t value, Span where) {
  if (value > limits.*limit) throw limit_exceeded(limits, limit, where);
}

/// Adds up what entity references expand to.
///
/// Each reference written in a file brings an allowance, so any number of small ones passes, while
/// the total work stays linear in the size of the input.
class ExpansionMeter {
 public:
  explicit ExpansionMeter(const Limits& limits) : limits_(&limits) {}

  /// `depth` is 1 for a reference that is not inside another entity.
  void charge(std::size_t bytes, std::size_t depth, Span reference) {
    enforce(*limits_, &Limits::entity_depth, depth, reference);
    if (depth == 1) allowance_ = kAllowance;
    const std::size_t cost = bytes + kReferenceCost;
    const std::size_t free = std::min(cost, allowance_);
    allowance_ -= free;
    spent_ += cost - free;
    enforce(*limits_, &Limits::entity_expansion, spent_, reference);
  }

 private:
  static constexpr std::size_t kAllowance = 256;
  static constexpr std::size_t kReferenceCost = 32;  // Or empty entities would multiply for free.

  const Limits* limits_;
  std::size_t allowance_ = 0;
  std::size_t spent_ = 0;
};

}  // namespace dtdcheck::core
