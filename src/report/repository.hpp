// A code host matches a diagnostic to a file by its path from the repository's root.
#pragma once

#include <string>

namespace dtdcheck::core {

class Repository {
 public:
  /// GITHUB_WORKSPACE, or else the nearest folder with a `.git`, from the working folder upward.
  [[nodiscard]] static Repository around_here();

  /// A file outside the repository gets its absolute path. If there is none, the path stays.
  [[nodiscard]] std::string path_of(const std::string& path) const;
  /// The working folder, if there is no repository.
  [[nodiscard]] std::string root() const { return root_.empty() ? "." : root_; }

 private:
  std::string root_;
};

}  // namespace dtdcheck::core
