// The scanner's first stage: one bit for each byte, in each of five classes.
//
// With these, "the next < or &" or "the end of this name" is a load, a shift and a count of zeros,
// however far away it is, and text is never looked at byte by byte.
#pragma once

#include <bit>
#include <cstdint>
#include <string_view>
#include <vector>

#include "base/text/name_table.hpp"

namespace dtdcheck::core {

enum class ByteClass : std::uint8_t {
  EndsText,   ///< < & ]
  EndsName,   ///< White space, > / =
  EndsValue,  ///< Quotes, < & and white space other than a space.
  NotBlank,
  Unusual,  ///< Not ASCII, or a control character that XML forbids.
};

inline constexpr std::size_t kByteClasses = 5;
inline constexpr std::size_t kClassifyBlock = 64;

/// The bits of one class.
struct Bitmap {
  /// The first byte of the class at or after `at`. The end of the text counts as one.
  [[nodiscard, gnu::always_inline]] std::size_t next(std::size_t at) const {
    for (;; at = (at & ~std::size_t{7}) + 64) {
      const std::uint64_t word = load_word<std::uint64_t>(bits + at / 8) >> (at % 8);
      if (word != 0) [[likely]]
        return at + static_cast<std::size_t>(std::countr_zero(word));
    }
  }

  const char* bits = nullptr;
};

/// One implementation of the stage.
struct Classifier {
  std::string_view name;
  /// Writes the bits of class i from `bits + i * stride`.
  void (*run)(std::string_view text, std::uint8_t* bits, std::size_t stride);
};

/// Those that this processor can run, the fastest first. The last is a plain loop.
[[nodiscard]] const std::vector<Classifier>& classifiers();

class ByteClasses {
 public:
  /// A whole block must be readable past the end of `text`.
  void classify(std::string_view text, const Classifier& classifier);
  Bitmap operator[](ByteClass wanted) const {
    return {reinterpret_cast<const char*>(bits_.data()) + index_of(wanted) * stride_};
  }

 private:
  std::vector<std::uint8_t> bits_;
  std::size_t stride_ = 0;
};

}  // namespace dtdcheck::core
