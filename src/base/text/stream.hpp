// Bytes read in order, and a sliding window over them.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "base/read_error.hpp"

namespace dtdcheck::core {

/// Offsets are sizes, and the sum of two must not overflow. With 32 bits, this is 2 GB.
inline constexpr std::size_t kLongestStream = PTRDIFF_MAX;

class Stream {
 public:
  virtual ~Stream() = default;
  /// Returns 0 only at the end. Throws ReadError.
  virtual std::size_t read(char* into, std::size_t size) = 0;
  /// Passes over so many bytes, or all that are left. Throws ReadError.
  virtual void skip(std::size_t count);
  /// How many bytes there probably are; 0 if that is not known.
  [[nodiscard]] virtual std::size_t size_hint() const { return 0; }
  /// Another pass from the first byte, if one can be had without opening anything.
  [[nodiscard]] virtual std::unique_ptr<Stream> another_pass() const { return nullptr; }
  /// Its window has done with everything before that offset.
  virtual void release(std::size_t /*offset*/) {}
};

/// Starts a new pass over the same bytes.
using StreamOpener = std::function<std::unique_ptr<Stream>()>;

/// `bytes` must outlive the stream.
[[nodiscard]] std::unique_ptr<Stream> stream_of(std::string_view bytes);
/// Reads on in `stream`, which must outlive the result.
[[nodiscard]] std::unique_ptr<Stream> borrow(Stream& stream);
/// Gives back what was read from `rest`.
[[nodiscard]] std::unique_ptr<Stream> prepend(std::string head, std::unique_ptr<Stream> rest);
/// Reads to the end, or until there are `most` bytes.
[[nodiscard]] std::string read_all(Stream& stream, std::size_t most = std::string::npos);

class Window {
 public:
  /// So many NUL bytes follow text(), so that a reader can look ahead without a check.
  static constexpr std::size_t kPadding = 128;
  static constexpr std::size_t kDefaultStep = std::size_t{64} * 1024;

  /// The stream's first byte counts as being at `start`.
  explicit Window(std::unique_ptr<Stream> stream, std::size_t step = kDefaultStep,
                  std::size_t start = 0);

  [[nodiscard]] std::string_view text() const { return {text_, size_}; }
  /// Where text() starts in the stream.
  [[nodiscard]] std::size_t offset() const { return offset_; }
  [[nodiscard]] std::size_t end() const { return offset_ + size_; }
  [[nodiscard]] std::string_view from(std::size_t at) const { return text().substr(at - offset_); }
  /// Whether text() is known to reach the end of the stream.
  [[nodiscard]] bool is_last() const { return last_; }

  /// Drops what is before `keep` and reads on: at least as much as it kept, so that a long token
  /// costs linear time. False if nothing was left to read. Throws ReadError.
  bool advance(std::size_t keep);

 private:
  std::unique_ptr<Stream> stream_;
  std::size_t step_;
  std::unique_ptr<char[]> buffer_;  // NOLINT(*-c-arrays): a string would clear what it reserves.
  std::size_t capacity_ = 0;        // Without the padding.
  char* text_;                      // In that.
  std::size_t size_ = 0;
  std::size_t offset_;
  bool last_ = false;
};

}  // namespace dtdcheck::core
