// Standard output and standard error.
#pragma once

#include <string_view>

#include "base/platform/process.hpp"
#include "report/text.hpp"

namespace dtdcheck::core {

using platform::Channel;

/// To standard output. Throws std::runtime_error at a closed pipe or a full disk.
void print(std::string_view text);
void flush_output();
/// To standard error, after what has been printed. Failures are ignored.
void tell(std::string_view text);

[[nodiscard]] bool has_terminal(Channel channel);
[[nodiscard]] Colour colour_of(Channel channel);

}  // namespace dtdcheck::core
