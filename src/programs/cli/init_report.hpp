// What `init` says when it is done.
#pragma once

#include "programs/setup/setup.hpp"

namespace dtdcheck::core {

/// `written` has what was saved, and `folder` is where, unless that is the user's working folder.
[[nodiscard]] std::string describe_setup(const setup::Setup& done,
                                         const std::vector<std::string>& written,
                                         const std::string& folder);

}  // namespace dtdcheck::core
