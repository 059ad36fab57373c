#include "programs/cli/settings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/platform/path.hpp"
#include "base/resolve/wildcards.hpp"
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

Rule switchable_rule(const std::string& name) {
  const Rule rule = named_rule(name);
  if (!can_ignore(rule))
    throw std::runtime_error(fmt::format(
        "{} is an error that the standard defines, so it cannot be turned on or off", name));
  return rule;
}

const DocumentSettings* Settings::for_document(const std::string& path) const {
  const auto last =
      std::find_if(documents.rbegin(), documents.rend(),
                   [&](const DocumentSettings& own) { return matches(own.patterns, path); });
  return last == documents.rend() ? nullptr : &*last;
}

bool Settings::counts_as_document(const std::string& path) const {
  return for_document(path) != nullptr ||
         std::ranges::any_of(kDocumentExtensions,
                             [&](std::string_view own) { return has_extension(path, {own}); });
}

// As in .gitignore: a pattern without a slash matches a name at any depth.
bool Settings::matches(const std::vector<std::string>& patterns, const std::string& path) const {
  if (patterns.empty() || path == "-") return false;
  const std::vector<std::string> names =
      names_in_path(relative_path(absolute_path(path), absolute_path(config_folder)));
  return std::ranges::any_of(patterns, [&](std::string pattern) {
    if (pattern.ends_with('/')) pattern.pop_back();
    if (pattern.starts_with("**/") && pattern.find('/', 3) == npos) pattern.erase(0, 3);
    if (pattern.find('/') == npos) {
      return std::ranges::any_of(names, [&](const std::string& name) {
        return name != ".." && name != "." && matches_wildcards(pattern, name);
      });
    }
    pattern.erase(0, pattern.starts_with("./") ? 2 : pattern.starts_with('/') ? 1 : 0);
    const std::size_t stars = pattern.find("**/");
    const auto fits = [&](const std::string& text) {
      std::string start;
      return std::ranges::any_of(names, [&](const std::string& name) {
        return matches_wildcards(text, start = join_path(start, name),
                                 text.find("**") == npos ? Slashes::Special : Slashes::Ordinary);
      });
    };
    return fits(pattern) || (stars != npos && fits(std::string(pattern).erase(stars, 3)));
  });
}

}  // namespace dtdcheck::core
