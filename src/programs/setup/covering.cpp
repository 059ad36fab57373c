// Each file offers the patterns that would match it by its ending or its name, in each folder on
// its way. Those that an unwanted file also offers are out, and of the rest each wanted file takes
// the one that the most others share.
#include "programs/setup/covering.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "base/platform/path.hpp"
#include "base/text/chars.hpp"

namespace dtdcheck::core::setup {
namespace {

std::string without_wildcards(std::string_view text) {
  std::string pattern;
  for (std::size_t at = 0; at < text.size();) {
    const char c = text[at];
    const std::size_t length = decode_utf8(text.substr(at)).length;
    if (length == 0 || byte_of(c) < ' ' || c == '\x7F' || c == '\\') {
      pattern += '?';  // dtdcheck.toml cannot hold it.
    } else if (c == '*' || c == '?' || c == '[') {
      pattern += {'[', c, ']'};
    } else {
      pattern += text.substr(at, length);
    }
    at += std::max<std::size_t>(length, 1);
  }
  return pattern;
}

/// The widest first.
std::vector<std::string> patterns_for(const std::string& path) {
  const std::string exact = without_wildcards(path);
  const std::string name = last_name_of(exact);
  std::vector<std::string> patterns;
  const auto add_at_any_depth = [&](const std::string& last) {
    patterns.push_back(last);
    for (std::size_t slash = 0; (slash = exact.find('/', slash + 1)) != npos;)
      patterns.push_back(exact.substr(0, slash) + "/**/" + last);
  };
  if (const std::size_t dot = name.rfind('.'); dot != npos) {
    add_at_any_depth('*' + name.substr(dot));
    // In its own folder, the first words of its name may set it apart.
    constexpr int kMostWords = 3;
    std::size_t start = 0;
    for (int words = 0; words <= kMostWords && start <= dot; ++words) {
      patterns.push_back(parent_of(exact) + '/' + name.substr(0, start) + '*' + name.substr(dot));
      start = std::min(name.find_first_of("_-", start), dot) + 1;
    }
  }
  add_at_any_depth(name);
  return patterns;
}

}  // namespace

std::string exact_pattern(std::string_view path) {
  const bool is_at_top = path.substr(0, path.size() - 1).find('/') == npos;
  return (is_at_top ? "/" : "") + without_wildcards(path);
}

std::vector<std::string> cover(const std::vector<std::string>& wanted,
                               const std::vector<std::string>& others, Reach reach) {
  if (wanted.empty()) return {};
  const std::size_t fewest = reach == Reach::Narrow ? 4 : 2;
  std::unordered_map<std::string, std::size_t> counts;
  for (const std::string& path : wanted) {
    for (const std::string& pattern : patterns_for(path)) ++counts[pattern];
  }
  // A pattern that matches a folder matches all that is in it.
  std::set<std::string> unwanted;
  for (std::string path : others) {
    for (; !path.empty() && unwanted.insert(path).second; path = parent_of(path)) {
      for (const std::string& pattern : patterns_for(path)) counts.erase(pattern);
    }
  }
  const auto count_for = [&](const std::string& pattern) {
    const auto found = counts.find(pattern);
    return found == counts.end() ? 0 : found->second;
  };
  std::set<std::string> chosen;
  for (const std::string& path : wanted) {
    std::vector<std::string> patterns = patterns_for(path);
    if (reach == Reach::Narrow) std::ranges::reverse(patterns);
    const std::string& best = *std::ranges::max_element(patterns, {}, count_for);
    const bool is_whole_ending = reach == Reach::Wide && best.starts_with('*');
    chosen.insert(count_for(best) >= (is_whole_ending ? 1 : fewest) ? best : exact_pattern(path));
  }
  return {chosen.begin(), chosen.end()};
}

}  // namespace dtdcheck::core::setup
