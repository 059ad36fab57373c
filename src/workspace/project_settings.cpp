#include "workspace/project_settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/platform/path.hpp"
#include "base/text/wording.hpp"

namespace dtdcheck::core {
namespace {

[[noreturn]] void refuse_name(std::string_view what, const std::string& name,
                              std::span<const std::string_view> besides_rules) {
  NearestName nearest(name);
  for (const RuleInfo& rule : all_rules()) nearest.offer(rule.name);
  for (const std::string_view other : besides_rules) nearest.offer(other);
  const std::string_view list = besides_rules.empty()
                                    ? "`dtdcheck rules` lists them"
                                    : "`dtdcheck rules` lists the rules, and `dtdcheck diff` gives "
                                      "each change's kind in brackets";
  throw std::runtime_error(fmt::format(
      "there is no {} {}; {}", what, quote(name),
      nearest.best() ? fmt::format("did you mean {}?", *nearest.best()) : std::string(list)));
}

}  // namespace

Rule named_rule(const std::string& name) {
  if (const std::optional<Rule> rule = find_rule(name)) return *rule;
  refuse_name("rule", name, {});
}

Rule rule_to_enable(const std::string& name) {
  const Rule rule = named_rule(name);
  if (!is_advisory(rule))
    throw std::runtime_error(fmt::format(
        "{} is an error that the standard defines, so it is on unless it is ignored", name));
  return rule;
}

Ignored what_to_ignore(const std::string& text) {
  const std::size_t colon = text.find(':');
  const std::string name = text.substr(0, colon);
  const std::string pattern = colon == npos ? "" : text.substr(colon + 1);
  if (colon != npos && pattern.empty())
    throw std::runtime_error(fmt::format("a name or a pattern must follow {}", quote(text)));
  const auto number = std::ranges::find(kChangeKindNames, name) - kChangeKindNames.begin();
  if (number < std::ssize(kChangeKindNames)) {
    const auto kind = static_cast<ChangeKind>(number);
    if (kind == ChangeKind::DtdFaulty)
      throw std::runtime_error(name +
                               " cannot be ignored, as no document is valid against such a DTD");
    return AcceptedChange{kind, pattern};
  }
  const std::optional<Rule> rule = find_rule(name);
  if (!rule) refuse_name("rule or kind of change", name, kChangeKindNames);
  if (verdict_of(*rule) != Verdict::Invalid)
    throw std::runtime_error(fmt::format("{} cannot be ignored, as an input that has it is {}",
                                         name, name_of(verdict_of(*rule))));
  return IgnoredRule{*rule, pattern};
}

void ProjectSettings::ignore(const Ignored& ignored) {
  if (const auto* rule = std::get_if<IgnoredRule>(&ignored)) return check.rules.ignored.add(*rule);
  accepted_changes.push_back(std::get<AcceptedChange>(ignored));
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
