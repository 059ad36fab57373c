// Adding to dtdcheck.toml, so that all that the user wrote stays as it is.
#pragma once

#include <toml++/toml.h>

#include "programs/setup/setup.hpp"

namespace dtdcheck::core {

/// What a `[[documents]]` table does to its files.
enum class TablePurpose : std::uint8_t { TakeIn, IgnoreNoDtd, Other };

[[nodiscard]] TablePurpose purpose_of(const toml::table& table);

/// The file must be sound, or absent. Throws std::runtime_error.
void add_to_config(Draft& draft, const std::string& path, const setup::ConfigAdditions& additions);

}  // namespace dtdcheck::core
