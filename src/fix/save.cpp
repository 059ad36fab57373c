#include "fix/save.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <cstdio>
#include <filesystem>
#include <list>
#include <random>

#include "resolve/descriptor.hpp"

namespace dtdcheck::core {
namespace {

/// Follows no link, so that what is replaced is the file that was judged and read.
class StagedFile {
 public:
  explicit StagedFile(const std::string& real_path)
      : target_(real_path), name_(fmt::format(".dtdcheck-{:08x}", std::random_device()())) {}
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile() {
    if (is_staged_) ::unlinkat(open_real_folder(target_.parent_path()).get(), name_.c_str(), 0);
  }

  /// Returns how many hard links the target has.
  nlink_t fill(const Draft::Change& change) {
    const Descriptor folder = open_folder();
    struct stat status {};
    if (::fstatat(folder.get(), target_.filename().c_str(), &status, AT_SYMLINK_NOFOLLOW) != 0 ||
        ::access(target_.c_str(), W_OK) != 0)
      fail(last_system_error());
    if (!S_ISREG(status.st_mode) || read_all(*disk_files().open_real(target_)) != change.before)
      fail("it has changed since it was read");
    const Descriptor file(::openat(folder.get(), name_.c_str(),
                                   O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR));
    if (file.get() < 0) fail(last_system_error());
    is_staged_ = true;
    // Only root can give a file away; for others, the file becomes theirs.
    std::ignore = ::fchown(file.get(), status.st_uid, status.st_gid);
    if (!file.write_all(change.after) || ::fchmod(file.get(), status.st_mode & ALLPERMS) != 0 ||
        ::fsync(file.get()) != 0)
      fail(last_system_error());
    return status.st_nlink;
  }

  void commit() {
    const Descriptor folder = open_folder();
    if (::renameat(folder.get(), name_.c_str(), folder.get(), target_.filename().c_str()) != 0)
      fail(last_system_error());
    is_staged_ = false;
  }

  void overwrite(const std::string& text) {
    const Descriptor file(::openat(open_folder().get(), target_.filename().c_str(),
                                   O_WRONLY | O_NOFOLLOW | O_CLOEXEC));
    struct stat status {};
    if (file.get() < 0 || ::fstat(file.get(), &status) != 0) fail(last_system_error());
    const auto size = static_cast<off_t>(text.size());
    if (const int error = size == 0 ? 0 : ::posix_fallocate(file.get(), 0, size); error != 0) {
      std::ignore = ::ftruncate(file.get(), status.st_size);
      fail(std::generic_category().message(error));
    }
    is_staged_ = false;  // If this fails, the copy is all that is whole.
    if (!file.write_all(text) || ::ftruncate(file.get(), size) != 0 || ::fsync(file.get()) != 0)
      fail(fmt::format("{}; its new text is in {}", last_system_error(), name_));
    is_staged_ = true;
  }

 private:
  [[noreturn]] void fail(const std::string& why) const {
    throw std::runtime_error(fmt::format("cannot write {}: {}", target_.native(), why));
  }

  [[nodiscard]] Descriptor open_folder() const {
    Descriptor folder = open_real_folder(target_.parent_path());
    if (folder.get() < 0) fail(last_system_error());
    return folder;
  }

  std::filesystem::path target_;
  std::string name_;
  bool is_staged_ = false;
};

}  // namespace

std::vector<std::string> save(const Draft& draft) {
  std::list<StagedFile> staged;
  std::vector<std::string> parted;
  for (const auto& [path, change] : draft.changes()) {
    if (staged.emplace_back(path).fill(change) > 1) parted.push_back(path);
  }
  for (StagedFile& file : staged) file.commit();
  return parted;
}

void save_keeping_links(const Draft& draft) {
  std::list<std::pair<StagedFile, const std::string*>> staged;  // With the text, if it has links.
  for (const auto& [path, change] : draft.changes()) {
    auto& [file, text] = staged.emplace_back(path, nullptr);
    if (file.fill(change) > 1) text = &change.after;
  }
  for (auto& [file, text] : staged) text != nullptr ? file.overwrite(*text) : file.commit();
}

}  // namespace dtdcheck::core
