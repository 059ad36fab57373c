#include "base/text/wildcards.hpp"

#include <algorithm>
#include <cwctype>
#include <utility>
#include <vector>

#include "base/text/chars.hpp"

namespace dtdcheck::core {
namespace {

using Characters = std::vector<std::string_view>;

Characters characters_of(std::string_view text) {
  Characters characters;
  for (; !text.empty(); text.remove_prefix(characters.back().size()))
    characters.push_back(text.substr(0, std::max<std::size_t>(decode_utf8(text).length, 1)));
  return characters;
}

/// The length of the [...] that starts `pattern`, or 0 if it is not closed.
std::size_t set_length(std::string_view pattern) {
  const std::size_t first = peek(pattern, 1) == '!' || peek(pattern, 1) == '^' ? 2 : 1;
  for (std::size_t at = first; at < pattern.size(); ++at) {
    if (pattern[at] == ']' && at > first) return at + 1;
    if (pattern.substr(at).starts_with("[:") && pattern.find(":]", at + 2) != npos)
      at = pattern.find(":]", at + 2) + 1;
  }
  return 0;
}

/// UTF-8 sorts as its characters do.
bool is_in_set(std::string_view inside, std::string_view c) {
  const bool is_negated = inside.starts_with('!') || inside.starts_with('^');
  const Characters members = characters_of(inside.substr(is_negated ? 1 : 0));
  for (std::size_t i = 0; i < members.size(); ++i) {
    const std::string_view rest = inside.substr(offset_in(inside, members[i]));
    if (const std::size_t end = rest.starts_with("[:") ? rest.find(":]", 2) : npos; end != npos) {
      std::string name(rest.substr(2, end - 2));
      std::ranges::transform(name, name.begin(),
                             [](char letter) { return static_cast<char>(letter | ' '); });
      if (is_ascii(c[0]) && std::iswctype(byte_of(c[0]), std::wctype(name.c_str())) != 0)
        return !is_negated;
      i += end + 1;
      continue;
    }
    const std::string_view least = members[i];
    if (i + 2 < members.size() && members[i + 1] == "-") i += 2;
    if (least <= c && c <= members[i]) return !is_negated;
  }
  return is_negated;
}

}  // namespace

bool matches_wildcards(std::string_view pattern, std::string_view text, Slashes slashes) {
  const Characters characters = characters_of(text);
  const auto is_free = [&](std::size_t at) {
    return slashes == Slashes::Ordinary || characters[at] != "/";
  };
  // For each length, whether the pattern so far fits that much of the text.
  std::vector<bool> fits(characters.size() + 1);
  fits[0] = true;
  while (!pattern.empty()) {
    const std::size_t set = pattern.starts_with('[') ? set_length(pattern) : 0;
    const std::string_view part =
        pattern.substr(0, std::max<std::size_t>({set, decode_utf8(pattern).length, 1}));
    std::vector<bool> next(fits.size());
    next[0] = part == "*" && fits[0];
    for (std::size_t at = 0; at < characters.size(); ++at) {
      next[at + 1] =
          part == "*"   ? fits[at + 1] || (next[at] && is_free(at))
          : part == "?" ? fits[at] && is_free(at)
          : set > 0 ? fits[at] && is_free(at) && is_in_set(part.substr(1, set - 2), characters[at])
                    : fits[at] && part == characters[at];
    }
    fits = std::move(next);
    pattern.remove_prefix(part.size());
  }
  return fits.back();
}

}  // namespace dtdcheck::core
