#include "resolve/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

#include "resolve/descriptor.hpp"

namespace dtdcheck::core {
namespace {

[[noreturn]] void fail() { throw ReadError(last_system_error()); }

class FileStream final : public Stream {
 public:
  FileStream(std::shared_ptr<const Descriptor> file, off_t size)
      : file_(std::move(file)), size_(static_cast<std::size_t>(size)) {}

  [[nodiscard]] std::size_t size_hint() const override { return size_; }

  std::size_t read(char* into, std::size_t size) override {
    const ssize_t count = ::pread(file_->get(), into, size, offset_);
    if (count < 0) fail();
    offset_ += count;
    return static_cast<std::size_t>(count);
  }

 private:
  std::shared_ptr<const Descriptor> file_;
  std::size_t size_;
  off_t offset_ = 0;
};

class PipeStream final : public Stream {
 public:
  explicit PipeStream(int descriptor) : descriptor_(descriptor) {}

  std::size_t read(char* into, std::size_t size) override {
    const ssize_t count = ::read(descriptor_, into, size);
    if (count < 0) fail();
    return static_cast<std::size_t>(count);
  }

 private:
  int descriptor_;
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

StreamOpener spool(int descriptor) {
#ifdef F_SETPIPE_SZ
  ::fcntl(descriptor, F_SETPIPE_SZ, 1 << 20);  // Fewer turns with the writer, if it is a pipe.
#endif
  PipeStream pipe(descriptor);
  return spool(pipe, std::string::npos);
}

StreamOpener spool(Stream& stream, std::size_t most) {
  constexpr std::size_t kInMemory = std::size_t{4} << 20U;
  constexpr std::size_t kBlock = std::size_t{256} << 10U;
  std::size_t total = 0;
  const auto count = [&](std::size_t more) {
    if ((total += more) > most)
      throw ReadError("it has more than " + std::to_string(most) +
                      " bytes: the limit is set by --max-member-size");
    return more;
  };
  const auto bytes = std::make_shared<std::string>(read_all(stream, kInMemory));
  count(bytes->size());
  if (bytes->size() < kInMemory) return [bytes] { return stream_of(*bytes); };

  std::error_code ignored;
  std::string name = std::filesystem::temp_directory_path(ignored) / "dtdcheck-XXXXXX";
  const auto file = std::make_shared<const Descriptor>(::mkstemp(name.data()));
  if (file->get() >= 0) ::unlink(name.c_str());
  for (std::size_t size = bytes->size(); size > 0;
       size = count(stream.read(bytes->data(), kBlock))) {
    if (file->get() < 0 || !file->write_all({bytes->data(), size}))
      throw ReadError("cannot keep a temporary copy: " + last_system_error());
  }
  return [file] { return std::make_unique<FileStream>(file, 0); };
}

std::optional<StreamOpener> spool_if_pipe(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0 || !S_ISFIFO(status.st_mode)) return std::nullopt;
  const Descriptor pipe(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (pipe.get() < 0) fail();
  return spool(pipe.get());
}

}  // namespace dtdcheck::core
