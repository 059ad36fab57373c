#include <fmt/format.h>

#include <algorithm>

#include "base/text/chars.hpp"
#include "repair/apply/alignment.hpp"
#include "repair/apply/draft.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kContextLines = 3;

struct PatchLine {
  char sign;
  std::string_view text;
};

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
    text.remove_prefix(lines.back().size());
  }
  return lines;
}

/// As git writes it: quoted if it has odd characters, and with a tab after it if it has spaces.
std::string header_name(const std::string& name) {
  const auto is_odd = [](char c) {
    return byte_of(c) < ' ' || c == '\x7F' || c == '"' || c == '\\';
  };
  if (std::ranges::none_of(name, is_odd)) return name.find(' ') == npos ? name : name + '\t';
  std::string quoted = "\"";
  for (const char c : name)
    quoted += is_odd(c) ? fmt::format("\\{:03o}", byte_of(c)) : std::string(1, c);
  return quoted + '"';
}

std::vector<PatchLine> patch_lines(std::string_view before, std::string_view after) {
  const std::vector<std::string_view> old_lines = lines_of(before);
  const std::vector<std::string_view> new_lines = lines_of(after);
  auto kept = align(old_lines, new_lines);
  kept.emplace_back(old_lines.size(), new_lines.size());
  std::vector<PatchLine> lines;
  std::size_t x = 0;
  std::size_t y = 0;
  for (const auto& [old_index, new_index] : kept) {
    while (x < old_index) lines.push_back({'-', old_lines[x++]});
    while (y < new_index) lines.push_back({'+', new_lines[y++]});
    if (x < old_lines.size()) lines.push_back({' ', old_lines[x]});
    ++x;
    ++y;
  }
  return lines;
}

}  // namespace

std::string unified_diff(const std::string& path, std::string_view before, std::string_view after) {
  const std::vector<PatchLine> lines = patch_lines(before, after);
  std::vector<bool> shown(lines.size());
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lines[i].sign == ' ') continue;
    for (std::size_t k = i - std::min(i, kContextLines);
         k < std::min(lines.size(), i + kContextLines + 1); ++k)
      shown[k] = true;
  }
  std::string patch =
      fmt::format("--- {}\n+++ {}\n", header_name("a/" + path), header_name("b/" + path));
  std::size_t old_line = 1;
  std::size_t new_line = 1;
  for (std::size_t i = 0; i < lines.size();) {
    const auto [old_start, new_start] = std::pair(old_line, new_line);
    const bool in_hunk = shown[i];
    std::string hunk;
    for (; i < lines.size() && shown[i] == in_hunk; ++i) {
      old_line += lines[i].sign == '+' ? 0U : 1U;
      new_line += lines[i].sign == '-' ? 0U : 1U;
      if (in_hunk)
        hunk +=
            fmt::format("{}{}{}", lines[i].sign, lines[i].text,
                        lines[i].text.ends_with('\n') ? "" : "\n\\ No newline at end of file\n");
    }
    if (in_hunk)
      patch += fmt::format("@@ -{},{} +{},{} @@\n{}", old_start, old_line - old_start, new_start,
                           new_line - new_start, hunk);
  }
  return patch;
}

}  // namespace dtdcheck::core
