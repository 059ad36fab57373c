#include "resolve/identifier.hpp"

#include <algorithm>
#include <filesystem>

#include "text/chars.hpp"

namespace dtdcheck::core {
namespace {

std::string_view without_file_scheme(std::string_view reference) {
  for (const std::string_view prefix : {"file://localhost/", "file:///", "file:/"}) {
    if (starts_ignoring_case(reference, prefix)) return reference.substr(prefix.size() - 1);
  }
  for (const std::string_view prefix : {"file:", "<OSFILE>"}) {  // The second is SGML's.
    if (starts_ignoring_case(reference, prefix)) return reference.substr(prefix.size());
  }
  return reference;
}

std::filesystem::path beside(const std::string& base, std::string_view relative) {
  return std::filesystem::path(base).parent_path() / relative;
}

}  // namespace

bool is_remote(std::string_view system_id) {
  if (starts_ignoring_case(system_id, "file:")) return false;
  const std::size_t colon = system_id.find(':');
  // A single letter before the colon is a Windows drive.
  return colon != npos && colon > 1 && std::ranges::all_of(system_id.substr(0, colon), [](char c) {
           return is_letter(c) || is_digit(c) || c == '+' || c == '-' || c == '.';
         });
}

std::string percent_decode(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const CharReference escape =
        text[at] == '%' ? read_code_point(text.substr(at + 1, 2), true) : CharReference{};
    const bool is_escape = escape.length == 2 && escape.code != 0;
    result += is_escape ? static_cast<char>(escape.code) : text[at];
    if (is_escape) at += 2;
  }
  return result;
}

std::string resolve_reference(std::string_view reference, const std::string& base) {
  if (is_remote(reference)) return std::string(reference);
  return beside(base, percent_decode(without_file_scheme(reference))).lexically_normal();
}

std::vector<std::string> local_candidates(std::string_view system_id, const std::string& base) {
  if (is_remote(system_id) || system_id.empty()) return {};
  if (system_id.find_first_of("%\\") == npos && system_id.find("..") == npos)
    return {resolve_reference(system_id, base)};
  std::string slashed(system_id);
  std::ranges::replace(slashed, '\\', '/');
  std::vector<std::string> paths;
  for (const std::string& path :
       {resolve_reference(system_id, base), beside(base, system_id).string(),
        resolve_reference(slashed, base)}) {
    if (std::ranges::find(paths, path) == paths.end()) paths.push_back(path);
  }
  return paths;
}

std::string file_name_of(std::string_view system_id) {
  const std::string path = percent_decode(system_id);
  return path.substr(path.find_last_of("/\\") + 1);
}

bool is_within(std::string_view path, std::string_view folder) {
  if (folder.ends_with('/')) folder.remove_suffix(1);
  return path.starts_with(folder) && (path.size() == folder.size() || path[folder.size()] == '/');
}

}  // namespace dtdcheck::core
