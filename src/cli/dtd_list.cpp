#include "cli/dtd_list.hpp"

#include <algorithm>

namespace dtdcheck::core {

std::vector<FoundInput> list_dtds(InputFinder& finder, const Checker& checker) {
  std::vector<FoundInput> inputs;
  while (std::optional<FoundInput> input = finder.next()) inputs.push_back(std::move(*input));
  if (inputs.size() < 2 || std::ranges::none_of(inputs, &FoundInput::is_from_folder)) return inputs;

  const Files& files = checker.files();
  std::map<std::string, std::set<std::string>> includers;
  for (const FoundInput& input : inputs) {
    const DocumentType type = checker.load(input_for(files, input.path));
    const std::string own = files.canonical(input.path);
    for (const Source& source : type.dtd->sources) {
      if (source.is_file() && !source.path.empty())
        includers[files.canonical(source.path)].insert(own);
    }
  }
  std::erase_if(inputs, [&](const FoundInput& input) {
    const std::string own = files.canonical(input.path);
    // Files that include each other, or themselves, would otherwise all be left out.
    return input.is_from_folder &&
           std::ranges::any_of(includers[own], [&](const std::string& other) {
             return !includers[other].contains(own);
           });
  });
  return inputs;
}

}  // namespace dtdcheck::core
