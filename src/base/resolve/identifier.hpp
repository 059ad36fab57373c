// Public and system identifiers, and how the latter become paths.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/platform/path.hpp"
#include "base/text/external_id.hpp"

namespace dtdcheck::core {

/// The path or URL in one of SGML's formal system identifiers, such as `<OSFILE
/// SOIBASE="lib/">a.dtd` (ISO/IEC 10744, A.6). Any other stays as it is.
[[nodiscard]] std::string informal_identifier(std::string_view system_id);

/// Whether it names something that is not a local file.
[[nodiscard]] bool is_remote(std::string_view system_id);
[[nodiscard]] std::string percent_decode(std::string_view text);
/// The path that a URI reference means in the file `base`, by RFC 3986; or a URL, if it is remote.
/// A folder keeps its final slash, and a path from the working folder stays one.
[[nodiscard]] std::string resolve_reference(std::string_view reference, const std::string& base);
/// The files that a system identifier may mean, best first: as a URI, as a plain path, and with
/// backslashes as slashes.
[[nodiscard]] std::vector<std::string> local_candidates(std::string_view system_id,
                                                        const std::string& base);
/// The same readings, as paths from any folder. None if it is absolute.
[[nodiscard]] std::vector<std::string> relative_spellings(std::string_view system_id);
/// Turns `urn:publicid:` into the public identifier that it stands for (XML Catalogs 1.1, 6.4
/// and 7.1.1).
[[nodiscard]] ExternalId unwrap_urns(ExternalId id);
/// What follows the last slash or backslash.
[[nodiscard]] std::string file_name_of(std::string_view system_id);
/// For a URI that the user gives. Nothing unless it is a file: URI that this system can open.
[[nodiscard]] std::optional<std::string> path_of_uri(std::string_view uri);
/// A file: URI, or for a relative path a relative reference.
[[nodiscard]] std::string uri_of_path(std::string_view path);

}  // namespace dtdcheck::core
