#include "base/resolve/gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <climits>
#include <new>

#include "base/resolve/trailer.hpp"

namespace dtdcheck::core {
namespace {

class ZlibInflater final : public Inflater {
 public:
  ZlibInflater() {
    constexpr int kExpectGzipHeader = 16;
    if (inflateInit2(&zlib_, MAX_WBITS + kExpectGzipHeader) != Z_OK) throw std::bad_alloc();
  }
  ZlibInflater(const ZlibInflater&) = delete;
  ZlibInflater& operator=(const ZlibInflater&) = delete;
  ~ZlibInflater() override { inflateEnd(&zlib_); }

  Inflated run(std::string_view input, char* into, std::uint32_t room) override {
    zlib_.next_in = reinterpret_cast<const Bytef*>(input.data());
    zlib_.avail_in = static_cast<uInt>(input.size());
    zlib_.next_out = reinterpret_cast<Bytef*>(into);
    zlib_.avail_out = room;
    const int status = inflate(&zlib_, Z_NO_FLUSH);
    const Inflated result{input.size() - zlib_.avail_in, room - zlib_.avail_out,
                          status == Z_STREAM_END,
                          status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR};
    if (result.ends_member) inflateReset(&zlib_);
    return result;
  }

 private:
  z_stream zlib_{};
};

std::unique_ptr<Inflater> fastest_inflater() {
  if (std::unique_ptr<Inflater> isal = isal_inflater()) return isal;
  return std::make_unique<ZlibInflater>();
}

class GzipStream final : public Stream {
 public:
  explicit GzipStream(std::unique_ptr<Stream> bytes) : input_(std::move(bytes)) {}

  std::size_t read(char* into, std::size_t size) override {
    // A header is given whole, as ISA-L can misread one that comes in parts.
    constexpr std::size_t kLongestHeader = 8192;
    for (;;) {
      if (is_damaged_) throw ReadError("the gzip data is damaged");
      if (input_.end() - at_ < (is_between_members_ ? kLongestHeader : 1)) input_.advance(at_);
      if (is_between_members_ && !input_.from(at_).starts_with(kGzipMagic)) {
        read_trailer(input_, at_);
        at_ = input_.end();
        return 0;
      }
      const Inflated step = inflater_->run(
          input_.from(at_), into, static_cast<std::uint32_t>(std::min<std::size_t>(size, INT_MAX)));
      at_ += step.read;
      is_between_members_ = step.ends_member;
      is_damaged_ = step.is_damaged;  // What came before the damage is given first.
      if (step.written > 0) return step.written;
      if (step.read == 0 && !step.ends_member && !is_damaged_)
        throw ReadError("the gzip data is truncated");
    }
  }

 private:
  Window input_;
  std::size_t at_ = 0;
  std::unique_ptr<Inflater> inflater_ = fastest_inflater();
  bool is_between_members_ = true;
  bool is_damaged_ = false;
};

}  // namespace

std::unique_ptr<Stream> inflate_gzip(std::unique_ptr<Stream> bytes) {
  return std::make_unique<GzipStream>(std::move(bytes));
}

}  // namespace dtdcheck::core
