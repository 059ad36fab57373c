// Edited files, held in memory over the real ones until they are proved and saved.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "base/resolve/files.hpp"
#include "repair/apply/splice.hpp"

namespace dtdcheck::core {

class Draft final : public FilesOver {
 public:
  /// The file's old bytes are not kept, as that would double the memory.
  class Change {
   public:
    /// For a file that does not exist yet.
    Change() = default;
    /// Throws ReadError.
    explicit Change(StreamOpener open_before);

    [[nodiscard]] bool is_new() const { return !open_before_; }
    [[nodiscard]] bool changes_nothing() const;
    /// Throws ReadError, also if these are not the bytes that the file had.
    void require_unchanged(std::unique_ptr<Stream> bytes) const;
    /// Reads the file again, and requires it unchanged.
    [[nodiscard]] std::string before() const;

    std::string after;

   private:
    using Fingerprint = std::pair<std::size_t, std::uint64_t>;  // A size and a hash.

    static Fingerprint fingerprint_of(std::unique_ptr<Stream> bytes);

    StreamOpener open_before_;
    Fingerprint before_;
  };

  explicit Draft(const Files& below) : FilesOver(below) {}

  [[nodiscard]] std::unique_ptr<Stream> open(const std::string& path) const override;
  [[nodiscard]] std::unique_ptr<Stream> open_real(const std::string& path) const override;

  [[nodiscard]] bool exists(const std::string& path) const override {
    return below_->exists(path) || (!changes_.empty() && find(path) != nullptr);
  }

  /// Gives a file these bytes, whether or not it exists. Throws ReadError.
  void write(const std::string& path, std::string bytes);
  /// Returns what undoes them, or nothing if splices_for() refuses. Throws ReadError.
  std::optional<std::vector<Splice>> apply(const std::string& path, std::span<const Edit> edits);
  void undo(const std::string& path, std::span<const Splice> undoing) {
    splice(hold(path).after, undoing);
  }

  void put(const std::string& path, Change change) {
    changes_[canonical(path)] = std::move(change);
  }

  /// Null if it holds no text for that file.
  [[nodiscard]] const Change* find(const std::string& path) const {
    const auto found = changes_.find(canonical(path));
    return found == changes_.end() ? nullptr : &found->second;
  }
  void drop_unchanged() {
    std::erase_if(changes_, [](const auto& entry) { return entry.second.changes_nothing(); });
  }
  void drop(const std::string& path) { changes_.erase(canonical(path)); }
  void clear() { changes_.clear(); }

  /// By canonical path.
  [[nodiscard]] const std::map<std::string, Change>& changes() const { return changes_; }

 private:
  Change& hold(const std::string& path);

  std::map<std::string, Change> changes_;
};

/// Writes every new file beside its original, and only then renames them into place, so a failure
/// leaves each file whole. What the system knows of a file stays, and so do symbolic links: one
/// whose copy cannot have all that is overwritten where it is instead. Other hard links keep the
/// old text: the files that had any are returned. Throws std::runtime_error.
[[nodiscard]] std::vector<std::string> save(const Draft& draft);

/// The same, but a file with other hard links is overwritten where it is, once its new text is safe
/// in the file beside it and there is room.
void save_keeping_links(const Draft& draft);

/// A patch cannot name files above the folder that it is applied in. This is the working folder, or
/// else the nearest above it that holds all the changes.
[[nodiscard]] std::string folder_for_patch(const Draft& draft);

/// For the file at a canonical path, which is in `folder`. Throws std::runtime_error.
[[nodiscard]] std::string patch_for(const std::string& path, const Draft::Change& change,
                                    const std::string& folder);

/// A patch for `git apply` or `patch -p1`. Lines are compared as bytes.
[[nodiscard]] std::string unified_diff(const std::string& path, std::string_view before,
                                       std::string_view after);

}  // namespace dtdcheck::core
