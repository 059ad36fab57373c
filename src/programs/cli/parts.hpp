// Which of the files in a folder are only parts of other inputs: modules of a DTD, chapters of a
// book.
#pragma once

#include <map>
#include <set>

#include "base/resolve/files.hpp"
#include "dtd/dtd.hpp"

namespace dtdcheck::core {

[[nodiscard]] std::vector<std::string> files_read_by(const Dtd& dtd);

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
