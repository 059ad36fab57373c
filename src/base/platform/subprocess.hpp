// Running another program. Only `init` does: git, and curl for `--download`.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "base/platform/files.hpp"

namespace dtdcheck::core::platform {

struct ProgramOutput {
  int status = 0;
  std::string text;
  bool is_cut = false;  ///< It wrote too much, and was stopped.
};

/// Runs a program from the PATH, with no shell and no input, and takes its standard output. Nothing
/// if it cannot be started.
[[nodiscard]] std::optional<ProgramOutput> output_of(const std::vector<std::string>& words,
                                                     std::size_t most);

/// For each system's output_of().
inline ProgramOutput read_output(const File& pipe, std::size_t most) {
  ProgramOutput output;
  std::array<char, 16384> block{};
  while (const std::size_t count = output.is_cut ? 0 : pipe.read(block.data(), block.size())) {
    output.text.append(block.data(), count);
    output.is_cut = output.text.size() > most;
  }
  return output;
}

}  // namespace dtdcheck::core::platform
