// What reading dtdcheck.toml and adding to it have in common.
#pragma once

#include <toml++/toml.h>

namespace dtdcheck::core {

/// Its last quote, given its first. Beyond the text if it does not end.
inline std::size_t end_of_toml_string(std::string_view text, std::size_t at) {
  const char quote = text[at];
  const std::string mark(text.compare(at, 3, std::string(3, quote)) == 0 ? 3 : 1, quote);
  for (at += mark.size(); at < text.size() && text.compare(at, mark.size(), mark) != 0; ++at) {
    if (text[at] == '\\' && quote == '"') ++at;
  }
  return text.find_first_not_of(quote, at) - 1;
}

/// What a `[[documents]]` table does to its files.
enum class TablePurpose : std::uint8_t { TakeIn, IgnoreNoDtd, Other };

inline TablePurpose purpose_of(const toml::table& table) {
  if (table.size() == 1) return TablePurpose::TakeIn;
  const toml::array* ignored = table["ignore"].as_array();
  const bool is_only_no_dtd = table.size() == 2 && ignored != nullptr && ignored->size() == 1 &&
                              ignored->front().value_or(std::string()) == "no-dtd";
  return is_only_no_dtd ? TablePurpose::IgnoreNoDtd : TablePurpose::Other;
}

}  // namespace dtdcheck::core
