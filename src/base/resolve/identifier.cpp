#include "base/resolve/identifier.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/platform/files.hpp"
#include "base/resolve/libxml.hpp"
#include "base/text/chars.hpp"
#include "base/text/naming.hpp"

namespace dtdcheck::core {
namespace {

std::string_view without_file_scheme(std::string_view reference) {
  for (const std::string_view prefix : {"file://localhost/", "file:///", "file:/"}) {
    if (starts_ignoring_case(reference, prefix)) return reference.substr(prefix.size() - 1);
  }
  return reference.substr(starts_ignoring_case(reference, "file:") ? 5 : 0);
}

/// Escapes all but the characters of `kept`.
std::string escape_uri(const std::string& text, const char* kept) {
  return take_string(libxml().xmlURIEscapeStr(xml_text(text.c_str()), xml_text(kept)));
}

/// Whether it is a file's path as it stands, with nothing to decode or to normalise.
bool is_plain_path(std::string_view text) {
  return !text.empty() && text.find_first_of(":%\\") == npos && text.find("./") == npos &&
         text.find("//") == npos && !text.ends_with('.') && !text.ends_with('/');
}

/// As "file://host/a" does, on a system that cannot open such a path.
bool names_a_host(std::string_view path) {
  return path.starts_with("//") && peek(path, 2) != '/' && !platform::is_on_a_share(path);
}

std::vector<std::string> without_repeats(std::initializer_list<std::string> paths) {
  std::vector<std::string> distinct;
  for (const std::string& path : paths) {
    if (std::ranges::find(distinct, path) == distinct.end()) distinct.push_back(path);
  }
  return distinct;
}

}  // namespace

std::string informal_identifier(std::string_view system_id) {
  const Naming& naming = Naming::xml();
  const std::string manager = upper(naming.name_at(system_id, 1));
  if (!system_id.starts_with('<') || (manager != "OSFILE" && manager != "URL"))
    return std::string(system_id);
  std::string base;
  std::size_t at = 1 + manager.size();
  while ((at = skip_space(system_id, at)) < system_id.size() && system_id[at] != '>') {
    const std::string_view name = naming.name_at(system_id, at);
    at = skip_space(system_id, at + std::max<std::size_t>(name.size(), 1));
    if (peek(system_id, at) != '=') continue;  // A value may stand alone.
    at = skip_space(system_id, at + 1);
    const std::size_t quote = is_quote(peek(system_id, at)) ? 1 : 0;
    const std::size_t end =
        std::min(system_id.size(), quote > 0 ? system_id.find(system_id[at], at + 1)
                                             : system_id.find_first_of(" \t\r\n>", at));
    if (equal_ignoring_case(name, "SOIBASE"))
      base = with_slashes(system_id.substr(at + quote, end - at - quote));
    at = end + quote;
  }
  std::string name(system_id.substr(std::min(at + 1, system_id.size())));
  name.resize(std::min(name.size(), name.find("</")));
  std::erase_if(name, is_line_end);
  return is_rooted(platform::own_spelling(name)) || is_remote(name)
             ? name
             : base.substr(0, base.rfind('/') + 1) + name;
}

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
  if (is_plain_path(reference) && is_plain_path(base))
    return (reference.starts_with('/') ? "" : base.substr(0, base.rfind('/') + 1)) +
           std::string(reference);
  // Authors write file names where URIs belong, so "#", "?" and spaces are taken as part of one.
  std::string path = platform::own_spelling(percent_decode(without_file_scheme(reference)));
  if (is_remote(base)) {
    std::string uri = take_string(libxml().xmlBuildURI(xml_text(escape_uri(path, "/").c_str()),
                                                       xml_text(escape_uri(base, "/:%").c_str())));
    return uri.empty() ? path : uri;
  }
  if (names_a_host(path)) return "file:" + path;
  const std::string from = absolute_path(base);
  std::string file = path.empty() ? from : normal_path(join_path(parent_of(from), path));
  if (is_rooted(path) || is_rooted(base)) return file;
  const std::string relative = relative_path(file, platform::working_folder());
  return file.ends_with('/') ? join_path(relative, "") : relative;
}

std::vector<std::string> local_candidates(std::string_view system_id, const std::string& base) {
  if (is_remote(system_id) || system_id.empty()) return {};
  if (system_id.find_first_of("%\\") == npos && system_id.find("..") == npos)
    return {resolve_reference(system_id, base)};
  return without_repeats({resolve_reference(system_id, base), join_path(parent_of(base), system_id),
                          resolve_reference(with_slashes(system_id), base)});
}

std::vector<std::string> relative_spellings(std::string_view system_id) {
  const std::string_view path = without_file_scheme(system_id);
  const std::string slashed = with_slashes(percent_decode(path));
  if (is_remote(system_id) || path.empty() || is_rooted(slashed)) return {};
  return without_repeats({percent_decode(path), std::string(path), slashed});
}

ExternalId unwrap_urns(ExternalId id) {
  constexpr std::string_view kUrn = "urn:publicid:";
  const auto unwrap = [&](std::string_view urn) {
    std::string text;
    for (const char c : urn.substr(kUrn.size()))
      text += c == '+' ? " " : c == ':' ? "//" : c == ';' ? "::" : std::string(1, c);
    return percent_decode(text);
  };
  if (id.public_id && starts_ignoring_case(*id.public_id, kUrn))
    id.public_id = unwrap(*id.public_id);
  if (id.system_id && starts_ignoring_case(*id.system_id, kUrn))
    return {id.public_id.value_or(unwrap(*id.system_id)), std::nullopt};
  return id;
}

std::string file_name_of(std::string_view system_id) {
  const std::string path = percent_decode(system_id);
  return path.substr(path.find_last_of(starts_ignoring_case(path, "urn:") ? "/:" : "/\\") + 1);
}

std::optional<std::string> path_of_uri(std::string_view uri) {
  if (!starts_ignoring_case(uri, "file:/")) return std::nullopt;
  const std::string path = platform::users_path(percent_decode(without_file_scheme(uri)));
  return names_a_host(path) ? std::nullopt : std::optional(path);
}

std::string uri_of_path(std::string_view path) {
  const std::string_view root = root_of(path);
  std::string uri = root.empty()            ? ""
                    : root == "/"           ? "file://"
                    : root.starts_with('/') ? "file:"
                                            : "file:///";
  for (const char& c : path) {
    const bool is_plain = is_letter(c) || is_digit(c) ||
                          std::string_view("/-._~").find(c) != npos ||
                          (c == ':' && &c < root.data() + root.size());
    uri += is_plain ? std::string(1, c) : fmt::format("%{:02X}", byte_of(c));
  }
  return uri;
}

}  // namespace dtdcheck::core
