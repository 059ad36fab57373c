#include "cli/input_finder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "platform/files.hpp"
#include "platform/path.hpp"
#include "resolve/spool.hpp"
#include "text/wording.hpp"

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
  if (std::ranges::count(settings.arguments, "-") + (settings.files_from == "-" ? 1 : 0) > 1)
    throw std::runtime_error("standard input can be read only once");
  for (const std::string& argument : settings.arguments) waiting_.push_back({argument, false});
}

std::optional<std::string> InputFinder::next_listed() {
  if (!settings_.files_from) return std::nullopt;
  try {
    if (!list_) {
      const Input list = open_argument(files_, *settings_.files_from);
      list_.emplace(list.open_stored_last ? list.open_stored_last() : list.open_stored())
          .advance(0);
      if (list_->text().find('\0') != npos) separator_ = '\0';
      if (list_->text().starts_with("\xEF\xBB\xBF")) list_at_ = 3;
    }
    for (;;) {
      while (list_->from(list_at_).find(separator_) == npos && list_->advance(list_at_)) {
      }
      const std::string_view rest = list_->from(list_at_);
      if (rest.empty()) return std::nullopt;
      std::string_view name = rest.substr(0, rest.find(separator_));
      list_at_ += std::min(rest.size(), name.size() + 1);
      if (separator_ == '\n' && name.ends_with('\r')) name.remove_suffix(1);
      if (!name.empty()) return name == "-" ? "./-" : platform::users_path(name);
    }
  } catch (const ReadError& error) {
    throw std::runtime_error(
        fmt::format("cannot read {}: {}", *settings_.files_from, error.what()));
  }
}

std::optional<FoundInput> InputFinder::next() {
  for (;;) {
    if (std::optional<Input> part = bundle_ ? bundle_->next() : std::nullopt)
      return FoundInput{*part, false, settings_.for_document(part->path), true};
    bundle_.reset();
    if (waiting_.empty()) {
      const std::optional<std::string> listed = next_listed();
      if (!listed) return std::nullopt;
      waiting_.push_back({*listed, false});
    }
    const Waiting file = std::move(waiting_.front());
    waiting_.pop_front();
    if (settings_.excludes(file.path)) {
      ++excluded_;
    } else if (file.path != "-" && platform::is_folder(file.path)) {
      const std::string problem = list_folder(file.path);
      if (!problem.empty()) return FoundInput{failing_input(file.path, ReadError(problem))};
    } else if (!file.is_from_folder || is_wanted(file.path)) {
      if (std::optional<FoundInput> found = open(file)) return found;
    }
  }
}

std::optional<FoundInput> InputFinder::open(const Waiting& file) {
  const Input input =
      file.is_from_folder ? input_for(files_, file.path) : named_input(files_, file.path);
  const Limits& limits = settings_.check.load.read.limits;
  if (settings_.command == Command::Validate && !file.is_from_folder && is_archive(input)) {
    bundle_ = members_of(
        input,
        {[this](const std::string& path) { return is_wanted(path) && !settings_.excludes(path); },
         [this](const std::string& path) { return is_concatenated(path); }, limits});
  } else if (settings_.command == Command::Validate && is_concatenated(file.path)) {
    bundle_ = documents_in(input, limits);
  } else {
    const bool is_pipe = settings_.fixing != FixMode::None && file.path != "-" &&
                         platform::status_of(file.path).type == platform::FileType::Pipe;
    return FoundInput{input, file.is_from_folder, settings_.for_document(file.path), false,
                      is_pipe};
  }
  return std::nullopt;
}

bool InputFinder::is_concatenated(const std::string& path) const {
  const DocumentSettings* own = settings_.for_document(path);
  return own != nullptr ? own->is_concatenated : settings_.is_concatenated;
}

std::string InputFinder::describe_wanted() const {
  if (settings_.command != Command::Validate) return "no .dtd file was found";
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
  std::vector<std::string> paths;
  try {
    for (const platform::FolderEntry& entry : platform::entries_of(folder)) {
      if (!entry.name.starts_with('.'))
        paths.push_back(join_path(folder == "." ? "" : folder, entry.name));
    }
  } catch (const ReadError& error) {
    return error.what();
  }
  std::ranges::sort(paths, std::greater());
  for (std::string& path : paths) waiting_.push_front({std::move(path), true});
  return {};
}

bool InputFinder::is_wanted(const std::string& path) const {
  if (settings_.command != Command::Validate) return has_extension(path, {".dtd"});
  if (!settings_.counts_as_document(path)) return false;
  return std::ranges::none_of(settings_.check.search.catalogs, [&](const std::string& catalog) {
    return file_name_of(catalog) == file_name_of(path) &&
           disk_files().canonical(catalog) == disk_files().canonical(path);
  });
}

}  // namespace dtdcheck::core
