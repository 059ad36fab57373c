// A system identifier starts from the file that declares it, and a conversion joins files.
#pragma once

#include "base/resolve/identifier.hpp"

namespace dtdcheck::core {

/// As the file `from` would write it. Nothing if that is as it is written.
[[nodiscard]] inline std::optional<std::string> relocated_system_id(const ExternalRequest& request,
                                                                    const std::string& from) {
  if (!request.id.system_id || relative_spellings(*request.id.system_id).empty())
    return std::nullopt;
  const std::string own_folder = parent_of(absolute_path(request.base));
  const std::string folder = parent_of(absolute_path(from));
  if (own_folder == folder) return std::nullopt;
  const std::string way = relative_path(own_folder, folder);
  return normal_path(
      join_path(request.syntax == Syntax::Xml ? uri_of_path(way) : way, *request.id.system_id));
}

}  // namespace dtdcheck::core
