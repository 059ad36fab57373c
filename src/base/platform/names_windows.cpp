// Every path passes through native_path(), which hands it over in the form that is taken literally.
#include "base/platform/files.hpp"
#include "base/platform/path.hpp"
#include "base/platform/win32.hpp"
#include "base/platform/windows_paths.hpp"

namespace dtdcheck::core::platform {
namespace {

std::optional<WIN32_FIND_DATAW> entry_for(const std::string& path) {
  WIN32_FIND_DATAW entry{};
  HANDLE search = FindFirstFileW(native_path(path).c_str(), &entry);
  if (search != INVALID_HANDLE_VALUE) {
    FindClose(search);
    return entry;
  }
  const DWORD error = GetLastError();
  if (error == ERROR_FILE_NOT_FOUND || error == ERROR_PATH_NOT_FOUND || error == ERROR_DIRECTORY)
    return std::nullopt;
  fail(error);
}

/// Of a file that exists.
std::optional<std::string> final_path(const std::string& path) {
  try {
    const File file(File::Handle{reinterpret_cast<std::intptr_t>(
        CreateFileW(native_path(path).c_str(), 0, kShareAll, nullptr, OPEN_EXISTING,
                    FILE_FLAG_BACKUP_SEMANTICS, nullptr))});
    if (file.handle() == File::Handle::None) return std::nullopt;
    const std::wstring found = text_from([&](wchar_t* into, DWORD room) {
      return GetFinalPathNameByHandleW(handle_of(file), into, room, 0);
    });
    if (found.empty()) return std::nullopt;
    // A drive letter may stand for a share, and is then the name that its user knows.
    const std::string real = windows::without_literal_mark(utf8_of(found));
    return is_on_a_share(real) || is_on_a_share(path) ? path : real;
  } catch (const ReadError&) {
    return std::nullopt;
  }
}

}  // namespace

std::wstring wide_of(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  const auto size = static_cast<int>(text.size());
  wide.resize(static_cast<std::size_t>(
      MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size)));
  return wide;
}

std::string utf8_of(std::wstring_view text) {
  std::string utf8(3 * text.size(), '\0');
  utf8.resize(static_cast<std::size_t>(
      WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), utf8.data(),
                          static_cast<int>(utf8.size()), nullptr, nullptr)));
  return utf8;
}

std::wstring native_path(const std::string& path) {
  const std::string whole = windows::checked_path(path);
  return wide_of(whole.starts_with('\\') ? R"(\\?\UNC)" + whole.substr(1) : R"(\\?\)" + whole);
}

std::size_t root_length(std::string_view path) { return windows::root_length(path); }
std::string own_spelling(std::string_view path) { return windows::own_spelling(path); }

std::string compared_form(std::string_view name) {
  std::wstring wide = wide_of(name);
  const auto size = static_cast<int>(wide.size());
  LCMapStringW(LOCALE_INVARIANT, LCMAP_UPPERCASE, wide.data(), size, wide.data(), size);
  return utf8_of(wide);
}

bool is_on_a_share(std::string_view path) { return windows::is_on_a_share(path); }
void allow_share_of(std::string_view path) { windows::allow_share_of(path); }

std::string users_path(std::string_view given) {
  std::string path = windows::without_literal_mark(given);
  // "D:a.xml" is in that drive's own working folder.
  if (windows::starts_with_drive(path) && !is_rooted(path)) {
    path = own_spelling(utf8_of(text_from([&](wchar_t* into, DWORD room) {
      return GetFullPathNameW(wide_of(given).c_str(), room, into, nullptr);
    })));
  }
  allow_share_of(path);
  return path;
}

std::string working_folder() {
  return users_path(utf8_of(
      text_from([](wchar_t* into, DWORD room) { return GetCurrentDirectoryW(room, into); })));
}

std::string real_path(const std::string& path) {
  std::string existing = absolute_path(path);
  std::string rest;
  std::optional<std::string> real;
  while (!(real = final_path(existing)) && existing != root_of(existing)) {
    rest = join_path(last_name_of(existing), rest);
    existing = parent_of(existing);
  }
  std::string stored = normal_path(root_of(real.value_or(existing)));
  // Not every file system gives the stored spelling with the final path.
  for (const std::string& name : names_in_path(join_path(real.value_or(existing), rest))) {
    try {
      const std::optional<WIN32_FIND_DATAW> entry = entry_for(join_path(stored, name));
      stored = join_path(stored, entry ? utf8_of(entry->cFileName) : name);
    } catch (const ReadError&) {
      stored = join_path(stored, name);
    }
  }
  return stored;
}

bool can_confine() { return true; }

std::optional<std::string> link_target(const std::string& path) {
  const std::optional<WIN32_FIND_DATAW> entry = entry_for(path);
  if (!entry) return std::nullopt;
  if (is_link(entry->dwFileAttributes, entry->dwReserved0))
    throw ReadError("on Windows, no link or junction is followed");
  const std::string stored = utf8_of(entry->cFileName);
  return stored == last_name_of(path) ? std::nullopt : std::optional(stored);
}

}  // namespace dtdcheck::core::platform
