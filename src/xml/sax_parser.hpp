// libxml2's SAX parser as the judge of well-formedness.
//
// Its events lack columns, and do not tell a space from a reference to one. So each event is taken
// to mean "the text up to here is sound", and the caller reads that text itself. libxml2 sees
// neither the DTD nor any entity: every entity that it asks for is one harmless character.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "text/limits.hpp"
#include "text/stream.hpp"

namespace dtdcheck::core {

struct SaxError {
  enum class Kind : std::uint8_t {
    BadCharacter,
    TagMismatch,
    Unfinished,
    RepeatedAttribute,
    UnquotedValue,
    MissingValue,
    BracketInValue,
    BadReference,
    BadName,
    BadTag,
    StrayCdataEnd,
    NoRoot,
    AfterRoot,
    Other,
  };

  Kind kind = Kind::Other;
  std::uint64_t offset = 0;
  std::string message;
};

struct SaxInput {
  Window& window;
  std::uint64_t begin = 0;
  /// Tags that libxml2 is shown before the text, and after it.
  std::string_view opening;
  std::string_view closing;
  /// Gets the offset up to which the text is sound, and returns from where it still needs it.
  std::function<std::uint64_t(std::uint64_t)> consume;
};

/// The first error. The window then still holds the text from what `consume` last asked to keep.
[[nodiscard]] std::optional<SaxError> parse_with_libxml2(const SaxInput& input,
                                                         const Limits& limits);

}  // namespace dtdcheck::core
