// The inputs of a run, found one at a time, so that millions of them need no memory.
#pragma once

#include <optional>
#include <set>

#include "base/bulk/bundle.hpp"
#include "base/platform/files.hpp"
#include "programs/cli/file_list.hpp"
#include "programs/cli/settings.hpp"

namespace dtdcheck::core {

struct FoundInput {
  Input input;
  bool is_from_folder = false;
  const DocumentSettings* settings = nullptr;  ///< The last that match it, if any.
  bool is_from_bundle = false;
  bool is_pipe = false;           ///< One with a name.
  std::size_t folder_length = 0;  ///< How much of its path is the folder that the user named.
};

/// For a file that the user names, or `-`.  If anything fails, opening the
/// input throws that.
[[nodiscard]] Input named_input(const ConfinedFiles& files, const std::string& path);

class InputFinder {
 public:
  /// Throws std::runtime_error if the list of `--only-from` cannot be read.
  InputFinder(const Settings& settings, const ConfinedFiles& files);

  /// Throws std::runtime_error if the list of files cannot be read.
  std::optional<FoundInput> next();
  [[nodiscard]] const ConfinedFiles& files() const { return files_; }
  [[nodiscard]] bool has_listed_a_folder() const { return !visited_folders_.empty(); }
  [[nodiscard]] std::size_t excluded_count() const { return excluded_; }
  /// Null unless the run is limited to some files.
  [[nodiscard]] const FileSet* only() const { return only_ ? &*only_ : nullptr; }
  /// What counts in a folder, for a run that found nothing.
  [[nodiscard]] std::string describe_wanted() const;

 private:
  struct Waiting {
    std::string path;
    platform::FileType type;
    bool is_from_folder = false;
  };
  struct Folder {
    std::string path;
    std::vector<platform::FolderEntry> entries;  // The next is last.
  };

  std::optional<Waiting> next_waiting();
  /// Nothing for a file that holds many documents: `bundle_` then gives them.
  std::optional<FoundInput> open(const Waiting& file);
  std::string list_folder(const std::string& folder);
  [[nodiscard]] bool is_wanted(const std::string& path) const;
  [[nodiscard]] bool is_concatenated(const std::string& path) const;
  const Settings& settings_;
  const ConfinedFiles& files_;
  std::size_t arguments_taken_ = 0;
  std::vector<Folder> open_folders_;
  std::unique_ptr<Bundle> bundle_;
  std::set<std::string> visited_folders_;
  std::optional<FileList> list_;
  std::optional<FileSet> only_;
  std::size_t excluded_ = 0;
};

}  // namespace dtdcheck::core
