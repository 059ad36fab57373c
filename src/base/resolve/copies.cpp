#include "base/resolve/copies.hpp"

#include <algorithm>
#include <set>

#include "base/resolve/identifier.hpp"
#include "base/text/chars.hpp"

namespace dtdcheck::core {
namespace {

/// Without a web address's host, whose port is no version.
std::vector<std::string> names_in_identifier(std::string_view system_id) {
  if (starts_ignoring_case(system_id, "http") && system_id.find("://") != npos)
    system_id.remove_prefix(
        std::min(system_id.find('/', system_id.find("://") + 3), system_id.size()));
  std::string path = with_slashes(percent_decode(system_id));
  std::ranges::replace(path, ':', '/');
  return names_in_path(path);
}

std::size_t shared_ending(const std::vector<std::string>& left,
                          const std::vector<std::string>& right) {
  return static_cast<std::size_t>(
      std::mismatch(left.rbegin(), left.rend(), right.rbegin(), right.rend()).first -
      left.rbegin());
}

/// The same for "v3", "3.0" and "nlm30". Empty unless it ends with a number, as "log4j" does not.
std::string version_in(std::string_view name) {
  std::string digits;
  if (name.empty() || !is_digit(name.back())) return digits;
  std::ranges::copy_if(name, std::back_inserter(digits), is_digit);
  while (digits.size() > 1 && digits.ends_with('0')) digits.pop_back();
  return digits;
}

/// The versions in the last folders that the two do not share.
std::pair<std::string, std::string> versions_where_they_part(const std::vector<std::string>& wanted,
                                                             const std::vector<std::string>& own) {
  const std::size_t shared = shared_ending(wanted, own);
  if (shared == wanted.size() || shared == own.size()) return {};
  return {version_in(wanted[wanted.size() - shared - 1]), version_in(own[own.size() - shared - 1])};
}

}  // namespace

std::vector<std::string> fittest_copies(
    std::string_view system_id, std::vector<std::string> paths,
    const std::function<std::string(const std::string&)>& text_of) {
  const std::vector<std::string> wanted = names_in_identifier(system_id);
  // The folder "jats-1.1" fits ".../1.1/" better than "jats-1.0" does.
  const auto fit = [&](const std::string& path) {
    const std::vector<std::string> own = names_in_path(path);
    const auto [asked, had] = versions_where_they_part(wanted, own);
    return std::pair(shared_ending(wanted, own), !asked.empty() && asked == had);
  };
  if (paths.size() < 2) return paths;
  const auto best = fit(*std::ranges::max_element(paths, {}, fit));
  std::erase_if(paths, [&](const std::string& path) { return fit(path) != best; });
  if (paths.size() < 2) return paths;
  std::set<std::string> texts;
  std::vector<std::string> distinct;
  for (std::string& path : paths) {
    if (texts.insert(with_line_feeds(text_of(path))).second) distinct.push_back(std::move(path));
  }
  return distinct;
}

bool is_other_version(std::string_view system_id, const std::string& path) {
  const auto [asked, had] =
      versions_where_they_part(names_in_identifier(system_id), names_in_path(path));
  return !asked.empty() && !had.empty() && asked != had;
}

}  // namespace dtdcheck::core
