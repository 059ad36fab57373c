#include "programs/lsp/projects.hpp"

#include <algorithm>

#include "base/platform/files.hpp"
#include "base/platform/path.hpp"
#include "dtd/load/prolog.hpp"

namespace dtdcheck::core::lsp {
namespace {

// A workspace may be a whole archive, or a home folder.
constexpr std::size_t kMostEntries = 20'000;
constexpr std::size_t kMostSearchedInFile = 2'000'000;
constexpr std::size_t kMostCandidates = 200;
constexpr std::size_t kMostSearchedBytes = 200'000'000;

std::string start_of(const Buffers& buffers, const std::string& path, std::size_t most) {
  if (buffers.open.contains(path))
    return std::string(buffers.text_of(path)->view().substr(0, most));
  return input_for(disk_files(), path).text(most);
}

}  // namespace

Outcome Check::run_with(const Checker& other) const {
  AutomataCache automata_cache;
  const Input input = other.input(path);
  return kind == FileKind::Dtd ? Outcome{other.lint(input)} : other.validate(input, automata_cache);
}

std::set<std::string> Check::canonical(const std::vector<std::string>& paths) const {
  std::set<std::string> real;
  for (const std::string& one : paths) real.insert(files.canonical(one));
  return real;
}

const Configuration& Projects::configuration_for(const std::string& path) {
  const std::string folder = parent_of(path);
  const auto known = configurations_.find(folder);
  return known != configurations_.end()
             ? known->second
             : configurations_.emplace(folder, configure_(folder)).first->second;
}

CheckOptions Projects::options_for(const std::string& path) {
  const Configuration& configuration = configuration_for(path);
  CheckOptions options = configuration.options_for(path);
  // Where no dtdcheck.toml says otherwise, a document that has includes means them.
  if (configuration.folder.empty() && !is_named_as_dtd(path)) {
    const std::string start = start_of(buffers_, path, kMostSearchedInFile);
    options.reader.xinclude = start.find("<xi:include") != npos ||
                              (start.find("/XInclude") != npos && start.find("include ") != npos);
  }
  return options;
}

FileKind Projects::kind_of(const std::string& path) {
  if (configuration_for(path).counts_as_document(path)) return FileKind::Document;
  if (has_extension(path, {".dtd", ".mod"})) return FileKind::Dtd;
  return take_first_look(start_of(buffers_, path, kFirstLookBytes)).kind;
}

std::string Projects::top_of(const std::string& path) {
  const std::string& configured = configuration_for(path).folder;
  if (!configured.empty()) return disk_files().canonical(configured);
  const auto holder = std::ranges::find_if(
      folders, [&](const std::string& folder) { return is_within(path, folder); });
  return holder != folders.end() ? *holder : parent_of(path);
}

bool Projects::is_in_project(const std::string& file, const std::string& path) {
  const auto holds_it = [&](const std::string& folder) { return is_within(file, folder); };
  return holds_it(top_of(path)) || std::ranges::any_of(folders, holds_it);
}

const std::vector<std::string>& Projects::files_around(const std::string& path) {
  const Configuration& configuration = configuration_for(path);
  const std::string top = top_of(path);
  const auto [listing, is_new] = listings_.try_emplace(top);
  // Breadth first, so that a cut leaves out the deepest.
  std::deque<std::string> waiting(is_new ? 1 : 0, top);
  for (std::size_t room = kMostEntries; !waiting.empty(); waiting.pop_front()) {
    for (const auto& [name, type] : readable_entries(waiting.front(), room)) {
      --room;
      const std::string file = join_path(waiting.front(), name);
      if (name.starts_with('.') || configuration.excludes(file)) continue;
      if (type == platform::FileType::Folder) {
        waiting.push_back(file);
      } else if (is_named_as_dtd(file) || configuration.counts_as_document(file)) {
        listing->second.push_back(
            type == platform::FileType::Regular ? file : disk_files().canonical(file));
      }
    }
  }
  if (is_new) std::ranges::sort(listing->second);
  return listing->second;
}

std::vector<std::string> Projects::candidates_for(const std::string& path) {
  std::set<std::string> files(files_around(path).begin(), files_around(path).end());
  for (const auto& buffer : buffers_.open) files.insert(buffer.first);
  files.erase(path);
  std::vector<std::string> found;
  if (kind_of(path) == FileKind::Dtd) {  // A catalog may find a module, which then has no name.
    std::ranges::copy_if(files, std::back_inserter(found),
                         [](const std::string& file) { return has_extension(file, {".dtd"}); });
    return found;
  }
  if (has_doctype(path) && !options_for(path).reader.xinclude) return found;
  std::size_t searched = 0;
  for (std::vector<std::string> named{path}; !named.empty();) {
    const std::vector<std::string> wanted = std::exchange(named, {});
    std::erase_if(files, [&](const std::string& file) {
      const std::string text =
          searched > kMostSearchedBytes ? "" : start_of(buffers_, file, kMostSearchedInFile);
      searched += text.size();
      const bool names_one = std::ranges::any_of(wanted, [&](const std::string& part) {
        const std::string name = last_name_of(part);
        return text.find(name) != npos || text.find(uri_of_path(name)) != npos;
      });
      if (names_one) named.push_back(file);
      return names_one;
    });
    std::ranges::copy_if(named, std::back_inserter(found), [&](const std::string& file) {
      return kind_of(file) == FileKind::Document;
    });
  }
  return found;
}

const std::set<std::string>& Projects::read_by(const std::string& root) {
  if (const auto known = read_.find(root); known != read_.end()) return known->second;
  CheckOptions options = options_for(root);
  options.finds_causes = false;
  const Check check(buffers_, root, kind_of(root), options);
  std::set<std::string> read;
  if (check.kind == FileKind::Dtd) {
    std::ignore = check.load();
  } else {
    note_parts(check, check.run().parts);
    read = parts_.at(root);
  }
  read.insert(check.files.read().begin(), check.files.read().end());
  return read_[root] = std::move(read);
}

const std::set<std::string>& Projects::parts_of(const std::string& root) {
  if (!parts_.contains(root)) read_by(root);
  return parts_[root];
}

std::vector<std::string> Projects::roots_of(const std::string& path) {
  if (configuration_for(path).excludes(path)) return {};
  std::vector<std::string> takers = candidates_for(path);
  takers.resize(std::min(takers.size(), kMostCandidates));
  std::erase_if(takers, [&](const std::string& other) { return !read_by(other).contains(path); });
  std::vector<std::string> roots;
  std::ranges::copy_if(takers, std::back_inserter(roots), [&](const std::string& taker) {
    return std::ranges::none_of(takers, [&](const std::string& outer) {
      return read_by(outer).contains(taker) && !read_by(taker).contains(outer);
    });
  });
  return roots.empty() ? std::vector{path} : roots;
}

bool Projects::has_doctype(const std::string& path) const {
  constexpr std::size_t kLongestStart = 200'000;  // A licence may come first.
  return take_first_look(start_of(buffers_, path, kLongestStart)).has_doctype;
}

void Projects::forget() {
  configurations_.clear();
  listings_.clear();
  read_.clear();
  parts_.clear();
  ids.clear();
}

}  // namespace dtdcheck::core::lsp
