#include "programs/cli/parts.hpp"

#include <algorithm>
#include <utility>

namespace dtdcheck::core {

void Parts::note(const std::string& input, const std::vector<std::string>& files) {
  if (!files.empty()) noted_.emplace_back(input, files);
}

bool Parts::has(const std::string& path, const Files& files) {
  for (const auto& [input, read] : std::exchange(noted_, {})) {
    const std::string outer = files.canonical(input);
    for (const std::string& part : read) includers_[files.canonical(part)].insert(outer);
  }
  if (includers_.empty()) return false;
  const std::string own = files.canonical(path);
  // Files that include each other, or themselves, would otherwise all be left out.
  return std::ranges::any_of(
      includers_[own], [&](const std::string& other) { return !includers_[other].contains(own); });
}

}  // namespace dtdcheck::core
