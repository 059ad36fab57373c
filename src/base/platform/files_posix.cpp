#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <filesystem>
#include <random>
#include <system_error>
#include <tuple>

#include "base/platform/files.hpp"
#include "base/platform/path.hpp"

namespace dtdcheck::core::platform {
namespace {

#ifdef O_PATH
constexpr int kOnlyToSearch = O_PATH;
#else
constexpr int kOnlyToSearch = O_RDONLY;  // So the folders on the way must be readable.
#endif

[[noreturn]] void fail() { throw ReadError(std::generic_category().message(errno)); }

template <class Number>
Number checked(Number result) {
  if (result < 0) fail();
  return result;
}

File file_of(int descriptor) { return File(File::Handle{checked(descriptor)}); }
int number_of(const File& file) { return static_cast<int>(file.handle()); }

FileType type_of(mode_t mode) {
  return S_ISREG(mode)    ? FileType::Regular
         : S_ISDIR(mode)  ? FileType::Folder
         : S_ISFIFO(mode) ? FileType::Pipe
                          : FileType::Other;
}

/// One name at a time, so that it fails at a symbolic link.
File open_real_folder(const std::string& path) {
  constexpr int kFlags = kOnlyToSearch | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC;
  File folder = file_of(::open("/", kFlags));
  for (const std::string& name : names_in_path(path))
    folder = file_of(::openat(number_of(folder), name.c_str(), kFlags));
  return folder;
}

/// Asked before opening, since merely opening a device can block or have effects.
struct stat regular_status(int folder, const std::string& name, int flags) {
  struct stat status {};
  checked(::fstatat(folder, name.c_str(), &status, flags));
  if (!S_ISREG(status.st_mode))
    throw ReadError(S_ISDIR(status.st_mode) ? "it is a folder" : "it is not a regular file");
  return status;
}

File with_room(File pipe) {
#ifdef F_SETPIPE_SZ
  ::fcntl(number_of(pipe), F_SETPIPE_SZ, 1 << 20);  // Fewer turns with the writer.
#endif
  return pipe;
}

/// Access control lists are among them. False if any could not be copied.
bool copy_extended_attributes([[maybe_unused]] const File& from, [[maybe_unused]] const File& to) {
#ifdef __linux__
  constexpr std::size_t kLargest = 1U << 16U;  // Of a list, and of a value.
  const auto names_of = [](const File& file) {
    std::string list(kLargest, '\0');
    list.resize(static_cast<std::size_t>(
        std::max<ssize_t>(::flistxattr(number_of(file), list.data(), list.size()), 0)));
    std::vector<std::string> names;
    for (std::size_t at = 0; at < list.size(); at += names.back().size() + 1)
      names.emplace_back(&list[at]);
    return names;
  };
  // A new file may have inherited some from its folder.
  for (const std::string& name : names_of(to)) ::fremovexattr(number_of(to), name.c_str());
  bool has_all = true;
  std::string value(kLargest, '\0');
  for (const std::string& name : names_of(from)) {
    const ssize_t size = ::fgetxattr(number_of(from), name.c_str(), value.data(), value.size());
    if (size < 0 || ::fsetxattr(number_of(to), name.c_str(), value.data(),
                                static_cast<std::size_t>(size), 0) != 0)
      has_all = false;
  }
  return has_all;
#else
  return false;                          // It may have some.
#endif
}

constexpr int kToRead = O_RDONLY | O_CLOEXEC | O_NONBLOCK;

/// False if the copy could not get all that the system knows of the old file.
bool make_like(const File& copy, const File& old, const struct stat& status) {
  constexpr mode_t kPermissions = 07777;
  // Only root can give a file away, and only a member can give it to a group.
  const bool has_owner = ::fchown(number_of(copy), status.st_uid, status.st_gid) == 0;
  if (!has_owner) std::ignore = ::fchown(number_of(copy), static_cast<uid_t>(-1), status.st_gid);
  const bool has_attributes = copy_extended_attributes(old, copy);
  checked(::fchmod(number_of(copy), status.st_mode & kPermissions));
  return has_owner && has_attributes;
}

}  // namespace

std::size_t root_length(std::string_view path) { return path.starts_with('/') ? 1 : 0; }
std::string own_spelling(std::string_view path) { return std::string(path); }
std::string compared_form(std::string_view name) { return std::string(name); }
bool is_on_a_share(std::string_view /*path*/) { return false; }
void allow_share_of(std::string_view /*path*/) {}
std::string users_path(std::string_view path) { return std::string(path); }

std::string working_folder() {
  std::error_code ignored;
  return "/" / std::filesystem::current_path(ignored);
}

void enter_folder(const std::string& path) { checked(::chdir(path.c_str())); }

void make_folders(const std::string& real_path) {
  if (!is_folder(real_path)) {
    make_folders(parent_of(real_path));
    checked(::mkdirat(number_of(open_real_folder(parent_of(real_path))),
                      last_name_of(real_path).c_str(), S_IRWXU | S_IRWXG | S_IRWXO));
  }
}

std::string real_path(const std::string& path) {
  std::error_code error;
  const std::string real =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  return error ? absolute_path(path) : real;
}

bool can_confine() { return true; }

std::optional<std::string> link_target(const std::string& path) {
  std::error_code error;
  const std::filesystem::path target = std::filesystem::read_symlink(path, error);
  if (!error) return target;
  if (error == std::errc::invalid_argument || error == std::errc::no_such_file_or_directory ||
      error == std::errc::not_a_directory)
    return std::nullopt;
  throw ReadError(error.message());
}

FileStatus status_of(const std::string& path) {
  constexpr std::int64_t kNanoseconds = 1'000'000'000;
  struct stat status {};
  if (path.find('\0') != std::string::npos) return {};
  if (::stat(path.c_str(), &status) != 0)
    return {errno == ELOOP || errno == EACCES ? FileType::Unreachable : FileType::Missing};
#ifdef __APPLE__
  const timespec modified = status.st_mtimespec;
#else
  const timespec modified = status.st_mtim;
#endif
  return {type_of(status.st_mode),
          modified.tv_sec % kNanoseconds * kNanoseconds + modified.tv_nsec};
}

FileType type_at(const std::string& path) { return status_of(path).type; }

std::vector<FolderEntry> entries_of(const std::string& folder, std::size_t most) {
  std::vector<FolderEntry> entries;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end;
       !error && entry != end && entries.size() < most; entry.increment(error)) {
    std::error_code ignored;
    entries.push_back({entry->path().filename(), entry->is_symlink(ignored) ? FileType::Other
                                                 : entry->is_regular_file(ignored)
                                                     ? FileType::Regular
                                                 : entry->is_directory(ignored) ? FileType::Folder
                                                                                : FileType::Other});
  }
  if (error) throw ReadError(error.message());
  return entries;
}

