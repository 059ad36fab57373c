// The shapes of SGML's tags and marked sections. Reading one has no effects, so it can be tried
// again with more text.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "syntax/declared.hpp"
#include "syntax/dialect.hpp"
#include "syntax/start_tag.hpp"

namespace dtdcheck::core {

/// The keyword of a conditional section (XML 1.0, 3.4) or a marked section (ISO 8879, 10.4). In
/// order of precedence, for where several are given.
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

struct TokenError {
  std::string_view where;
  std::string_view message;
  bool needs_quotes = false;
};

struct TagToken {
  enum class Close : std::uint8_t { Normal, Unclosed, EnablesNullEnd };

  std::size_t length = 0;
  std::string_view name;  ///< Empty in `<>` and `</>`.
  Close close = Close::Normal;
  bool is_shortened = false;  ///< It needs the SHORTTAG feature.
  std::optional<TokenError> error;
};

[[nodiscard]] TagToken read_start_tag(std::string_view text, const Naming& naming,
                                      std::vector<StartTag::Attribute>& attributes);
[[nodiscard]] TagToken read_end_tag(std::string_view text, const Naming& naming);

struct SectionToken {
  [[nodiscard]] bool has_text() const { return status == SectionStatus::Cdata && !content.empty(); }

  /// Of the opening; for IGNORE and CDATA, of the whole section. After an error in its keywords, up
  /// to the next `[`, `>` or `<`.
  std::size_t length = 0;
  SectionStatus status = SectionStatus::Include;
  std::size_t depth = 1;     ///< With the sections that an ignored one holds.
  std::string_view content;  ///< For IGNORE and CDATA.
  std::optional<TokenError> error;
};

/// `text` starts with `<![`.
[[nodiscard]] SectionToken read_section(std::string_view text, const Declared& declared);

}  // namespace dtdcheck::core
