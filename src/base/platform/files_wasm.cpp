#include <fmt/format.h>
#include <utf8proc.h>

#include <array>
#include <random>

#include "base/platform/files.hpp"
#include "base/platform/host.hpp"
#include "base/platform/path.hpp"
#include "base/platform/windows_paths.hpp"

namespace dtdcheck::core::platform {
namespace {

using host::is_windows;

std::string for_host(const std::string& path) {
  if (path.find('\0') != std::string::npos) throw ReadError("its name holds a NUL");
  return is_windows() ? windows::checked_path(path) : path;
}

std::string from_host(const std::string& path) {
  return is_windows() ? windows::without_literal_mark(path) : path;
}

File file_of(const host::Reply& opened) { return File(opened.number<File::Handle>()); }
File opened_by(std::string_view function, const std::string& path) {
  const host::Reply opened = host::call(function, {for_host(path)});
  return file_of(opened).with_size(opened.number<std::uint64_t>(1));
}
int number_of(const File& file) { return static_cast<int>(file.handle()); }

/// Of a file that exists.
std::optional<std::string> final_path(const std::string& path) {
  try {
    const std::string real = from_host(host::call("realPath", {for_host(path)}).bytes());
    // A drive letter may stand for a share, and is then the name that its user knows.
    return is_on_a_share(real) || is_on_a_share(path) ? normal_path(path) : real;
  } catch (const ReadError&) {
    return std::nullopt;
  }
}

}  // namespace

std::size_t root_length(std::string_view path) {
  if (is_windows()) return windows::root_length(path);
  return path.starts_with('/') ? 1 : 0;
}

std::string own_spelling(std::string_view path) {
  return is_windows() ? windows::own_spelling(path) : std::string(path);
}

std::string compared_form(std::string_view name) {
  if (!is_windows()) return std::string(name);
  std::string capitals;
  for (utf8proc_ssize_t length = 0; !name.empty();
       name.remove_prefix(static_cast<std::size_t>(length))) {
    std::array<utf8proc_uint8_t, 4> bytes{};
    utf8proc_int32_t code = 0;
    length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(name.data()),
                              std::ssize(name), &code);
    if (length <= 0) return capitals.append(name);
    capitals.append(bytes.begin(),
                    bytes.begin() + utf8proc_encode_char(utf8proc_toupper(code), bytes.data()));
  }
  return capitals;
}

bool is_on_a_share(std::string_view path) { return windows::is_on_a_share(path); }
void allow_share_of(std::string_view path) { windows::allow_share_of(path); }

std::string users_path(std::string_view given) {
  std::string path = from_host(std::string(given));
  // "D:a.xml" is in that drive's own working folder.
  if (is_windows() && windows::starts_with_drive(path) && !is_rooted(path))
    path = from_host(host::call("wholePath", {given}).bytes());
  allow_share_of(path);
  return path;
}

std::string working_folder() { return users_path(host::call("workingFolder").bytes()); }
void enter_folder(const std::string& path) { host::call("enterFolder", {for_host(path)}); }

void make_folders(const std::string& real_path) {
  if (is_folder(real_path) || real_path == root_of(real_path)) return;
  make_folders(parent_of(real_path));
  host::call("makeFolder", {for_host(real_path)});
}

std::string real_path(const std::string& path) {
  std::string existing = join_path(working_folder(), path);
  std::string rest;
  std::optional<std::string> real;
  while (!(real = final_path(existing)) && existing != root_of(existing)) {
    rest.insert(0, '/' + last_name_of(existing));
    existing = parent_of(existing);
  }
  const std::string found = real.value_or(existing);
  return rest.empty() ? found : normal_path(join_path(found, "." + rest));
}

bool can_confine() { return host::call("canConfine").number<bool>(); }

std::optional<std::string> link_target(const std::string& path) {
  const std::optional<std::string> target = host::call("linkTarget", {for_host(path)}).any_bytes();
  return target ? std::optional(from_host(*target)) : std::nullopt;
}

FileStatus status_of(const std::string& path) {
  try {
    const host::Reply status = host::call("status", {for_host(path)});
    return {status.number<FileType>(0), status.number<std::int64_t>(1)};
  } catch (const ReadError&) {
    return {};
  }
}

// Where a link could lead to another computer, `--restrict` is refused.
FileType type_at(const std::string& path) { return status_of(path).type; }

std::vector<FolderEntry> entries_of(const std::string& folder, std::size_t most) {
  const host::Reply listed = host::call("entries", {for_host(folder), most});
  std::vector<FolderEntry> entries;
  for (std::size_t i = 0; i < listed.size(); i += 2)
    entries.push_back({listed.bytes(i), listed.number<FileType>(i + 1)});
  return entries;
}

File File::open(const std::string& path) { return opened_by("open", path); }
File File::open_real(const std::string& path) { return opened_by("openReal", path); }
File File::open_pipe(const std::string& path) { return opened_by("openPipe", path); }
File File::standard_input() { return file_of(host::call("standardInput")); }
File File::temporary() { return file_of(host::call("temporary")); }

File::~File() {
  try {
    if (handle_ != Handle::None) host::call("close", {number_of(*this)});
  } catch (const std::exception&) {
    return;  // What had to be written has been flushed.
  }
}

std::optional<std::uint64_t> File::position() const {
  const host::Reply position = host::call("position", {number_of(*this)});
  return position.size() == 0 ? std::nullopt : std::optional(position.number<std::uint64_t>());
}

std::size_t File::read(char* into, std::size_t size) const {
  return host::call("read", {number_of(*this), std::string_view(into, size)}).number();
}

std::size_t File::read_at(std::uint64_t offset, char* into, std::size_t size) const {
  return host::call("read", {number_of(*this), std::string_view(into, size), offset}).number();
}

void File::write_at(std::uint64_t offset, std::string_view bytes) const {
  for (std::size_t done = 0; done < bytes.size();)
    done += host::call("write", {number_of(*this), bytes.substr(done), offset + done}).number();
}

void File::resize(std::uint64_t size) const { host::call("resize", {number_of(*this), size}); }
void File::flush() const { host::call("flush", {number_of(*this)}); }

StagedFile::StagedFile(const std::string& real_path)
    : folder_(parent_of(real_path)),
      target_(real_path),
      copy_(join_path(folder_, fmt::format(".dtdcheck-{:08x}", std::random_device()()))) {
  const host::Reply created = host::call("createLike", {for_host(copy_), for_host(target_)});
  writing_ = file_of(created);
  const std::size_t links = created.number(1);
  has_other_links_ = links > 1;
  is_faithful_ = links == 0;  // JavaScript cannot see the attributes of an old file.
  is_staged_ = true;
}

void StagedFile::close() { writing_ = File(); }

void StagedFile::remove_copy() noexcept {
  try {
    host::call("remove", {for_host(copy_)});
  } catch (const std::exception&) {
    return;  // Its folder is gone.
  }
}

void StagedFile::replace() {
  host::call("rename", {for_host(copy_), for_host(target_)});
  is_staged_ = false;
}

File StagedFile::open_target() const { return opened_by("openToWrite", target_); }

}  // namespace dtdcheck::core::platform
