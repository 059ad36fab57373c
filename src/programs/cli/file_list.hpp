// Lists of files that the user gives: one name on a line, or with NUL after each.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "base/resolve/input.hpp"

namespace dtdcheck::core {

/// It is read a name at a time.
class FileList {
 public:
  explicit FileList(Input list) : list_(std::move(list)) {}

  /// Throws std::runtime_error if it cannot be read.
  std::optional<std::string> next();

 private:
  Input list_;
  std::optional<Window> window_;
  std::size_t at_ = 0;
  char separator_ = '\n';
};

/// The files of `--only-from`.
class FileSet {
 public:
  explicit FileSet(FileList list);

  /// Whether it is one of them, or a folder that holds one.
  [[nodiscard]] bool reaches(const std::string& path) const;
  /// Whether changing it changes one of them. A link that is listed may lead to a file that is not.
  [[nodiscard]] bool has_target_of(const std::string& path) const;

 private:
  std::set<std::string> paths_;  // Real, but for the last name.
};

}  // namespace dtdcheck::core
