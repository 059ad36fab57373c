#include "programs/setup/git_ignores.hpp"

#include "base/platform/subprocess.hpp"
#include "base/text/chars.hpp"

namespace dtdcheck::core::setup {

GitIgnores GitIgnores::in_working_folder() {
  constexpr std::size_t kLongestList = 100'000'000;
  // A monitor is a program that the repository's own settings could name.
  const auto run =
      platform::output_of({"git", "-c", "core.fsmonitor=false", "ls-files", "-z", "--others",
                           "--ignored", "--exclude-standard", "--directory"},
                          kLongestList);
  GitIgnores ignores;
  if (!run || run->status != 0) return ignores;
  for (std::size_t at = 0, end = 0; (end = run->text.find('\0', at)) != npos; at = end + 1)
    ignores.entries_.insert(run->text.substr(at, end - at));
  if (ignores.entries_.contains("./")) return {};
  return ignores;
}

// Git also lists a folder that merely holds nothing else, so the longest entry is the true one.
std::optional<std::string> GitIgnores::entry_for(const std::string& path) const {
  for (std::string_view rest = path; !rest.empty();) {
    if (entries_.contains(rest)) return std::string(rest);
    rest.remove_suffix(1);
    rest = rest.substr(0, rest.rfind('/') + 1);
  }
  return std::nullopt;
}

}  // namespace dtdcheck::core::setup
