// Which of the .dtd files in a folder are only parts of other DTDs.
#pragma once

#include <map>
#include <mutex>
#include <set>

#include "cli/input_finder.hpp"

namespace dtdcheck::core {

class IncludedDtds {
 public:
  /// Safe to call from several threads.
  void note(const FoundInput& input, const Dtd& dtd);
  /// The paths of the inputs that were found in a folder, and that another input includes.
  [[nodiscard]] std::set<std::string> find(const Files& files) const;

 private:
  std::mutex mutex_;
  std::map<std::string, std::vector<std::string>> files_read_;  // By input.
  std::set<std::string> named_;  // Inputs that the user gave by name.
};

}  // namespace dtdcheck::core
