#include "base/platform/path.hpp"

#include <algorithm>

#include "base/platform/files.hpp"

namespace dtdcheck::core {

std::string_view root_of(std::string_view path) {
  return path.substr(0, platform::root_length(path));
}

std::vector<std::string> names_in_path(std::string_view path) {
  std::vector<std::string> names;
  for (path.remove_prefix(root_of(path).size()); !path.empty();) {
    const std::string_view name = path.substr(0, path.find('/'));
    if (!name.empty()) names.emplace_back(name);
    path.remove_prefix(std::min(path.size(), name.size() + 1));
  }
  return names;
}

std::string last_name_of(std::string_view path) {
  return std::string(path.substr(std::max(path.rfind('/') + 1, root_of(path).size())));
}

std::string parent_of(std::string_view path) {
  const std::size_t end = path.substr(0, path.rfind('/') + 1).find_last_not_of('/') + 1;
  return std::string(path.substr(0, std::max(end, root_of(path).size())));
}

std::string join_path(std::string_view folder, std::string_view path) {
  // A bare slash is the root of the folder's own drive.
  if (root_of(path) == "/" && root_of(folder).size() > 1)
    return join_path(root_of(folder),
                     path.substr(std::min(path.find_first_not_of('/'), path.size())));
  if (is_rooted(path) || folder.empty()) return std::string(path);
  return std::string(folder).append(folder.ends_with('/') ? "" : "/").append(path);
}

std::string normal_path(std::string_view path) {
  std::vector<std::string> names;
  for (std::string& name : names_in_path(path)) {
    if (name == ".." && !names.empty() && names.back() != "..") {
      names.pop_back();
    } else if (name != "." && (name != ".." || !is_rooted(path))) {
      names.push_back(std::move(name));
    }
  }
  std::string normal(root_of(path));
  if (!normal.empty() && !normal.ends_with('/')) normal += '/';
  for (const std::string& name : names) normal.append(name).push_back('/');
  const std::string last = last_name_of(path);
  const bool is_folder = last.empty() || last == "." || last == "..";
  if (!names.empty() && (!is_folder || names.back() == "..")) normal.pop_back();
  return normal.empty() && !path.empty() ? "." : normal;
}

std::string absolute_path(std::string_view path) {
  return normal_path(join_path(platform::working_folder(), path));
}

std::string relative_path(std::string_view path, std::string_view folder) {
  const auto is_same = [](std::string_view one, std::string_view other) {
    return platform::compared_form(one) == platform::compared_form(other);
  };
  const std::vector<std::string> to = names_in_path(path);
  const std::vector<std::string> from = names_in_path(folder == "." ? "" : folder);
  auto [down, up] = std::ranges::mismatch(to, from, is_same);
  if (!is_same(root_of(path), root_of(folder)) || std::count(up, from.end(), "..") > 0)
    return std::string(path);
  std::string way;
  for (; up != from.end(); ++up) way += "../";
  for (; down != to.end(); ++down) way += *down + '/';
  return way.empty() ? "." : way.substr(0, way.size() - 1);
}

bool is_within(std::string_view path, std::string_view folder) {
  if (folder.ends_with('/')) folder.remove_suffix(1);
  return path.starts_with(folder) && (path.size() == folder.size() || path[folder.size()] == '/');
}

bool climbs(std::string_view path) {
  return ("/" + std::string(path) + "/").find("/../") != std::string::npos;
}

std::string with_slashes(std::string_view path) {
  std::string slashed(path);
  std::ranges::replace(slashed, '\\', '/');
  return slashed;
}

}  // namespace dtdcheck::core
