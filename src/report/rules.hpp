// The table of rules, for the terminal and for docs/rules.md.
#pragma once

#include <string>

#include "base/text/rule.hpp"

namespace dtdcheck::core {

[[nodiscard]] std::string rule_text(const RuleInfo& rule);
[[nodiscard]] std::string rules_text();
[[nodiscard]] std::string rules_markdown();

}  // namespace dtdcheck::core
