#include "resolve/input.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <climits>
#include <new>

#include "text/chars.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::string_view kGzipMagic = "\x1F\x8B";

class GzipStream final : public Stream {
 public:
  explicit GzipStream(std::unique_ptr<Stream> bytes) : input_(std::move(bytes)) {
    constexpr int kExpectGzipHeader = 16;
    if (inflateInit2(&zlib_, MAX_WBITS + kExpectGzipHeader) != Z_OK) throw std::bad_alloc();
  }
  GzipStream(const GzipStream&) = delete;
  GzipStream& operator=(const GzipStream&) = delete;
  ~GzipStream() override { inflateEnd(&zlib_); }

  std::size_t read(char* into, std::size_t size) override {
    const auto room = static_cast<uInt>(std::min<std::size_t>(size, INT_MAX));
    zlib_.next_out = reinterpret_cast<Bytef*>(into);
    zlib_.avail_out = room;
    while (zlib_.avail_out == room && has_input()) inflate_some();
    return room - zlib_.avail_out;
  }

 private:
  bool has_input() {
    if (zlib_.avail_in > 0) return true;
    if (input_.advance(input_.end())) {
      zlib_.next_in = reinterpret_cast<const Bytef*>(input_.text().data());
      zlib_.avail_in = static_cast<uInt>(input_.text().size());
      return true;
    }
    if (!between_members_) throw ReadError("the gzip data is truncated");
    return false;
  }

  void inflate_some() {
    if (between_members_ && *zlib_.next_in == 0) {  // Padding, which gzip itself accepts.
      ++zlib_.next_in;
      --zlib_.avail_in;
      return;
    }
    const int result = inflate(&zlib_, Z_NO_FLUSH);
    between_members_ = result == Z_STREAM_END;
    if (between_members_) {
      inflateReset(&zlib_);
    } else if (result != Z_OK) {
      throw ReadError(std::string("the gzip data is damaged: ") +
                      (zlib_.msg != nullptr ? zlib_.msg : zError(result)));
    }
  }

  Window input_;
  z_stream zlib_{};
  bool between_members_ = false;
};

bool ends_ignoring_case(std::string_view text, std::string_view ending) {
  return text.size() >= ending.size() &&
         equal_ignoring_case(text.substr(text.size() - ending.size()), ending);
}

}  // namespace

std::unique_ptr<Stream> Input::open() const {
  if (read_all(*open_stored(), kGzipMagic.size()) != kGzipMagic) return open_stored();
  return std::make_unique<GzipStream>(open_stored());
}

std::string Input::read(std::size_t most) const {
  std::string bytes = read_all(*open_stored(), most);
  if (bytes.starts_with(kGzipMagic)) bytes = read_all(*open(), most);
  return bytes;
}

bool has_extension(std::string_view path, std::initializer_list<std::string_view> extensions) {
  constexpr std::string_view kGzip = ".gz";
  if (ends_ignoring_case(path, kGzip)) path.remove_suffix(kGzip.size());
  return std::ranges::any_of(extensions, [path](std::string_view extension) {
    return ends_ignoring_case(path, extension);
  });
}

}  // namespace dtdcheck::core
