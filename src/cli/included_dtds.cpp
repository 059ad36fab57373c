#include "cli/included_dtds.hpp"

#include <algorithm>

namespace dtdcheck::core {

void IncludedDtds::note(const FoundInput& input, const Dtd& dtd) {
  const std::scoped_lock lock(mutex_);
  if (!input.is_from_folder) named_.insert(input.path);
  std::vector<std::string>& read = files_read_[input.path];
  for (const Source& source : dtd.sources) {
    if (source.is_file() && !source.path.empty()) read.push_back(source.path);
  }
}

std::set<std::string> IncludedDtds::find(const Files& files) const {
  std::set<std::string> included;
  if (named_.size() == files_read_.size()) return included;
  std::map<std::string, std::set<std::string>> includers;
  for (const auto& [input, read] : files_read_) {
    const std::string own = files.canonical(input);
    for (const std::string& path : read) includers[files.canonical(path)].insert(own);
  }
  for (const auto& entry : files_read_) {
    const std::string own = files.canonical(entry.first);
    // Files that include each other, or themselves, would otherwise all be left out.
    const auto is_outer = [&](const std::string& other) { return !includers[other].contains(own); };
    if (!named_.contains(entry.first) && std::ranges::any_of(includers[own], is_outer))
      included.insert(entry.first);
  }
  return included;
}

}  // namespace dtdcheck::core
