#include "workspace/project_settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/platform/path.hpp"
#include "base/text/wording.hpp"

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

Rule rule_to_enable(const std::string& name) {
  const Rule rule = named_rule(name);
  if (!is_advisory(rule))
    throw std::runtime_error(fmt::format(
        "{} is an error that the standard defines, so it is on unless it is ignored", name));
  return rule;
}

IgnoredRule rule_to_ignore(const std::string& text) {
  const std::size_t colon = text.find(':');
  const Rule rule = named_rule(text.substr(0, colon));
  if (verdict_of(rule) != Verdict::Invalid)
    throw std::runtime_error(fmt::format("{} cannot be ignored, as an input that has it is {}",
                                         info(rule).name, name_of(verdict_of(rule))));
  if (colon == npos) return {rule};
  if (colon + 1 == text.size())
    throw std::runtime_error(fmt::format("a name or a pattern must follow {}", quote(text)));
  return {rule, text.substr(colon + 1)};
}

void require_sound(const ReadOptions& options) {
  if (!options.encoding.empty() && !is_known_encoding(options.encoding))
    throw std::runtime_error(fmt::format("the encoding {} is not known", quote(options.encoding)));
  for (const std::string& name : options.included) {
    if (!Naming::xml().is_name(name))
      throw std::runtime_error("--include takes the name of a parameter entity, not " +
                               quote(name));
  }
}

void require_confinement(const SearchOptions& search) {
  if (search.restrict_to && !platform::can_confine())
    throw std::runtime_error(
        "--restrict cannot be enforced here: in JavaScript it needs Node on Linux, with /proc");
}

void require_roots(const RuleChoice& rules) {
  if (rules.has(Rule::UnreachableElement) && rules.roots.empty())
    throw std::runtime_error("unreachable-element needs the root element: give --root NAME");
}

const DocumentSettings* ProjectSettings::for_document(const std::string& path) const {
  const auto last =
      std::find_if(documents.rbegin(), documents.rend(),
                   [&](const DocumentSettings& own) { return matches(own.patterns, path); });
  return last == documents.rend() ? nullptr : &*last;
}

bool is_named_as_document(std::string_view path) {
  return std::ranges::any_of(kDocumentExtensions,
                             [&](std::string_view own) { return has_extension(path, {own}); });
}

bool ProjectSettings::counts_as_document(const std::string& path) const {
  return is_named_as_document(path) || for_document(path) != nullptr;
}

bool ProjectSettings::matches(const PathPatterns& patterns, const std::string& path) const {
  return !patterns.empty() && path != "-" &&
         patterns.match(relative_path(absolute_path(path), absolute_path(config_folder)));
}

}  // namespace dtdcheck::core
