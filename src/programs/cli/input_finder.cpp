#include "programs/cli/input_finder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/platform/path.hpp"
#include "base/resolve/input.hpp"
#include "base/text/wording.hpp"

namespace dtdcheck::core {
namespace {

Input open_argument(const ConfinedFiles& files, const std::string& path) {
  if (path == "-") return standard_input();
  if (const auto refusal = files.refusal(path, NamedBy::User)) throw ReadError(*refusal);
  return named_pipe(path).value_or(input_for(files, path));
}

}  // namespace

Input named_input(const ConfinedFiles& files, const std::string& path) {
  try {
    return open_argument(files, path);
  } catch (const ReadError& error) {
    return failing_input(path == "-" ? std::string(kStandardInput) : path, error);
  }
}

InputFinder::InputFinder(const Settings& settings, const ConfinedFiles& files)
    : settings_(settings), files_(files) {
  const auto is_piped = [](const std::optional<std::string>& list) { return list == "-" ? 1 : 0; };
  if (std::ranges::count(settings.arguments, "-") + is_piped(settings.files_from) +
          is_piped(settings.only_from) >
      1)
    throw std::runtime_error("standard input can be read only once");
  if (settings.files_from) list_.emplace(named_input(files, *settings.files_from));
  if (settings.only_from) only_.emplace(FileList(named_input(files, *settings.only_from)));
}

std::optional<InputFinder::Waiting> InputFinder::next_waiting() {
  using platform::FileType;
  while (!open_folders_.empty() && open_folders_.back().entries.empty()) open_folders_.pop_back();
  if (!open_folders_.empty()) {
    Folder& folder = open_folders_.back();
    Waiting file{join_path(folder.path, folder.entries.back().name), folder.entries.back().type,
                 true};
    folder.entries.pop_back();
    if (file.type == FileType::Other) file.type = platform::type_at(file.path);
    return file;
  }
  const std::optional<std::string> path = arguments_taken_ < settings_.arguments.size()
                                              ? settings_.arguments[arguments_taken_++]
                                          : list_ ? list_->next()
                                                  : std::nullopt;
  if (!path) return std::nullopt;
  return Waiting{*path, *path == "-" ? FileType::Other : platform::type_at(*path)};
}

std::optional<FoundInput> InputFinder::next() {
  for (;;) {
    if (std::optional<Input> part = bundle_ ? bundle_->next() : std::nullopt)
      return FoundInput{*part, false, settings_.for_document(part->path), true};
    bundle_.reset();
    const std::optional<Waiting> waiting = next_waiting();
    if (!waiting) return std::nullopt;
    const Waiting& file = *waiting;
    if (only_ && file.path != "-" && file.type != platform::FileType::Missing &&
        !only_->reaches(file.path))
      continue;
    if (settings_.excludes(file.path)) {
      ++excluded_;
    } else if (file.type == platform::FileType::Folder) {
      const std::string problem = list_folder(file.path);
      if (!problem.empty()) return FoundInput{failing_input(file.path, ReadError(problem))};
    } else if (!file.is_from_folder || is_wanted(file.path)) {
      if (std::optional<FoundInput> found = open(file)) return found;
    }
  }
}

std::optional<FoundInput> InputFinder::open(const Waiting& file) {
  // A file that is fixed must be opened again, and `fix` and `lint` hold on to their inputs.
  const bool is_read_once = settings_.command == Command::Validate &&
                            settings_.fixing == FixMode::None &&
                            file.type == platform::FileType::Regular;
  const Input input = is_read_once          ? input_opened_once(files_, file.path)
                      : file.is_from_folder ? input_for(files_, file.path)
                                            : named_input(files_, file.path);
  const Limits& limits = settings_.check.load.read.limits;
  if (settings_.command == Command::Validate && !file.is_from_folder && is_archive(input)) {
    bundle_ = members_of(
        input,
        {[this](const std::string& path) { return is_wanted(path) && !settings_.excludes(path); },
         [this](const std::string& path) { return is_concatenated(path); }, limits});
  } else if (settings_.command == Command::Validate && is_concatenated(file.path)) {
    bundle_ = documents_in(input, limits);
  } else {
    const bool is_pipe = file.type == platform::FileType::Pipe;
    return FoundInput{input,
                      file.is_from_folder,
                      settings_.for_document(file.path),
                      false,
                      is_pipe,
                      file.is_from_folder ? open_folders_.front().path.size() : 0};
  }
  return std::nullopt;
}

bool InputFinder::is_concatenated(const std::string& path) const {
  const DocumentSettings* own = settings_.for_document(path);
  return own != nullptr ? own->is_concatenated : settings_.is_concatenated;
}

std::string InputFinder::describe_wanted() const {
  if (only_) return "none of the inputs is in the list of --only-from";
  if (settings_.checks() == FileKind::Dtd) return "no .dtd file was found";
  if (settings_.command == Command::Convert)
    return "no SGML was found: in a folder, .sgml, .sgm, .html and .htm files count. Name others "
           "yourself, or list them under [[documents]] in dtdcheck.toml";
  const std::vector<std::string> extensions(kDocumentExtensions.begin(), kDocumentExtensions.end());
  return fmt::format(
      "no document was found: in a folder or an archive, {} files count. Name others yourself, or "
      "list them under [[documents]] in dtdcheck.toml",
      list_of(extensions, "and", extensions.size()));
}

/// Returns what went wrong, if anything did.
std::string InputFinder::list_folder(const std::string& folder) {
  const std::string real = files_.canonical(folder);
  if (!visited_folders_.insert(real).second) return {};  // A link may lead back to it.
  if (const auto refusal = files_.refusal(folder, NamedBy::User)) return *refusal;
  try {
    std::vector<platform::FolderEntry> entries = platform::entries_of(folder);
    std::erase_if(entries, [](const auto& entry) { return entry.name.starts_with('.'); });
    std::ranges::sort(entries, std::greater(), &platform::FolderEntry::name);
    open_folders_.push_back({folder == "." ? "" : folder, std::move(entries)});
    return {};
  } catch (const ReadError& error) {
    return error.what();
  }
}

bool InputFinder::is_wanted(const std::string& path) const {
  if (settings_.command == Command::Init) return true;
  if (settings_.checks() == FileKind::Dtd) return has_extension(path, {".dtd"});
  if (!settings_.counts_as_document(path)) return false;
  if (settings_.command == Command::Convert && is_named_as_document(path) &&
      !has_extension(path, {".sgml", ".sgm", ".html", ".htm"}))
    return false;
  return std::ranges::none_of(settings_.check.search.catalogs, [&](const std::string& catalog) {
    return file_name_of(catalog) == file_name_of(path) &&
           disk_files().canonical(catalog) == disk_files().canonical(path);
  });
}

}  // namespace dtdcheck::core
