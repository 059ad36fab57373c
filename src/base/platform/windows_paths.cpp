#include "base/platform/windows_paths.hpp"

#include <algorithm>
#include <mutex>
#include <set>
#include <system_error>

#include "base/platform/files.hpp"
#include "base/platform/path.hpp"

namespace dtdcheck::core::platform::windows {
namespace {

constexpr std::size_t kNowhere = std::string::npos;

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

[[noreturn]] void fail_as_missing() {
  throw ReadError(std::make_error_code(std::errc::no_such_file_or_directory).message());
}

void require_plain_name(const std::string& name) {
  const auto is_forbidden = [](char c) {
    return (c >= 0 && c < ' ') || std::string_view(R"(<>"|?*\)").find(c) != kNowhere;
  };
  if (std::ranges::any_of(name, is_forbidden) || name.ends_with('.') || name.ends_with(' '))
    fail_as_missing();
  if (name.find(':') != kNowhere) throw ReadError("it names an alternate data stream");
  if (is_device(name)) throw ReadError("it names a device");
}

}  // namespace

bool starts_with_drive(std::string_view path) {
  return path.size() >= 2 && path[1] == ':' && (path[0] | ' ') >= 'a' && (path[0] | ' ') <= 'z';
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

std::string without_literal_mark(std::string_view given) {
  const std::string path = with_slashes(given);
  if (compared_form(path).starts_with("//?/UNC/")) return "//" + path.substr(8);
  return own_spelling(path.starts_with("//?/") && starts_with_drive(path.substr(4)) ? path.substr(4)
                                                                                    : path);
}

bool is_on_a_share(std::string_view path) { return root_of(path).starts_with("//"); }

void allow_share_of(std::string_view path) {
  if (is_on_a_share(path)) allowed_shares().add(path);
}

std::string checked_path(const std::string& path) {
  if (path.empty()) fail_as_missing();
  const std::string whole = absolute_path(path);
  std::string native = whole.substr(0, 2);
  if (is_on_a_share(whole)) {
    const std::vector<std::string> share = names_in_path(root_of(whole).substr(1));
    if (!allowed_shares().has(whole))
      throw ReadError("it is on another computer, and only you may name a share");
    if (share.size() != 2 || share[0] == "." || share[0] == "?")
      throw ReadError("it names a device");
    native = R"(\\)" + share[0] + '\\' + share[1];
  }
  const std::vector<std::string> names = names_in_path(whole);
  for (const std::string& name : names) {
    require_plain_name(name);
    native += '\\' + name;
  }
  return names.empty() ? native + '\\' : native;
}

}  // namespace dtdcheck::core::platform::windows
