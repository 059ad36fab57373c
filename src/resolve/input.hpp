// A file that the user wants checked.
#pragma once

#include <initializer_list>
#include <memory>
#include <string>

#include "resolve/files.hpp"
#include "text/edit.hpp"

namespace dtdcheck::core {

/// As they are, unless their first bytes say gzip, xz, bzip2 or zstd. Throws ReadError.
[[nodiscard]] std::unique_ptr<Stream> decompressed(std::unique_ptr<Stream> bytes);

inline constexpr std::string_view kStandardInput = "<stdin>";

struct Input {
  std::string path;  ///< As reports show it. Relative identifiers start from its folder.
  StreamOpener open_stored;
  LineColumn start{};  ///< Where it starts in its file, if that holds several documents.

  StreamOpener open_stored_last{};  ///< For a long pipe: a pass after which only its start is left.

  /// Throws ReadError.
  [[nodiscard]] std::unique_ptr<Stream> open() const { return decompressed(open_stored()); }
  /// The same for a pass that no other will follow, which spares a pipe its copy.
  [[nodiscard]] std::unique_ptr<Stream> open_last() const {
    return open_stored_last ? decompressed(open_stored_last()) : open();
  }
  /// The same, in memory, up to `most` bytes.
  [[nodiscard]] std::string read(std::size_t most) const { return read_all(*open(), most); }
};

inline Input input_for(const Files& files, const std::string& path) {
  return {path, [&files, path] { return files.open(path); }};
}

/// Ignores case, and a compressor's extension after it.
[[nodiscard]] bool has_extension(std::string_view path,
                                 std::initializer_list<std::string_view> extensions);

}  // namespace dtdcheck::core
