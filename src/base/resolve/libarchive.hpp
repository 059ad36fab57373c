// libarchive, for archives and for compressors other than gzip. It is loaded when first needed, as
// it and its own libraries would double the time of a short run.
#pragma once

#include <optional>

#include "base/text/stream.hpp"

namespace dtdcheck::core {

struct Member {
  std::string name;
  std::optional<std::string> link{};  ///< For a hard link: the earlier member that has its bytes.
};

/// Reads its members in order. As a Stream, it gives the bytes of the current one.
class Archive : public Stream {
 public:
  /// Moves to the next regular file. Nothing only if the whole archive was sound. Throws ReadError.
  virtual std::optional<Member> next_member() = 0;
};

/// After any decompression. Throws ReadError.
[[nodiscard]] std::unique_ptr<Archive> open_tar(std::unique_ptr<Stream> bytes);
/// `bytes` are one member of a zip, from its local header on. Throws ReadError.
[[nodiscard]] std::unique_ptr<Archive> open_zip_member(std::unique_ptr<Stream> bytes);

enum class Compressor : std::uint8_t { Xz, Bzip2, Zstd };

/// Throws ReadError.
[[nodiscard]] std::unique_ptr<Stream> decompress(std::unique_ptr<Stream> bytes,
                                                 Compressor compressor);

}  // namespace dtdcheck::core
