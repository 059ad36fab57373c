// The forms that `convert` writes, and where their text goes.
#pragma once

#include <cstdint>
#include <cstring>
#include <functional>
#include <string>
#include <string_view>

namespace dtdcheck::core {

enum class Form : std::uint8_t { Xml, Esis, Dtd };

/// Gathers small pieces, and hands them on in large ones.
class Output {
 public:
  explicit Output(std::function<void(std::string_view)> write) : write_(std::move(write)) {}

  [[gnu::always_inline]] Output& operator<<(char c) {
    if (size_ == kCapacity) flush();
    buffer_[size_++] = c;
    return *this;
  }
  [[gnu::always_inline]] Output& operator<<(std::string_view text) {
    if (text.size() > kCapacity - size_) return add_slowly(text);
    copy(text, buffer_.data() + size_);
    size_ += text.size();
    return *this;
  }
  void flush() {
    if (size_ > 0) write_({buffer_.data(), size_});
    size_ = 0;
  }

 private:
  static constexpr std::size_t kCapacity = std::size_t{64} * 1024;

  template <std::size_t Length>
  [[gnu::always_inline]] static void copy_both_ends(std::string_view text, char* to) {
    std::memcpy(to, text.data(), Length);
    std::memcpy(to + text.size() - Length, text.data() + text.size() - Length, Length);
  }
  /// Most pieces are too short to be worth a call.
  [[gnu::always_inline]] static void copy(std::string_view text, char* to) {
    const std::size_t size = text.size();
    if (size > 16) {
      std::memcpy(to, text.data(), size);
    } else if (size >= 8) {
      copy_both_ends<8>(text, to);
    } else if (size >= 4) {
      copy_both_ends<4>(text, to);
    } else if (size > 0) {
      copy_both_ends<1>(text, to);
      to[size / 2] = text[size / 2];
    }
  }
  [[gnu::noinline]] Output& add_slowly(std::string_view text) {
    flush();
    text.size() < kCapacity ? void(size_ = text.copy(buffer_.data(), text.size())) : write_(text);
    return *this;
  }

  std::function<void(std::string_view)> write_;
  std::string buffer_ = std::string(kCapacity, '\0');
  std::size_t size_ = 0;
};

}  // namespace dtdcheck::core
