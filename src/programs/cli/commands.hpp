// One function for each command. They throw std::runtime_error for bad usage.
#pragma once

#include "programs/cli/input_finder.hpp"

namespace dtdcheck::core {

/// All that main() does. This one throws nothing.
[[nodiscard]] ExitStatus run_program(int count, const char* const* arguments) noexcept;

/// `lint`, `validate` and `convert`.
[[nodiscard]] ExitStatus run_check(const Settings& settings);
[[nodiscard]] ExitStatus run_explain(const Settings& settings);
[[nodiscard]] ExitStatus run_fix(const Settings& settings);
/// For these three, `settings` are the command line's alone: each file has its own dtdcheck.toml.
[[nodiscard]] ExitStatus run_diff(const Settings& settings);
[[nodiscard]] ExitStatus run_lsp(const Settings& settings);
[[nodiscard]] ExitStatus run_init(Settings settings);

/// Shows on standard error why a DTD could not be read whole, and returns the status for that.
ExitStatus tell_unusable(const Report& report);

}  // namespace dtdcheck::core
