// Paths as text. On every system a path is UTF-8 with "/" between its names, and only its root
// differs: "/", or on Windows also "C:/" and "//server/share/". Nothing here looks at a file.
//
// std::filesystem cannot serve: built for Windows, it knows no shares and throws at a name that
// is not UTF-8.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace dtdcheck::core {

/// Empty for a relative path.
[[nodiscard]] std::string_view root_of(std::string_view path);
[[nodiscard]] inline bool is_rooted(std::string_view path) { return !root_of(path).empty(); }
/// Those after its root.
[[nodiscard]] std::vector<std::string> names_in_path(std::string_view path);
/// Empty if it ends with a slash.
[[nodiscard]] std::string last_name_of(std::string_view path);
/// Without its last name. A root is its own parent.
[[nodiscard]] std::string parent_of(std::string_view path);
/// Where `path` leads from `folder`.
[[nodiscard]] std::string join_path(std::string_view folder, std::string_view path);
/// Without "." and with ".." only at its start. What must be a folder ends with a slash.
[[nodiscard]] std::string normal_path(std::string_view path);
/// From the working folder, and normal.
[[nodiscard]] std::string absolute_path(std::string_view path);
/// The way to `path` from `folder`, or `path` itself if there is none. Both must be normal.
[[nodiscard]] std::string relative_path(std::string_view path, std::string_view folder);
/// Whether `path` is `folder` or lies below it. Both must be normal, and spelt alike.
[[nodiscard]] bool is_within(std::string_view path, std::string_view folder);
/// Whether one of its names is "..".
[[nodiscard]] bool climbs(std::string_view path);
[[nodiscard]] std::string with_slashes(std::string_view path);

}  // namespace dtdcheck::core
