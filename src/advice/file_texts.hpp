// The files of one input, whole and in memory, for as long as its faults are being looked into.
#pragma once

#include <map>

#include "resolve/input.hpp"
#include "text/edit.hpp"

namespace dtdcheck::core {

class FileTexts {
 public:
  struct File {
    std::string bytes;
    Source source;
    bool is_input = false;
    bool is_plain = true;  ///< See Input::is_plain_file().
  };

  FileTexts(const Input& input, const Files& files) : input_(input), files_(files) {}

  /// Null if it is too large, cannot be read again, or is not the user's to change.
  const File* find(const Source& file);
  [[nodiscard]] const std::string& path_of(const Source& file) const {
    return file.path.empty() ? input_.path : file.path;
  }

 private:
  const Input& input_;
  const Files& files_;
  std::map<std::string, std::optional<File>> known_;
};

}  // namespace dtdcheck::core
