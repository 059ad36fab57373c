// One request about a place in an open file, with the DTD that the file's root has.
#pragma once

#include "document/validate/validator.hpp"
#include "programs/lsp/capabilities.hpp"
#include "programs/lsp/projects.hpp"

namespace dtdcheck::core::lsp {

struct Question {
  Question(const Buffers& open_files, Projects& all_projects, std::string file,
           const std::string& root, const Json& position, Client editor,
           std::shared_ptr<DtdCache> dtds);

  [[nodiscard]] const Dtd& dtd() const { return *type.dtd; }
  /// Whether the cursor is in this part of the text, or touches it.
  [[nodiscard]] bool is_at(std::string_view part) const {
    return offset - text->offset_of(part) <= part.size();
  }
  [[nodiscard]] std::vector<Name> names() const { return names_in(text->view(), kind, setting); }
  /// The canonical path of one of the DTD's files.
  [[nodiscard]] std::string file_of(const Source& source) const {
    return source.path.empty() ? check.path : check.files.canonical(source.path);
  }
  /// A place in any file, as the protocol has it.
  [[nodiscard]] Json location_of(const std::string& file, std::size_t begin,
                                 std::size_t length) const;
  /// What may start at this offset in the file, and what is open there.
  [[nodiscard]] Surroundings surroundings_at(std::size_t place) const;
  /// How often the file has each element.
  [[nodiscard]] std::vector<std::size_t> count_uses() const;

  const Buffers& buffers;
  Projects& projects;
  Client client;
  std::string path;
  FileKind kind;
  std::shared_ptr<const Text> text;
  std::size_t offset;
  Check check;
  DocumentType type;
  Setting setting;
};

[[nodiscard]] Json complete(const Question& question);
[[nodiscard]] Json hover(const Question& question);
[[nodiscard]] Json find_definition(const Question& question);
[[nodiscard]] Json find_references(const Question& question, bool with_declaration);
[[nodiscard]] Json prepare_rename(const Question& question);
/// `readers_of` gives the roots that are being checked, and read a file. Throws Refusal if it
/// cannot be done whole.
[[nodiscard]] Json rename(
    const Question& question, const std::string& name,
    const std::function<std::set<std::string>(const std::string&)>& readers_of);
[[nodiscard]] Json outline(const Question& question);
[[nodiscard]] Json find_folds(const Question& question);
[[nodiscard]] Json find_selections(const Question& question, const Json& positions);
[[nodiscard]] Json find_both_tags(const Question& question);
/// The one action that makes the file's safe fixes, if it has any. Throws Interrupted, if
/// `should_yield` is set and says so.
[[nodiscard]] Json fix_all(const Question& question, const Yield& should_yield);
/// An action for each element that can stand around the text from the question's offset to `end`.
[[nodiscard]] Json surround(const Question& question, std::size_t end);

/// Those of the whole book. The files that are not open are read once, until something is saved.
void for_each_id(const Question& question,
                 const std::function<void(const std::string& path, const IdTarget&)>& visit);

}  // namespace dtdcheck::core::lsp
