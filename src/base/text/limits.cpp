#include "base/text/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace dtdcheck::core {

std::span<const LimitInfo> all_limits() {
  constexpr std::size_t kBillion = 1'000'000'000;
  constexpr auto kAsGoodAsNone =
      static_cast<std::size_t>(std::min<std::uint64_t>(1000ULL * kBillion, PTRDIFF_MAX));
  static constexpr auto kLimits = std::to_array<LimitInfo>({
      {&Limits::entity_expansion, "max-entity-expansion", "bytes of entity expansion",
       kAsGoodAsNone},
      {&Limits::entity_depth, "max-entity-depth", "levels of nested entities", 2'000},
      {&Limits::group_depth, "max-group-depth", "levels of nested groups or marked sections",
       2'000},
      {&Limits::element_depth, "max-depth", "levels of nested elements", kBillion},
      {&Limits::token_length, "max-token-length", "bytes in one tag or declaration", kBillion},
      {&Limits::names, "max-names", "different names in one XML document", kBillion},
      {&Limits::dtd_size, "max-dtd-size", "parts in one DTD", kBillion},
      {&Limits::states, "max-states", "states in the automaton of one model", 10'000'000},
      {&Limits::member_size, "max-member-size", "bytes in one document of an archive",
       kAsGoodAsNone},
  });
  return kLimits;
}

Abort limit_exceeded(const Limits& limits, Limit limit, Span where) {
  const LimitInfo& about = *std::ranges::find(all_limits(), limit, &LimitInfo::limit);
  return Abort(Diagnostic(Rule::LimitExceeded, where,
                          fmt::format("more than {} {}: the limit is set by --{}", limits.*limit,
                                      about.counts, about.option),
                          "the limit is passed here"));
}

}  // namespace dtdcheck::core
