// Public and system identifiers, and how the latter become paths.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dtdcheck::core {

struct ExternalId {
  std::optional<std::string> public_id;  ///< With its white space collapsed.
  std::optional<std::string> system_id;
};

/// Whether it names something that is not a local file.
[[nodiscard]] bool is_remote(std::string_view system_id);
[[nodiscard]] std::string percent_decode(std::string_view text);
/// The path of a `file:` URI or a URI reference, from the file `base`. A remote one stays as it is.
[[nodiscard]] std::string resolve_reference(std::string_view reference, const std::string& base);
/// The files that a system identifier may mean, best first: as a URI, as a plain path, and with
/// backslashes as slashes.
[[nodiscard]] std::vector<std::string> local_candidates(std::string_view system_id,
                                                        const std::string& base);
/// What follows the last slash or backslash.
[[nodiscard]] std::string file_name_of(std::string_view system_id);
/// Whether `path` is `folder` or lies below it. Both must be normal.
[[nodiscard]] bool is_within(std::string_view path, std::string_view folder);

}  // namespace dtdcheck::core