File File::open(const std::string& path) {
  const off_t size = regular_status(AT_FDCWD, path, 0).st_size;
  return file_of(::open(path.c_str(), kToRead)).with_size(static_cast<std::uint64_t>(size));
}

File File::open_real(const std::string& path) {
  const File folder = open_real_folder(parent_of(path));
  const std::string name = last_name_of(path);
  const off_t size = regular_status(number_of(folder), name, 0).st_size;
  return file_of(::openat(number_of(folder), name.c_str(), kToRead | O_NOFOLLOW))
      .with_size(static_cast<std::uint64_t>(size));
}

File File::open_pipe(const std::string& path) {
  return with_room(file_of(::open(path.c_str(), O_RDONLY | O_CLOEXEC)));
}

File File::standard_input() {
  return with_room(file_of(::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)));
}

File File::temporary() {
  std::error_code ignored;
  std::string name = std::filesystem::temp_directory_path(ignored) / "dtdcheck-XXXXXX";
  File file = file_of(::mkstemp(name.data()));
  ::unlink(name.c_str());
  return file;
}

File::~File() {
  if (handle_ != Handle::None) ::close(number_of(*this));
}

std::optional<std::uint64_t> File::position() const {
  struct stat status {};
  if (::fstat(number_of(*this), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return checked(::lseek(number_of(*this), 0, SEEK_CUR));
}

std::size_t File::read(char* into, std::size_t size) const {
  return static_cast<std::size_t>(checked(::read(number_of(*this), into, size)));
}

std::size_t File::read_at(std::uint64_t offset, char* into, std::size_t size) const {
  return static_cast<std::size_t>(
      checked(::pread(number_of(*this), into, size, static_cast<off_t>(offset))));
}

void File::write_at(std::uint64_t offset, std::string_view bytes) const {
  for (std::size_t done = 0; done < bytes.size();) {
    done += static_cast<std::size_t>(checked(::pwrite(
        number_of(*this), &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done))));
  }
}

void File::resize(std::uint64_t size) const {
  checked(::ftruncate(number_of(*this), static_cast<off_t>(size)));
}

void File::flush() const { checked(::fsync(number_of(*this))); }

StagedFile::StagedFile(const std::string& real_path)
    : folder_(parent_of(real_path)),
      target_(last_name_of(real_path)),
      copy_(fmt::format(".dtdcheck-{:08x}", std::random_device()())) {
  const File folder = open_real_folder(folder_);
  struct stat status {};
  const bool is_new =
      ::fstatat(number_of(folder), target_.c_str(), &status, AT_SYMLINK_NOFOLLOW) != 0 &&
      errno == ENOENT;
  if (!is_new) {
    status = regular_status(number_of(folder), target_, AT_SYMLINK_NOFOLLOW);
    checked(::faccessat(number_of(folder), target_.c_str(), W_OK, 0));
  }
  has_other_links_ = status.st_nlink > 1;
  is_faithful_ = is_new;
  writing_ = file_of(::openat(number_of(folder), copy_.c_str(),
                              O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, is_new ? 0666 : 0600));
  is_staged_ = true;
}

void StagedFile::close() {
  const File copy = std::exchange(writing_, File());
  if (is_faithful_) return;
  const File folder = open_real_folder(folder_);
  is_faithful_ =
      make_like(copy, file_of(::openat(number_of(folder), target_.c_str(), kToRead | O_NOFOLLOW)),
                regular_status(number_of(folder), target_, AT_SYMLINK_NOFOLLOW));
}

void StagedFile::remove_copy() noexcept {
  try {
    ::unlinkat(number_of(open_real_folder(folder_)), copy_.c_str(), 0);
  } catch (const std::exception&) {
    return;  // Its folder is gone.
  }
}

void StagedFile::replace() {
  const File folder = open_real_folder(folder_);
  checked(::renameat(number_of(folder), copy_.c_str(), number_of(folder), target_.c_str()));
  is_staged_ = false;
}

File StagedFile::open_target() const {
  File file = file_of(::openat(number_of(open_real_folder(folder_)), target_.c_str(),
                               O_WRONLY | O_NOFOLLOW | O_CLOEXEC));
  const off_t size = checked(::lseek(number_of(file), 0, SEEK_END));
  return std::move(file).with_size(static_cast<std::uint64_t>(size));
}

}  // namespace dtdcheck::core::platform
