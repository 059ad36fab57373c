// `--ignore`: the rules that the user passes over, wholly or for some names.
#pragma once

#include <algorithm>
#include <bitset>
#include <string>
#include <vector>

#include "base/text/index.hpp"
#include "base/text/naming.hpp"
#include "base/text/rule.hpp"
#include "base/text/wildcards.hpp"

namespace dtdcheck::core {

/// In SGML, letter case does not count.
inline bool matches_name(std::string_view pattern, std::string_view name, Syntax syntax) {
  return syntax == Syntax::Sgml ? matches_wildcards(upper(pattern), upper(name), Slashes::Ordinary)
                                : matches_wildcards(pattern, name, Slashes::Ordinary);
}

struct IgnoredRule {
  Rule rule;
  std::string pattern{};  ///< Empty for all names.
};

class IgnoredRules {
 public:
  void add(const IgnoredRule& ignored) {
    (ignored.pattern.empty() ? wholly_ : partly_).set(index_of(ignored.rule));
    if (!ignored.pattern.empty()) by_name_.push_back(ignored);
  }

  [[nodiscard]] bool has_wholly(Rule rule) const { return wholly_[index_of(rule)]; }
  [[nodiscard]] bool has_partly(Rule rule) const { return partly_[index_of(rule)]; }
  [[nodiscard]] bool covers(Rule rule, std::string_view name, Syntax syntax) const {
    return has_wholly(rule) || std::ranges::any_of(by_name_, [&](const IgnoredRule& own) {
             return own.rule == rule && matches_name(own.pattern, name, syntax);
           });
  }

 private:
  std::bitset<kRuleCount> wholly_;
  std::bitset<kRuleCount> partly_;
  std::vector<IgnoredRule> by_name_;
};

}  // namespace dtdcheck::core
