// What git ignores. Git itself is asked, since its rules come from several files and settings.
#pragma once

#include <optional>
#include <set>
#include <string>

namespace dtdcheck::core::setup {

class GitIgnores {
 public:
  /// Nothing is ignored without git, outside a repository, or if the whole folder would be.
  [[nodiscard]] static GitIgnores in_working_folder();

  /// The file itself, or the ignored folder that holds it, with a final slash.
  [[nodiscard]] std::optional<std::string> entry_for(const std::string& path) const;

 private:
  std::set<std::string, std::less<>> entries_;
};

}  // namespace dtdcheck::core::setup
