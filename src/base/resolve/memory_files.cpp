#include "base/resolve/memory_files.hpp"

#include "base/platform/path.hpp"

namespace dtdcheck::core {

std::unique_ptr<Stream> MemoryFiles::open(const std::string& path) const {
  const auto file = contents.find(key_of(path));
  if (file == contents.end()) throw ReadError("it is not among the files that were given");
  return stream_of(file->second);
}

std::vector<std::string> MemoryFiles::names_in(const std::string& folder, std::size_t most) const {
  const std::string start = key_of(join_path(folder, "."));
  std::vector<std::string> names;
  for (auto file = contents.lower_bound(start);
       file != contents.end() && file->first.starts_with(start) && names.size() < most; ++file) {
    if (file->first.find('/', start.size()) == std::string::npos)
      names.push_back(file->first.substr(start.size()));
  }
  return names;
}

std::string MemoryFiles::canonical(const std::string& path) const {
  return normal_path(join_path("/", path));
}

}  // namespace dtdcheck::core
