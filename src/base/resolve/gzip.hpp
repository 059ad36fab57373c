// Inflating gzip: with ISA-L where the build has it, as that takes a third of zlib's time.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "base/text/stream.hpp"

namespace dtdcheck::core {

inline constexpr std::string_view kGzipMagic = "\x1F\x8B";

/// Reads one member after another, and then the trailer.
[[nodiscard]] std::unique_ptr<Stream> inflate_gzip(std::unique_ptr<Stream> bytes);

/// One step of inflating gzip, by whichever library does it.
struct Inflated {
  std::size_t read = 0;
  std::size_t written = 0;
  bool ends_member = false;
  bool is_damaged = false;
};

class Inflater {
 public:
  virtual ~Inflater() = default;
  virtual Inflated run(std::string_view input, char* into, std::uint32_t room) = 0;
};

/// Null if ISA-L is not installed, or the program was built without its headers.
[[nodiscard]] std::unique_ptr<Inflater> isal_inflater();

}  // namespace dtdcheck::core
