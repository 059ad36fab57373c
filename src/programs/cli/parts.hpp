// Which of the files in a folder are only parts of other inputs: modules of a DTD, chapters of a
// book.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "base/resolve/files.hpp"

namespace dtdcheck::core {

class Parts {
 public:
  /// `input` takes these files in.
  void note(const std::string& input, const std::vector<std::string>& files);
  /// Whether another input takes this one in. Ask only after the last note().
  [[nodiscard]] bool has(const std::string& path, const Files& files);

 private:
  std::vector<std::pair<std::string, std::vector<std::string>>> noted_;
  std::map<std::string, std::set<std::string>> includers_;  // By canonical path.
};

}  // namespace dtdcheck::core
