#include "base/text/stream.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

namespace dtdcheck::core {
namespace {

class MemoryStream final : public Stream {
 public:
  explicit MemoryStream(std::string_view bytes) : rest_(bytes) {}
  std::size_t read(char* into, std::size_t size) override {
    const std::size_t count = rest_.copy(into, size);
    rest_.remove_prefix(count);
    return count;
  }
  void skip(std::size_t count) override { rest_.remove_prefix(std::min(count, rest_.size())); }
  [[nodiscard]] std::size_t size_hint() const override { return rest_.size(); }

 private:
  std::string_view rest_;
};

class BorrowedStream final : public Stream {
 public:
  explicit BorrowedStream(Stream& stream) : stream_(stream) {}
  std::size_t read(char* into, std::size_t size) override { return stream_.read(into, size); }

 private:
  Stream& stream_;
};

class PrependedStream final : public Stream {
 public:
  PrependedStream(std::string head, std::unique_ptr<Stream> rest)
      : head_(std::move(head)), rest_(std::move(rest)) {}
  std::size_t read(char* into, std::size_t size) override {
    if (sent_ == head_.size()) return rest_->read(into, size);
    const std::size_t count = head_.copy(into, size, sent_);
    sent_ += count;
    return count;
  }
  void skip(std::size_t count) override {
    const std::size_t own = std::min(count, head_.size() - sent_);
    sent_ += own;
    rest_->skip(count - own);
  }
  [[nodiscard]] std::size_t size_hint() const override { return rest_->size_hint(); }

 private:
  std::string head_;
  std::size_t sent_ = 0;
  std::unique_ptr<Stream> rest_;
};

}  // namespace

void Stream::skip(std::size_t count) {
  std::string block(std::min(count, Window::kDefaultStep), '\0');
  for (std::size_t got = 1; count > 0 && got > 0; count -= got)
    got = read(block.data(), std::min(count, block.size()));
}

std::unique_ptr<Stream> borrow(Stream& stream) { return std::make_unique<BorrowedStream>(stream); }

std::unique_ptr<Stream> prepend(std::string head, std::unique_ptr<Stream> rest) {
  return std::make_unique<PrependedStream>(std::move(head), std::move(rest));
}

std::unique_ptr<Stream> stream_of(std::string_view bytes) {
  return std::make_unique<MemoryStream>(bytes);
}

std::string read_all(Stream& stream, std::size_t most) {
  constexpr std::size_t kStep = std::size_t{16} * 1024;
  std::string bytes;
  if (stream.size_hint() > 0) bytes.reserve(std::min(most, stream.size_hint() + 1));
  while (bytes.size() < most) {
    const std::size_t size = bytes.size();
    const std::size_t room = bytes.capacity() - size;
    bytes.resize(std::min(most, size + (room == 0 ? kStep : std::min(room, 4 * kStep))));
    bytes.resize(size + stream.read(bytes.data() + size, bytes.size() - size));
    if (bytes.size() == size) break;
  }
  return bytes;
}

Window::Window(std::unique_ptr<Stream> stream, std::size_t step, std::size_t start)
    : stream_(std::move(stream)),
      step_(step),
      buffer_(new char[kPadding]{}),
      text_(buffer_.get()),
      offset_(start) {}

bool Window::advance(std::size_t keep) {
  constexpr std::size_t kLine = 64;
  if (last_) return false;
  const std::size_t dropped = std::min(keep - offset_, size_);
  const std::size_t kept = size_ - dropped;
  offset_ += dropped;
  size_ = kept;
  stream_->release(offset_);
  const std::size_t wanted = kept + std::max(kept, step_);
  decltype(buffer_) old;
  if (capacity_ < wanted) {
    capacity_ = wanted + std::min(wanted, kDefaultStep) / 8;  // What is kept varies a little.
    old = std::exchange(buffer_, decltype(buffer_)(new char[kLine + capacity_ + kPadding]));
  }
  // What is read next starts a line of the cache. Elsewhere the system may take twice as long.
  char* const start =
      buffer_.get() + kLine - 1 - (std::bit_cast<std::uintptr_t>(buffer_.get()) + kept - 1) % kLine;
  std::memmove(start, std::exchange(text_, start) + dropped, kept);
  while (size_ < wanted && !last_) {
    const std::size_t count = stream_->read(text_ + size_, wanted - size_);
    size_ += count;
    last_ = count == 0;
  }
  if (end() > kLongestStream)
    throw ReadError("it is longer than 2 GB, which needs a build of dtdcheck for 64 bits");
  // A chain of includes would otherwise hold a file open for each link.
  if (last_ && offset_ == 0) stream_.reset();
  std::memset(text_ + size_, 0, kPadding);
  return size_ > kept;
}

}  // namespace dtdcheck::core
