// Standard output and standard error.
#pragma once

#include <string_view>

#include "report/text.hpp"

namespace dtdcheck::core {

enum class Channel : std::uint8_t { Output, Error };

/// To standard output. Throws std::runtime_error at a closed pipe or a full disk.
void print(std::string_view text);
void flush_output();
/// To standard error, after what has been printed. Failures are ignored.
void tell(std::string_view text);

[[nodiscard]] bool is_terminal(Channel channel);
[[nodiscard]] Colour colour_of(Channel channel);

}  // namespace dtdcheck::core
