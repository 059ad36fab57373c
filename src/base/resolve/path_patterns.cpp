#include "base/resolve/path_patterns.hpp"

#include <algorithm>
#include <utility>

#include "base/platform/files.hpp"
#include "base/platform/path.hpp"
#include "base/text/chars.hpp"
#include "base/text/wildcards.hpp"

namespace dtdcheck::core {
namespace {

std::string plain_start_of(const std::string& pattern) {
  const std::size_t wildcard = pattern.find_first_of("*?[");
  return wildcard == npos ? pattern : parent_of(pattern.substr(0, wildcard));
}

}  // namespace

void PathPatterns::add(std::string pattern) {
  pattern = platform::compared_form(pattern);
  if (pattern.ends_with('/')) pattern.pop_back();
  if (pattern.starts_with("**/") && pattern.find('/', 3) == npos) pattern.erase(0, 3);
  if (pattern.find('/') == npos) return void(names_.emplace(plain_start_of(pattern), pattern));
  pattern.erase(0, pattern.starts_with("./") ? 2 : pattern.starts_with('/') ? 1 : 0);
  paths_.emplace(plain_start_of(pattern), pattern);
  if (const std::size_t stars = pattern.find("**/"); stars != npos) {
    pattern.erase(stars, 3);
    paths_.emplace(plain_start_of(pattern), pattern);
  }
}

bool PathPatterns::match(const std::string& path) const {
  const auto fits = [](const Index& index, const std::string& start, const std::string& text) {
    const auto [first, last] = index.equal_range(start);
    return std::any_of(first, last, [&](const auto& entry) {
      const bool crosses_folders = entry.second.find("**") != npos;
      return matches_wildcards(entry.second, text,
                               crosses_folders ? Slashes::Ordinary : Slashes::Special);
    });
  };
  std::vector<std::string> starts{""};
  for (const std::string& name : names_in_path(platform::compared_form(path))) {
    if (name != ".." && name != "." && (fits(names_, name, name) || fits(names_, "", name)))
      return true;
    starts.push_back(join_path(starts.back(), name));
    if (std::ranges::any_of(
            starts, [&](const std::string& start) { return fits(paths_, start, starts.back()); }))
      return true;
  }
  return false;
}

std::vector<std::string> expand_wildcards(const std::string& pattern) {
  if (pattern.find_first_of("*?") == npos) return {pattern};
  std::vector<std::string> found{std::string(root_of(pattern))};
  for (const std::string& part : names_in_path(pattern)) {
    // Where the program has to do this, brackets are ordinary in names.
    std::string wildcards;
    for (const char c : part) wildcards += c == '[' ? "[[]" : std::string(1, c);
    for (const std::string& folder : std::exchange(found, {})) {
      if (part.find_first_of("*?") == npos) {
        if (platform::type_at(join_path(folder, part)) != platform::FileType::Missing)
          found.push_back(join_path(folder, part));
      } else if (platform::is_folder(join_path(folder, "."))) {
        for (const platform::FolderEntry& entry : platform::entries_of(join_path(folder, "."))) {
          if ((!entry.name.starts_with('.') || part.starts_with('.')) &&
              matches_wildcards(platform::compared_form(wildcards),
                                platform::compared_form(entry.name)))
            found.push_back(join_path(folder, entry.name));
        }
      }
    }
  }
  std::ranges::sort(found);
  return found.empty() ? std::vector{pattern} : found;
}

}  // namespace dtdcheck::core
