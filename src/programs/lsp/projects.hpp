// Which input a file is checked as a part of: a module in the DTDs that include it, a chapter in
// its book. Those inputs are its roots, and a file that nothing takes in is its own.
#pragma once

#include "check/checker.hpp"
#include "programs/lsp/buffers.hpp"
#include "syntax/names.hpp"

namespace dtdcheck::core::lsp {

/// What the nearest dtdcheck.toml and the command line say.
struct Configuration {
  std::string folder;  ///< Of that file; empty if there is none.
  std::function<CheckOptions(const std::string& path)> options_for;
  std::function<bool(const std::string& path)> counts_as_document;
  std::function<bool(const std::string& path)> excludes;
};

/// For the files in a folder. Throws std::runtime_error at an error in dtdcheck.toml.
using Configure = std::function<Configuration(const std::string& folder)>;

/// One check of one root, with the files that it sees.
struct Check {
  Check(const Buffers& buffers, std::string root, FileKind root_kind, const CheckOptions& options)
      : path(std::move(root)),
        kind(root_kind),
        files(buffers, options.load.read.encoding),
        checker(files, options) {}

  [[nodiscard]] DocumentType load() const { return checker.load(checker.input(path)); }
  [[nodiscard]] std::set<std::string> canonical(const std::vector<std::string>& paths) const;
  /// Throws Surroundings, if the options ask for that.
  [[nodiscard]] Outcome run() const { return run_with(checker); }
  [[nodiscard]] Outcome run_with(const Checker& other) const;

  std::string path;
  FileKind kind;
  BufferedFiles files;
  Checker checker;
};

struct IdTarget {
  std::string id;
  std::size_t offset;
  std::string element;
  std::string title;
};

class Projects {
 public:
  Projects(const Buffers& buffers, Configure configure)
      : buffers_(buffers), configure_(std::move(configure)) {}

  /// These throw std::runtime_error at an error in dtdcheck.toml.
  [[nodiscard]] CheckOptions options_for(const std::string& path);
  [[nodiscard]] FileKind kind_of(const std::string& path);
  /// None if dtdcheck.toml excludes it.
  [[nodiscard]] std::vector<std::string> roots_of(const std::string& path);

  [[nodiscard]] bool has_doctype(const std::string& path) const;
  /// Whether `file` is in the project of `path`, or in a folder that the editor has open.
  [[nodiscard]] bool is_in_project(const std::string& file, const std::string& path);

  const std::set<std::string>& read_by(const std::string& root);
  /// The entities and includes of a document, as its last check found them.
  const std::set<std::string>& parts_of(const std::string& root);
  void note_parts(const Check& check, const std::vector<std::string>& parts) {
    parts_[check.path] = check.canonical(parts);
  }
  /// After files have changed on disk.
  void forget();

  std::vector<std::string> folders;                  ///< Those that the editor has open.
  std::map<std::string, std::vector<IdTarget>> ids;  ///< By file, for those that are not open.

 private:
  const Configuration& configuration_for(const std::string& path);
  std::string top_of(const std::string& path);
  const std::vector<std::string>& files_around(const std::string& path);
  /// Those that could take it in, directly or not.
  std::vector<std::string> candidates_for(const std::string& path);

  const Buffers& buffers_;
  Configure configure_;
  std::map<std::string, Configuration> configurations_;       // By folder.
  std::map<std::string, std::vector<std::string>> listings_;  // The same.
  std::map<std::string, std::set<std::string>> read_;         // By root.
  std::map<std::string, std::set<std::string>> parts_;        // The same.
};

}  // namespace dtdcheck::core::lsp
