// One request about a place in an open file, with the DTD that the file's root has.
#pragma once

#include "lsp/projects.hpp"

namespace dtdcheck::core::lsp {

struct Question {
  Question(const Buffers& open_files, Projects& all_projects, std::string file,
           const std::string& root, const Json& position);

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
  /// Calls `visit` with each token of each file of the document: the root and its parts.
  void for_each_document_token(
      const std::function<void(const std::string& path, const Token&)>& visit) const;

  const Buffers& buffers;
  Projects& projects;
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
/// The declarations in a text. `nests` is whether the client takes `DocumentSymbol`.
[[nodiscard]] Json outline(const Buffer& buffer, FileKind kind, bool nests);

}  // namespace dtdcheck::core::lsp
