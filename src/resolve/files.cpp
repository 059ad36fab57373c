#include "resolve/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

#include "resolve/descriptor.hpp"
#include "text/chars.hpp"

namespace dtdcheck::core {
namespace {

[[noreturn]] void fail() { throw ReadError(last_system_error()); }

class FileStream final : public Stream {
 public:
  FileStream(std::shared_ptr<const Descriptor> file, off_t size, off_t start = 0)
      : file_(std::move(file)), size_(static_cast<std::size_t>(size)), offset_(start) {}

  [[nodiscard]] std::size_t size_hint() const override { return size_; }

  void skip(std::uint64_t count) override {
    offset_ += static_cast<off_t>(std::min<std::uint64_t>(count, INT64_MAX / 2));
  }

  std::size_t read(char* into, std::size_t size) override {
    const ssize_t count = ::pread(file_->get(), into, size, offset_);
    if (count < 0) fail();
    offset_ += count;
    return static_cast<std::size_t>(count);
  }

 private:
  std::shared_ptr<const Descriptor> file_;
  std::size_t size_;
  off_t offset_;
};

std::unique_ptr<Stream> open_regular_file(int folder, const char* name, int flags) {
  // Checked first, since merely opening a device can block or have effects.
  struct stat status {};
  if (::fstatat(folder, name, &status, 0) != 0) fail();
  if (!S_ISREG(status.st_mode))
    throw ReadError(S_ISDIR(status.st_mode) ? "it is a folder" : "it is not a regular file");
  auto file = std::make_shared<const Descriptor>(
      ::openat(folder, name, O_RDONLY | O_CLOEXEC | O_NONBLOCK | flags));
  if (file->get() < 0) fail();
  return std::make_unique<FileStream>(std::move(file), status.st_size);
}

class DiskFiles final : public Files {
 public:
  [[nodiscard]] std::unique_ptr<Stream> open(const std::string& path) const override {
    return open_regular_file(AT_FDCWD, path.c_str(), 0);
  }

  [[nodiscard]] std::unique_ptr<Stream> open_real(const std::string& path) const override {
    const std::filesystem::path whole(path);
    const Descriptor folder = open_real_folder(whole.parent_path());
    if (folder.get() < 0) fail();
    return open_regular_file(folder.get(), whole.filename().c_str(), O_NOFOLLOW);
  }

  [[nodiscard]] std::optional<std::string> link_target(const std::string& path) const override {
    std::error_code error;
    const std::filesystem::path target = std::filesystem::read_symlink(path, error);
    if (!error) return target;
    if (error == std::errc::invalid_argument || error == std::errc::no_such_file_or_directory ||
        error == std::errc::not_a_directory)
      return std::nullopt;
    throw ReadError(error.message());
  }

  [[nodiscard]] bool exists(const std::string& path) const override {
    struct stat status {};
    return path.find('\0') == std::string::npos &&
           (::stat(path.c_str(), &status) == 0 || errno == ELOOP || errno == EACCES);
  }

  [[nodiscard]] std::optional<std::string> in_other_case(const std::string& path) const override {
    const std::filesystem::path whole(path);
    std::error_code error;
    std::filesystem::directory_iterator entry(whole.has_parent_path() ? whole.parent_path() : ".",
                                              error);
    constexpr std::size_t kMostEntries = 10'000;
    for (std::size_t seen = 0; !error && entry != decltype(entry)() && seen < kMostEntries;
         ++seen, entry.increment(error)) {
      const std::string name = entry->path().filename().string();
      if (name != whole.filename() && equal_ignoring_case(name, whole.filename().string()))
        return (whole.parent_path() / name).string();
    }
    return std::nullopt;
  }

  [[nodiscard]] std::string canonical(const std::string& path) const override {
    std::error_code error;
    const auto absolute = std::filesystem::absolute(path, error);
    const auto resolved = std::filesystem::weakly_canonical(absolute, error);
    return error ? absolute.lexically_normal() : resolved;
  }
};

}  // namespace

const Files& disk_files() {
  static const DiskFiles files;
  return files;
}

std::optional<StreamOpener> open_if_regular(int descriptor) {
  struct stat status {};
  if (::fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  const auto file = std::make_shared<const Descriptor>(::fcntl(descriptor, F_DUPFD_CLOEXEC, 0));
  const off_t start = ::lseek(descriptor, 0, SEEK_CUR);
  if (file->get() < 0 || start < 0) fail();
  return [file, start] { return std::make_unique<FileStream>(file, 0, start); };
}

}  // namespace dtdcheck::core
