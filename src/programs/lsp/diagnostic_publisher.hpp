// Keeps the editor's diagnostics up to date.
//
// After an edit each root that reads the file is checked. A DTD is checked twice: at once, and
// again with the repairs of its models when the typing pauses. Only a document's DTD is kept
// between checks.
#pragma once

#include "programs/lsp/kept_dtd.hpp"
#include "programs/lsp/projects.hpp"
#include "programs/lsp/transport.hpp"
#include "programs/lsp/workspace_edit.hpp"

namespace dtdcheck::core::lsp {

class DiagnosticPublisher {
 public:
  enum class Due : std::uint8_t { Nothing, Suggestions, Check };

  DiagnosticPublisher(const Buffers& buffers, Projects& projects, Transport& transport)
      : buffers_(buffers), projects_(projects), transport_(transport) {}

  /// After a file was opened, edited or closed.
  void touch(const std::string& path);
  /// After files have changed on disk.
  void touch_all();

  [[nodiscard]] Due due() const;
  /// Does one root's share of that, and publishes the result. A search for suggestions throws
  /// Interrupted once `should_yield` says so, and is then still due.
  void work(const Yield& should_yield);

  /// The root in which to answer questions about an open file; nothing if it has none.
  [[nodiscard]] std::optional<std::string> first_root_of(const std::string& path);
  /// The roots of the open files that read this one.
  [[nodiscard]] std::set<std::string> readers_of(const std::string& path) const;
  /// The DTD that its last check read, if that is up to date.
  [[nodiscard]] std::shared_ptr<DtdCache> dtd_of(const std::string& root);
  /// Whether the last checks of an open file found anything in it.
  [[nodiscard]] bool has_diagnostics(const std::string& path) const;
  /// The quick fixes for the diagnostics that touch this range of an open file.
  [[nodiscard]] Json actions(const std::string& path, const Json& range, const Client& client,
                             const Yield& should_yield);

 private:
  struct QuickFix {
    std::string title;
    EditsByFile edits;
  };
  struct FileDiagnostic {
    std::string path;
    Json diagnostic;
    std::optional<QuickFix> fix{};
  };
  struct Root {
    Due due = Due::Check;
    std::set<std::string> files;  // That it read or looked for.
    std::vector<FileDiagnostic> items;
    KeptDtd dtd;
  };

  void find_roots();
  /// Does what is due for it.
  void check(const std::string& path, Root& root, const Yield& should_yield);
  [[nodiscard]] std::vector<FileDiagnostic> items_of(const Check& check,
                                                     const Report& report) const;
  void point_to_hidden_error(const std::string& path, Root& root) const;
  [[nodiscard]] FileDiagnostic item_of(const Finding& diagnostic, const Files& files) const;
  [[nodiscard]] Json range_of(const Location& location, const std::string& path) const;
  void publish();
  void complain(const std::string& message);

  const Buffers& buffers_;
  Projects& projects_;
  Transport& transport_;
  std::map<std::string, std::vector<std::string>> roots_of_;  // By open file.
  std::map<std::string, Root> roots_;
  std::string last_touched_;
  std::map<std::string, Json> published_;  // By URI.
  std::set<std::string> complaints_;
};

}  // namespace dtdcheck::core::lsp
