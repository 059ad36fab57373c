// libarchive, for archives and for compressors other than gzip. It is loaded when first needed, as
// it and its own libraries would double the time of a short run.
#pragma once

#include <optional>

#include "text/stream.hpp"

namespace dtdcheck::core {

/// Reads its members in order. As a Stream, it gives the bytes of the current one.
class Archive : public Stream {
 public:
  /// Moves to the next regular file, and returns its name. Throws ReadError.
  virtual std::optional<std::string> next_member() = 0;
};

/// For tar and zip, after any decompression. Throws ReadError.
[[nodiscard]] std::unique_ptr<Archive> open_archive(std::unique_ptr<Stream> bytes);
/// For xz, bzip2 and zstd. Throws ReadError.
[[nodiscard]] std::unique_ptr<Stream> decompress(std::unique_ptr<Stream> bytes);

}  // namespace dtdcheck::core
