// What `init` says when it is done.
#pragma once

#include "programs/setup/setup.hpp"

namespace dtdcheck::core {

struct SetupPlace {
  std::string folder;  ///< Empty for the user's working folder.
  std::vector<std::string> written;
  std::vector<std::string> other_configs;    ///< Each dtdcheck.toml in a subfolder.
  std::vector<std::string> hidden_from_git;  ///< What checks need, and a commit would leave out.
};

[[nodiscard]] std::string describe_setup(const setup::Setup& done, const SetupPlace& place);

}  // namespace dtdcheck::core
