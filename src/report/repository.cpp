#include "report/repository.hpp"

#include <cstdlib>

#include "base/platform/files.hpp"
#include "base/platform/path.hpp"
#include "base/platform/process.hpp"
#include "base/resolve/files.hpp"

namespace dtdcheck::core {

Repository Repository::around_here() {
  Repository repository;
  if (const std::string given = platform::environment("GITHUB_WORKSPACE").value_or("");
      !given.empty()) {
    repository.root_ = disk_files().canonical(platform::users_path(given));
    return repository;
  }
  std::string folder = disk_files().canonical(".");
  while (folder != root_of(folder) && !disk_files().exists(join_path(folder, ".git")))
    folder = parent_of(folder);
  if (folder != root_of(folder)) repository.root_ = folder;
  return repository;
}

std::string Repository::path_of(const std::string& path) const {
  if (root_.empty() || !disk_files().exists(path))
    return path.starts_with("./") ? normal_path(path) : path;
  // A link is known to the host by its target, unless that lies outside.
  for (const std::string& file : {disk_files().canonical(path), absolute_path(path)}) {
    if (is_within(file, root_)) return relative_path(file, root_);
  }
  return disk_files().canonical(path);
}

}  // namespace dtdcheck::core
