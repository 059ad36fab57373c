// The part of zlib that this program and libarchive call. The host does the inflating.
#define ZLIB_CONST
#include <zlib.h>

#include <boost/crc.hpp>

#include "base/platform/host.hpp"

namespace {

namespace host = dtdcheck::core::platform::host;

/// The host knows a stream by its address.
std::uintptr_t name_of(z_streamp stream) { return reinterpret_cast<std::uintptr_t>(stream); }

int start_counting(z_streamp stream, const host::Reply& status) {
  stream->total_in = stream->total_out = 0;
  return status.number<int>();
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming, readability-inconsistent-declaration-parameter-name)
int inflateInit2_(z_streamp stream, int window_bits, const char* /*version*/, int /*size*/) {
  return start_counting(stream, host::call("inflateInit", {name_of(stream), window_bits}));
}

int inflateReset(z_streamp stream) {
  return start_counting(stream, host::call("inflateReset", {name_of(stream)}));
}

int inflateEnd(z_streamp stream) {
  host::call("inflateEnd", {name_of(stream)});
  return Z_OK;
}

int inflate(z_streamp stream, int /*flush*/) {
  const std::string_view input(reinterpret_cast<const char*>(stream->next_in), stream->avail_in);
  const std::string_view room(reinterpret_cast<const char*>(stream->next_out), stream->avail_out);
  const host::Reply step = host::call("inflate", {name_of(stream), input, room});
  const auto read = step.number<uInt>(1);
  const auto written = step.number<uInt>(2);
  stream->next_in += read;
  stream->avail_in -= read;
  stream->total_in += read;
  stream->next_out += written;
  stream->avail_out -= written;
  stream->total_out += written;
  return step.number<int>(0);
}

uLong crc32(uLong before, const Bytef* bytes, uInt size) {
  if (bytes == nullptr) return 0;
  boost::crc_32_type sum(__builtin_bitreverse32(~static_cast<std::uint32_t>(before)));
  sum.process_bytes(bytes, size);
  return sum.checksum();
}
// NOLINTEND(readability-identifier-naming, readability-inconsistent-declaration-parameter-name)
