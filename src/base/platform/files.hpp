// Files and their names, as each system has them. Paths are in the form of path.hpp. Whatever
// fails here throws ReadError.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/read_error.hpp"

namespace dtdcheck::core::platform {

[[nodiscard]] std::size_t root_length(std::string_view path);
/// A path as this system's programs or a file: URI write it, in our own form.
[[nodiscard]] std::string own_spelling(std::string_view path);
/// Equal for two names that this system takes for the same.
[[nodiscard]] std::string compared_form(std::string_view name);
/// Whether it lies on another computer. Such a path is treated as missing, and is never shown to
/// the system, unless its share has been allowed.
[[nodiscard]] bool is_on_a_share(std::string_view path);
void allow_share_of(std::string_view path);
/// For a path that the user gives, who may name any share.
[[nodiscard]] std::string users_path(std::string_view path);

[[nodiscard]] std::string working_folder();
void enter_folder(const std::string& path);
/// Makes those on its way that are missing. Fails at a link.
void make_folders(const std::string& real_path);
/// Absolute, with links resolved and in its stored spelling, as far as it exists. Never throws.
[[nodiscard]] std::string real_path(const std::string& path);
/// Whether File::open_real() fails even at a link that appears while it works, as `--restrict`
/// needs.
[[nodiscard]] bool can_confine();
/// What its last name stands for, if that is a link or another spelling of the stored name.
[[nodiscard]] std::optional<std::string> link_target(const std::string& path);

enum class FileType : std::uint8_t { Missing, Regular, Folder, Pipe, Other, Unreachable };

struct FileStatus {
  FileType type = FileType::Missing;
  std::int64_t modified = 0;  ///< Only to be compared with another.
};

/// Follows links. Never throws.
[[nodiscard]] FileStatus status_of(const std::string& path);
/// For a path that `--restrict` has not judged. On Windows a link could lead to another computer,
/// so it is not followed: it says itself whether it is to a folder.
[[nodiscard]] FileType type_at(const std::string& path);
[[nodiscard]] inline bool is_folder(const std::string& path) {
  return type_at(path) == FileType::Folder;
}

struct FolderEntry {
  std::string name;
  FileType type;  ///< Other for a link, which is not followed.
};

/// In no particular order.
[[nodiscard]] std::vector<FolderEntry> entries_of(const std::string& folder,
                                                  std::size_t most = SIZE_MAX);

/// An open file, which closes itself.
class File {
 public:
  enum class Handle : std::intptr_t { None = -1 };

  /// Regular files only.
  [[nodiscard]] static File open(const std::string& path);
  /// The same for a path that real_path() would give. Fails if it has come to hold a link.
  [[nodiscard]] static File open_real(const std::string& path);
  [[nodiscard]] static File open_pipe(const std::string& path);
  [[nodiscard]] static File standard_input();
  /// It has no name, or loses it when it is closed.
  [[nodiscard]] static File temporary();

  explicit File(Handle handle = Handle::None) : handle_(handle) {}
  File(File&& other) noexcept { *this = std::move(other); }
  File& operator=(File&& other) noexcept {
    std::swap(handle_, other.handle_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~File();

  [[nodiscard]] Handle handle() const { return handle_; }
  /// As it was when it was opened, for a regular file that has a name.
  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] File with_size(std::uint64_t size) && {
    size_ = size;
    return std::move(*this);
  }
  /// Where read() would start. Nothing unless it is a regular file.
  [[nodiscard]] std::optional<std::uint64_t> position() const;
  std::size_t read(char* into, std::size_t size) const;
  std::size_t read_at(std::uint64_t offset, char* into, std::size_t size) const;
  void write_at(std::uint64_t offset, std::string_view bytes) const;
  void resize(std::uint64_t size) const;
  /// Waits until what was written is on the disk.
  void flush() const;

 private:
  Handle handle_ = Handle::None;
  std::uint64_t size_ = 0;
};

/// The new bytes of a file, safe in another file beside it until they take its place. It follows
/// no link, so that what is replaced is the file that was judged and read.
class StagedFile {
 public:
  /// The copy starts empty, and must be closed before it is used.
  explicit StagedFile(const std::string& real_path);
  /// With all its bytes, which are on the disk when this returns.
  StagedFile(const std::string& real_path, std::string_view bytes);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile() {
    writing_ = File();
    if (is_staged_) remove_copy();
  }

  void append(std::string_view bytes);
  /// If the file exists, the copy gets its owner, group, permissions and other attributes, as far
  /// as it can.
  void close();

  [[nodiscard]] bool has_other_links() const { return has_other_links_; }
  /// Whether the copy got all of those.
  [[nodiscard]] bool is_faithful() const { return is_faithful_; }
  /// In one step, so that the file is whole at every moment.
  void replace();
  /// Writes the same bytes into the file itself, once there is room, so that its other hard links
  /// have them too.
  void overwrite(std::string_view bytes);

 private:
  void remove_copy() noexcept;
  /// To be written, with its size.
  [[nodiscard]] File open_target() const;

  std::string folder_;
  std::string target_;  // These two are names or paths, as the system's calls take them.
  std::string copy_;
  File writing_;
  std::uint64_t size_ = 0;
  bool is_staged_ = false;
  bool has_other_links_ = false;
  bool is_faithful_ = false;
};

}  // namespace dtdcheck::core::platform
