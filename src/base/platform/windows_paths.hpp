// The rules for paths on Windows, for its own program and for WebAssembly that finds itself there.
//
// Windows reads much into a path: "CON" is a device, "a.xml:b" a stream, "a.xml." is "a.xml", and
// "\\server\share" makes it log on to another computer. So it sees no path but a checked one.
#pragma once

#include <string>
#include <string_view>

namespace dtdcheck::core::platform::windows {

/// These four are as in files.hpp.
[[nodiscard]] std::size_t root_length(std::string_view path);
[[nodiscard]] std::string own_spelling(std::string_view given);
[[nodiscard]] bool is_on_a_share(std::string_view path);
void allow_share_of(std::string_view path);

[[nodiscard]] bool starts_with_drive(std::string_view path);
/// From the form that Windows gives back, or that a user may give.
[[nodiscard]] std::string without_literal_mark(std::string_view given);
/// Absolute, with backslashes. Throws ReadError for a device, a stream, and a share that has not
/// been allowed.
[[nodiscard]] std::string checked_path(const std::string& path);

}  // namespace dtdcheck::core::platform::windows
