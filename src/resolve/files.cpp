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

class DiskFiles final : public Files {
 public:
  [[nodiscard]] std::unique_ptr<Stream> open(const std::string& path) const override {
    // Checked first, since merely opening a device can block or have effects.
    struct stat status {};
    if (::stat(path.c_str(), &status) != 0) fail();
    if (!S_ISREG(status.st_mode))
      throw ReadError(S_ISDIR(status.st_mode) ? "it is a folder" : "it is not a regular file");
    auto file =
        std::make_shared<const Descriptor>(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
    if (file->get() < 0) fail();
    return std::make_unique<FileStream>(std::move(file), status.st_size);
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
  constexpr std::size_t kInMemory = std::size_t{4} << 20U;
  PipeStream pipe(descriptor);
  const auto bytes = std::make_shared<std::string>(read_all(pipe, kInMemory));
  if (bytes->size() < kInMemory) return [bytes] { return stream_of(*bytes); };

  std::error_code ignored;
  std::string name = std::filesystem::temp_directory_path(ignored) / "dtdcheck-XXXXXX";
  const auto file = std::make_shared<const Descriptor>(::mkstemp(name.data()));
  if (file->get() >= 0) ::unlink(name.c_str());
  for (; !bytes->empty(); *bytes = read_all(pipe, kInMemory)) {
    if (file->get() < 0 || !file->write_all(*bytes))
      throw ReadError("cannot keep a temporary copy: " + last_system_error());
  }
  return [file] { return std::make_unique<FileStream>(file, 0); };
}

StreamOpener open_named_file(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0 || !S_ISFIFO(status.st_mode))
    return [path] { return disk_files().open(path); };
  const Descriptor pipe(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (pipe.get() < 0) fail();
  return spool(pipe.get());
}

}  // namespace dtdcheck::core
