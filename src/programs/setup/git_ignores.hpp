// What git ignores. Git itself is asked, since its rules come from several files and settings.
#pragma once

#include <optional>
#include <set>
#include <string>

namespace dtdcheck::core::setup {

class GitIgnores {
 public:
  /// Adds what git ignores in this folder, which is empty or ends with a slash. That is nothing
  /// without git, outside a repository, or if it is the whole folder.
  void ask_in(const std::string& folder);
  /// The same for each submodule on the way to a file.
  void ask_on_way_to(const std::string& path);

  /// The file itself, or the ignored folder that holds it, with a final slash.
  [[nodiscard]] std::optional<std::string> entry_for(const std::string& path) const;

 private:
  std::set<std::string, std::less<>> entries_;
  std::set<std::string> seen_folders_;
};

}  // namespace dtdcheck::core::setup
