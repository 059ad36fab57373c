// Conditional sections (XML 1.0, 3.4) and marked sections (ISO 8879, 10.4).
#pragma once

#include <optional>

#include "subset/entity_stack.hpp"

namespace dtdcheck::core {

/// Where several keywords are given, the highest wins.
enum class SectionStatus : std::uint8_t { Include, Rcdata, Cdata, Ignore };

/// Whether any markup is recognised inside it.
constexpr bool is_parsed(SectionStatus status) {
  return status == SectionStatus::Include || status == SectionStatus::Rcdata;
}

[[nodiscard]] std::optional<SectionStatus> section_status(std::string_view keyword,
                                                          const Dialect& dialect);

/// The stack is at `<![`. Returns true inside an included section, and false after an ignored one.
bool enter_marked_section(DtdBuilder& builder, EntityStack& stack);

}  // namespace dtdcheck::core
