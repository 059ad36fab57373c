// The keywords of conditional sections (XML 1.0, 3.4) and marked sections (ISO 8879, 10.4).
#pragma once

#include "syntax/dialect.hpp"

namespace dtdcheck::core {

/// In order of precedence, for where several keywords are given.
enum class SectionStatus : std::uint8_t { Include, Rcdata, Cdata, Ignore };

/// Whether any markup is recognised inside it.
constexpr bool is_parsed(SectionStatus status) {
  return status == SectionStatus::Include || status == SectionStatus::Rcdata;
}

inline std::optional<SectionStatus> section_status(std::string_view keyword,
                                                   const Dialect& dialect) {
  const std::string word = dialect.naming.folds_names ? upper(keyword) : std::string(keyword);
  if (word == "INCLUDE" || (word == "TEMP" && !dialect.is_xml())) return SectionStatus::Include;
  if (word == "IGNORE") return SectionStatus::Ignore;
  if (word == "CDATA") return SectionStatus::Cdata;
  return word == "RCDATA" ? std::optional(SectionStatus::Rcdata) : std::nullopt;
}

}  // namespace dtdcheck::core
