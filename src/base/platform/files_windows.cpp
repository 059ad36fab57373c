#include <fmt/format.h>

#include <algorithm>
#include <random>
#include <system_error>

#include "base/platform/files.hpp"
#include "base/platform/path.hpp"
#include "base/platform/win32.hpp"

// It needs <windows.h> before it.
#include <winioctl.h>

namespace dtdcheck::core::platform {
namespace {

void require(BOOL succeeded) {
  if (succeeded == FALSE) fail();
}

File file_of(HANDLE handle) {
  if (handle == INVALID_HANDLE_VALUE) fail();
  return File(File::Handle{reinterpret_cast<std::intptr_t>(handle)});
}

File open_existing(const std::string& path, DWORD access, DWORD sharing = kShareAll,
                   DWORD flags = 0) {
  return file_of(CreateFileW(native_path(path).c_str(), access, sharing, nullptr, OPEN_EXISTING,
                             flags | FILE_FLAG_BACKUP_SEMANTICS, nullptr));
}

BY_HANDLE_FILE_INFORMATION information_of(const File& file) {
  if (GetFileType(handle_of(file)) != FILE_TYPE_DISK) throw ReadError("it is not a regular file");
  BY_HANDLE_FILE_INFORMATION information{};
  require(GetFileInformationByHandle(handle_of(file), &information));
  return information;
}

std::uint64_t joined(DWORD high, DWORD low) { return std::uint64_t{high} << 32U | low; }

FileType type_of(DWORD attributes) {
  return (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileType::Folder : FileType::Regular;
}

FileType type_after_failure() {
  const DWORD error = GetLastError();
  const bool is_there = error == ERROR_ACCESS_DENIED || error == ERROR_SHARING_VIOLATION ||
                        error == ERROR_CANT_RESOLVE_FILENAME || error == ERROR_CANT_ACCESS_FILE;
  return is_there ? FileType::Unreachable : FileType::Missing;
}

std::uint64_t size_of_regular(const File& file) {
  const BY_HANDLE_FILE_INFORMATION information = information_of(file);
  if ((information.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0)
    throw ReadError("it is a folder");
  return joined(information.nFileSizeHigh, information.nFileSizeLow);
}

/// Holds each name of a path open, so that none can be renamed, and fails at a link.
std::vector<File> pin(const std::string& path) {
  std::vector<File> held;
  std::string way(root_of(path));
  for (const std::string& name : names_in_path(path)) {
    way = join_path(way, name);
    held.push_back(open_existing(way, FILE_READ_DATA | FILE_READ_ATTRIBUTES,
                                 FILE_SHARE_READ | FILE_SHARE_WRITE, FILE_FLAG_OPEN_REPARSE_POINT));
    if (link_target(way)) throw ReadError("it has changed since it was found");
  }
  return held;
}

/// Catches a link that the file system hides. A drive letter may stand for a folder, so only the
/// names after it are compared.
bool lies_at(const File& file, const std::string& path) {
  constexpr std::size_t kLongestPath = 32768;
  std::vector<FILE_NAME_INFO> answer(kLongestPath * sizeof(wchar_t) / sizeof(FILE_NAME_INFO) + 1);
  require(GetFileInformationByHandleEx(handle_of(file), FileNameInfo, answer.data(),
                                       static_cast<DWORD>(answer.size() * sizeof answer[0])));
  const std::string real =
      utf8_of({answer[0].FileName, answer[0].FileNameLength / sizeof(wchar_t)});
  return compared_form(with_slashes(real))
      .ends_with(compared_form(path.substr(root_of(path).size() - 1)));
}

OVERLAPPED place_at(std::uint64_t offset) {
  OVERLAPPED place{};
  place.Offset = static_cast<DWORD>(offset);
  place.OffsetHigh = static_cast<DWORD>(offset >> 32U);
  return place;
}

DWORD at_most_a_gigabyte(std::size_t size) {
  return static_cast<DWORD>(std::min(size, std::size_t{1} << 30U));
}

std::size_t read_from(const File& file, char* into, std::size_t size, OVERLAPPED* place) {
  DWORD count = 0;
  if (ReadFile(handle_of(file), into, at_most_a_gigabyte(size), &count, place) == FALSE &&
      GetLastError() != ERROR_HANDLE_EOF && GetLastError() != ERROR_BROKEN_PIPE)
    fail();
  return count;
}

/// Empty on a file system that has none.
std::vector<char> permissions_of(const std::string& path) {
  const std::wstring native = native_path(path);
  DWORD size = 0;
  GetFileSecurityW(native.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
  std::vector<char> descriptor(size);
  if (size > 0)
    require(GetFileSecurityW(native.c_str(), DACL_SECURITY_INFORMATION, descriptor.data(), size,
                             &size));
  return descriptor;
}

/// A virus scanner or an indexer opens each file that changes, and lets go of it soon.
template <class Attempt>
BOOL patiently(Attempt attempt) {
  constexpr DWORD kLongestPause = 3200;  // In milliseconds. All the pauses take twice that.
  for (DWORD pause = 25; attempt() == FALSE; pause *= 2) {
    const DWORD error = GetLastError();
    const bool may_pass = error == ERROR_SHARING_VIOLATION || error == ERROR_LOCK_VIOLATION ||
                          error == ERROR_ACCESS_DENIED || error == ERROR_USER_MAPPED_FILE;
    if (!may_pass || pause > kLongestPause) return FALSE;
    Sleep(pause);
  }
  return TRUE;
}

File open_to_write(const std::string& path) {
  HANDLE handle = INVALID_HANDLE_VALUE;
  // Here a refusal is lasting, as of a file that is read-only.
  patiently([&] {
    handle = CreateFileW(native_path(path).c_str(), GENERIC_READ | GENERIC_WRITE, kShareAll,
                         nullptr, OPEN_EXISTING, 0, nullptr);
    return handle != INVALID_HANDLE_VALUE || GetLastError() == ERROR_ACCESS_DENIED ? TRUE : FALSE;
  });
  return file_of(handle);
}

/// Whether it has what ReplaceFile keeps and a new file cannot be given: a named stream, an object
/// identifier, compression or encryption.
bool has_more_than_a_copy(const std::string& path, const File& file, DWORD attributes) {
  WIN32_FIND_STREAM_DATA stream{};
  HANDLE first = FindFirstStreamW(native_path(path).c_str(), FindStreamInfoStandard, &stream, 0);
  const bool has_stream = first != INVALID_HANDLE_VALUE && FindNextStreamW(first, &stream) != FALSE;
  if (first != INVALID_HANDLE_VALUE) FindClose(first);
  FILE_OBJECTID_BUFFER identifier{};
  DWORD size = 0;
  const bool has_identifier =
      DeviceIoControl(handle_of(file), FSCTL_GET_OBJECT_ID, nullptr, 0, &identifier,
                      sizeof identifier, &size, nullptr) != FALSE;
  // Wine makes an identifier up for every file, and gives it no volume of birth.
  const bool is_tracked =
      has_identifier &&
      std::ranges::any_of(identifier.BirthVolumeId, [](BYTE part) { return part != 0; });
  return has_stream || is_tracked ||
         (attributes & (FILE_ATTRIBUTE_COMPRESSED | FILE_ATTRIBUTE_ENCRYPTED)) != 0;
}

std::string random_name(std::string_view start) {
  return fmt::format("{}-{:08x}", start, std::random_device()());
}

}  // namespace

void fail(DWORD error) {
  const auto in_usual_words = [](std::errc code) {
    return ReadError(std::make_error_code(code).message());
  };
  if (error == ERROR_FILE_NOT_FOUND || error == ERROR_PATH_NOT_FOUND || error == ERROR_INVALID_NAME)
    throw in_usual_words(std::errc::no_such_file_or_directory);
  if (error == ERROR_ACCESS_DENIED) throw in_usual_words(std::errc::permission_denied);
  if (error == ERROR_DISK_FULL) throw in_usual_words(std::errc::no_space_on_device);
  std::wstring message(1000, L'\0');
  message.resize(FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr,
                                error, 0, message.data(), static_cast<DWORD>(message.size()),
                                nullptr));
  message.resize(message.find_last_not_of(L". \r\n") + 1);
  throw ReadError(message.empty() ? fmt::format("Windows error {}", error) : utf8_of(message));
}

void enter_folder(const std::string& path) {
  require(SetCurrentDirectoryW(wide_of(absolute_path(path)).c_str()));
}

void make_folders(const std::string& real_path) {
  if (is_folder(real_path) || real_path == root_of(real_path)) return;
  make_folders(parent_of(real_path));
  const std::vector<File> held = pin(parent_of(real_path));
  require(CreateDirectoryW(native_path(real_path).c_str(), nullptr));
}

FileType type_at(const std::string& path) {
  try {
    const DWORD attributes = GetFileAttributesW(native_path(path).c_str());
    return attributes == INVALID_FILE_ATTRIBUTES ? type_after_failure() : type_of(attributes);
  } catch (const ReadError&) {
    return FileType::Missing;
  }
}

FileStatus status_of(const std::string& path) {
  try {
    // Only opening it follows a link. No access is asked for, so no other program is in the way.
    const std::wstring native = native_path(path);
    HANDLE handle = CreateFileW(native.c_str(), 0, kShareAll, nullptr, OPEN_EXISTING,
                                FILE_FLAG_BACKUP_SEMANTICS, nullptr);
    if (handle == INVALID_HANDLE_VALUE) return {type_after_failure()};
    const File file = file_of(handle);
    BY_HANDLE_FILE_INFORMATION data{};
    if (GetFileInformationByHandle(handle, &data) == FALSE) return {FileType::Other};
    return {type_of(data.dwFileAttributes),
            static_cast<std::int64_t>(
                joined(data.ftLastWriteTime.dwHighDateTime, data.ftLastWriteTime.dwLowDateTime))};
  } catch (const ReadError&) {
    return {};
  }
}

std::vector<FolderEntry> entries_of(const std::string& folder, std::size_t most) {
  std::wstring pattern = native_path(folder);
  pattern += pattern.ends_with(L'\\') ? L"*" : L"\\*";
  WIN32_FIND_DATAW found{};
  HANDLE first = FindFirstFileW(pattern.c_str(), &found);
  if (first == INVALID_HANDLE_VALUE && GetLastError() == ERROR_FILE_NOT_FOUND) return {};
  if (first == INVALID_HANDLE_VALUE) fail();
  const std::unique_ptr<void, decltype(&FindClose)> search(first, FindClose);
  std::vector<FolderEntry> entries;
  while (entries.size() < most) {
    const DWORD attributes = found.dwFileAttributes;
    if (std::string name = utf8_of(found.cFileName); name != "." && name != "..")
      entries.push_back({std::move(name), is_link(attributes, found.dwReserved0) ? FileType::Other
                                          : (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0
                                              ? FileType::Folder
                                              : FileType::Regular});
    if (FindNextFileW(first, &found) != FALSE) continue;
    require(GetLastError() == ERROR_NO_MORE_FILES);
    break;
  }
  return entries;
}

File File::open(const std::string& path) {
  File file = open_existing(path, GENERIC_READ);
  file.size_ = size_of_regular(file);
  return file;
}

File File::open_real(const std::string& path) {
  const std::vector<File> held = pin(path);
  File file = open(path);
  if (!lies_at(file, path)) throw ReadError("it is a link, and --restrict follows none on Windows");
  return file;
}

// No path is a pipe here, as those are devices.
File File::open_pipe(const std::string& path) { return open(path); }

File File::standard_input() {
  HANDLE copy = nullptr;
  require(DuplicateHandle(GetCurrentProcess(), GetStdHandle(STD_INPUT_HANDLE), GetCurrentProcess(),
                          &copy, 0, FALSE, DUPLICATE_SAME_ACCESS));
  return file_of(copy);
}

File File::temporary() {
  const std::wstring path =
      text_from([](wchar_t* into, DWORD room) { return GetTempPathW(room, into); }) +
      wide_of(random_name("dtdcheck"));
  return file_of(CreateFileW(path.c_str(), GENERIC_READ | GENERIC_WRITE, 0, nullptr, CREATE_NEW,
                             FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, nullptr));
}

File::~File() {
  if (handle_ != Handle::None) CloseHandle(handle_of(*this));
}

std::optional<std::uint64_t> File::position() const {
  LARGE_INTEGER here{};
  if (GetFileType(handle_of(*this)) != FILE_TYPE_DISK ||
      SetFilePointerEx(handle_of(*this), {}, &here, FILE_CURRENT) == FALSE)
    return std::nullopt;
  return here.QuadPart;
}

std::size_t File::read(char* into, std::size_t size) const {
  return read_from(*this, into, size, nullptr);
}

std::size_t File::read_at(std::uint64_t offset, char* into, std::size_t size) const {
  OVERLAPPED place = place_at(offset);
  return read_from(*this, into, size, &place);
}

void File::write_at(std::uint64_t offset, std::string_view bytes) const {
  for (DWORD count = 0; !bytes.empty(); bytes.remove_prefix(count), offset += count) {
    OVERLAPPED place = place_at(offset);
    require(WriteFile(handle_of(*this), bytes.data(), at_most_a_gigabyte(bytes.size()), &count,
                      &place));
  }
}

void File::resize(std::uint64_t size) const {
  FILE_END_OF_FILE_INFO end{};
  end.EndOfFile.QuadPart = static_cast<LONGLONG>(size);
  require(SetFileInformationByHandle(handle_of(*this), FileEndOfFileInfo, &end, sizeof end));
}

void File::flush() const { require(FlushFileBuffers(handle_of(*this))); }

StagedFile::StagedFile(const std::string& real_path)
    : folder_(parent_of(real_path)),
      target_(real_path),
      copy_(join_path(folder_, random_name(".dtdcheck"))) {
  constexpr DWORD kKept = FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM |
                          FILE_ATTRIBUTE_NOT_CONTENT_INDEXED | FILE_ATTRIBUTE_ENCRYPTED;
  const bool is_new = type_at(target_) == FileType::Missing;
  const std::vector<File> held = pin(is_new ? folder_ : target_);
  const File old = is_new ? File() : open_to_write(target_);
  const BY_HANDLE_FILE_INFORMATION information =
      is_new ? BY_HANDLE_FILE_INFORMATION{} : information_of(old);
  is_faithful_ = is_new || !has_more_than_a_copy(target_, old, information.dwFileAttributes);
  has_other_links_ = information.nNumberOfLinks > 1;
  std::vector<char> permissions = is_new ? std::vector<char>() : permissions_of(target_);
  SECURITY_ATTRIBUTES security{sizeof security, permissions.empty() ? nullptr : permissions.data(),
                               FALSE};
  writing_ = file_of(
      CreateFileW(native_path(copy_).c_str(), GENERIC_WRITE, 0, &security, CREATE_NEW,
                  (information.dwFileAttributes & kKept) | FILE_ATTRIBUTE_ARCHIVE, nullptr));
  SetFileTime(handle_of(writing_), &information.ftCreationTime, nullptr, nullptr);
  is_staged_ = true;
}

void StagedFile::close() { writing_ = File(); }

void StagedFile::remove_copy() noexcept {
  patiently([this] { return DeleteFileW(native_path(copy_).c_str()); });
}

// ReplaceFile itself works in steps, and can leave no file at all.
void StagedFile::replace() {
  const std::vector<File> held = pin(folder_);
  require(patiently([this] {
    return MoveFileExW(native_path(copy_).c_str(), native_path(target_).c_str(),
                       MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH);
  }));
  is_staged_ = false;
}

File StagedFile::open_target() const {
  const std::vector<File> held = pin(target_);
  File file = open_to_write(target_);
  const std::uint64_t size = size_of_regular(file);
  return std::move(file).with_size(size);
}

}  // namespace dtdcheck::core::platform
