// The rules of notation that a DTD and its documents are written in: XML's, or those that an SGML
// declaration sets.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/text/naming.hpp"
#include "base/text/result.hpp"

namespace dtdcheck::core {

struct Dialect {
  /// A departure from the reference syntax that dtdcheck cannot follow.
  struct Change {
    std::string what;
    std::vector<std::string> signs;  ///< Text that has none of these reads the same without it.
  };

  static std::shared_ptr<const Dialect> xml();
  /// For a document with no SGML declaration: the reference syntax, with tags that may be omitted
  /// or shortened, and all of Unicode.
  static std::shared_ptr<const Dialect> default_sgml();
  /// The same for HTML 4, whose DTD is published apart from its declaration.
  static std::shared_ptr<const Dialect> html_4();
  /// For a DTD on its own, whose documents may bring any declaration: names may also hold `_` and
  /// `:`, and the extensions of annex K are on.
  static std::shared_ptr<const Dialect> lenient_sgml();

  [[nodiscard]] bool is_xml() const { return syntax == Syntax::Xml; }
  [[nodiscard]] bool allows_character(char32_t code) const;
  /// Throws Abort if `text`, which is at `where`, depends on one of the changes.
  void require_no_changes(std::string_view text, Span where) const;

  Syntax syntax = Syntax::Sgml;
  Naming naming;
  bool omits_tags = true;
  bool shortens_tags = true;
  bool has_hex_references = false;
  bool is_web_sgml = false;  ///< ISO 8879, annex K.
  std::vector<CharRange> characters;
  char32_t last_character = kLastCodePoint;  ///< The highest that a reference may name.
  /// Written as in ShortReferenceMap. Those of one character matter only if mapped, so may be
  /// absent.
  std::vector<std::string> short_references{"\nB", "\n\r", "\nB\r", "B\r", "BB", "--"};
  std::vector<Change> changes;
  /// The characters that a reference can name, as `&#TAB;` does.
  std::vector<std::pair<std::string, char32_t>> functions{
      {"RE", U'\r'}, {"RS", U'\n'}, {"SPACE", U' '}, {"TAB", U'\t'}};
  bool allows_concur = false;
  bool implies_doctype = false;  ///< A document without one gets its root's DTD from the catalogs.
  bool keeps_line_ends = false;  ///< None is ignored in mixed content.
  std::optional<std::string> appinfo;
};

struct SgmlDeclaration {
  std::shared_ptr<const Dialect> dialect;
  std::size_t length = 0;
};

/// `text` starts with `<!SGML`. Fails if it ends too soon, and throws Abort at any other error.
[[nodiscard]] Result<SgmlDeclaration> read_sgml_declaration(Span text);
[[nodiscard]] Abort unsupported_feature(std::string_view feature, Span where);

}  // namespace dtdcheck::core
