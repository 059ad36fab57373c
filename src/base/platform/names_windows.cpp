// Windows reads much into a path: "CON" is a device, "a.xml:b" a stream, "a.xml." is "a.xml", and
// "\\server\share" makes it log on to another computer. So every path passes through
// native_path(), which refuses those, and hands the rest over in the form that is taken literally.
#include <algorithm>
#include <mutex>
#include <set>

#include "base/platform/files.hpp"
#include "base/platform/path.hpp"
#include "base/platform/win32.hpp"

namespace dtdcheck::core::platform {
namespace {

constexpr std::size_t kNowhere = std::string::npos;

bool starts_with_drive(std::string_view path) {
  return path.size() >= 2 && path[1] == ':' && (path[0] | ' ') >= 'a' && (path[0] | ' ') <= 'z';
}

class AllowedShares {
 public:
  void add(std::string_view path) {
    const std::scoped_lock lock(mutex_);
    roots_.insert(key_of(path));
  }
  bool has(std::string_view path) {
    const std::scoped_lock lock(mutex_);
    return roots_.contains(key_of(path));
  }

 private:
  static std::string key_of(std::string_view path) {
    return compared_form(normal_path(root_of(path)));
  }

  std::mutex mutex_;
  std::set<std::string> roots_;
};

AllowedShares& allowed_shares() {
  static AllowedShares shares;
  return shares;
}

bool is_device(std::string_view name) {
  std::string stem = compared_form(name.substr(0, name.find('.')));
  stem.resize(stem.find_last_not_of(' ') + 1);
  const auto is_among = [](std::string_view text, std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, text) > 0;
  };
  if (!stem.starts_with("COM") && !stem.starts_with("LPT"))
    return is_among(stem, {"CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"});
  return is_among(stem.substr(3), {"1", "2", "3", "4", "5", "6", "7", "8", "9", "¹", "²", "³"});
}

void require_plain_name(const std::string& name) {
  const auto is_forbidden = [](char c) {
    return (c >= 0 && c < ' ') || std::string_view(R"(<>"|?*\)").find(c) != kNowhere;
  };
  if (std::ranges::any_of(name, is_forbidden) || name.ends_with('.') || name.ends_with(' '))
    fail(ERROR_FILE_NOT_FOUND);
  if (name.find(':') != kNowhere) throw ReadError("it names an alternate data stream");
  if (is_device(name)) throw ReadError("it names a device");
}

/// From the form that Windows gives back, or that a user may give.
std::string without_literal_mark(std::string_view given) {
  const std::string path = with_slashes(given);
  if (compared_form(path).starts_with("//?/UNC/")) return "//" + path.substr(8);
  return own_spelling(path.starts_with("//?/") && starts_with_drive(path.substr(4)) ? path.substr(4)
                                                                                    : path);
}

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
    const std::string real = without_literal_mark(utf8_of(found));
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
  if (path.empty()) fail(ERROR_FILE_NOT_FOUND);
  const std::string whole = absolute_path(path);
  std::string native = R"(\\?\)" + whole.substr(0, 2);
  if (is_on_a_share(whole)) {
    const std::vector<std::string> share = names_in_path(root_of(whole).substr(1));
    if (!allowed_shares().has(whole))
      throw ReadError("it is on another computer, and only you may name a share");
    if (share.size() != 2 || share[0] == "." || share[0] == "?")
      throw ReadError("it names a device");
    native = R"(\\?\UNC\)" + share[0] + '\\' + share[1];
  }
  const std::vector<std::string> names = names_in_path(whole);
  for (const std::string& name : names) {
    require_plain_name(name);
    native += '\\' + name;
  }
  return wide_of(names.empty() ? native + '\\' : native);
}

std::size_t root_length(std::string_view path) {
  if (starts_with_drive(path) && path.substr(2).starts_with('/')) return 3;
  if (!path.starts_with("//") || path.starts_with("///")) return path.starts_with('/') ? 1 : 0;
  const std::size_t server_end = path.find('/', 2);
  const std::size_t share_end = server_end == kNowhere ? kNowhere : path.find('/', server_end + 1);
  return share_end == kNowhere ? path.size() : share_end + 1;
}

std::string own_spelling(std::string_view given) {
  std::string path = with_slashes(given);
  // A URI has a slash before a drive, and may have more before a server.
  const std::size_t slashes = std::min(path.find_first_not_of('/'), path.size());
  path.erase(0, starts_with_drive(path.substr(slashes))
                    ? slashes
                    : slashes - std::min<std::size_t>(slashes, 2));
  if (starts_with_drive(path)) path[0] &= ~' ';
  return path;
}

std::string compared_form(std::string_view name) {
  std::wstring wide = wide_of(name);
  const auto size = static_cast<int>(wide.size());
  LCMapStringW(LOCALE_INVARIANT, LCMAP_UPPERCASE, wide.data(), size, wide.data(), size);
  return utf8_of(wide);
}

bool is_on_a_share(std::string_view path) { return root_of(path).starts_with("//"); }

void allow_share_of(std::string_view path) {
  if (is_on_a_share(path)) allowed_shares().add(path);
}

std::string users_path(std::string_view given) {
  std::string path = without_literal_mark(given);
  // "D:a.xml" is in that drive's own working folder.
  if (starts_with_drive(path) && !is_rooted(path)) {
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

std::optional<std::string> link_target(const std::string& path) {
  const std::optional<WIN32_FIND_DATAW> entry = entry_for(path);
  if (!entry) return std::nullopt;
  if (is_link(entry->dwFileAttributes, entry->dwReserved0))
    throw ReadError("on Windows, no link or junction is followed");
  const std::string stored = utf8_of(entry->cFileName);
  return stored == last_name_of(path) ? std::nullopt : std::optional(stored);
}

}  // namespace dtdcheck::core::platform
