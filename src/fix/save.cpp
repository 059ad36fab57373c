#include "fix/save.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <list>

#include "resolve/descriptor.hpp"

namespace dtdcheck::core {
namespace {

class StagedFile {
 public:
  explicit StagedFile(const std::string& target)
      : target_(target),
        name_(std::filesystem::path(target).parent_path() / ".dtdcheck-XXXXXX"),
        file_(::mkstemp(name_.data())) {
    if (file_.get() < 0) fail(last_system_error());
  }
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile() {
    if (!is_committed_) ::unlink(name_.c_str());
  }

  void fill(const Draft::Change& change) const {
    struct stat status {};
    if (::stat(target_.c_str(), &status) != 0 || ::access(target_.c_str(), W_OK) != 0)
      fail(last_system_error());
    if (read_all(*disk_files().open(target_)) != change.before)
      fail("it has changed since it was read");
    // Only root can give a file away; for others, the file becomes theirs.
    std::ignore = ::fchown(file_.get(), status.st_uid, status.st_gid);
    if (!file_.write_all(change.after) || ::fchmod(file_.get(), status.st_mode & ALLPERMS) != 0 ||
        ::fsync(file_.get()) != 0)
      fail(last_system_error());
  }

  void commit() {
    if (std::rename(name_.c_str(), target_.c_str()) != 0) fail(last_system_error());
    is_committed_ = true;
  }

 private:
  [[noreturn]] void fail(const std::string& why) const {
    throw std::runtime_error(fmt::format("cannot write {}: {}", target_, why));
  }

  std::string target_;
  std::string name_;
  Descriptor file_;
  bool is_committed_ = false;
};

}  // namespace

void save(const Draft& draft) {
  std::list<StagedFile> staged;
  for (const auto& [path, change] : draft.changes()) staged.emplace_back(path).fill(change);
  for (StagedFile& file : staged) file.commit();
}

}  // namespace dtdcheck::core
