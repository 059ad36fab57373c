// The start of a document, up to the end of its DOCTYPE's head.
#pragma once

#include <deque>
#include <optional>

#include "dtd/dtd.hpp"
#include "grammar/grammar.hpp"
#include "syntax/names.hpp"

namespace dtdcheck::core {

struct Prolog {
  std::optional<grammar::XmlDeclaration> xml;
  std::optional<SgmlDeclaration> sgml;
  std::size_t sgml_end = 0;
  std::optional<grammar::DoctypeHead> doctype;
  Span doctype_text;               ///< Which `doctype` has views of. It may be a repaired copy.
  std::vector<Diagnostic> errors;  ///< Those that were read past.
  std::vector<Markup> markup;      ///< Its comments and processing instructions.
  std::optional<Span> xml_model;   ///< The DTD that `<?xml-model?>` names.
  std::vector<std::string_view> schema_instructions;  ///< Those that may name another schema.
  /// After the `[` or `>` of the DOCTYPE; without one, where the content starts.
  std::size_t end = 0;
};

/// `is_whole` says whether `head` is all of the file. If not, and the prolog may go on past it, the
/// result is nothing. `store` keeps what is repaired. Throws Abort.
[[nodiscard]] std::optional<Prolog> read_prolog(const Source& head, bool is_whole,
                                                const Dialect& dialect, const Limits& limits,
                                                std::deque<Source>& store);

/// What the first bytes of a file show, before it is parsed.
struct FirstLook {
  FileKind kind = FileKind::Dtd;
  bool has_doctype = false;  ///< Or an SGML declaration.
  bool has_sgml_declaration = false;
  std::optional<Syntax> syntax;
  bool is_presumed = false;    ///< Only its name, or the command, tells its syntax.
  bool names_xml_dtd = false;  ///< By its public identifier.
  bool is_html5 = false;
  std::size_t markup = 0;  ///< Where the first markup other than a comment is.
};

[[nodiscard]] bool is_html_2_to_4(std::string_view public_id);
[[nodiscard]] FirstLook take_first_look(std::string_view head);

}  // namespace dtdcheck::core
