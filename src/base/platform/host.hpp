// In WebAssembly the system is the JavaScript that runs the module. Each function that can be
// called there is a method of `Host`, in javascript/src/host.ts.
#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "base/read_error.hpp"

namespace dtdcheck::core::platform::host {

/// A number, or bytes that the host may read or fill.
struct Argument {
  template <std::integral Number>
  Argument(Number value) : number(static_cast<double>(value)) {}
  Argument(std::string_view bytes)
      : number(static_cast<double>(bytes.size())), data(bytes.empty() ? "" : bytes.data()) {}
  Argument(const std::string& bytes) : Argument(std::string_view(bytes)) {}

  double number;
  const char* data = nullptr;
};

/// The values that the host gave. It keeps them until the next call.
class Reply {
 public:
  explicit Reply(std::size_t size) : size_(size) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  template <class Number = std::size_t>
  [[nodiscard]] Number number(std::size_t index = 0) const {
    return static_cast<Number>(static_cast<std::int64_t>(real_number(index)));
  }
  [[nodiscard]] std::string bytes(std::size_t index = 0) const;
  /// For a function that gives one value or none.
  [[nodiscard]] std::optional<std::string> any_bytes() const {
    return size_ == 0 ? std::nullopt : std::optional(bytes());
  }

 private:
  [[nodiscard]] double real_number(std::size_t index) const;

  std::size_t size_;
};

/// Throws ReadError if the system refuses.
Reply call(std::string_view function, std::initializer_list<Argument> arguments = {});

[[nodiscard]] bool is_windows();

}  // namespace dtdcheck::core::platform::host
