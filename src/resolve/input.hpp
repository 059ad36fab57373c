// A file that the user wants checked.
#pragma once

#include <initializer_list>
#include <memory>
#include <string>

#include "resolve/files.hpp"

namespace dtdcheck::core {

struct Input {
  std::string path;  ///< As reports show it. Relative identifiers start from its folder.
  StreamOpener open_stored;

  /// The bytes, inflated if they are gzipped. Throws ReadError.
  [[nodiscard]] std::unique_ptr<Stream> open() const;
  /// The same, in memory, up to `most` of them.
  [[nodiscard]] std::string read(std::size_t most) const;
};

inline Input input_for(const Files& files, const std::string& path) {
  return {path, [&files, path] { return files.open(path); }};
}

/// Ignores case, and a final `.gz`.
[[nodiscard]] bool has_extension(std::string_view path,
                                 std::initializer_list<std::string_view> extensions);

}  // namespace dtdcheck::core
