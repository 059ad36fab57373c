// Between the installed types and those of the rest of the source. Not installed.
#pragma once

#include "dtdcheck/dtdcheck.hpp"
#include "workspace/explaining.hpp"
#include "workspace/workspace.hpp"

namespace dtdcheck {

/// These two throw std::runtime_error for a bad option. dtdcheck.toml is not yet read.
[[nodiscard]] core::Limits limits_of(const Options& options);
[[nodiscard]] core::ProjectSettings settings_of(const Options& options);
[[nodiscard]] core::ExplainRequest to_core(ExplainFormat format);
[[nodiscard]] core::Form to_core(Form form);

[[nodiscard]] Report from_core(const core::Report& report);
[[nodiscard]] Explanation from_core(const core::Explained& explained);
[[nodiscard]] Comparison from_core(const core::Comparison& comparison, const std::string& old_path,
                                   const std::string& new_path);

}  // namespace dtdcheck
