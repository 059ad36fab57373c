#include "cli/settings.hpp"

#include <fmt/core.h>

#include "text/wording.hpp"

namespace dtdcheck::core {

Rule named_rule(const std::string& name) {
  if (const std::optional<Rule> rule = find_rule(name)) return *rule;
  NearestName nearest(name);
  for (const RuleInfo& rule : all_rules()) nearest.offer(rule.name);
  throw std::runtime_error(fmt::format("there is no rule {}; {}", quote(name),
                                       nearest.best()
                                           ? fmt::format("did you mean {}?", *nearest.best())
                                           : "`dtdcheck rules` lists them"));
}

Rule switchable_rule(const std::string& name) {
  const Rule rule = named_rule(name);
  if (!can_ignore(rule))
    throw std::runtime_error(fmt::format(
        "{} is an error that the standard defines, so it cannot be turned on or off", name));
  return rule;
}

}  // namespace dtdcheck::core
