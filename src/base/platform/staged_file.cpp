// What StagedFile does alike on every system.
#include <fmt/format.h>

#include <algorithm>

#include "base/platform/files.hpp"
#include "base/platform/path.hpp"

namespace dtdcheck::core::platform {

StagedFile::StagedFile(const std::string& real_path, std::string_view bytes)
    : StagedFile(real_path) {
  append(bytes);
  writing_.flush();
  close();
}

void StagedFile::append(std::string_view bytes) {
  writing_.write_at(size_, bytes);
  size_ += bytes.size();
}

void StagedFile::overwrite(std::string_view bytes) {
  const File file = open_target();
  const auto kept = static_cast<std::size_t>(std::min<std::uint64_t>(file.size(), bytes.size()));
  // What needs more room is written first, as that can be taken back.
  try {
    file.write_at(kept, bytes.substr(kept));
    file.flush();
  } catch (const ReadError&) {
    file.resize(file.size());
    throw;
  }
  try {
    file.write_at(0, bytes.substr(0, kept));
    file.resize(bytes.size());
    file.flush();
  } catch (const ReadError& error) {
    is_staged_ = false;  // The copy is all that is whole.
    throw ReadError(fmt::format("{}; its new text is in {}", error.what(), last_name_of(copy_)));
  }
}

}  // namespace dtdcheck::core::platform
