// From diagnostics to findings: find_causes(), and then its steps in their order.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/text/diagnostic.hpp"
#include "base/text/edit.hpp"
#include "base/text/locate.hpp"
#include "base/text/report.hpp"
#include "dtd/dtd.hpp"
#include "dtd/load/document_type.hpp"
#include "repair/advice/file_texts.hpp"
#include "repair/content/content_automaton.hpp"

namespace dtdcheck::core {

struct DocumentContent {
  const DocumentType& type;
  const Source& text;
  repair::ContentAutomaton& automaton;
  std::size_t advised = 0;  ///< So many errors have their search, however close together they are.
};

/// What has the errors.
struct Checked {
  const Input& input;
  const Files& files;
  const DocumentType& type;
  bool wants_suggestions = true;
  std::optional<DocumentContent> content{};  ///< For errors in a document's body.
};

/// Throws ReadError.
[[nodiscard]] std::vector<Finding> find_causes(std::vector<Diagnostic> found,
                                               const Checked& checked);

/// Guesses, and causes, for errors in the structure of text that no plan has covered. Throws
/// ReadError.
void guess_content(std::span<Diagnostic> diagnostics, const DocumentContent& document,
                   FileTexts& texts);
/// Guesses that an undeclared attribute is to go, if nothing better is known. A namespace
/// declaration stays while its prefix is in use.
void guess_attribute_removals(std::span<Diagnostic> diagnostics, const DocumentContent& document,
                              FileTexts& texts);
/// A DTD may bind a prefix by a default, but most programs do not read it. So a guess that brings
/// in a prefix also binds it, and is withdrawn if the DTD does not allow that.
void bind_prefixes(std::span<Diagnostic> diagnostics, const DocumentContent& document,
                   FileTexts& texts);

/// Its pieces, with what only looks like one, as in a manual about templates.
[[nodiscard]] std::size_t count_template_code(std::string_view text);
[[nodiscard]] bool has_merge_conflict(std::string_view text);

/// Makes each damage one cause, whose message names it. A file with a conflict loses all its
/// guesses, and those at other damage are put in doubt. Throws ReadError.
void name_damage(std::span<Diagnostic> diagnostics, FileTexts& texts);

/// Leaves each error with at most one guess, whose edits are in files, in order, and overlap no
/// other's. Errors that the same edits repair get one cause.
void choose_guesses(std::span<Diagnostic> diagnostics, const Dtd& dtd, const FileTexts& texts);

/// `snippets` are those of the guess's edits. The edits in `own_path` get an empty path.
[[nodiscard]] Suggestion make_suggestion(const Guess& guess, std::span<const Snippet> snippets,
                                         const std::string& own_path);

/// The one place that says whether --fix may make an edit unattended. `old` has, for each edit, the
/// text that it replaces and that around it.
[[nodiscard]] Applicability applicability_of(const Guess& guess, std::span<const Snippet> old);

}  // namespace dtdcheck::core
