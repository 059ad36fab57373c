// Patterns for files. Letter case counts only where it does in file names.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace dtdcheck::core {

/// As in .gitignore: one without a slash matches a name at any depth, and one that matches a folder
/// matches all that is in it. There may be thousands, as `init` lists files one by one.
class PathPatterns {
 public:
  void add(std::string pattern);
  [[nodiscard]] bool empty() const { return names_.empty() && paths_.empty(); }
  /// `path` starts from the patterns' folder, and is normal.
  [[nodiscard]] bool match(const std::string& path) const;

 private:
  /// By the names that come before their first wildcard.
  using Index = std::multimap<std::string, std::string>;

  Index names_;
  Index paths_;
};

/// The paths that fit a pattern with * or ?, in order, leaving out names that start with a dot. If
/// there are none, the pattern itself.
[[nodiscard]] std::vector<std::string> expand_wildcards(const std::string& pattern);

}  // namespace dtdcheck::core
