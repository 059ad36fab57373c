// The two ways in which reading can go wrong.
#pragma once

#include <exception>
#include <tl/expected.hpp>

#include "base/text/diagnostic.hpp"

namespace dtdcheck::core {

/// An error that the caller may report and read past.
template <class Value = void>
using Result = tl::expected<Value, Diagnostic>;

/// For where speed matters: `{}` has GCC clear all the room for a diagnostic, and slowly.
inline Result<> success() {
  static const Result<> kNoError;
  return kNoError;
}

inline tl::unexpected<Diagnostic> failure(Diagnostic why) {
  return tl::unexpected<Diagnostic>(std::move(why));
}

/// Gives up on the input.
struct Abort : std::exception {
  explicit Abort(Diagnostic why) : diagnostic(std::move(why)) {}
  [[nodiscard]] const char* what() const noexcept override { return diagnostic.message.c_str(); }
  Diagnostic diagnostic;
};

template <class Value>
Value or_abort(Result<Value> result) {
  if (!result) throw Abort(std::move(result.error()));
  if constexpr (!std::is_void_v<Value>) return std::move(*result);
}

}  // namespace dtdcheck::core
