// What a `[[documents]]` table of dtdcheck.toml does to its files.
#pragma once

#include <toml++/toml.h>

namespace dtdcheck::core {

enum class TablePurpose : std::uint8_t { TakeIn, IgnoreNoDtd, Other };

inline TablePurpose purpose_of(const toml::table& table) {
  if (table.size() == 1) return TablePurpose::TakeIn;
  const toml::array* ignored = table["ignore"].as_array();
  const bool is_only_no_dtd = table.size() == 2 && ignored != nullptr && ignored->size() == 1 &&
                              ignored->front().value_or(std::string()) == "no-dtd";
  return is_only_no_dtd ? TablePurpose::IgnoreNoDtd : TablePurpose::Other;
}

}  // namespace dtdcheck::core
