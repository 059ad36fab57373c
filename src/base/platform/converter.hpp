// The system's conversions between UTF-8 and other encodings.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace dtdcheck::core::platform {

class Converter {
 public:
  enum class Direction : std::uint8_t { ToUtf8, FromUtf8 };

  /// Null if the system lacks that encoding.
  [[nodiscard]] static std::unique_ptr<Converter> open(const std::string& encoding,
                                                       Direction direction);
  virtual ~Converter() = default;

  /// Converts what it can, and removes that from `input`. False if it met bytes that do not fit.
  virtual bool convert(std::string_view& input, std::string& output) = 0;
  /// Gives what is held back: a letter that an accent might have followed, or a final shift.
  virtual void flush(std::string& /*output*/) {}

 private:
  /// Not on Windows.
  static std::unique_ptr<Converter> open_iconv(const std::string& encoding, Direction direction);
};

}  // namespace dtdcheck::core::platform
