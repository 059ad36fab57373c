#include "report/repository.hpp"

#include <cstdlib>

#include "resolve/files.hpp"
#include "resolve/identifier.hpp"

namespace dtdcheck::core {

Repository Repository::around_here() {
  Repository repository;
  if (const char* given = std::getenv("GITHUB_WORKSPACE"); given != nullptr && *given != '\0') {
    repository.root_ = disk_files().canonical(given);
    return repository;
  }
  std::filesystem::path folder = disk_files().canonical(".");
  while (folder.has_relative_path() && !disk_files().exists(folder / ".git"))
    folder = folder.parent_path();
  if (folder.has_relative_path()) repository.root_ = folder;
  return repository;
}

std::string Repository::path_of(const std::string& path) const {
  const std::filesystem::path given(path);
  if (root_.empty() || !disk_files().exists(path))
    return path.starts_with("./") ? given.lexically_normal() : given;
  // A link is known to the host by its target, unless that lies outside.
  std::error_code ignored;
  for (const std::filesystem::path& file : {std::filesystem::path(disk_files().canonical(path)),
                                            absolute(given, ignored).lexically_normal()}) {
    if (is_within(file.native(), root_.native())) return file.lexically_relative(root_);
  }
  return disk_files().canonical(path);
}

}  // namespace dtdcheck::core
