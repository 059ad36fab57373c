// libxml2's SAX parser as the judge of well-formedness.
//
// Its events lack columns, and do not tell a space from a reference to one. So each event is taken
// to mean "the text up to here is well-formed", and the caller reads that text itself. libxml2 sees
// neither the DTD nor any entity: every entity that it asks for is one harmless character.
//
// From version 2.13 it refuses to nest elements more than 2,048 deep. So it is paused well before
// that, and started again inside the innermost elements alone.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "base/text/limits.hpp"
#include "base/text/stream.hpp"

namespace dtdcheck::core {

struct SaxError {
  std::size_t offset = 0;
  std::string message;
  bool is_own_limit = false;  ///< It says nothing of the text.
};

/// The most open elements that `opening` may hold.
inline constexpr std::size_t kMostLentElements = 500;

struct SaxInput {
  Window& window;
  Span origin;  ///< The window's offsets count from its start.
  std::size_t begin = 0;
  /// Tags that libxml2 is shown before the text, and after it.
  std::string_view opening;
  std::string_view closing;
  bool is_nested = false;  ///< More elements are open than `opening` holds.
  /// Now and then gets the offset up to which the text is well-formed, and returns from where it
  /// still needs it.
  std::function<std::size_t(std::size_t)> consume;
};

struct SaxResult {
  std::optional<SaxError> error;  ///< The first.
  bool is_paused = false;         ///< Between two tokens.
  std::size_t well_formed = 0;    ///< How far the text is so.
};

/// Afterwards the window still holds the text from what `consume` last asked to keep.
[[nodiscard]] SaxResult parse_with_libxml2(const SaxInput& input, const Limits& limits);

}  // namespace dtdcheck::core
