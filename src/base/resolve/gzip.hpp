// Inflating gzip: with ISA-L where the build has it, as that takes a third of zlib's time.
#pragma once

#include "base/text/stream.hpp"

namespace dtdcheck::core {

inline constexpr std::string_view kGzipMagic = "\x1F\x8B";

/// Reads one member after another, and then the trailer.
[[nodiscard]] std::unique_ptr<Stream> inflate_gzip(std::unique_ptr<Stream> bytes);

}  // namespace dtdcheck::core
