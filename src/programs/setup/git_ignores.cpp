#include "programs/setup/git_ignores.hpp"

#include "base/platform/subprocess.hpp"
#include "base/text/chars.hpp"

namespace dtdcheck::core::setup {

void GitIgnores::ask_in(const std::string& folder) {
  constexpr std::size_t kLongestList = 100'000'000;
  // A monitor is a program that the repository's own settings could name.
  const auto run =
      platform::output_of({"git", "-C", "./" + folder, "-c", "core.fsmonitor=false", "ls-files",
                           "-z", "--others", "--ignored", "--exclude-standard", "--directory"},
                          kLongestList);
  if (!run || run->status != 0 || run->text.starts_with("./")) return;
  for (std::size_t at = 0, end = 0; (end = run->text.find('\0', at)) != npos; at = end + 1)
    entries_.insert(folder + run->text.substr(at, end - at));
}

void GitIgnores::ask_on_way_to(const std::string& path) {
  for (std::size_t slash = 0; (slash = path.find('/', slash + 1)) != npos;) {
    const std::string folder = path.substr(0, slash + 1);
    if (entries_.contains(folder)) return;
    if (seen_folders_.insert(folder).second &&
        platform::status_of(folder + ".git").type != platform::FileType::Missing)
      ask_in(folder);
  }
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
