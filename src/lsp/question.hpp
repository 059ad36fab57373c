// One request about a place in an open file, with the DTD that the file's root has.
#pragma once

#include "lsp/projects.hpp"
#include "validate/probe.hpp"

namespace dtdcheck::core::lsp {

/// What the editor has said that it can do.
struct Client {
  bool nests_symbols = false;
  bool takes_snippets = false;
  bool watches_files = false;
};

struct Question {
  Question(const Buffers& open_files, Projects& all_projects, std::string file,
           const std::string& root, const Json& position, Client editor,
           std::shared_ptr<DtdCache> dtds);

  [[nodiscard]] const Dtd& dtd() const { return *type.dtd; }
  /// Null unless it is declared.
  [[nodiscard]] const Element* element(std::string_view name) const;
  /// The one that a token is, or is the value of; or null.
  [[nodiscard]] const Attribute* attribute(const Token& token) const;
  /// The canonical path of one of the DTD's files.
  [[nodiscard]] std::string file_of(const Source& source) const {
    return source.path.empty() ? check.path : check.files.canonical(source.path);
  }
  /// A place in the DTD, as the protocol has it.
  [[nodiscard]] Json location_of(Span span) const;
  /// What may start at this offset in the file, and what is open there.
  [[nodiscard]] Surroundings surroundings_at(std::size_t place) const;
  /// How often the file has each element.
  [[nodiscard]] std::vector<std::size_t> count_uses() const;
  /// Calls `visit` with each token of each file of the document: the root and its parts.
  void for_each_document_token(
      const std::function<void(const std::string& path, const Token&)>& visit) const;

  const Buffers& buffers;
  Projects& projects;
  Client client;
  std::string path;
  FileKind kind;
  std::shared_ptr<const Text> text;
  std::size_t offset;
  Check check;
  DocumentType type;
};

[[nodiscard]] Json complete(const Question& question);
[[nodiscard]] Json hover(const Question& question);
[[nodiscard]] Json find_definition(const Question& question);
[[nodiscard]] Json find_references(const Question& question, bool with_declaration);
[[nodiscard]] Json prepare_rename(const Question& question);
/// Throws Refusal if that cannot be done whole.
[[nodiscard]] Json rename(const Question& question, const std::string& name);
[[nodiscard]] Json outline(const Question& question);
[[nodiscard]] Json find_folds(const Question& question);
[[nodiscard]] Json find_selections(const Question& question, const Json& positions);
[[nodiscard]] Json find_both_tags(const Question& question);
/// The one action that makes the file's safe fixes, if it has any.
[[nodiscard]] Json fix_all(const Question& question);
/// An action for each element that can stand around the text from the question's offset to `end`.
[[nodiscard]] Json surround(const Question& question, std::size_t end);

}  // namespace dtdcheck::core::lsp
