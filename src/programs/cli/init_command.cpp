#include <fmt/format.h>

#include "base/text/wording.hpp"
#include "programs/cli/commands.hpp"
#include "programs/cli/console.hpp"
#include "programs/cli/init_report.hpp"
#include "programs/setup/git_ignores.hpp"
#include "report/escape.hpp"
#include "workspace/config_edit.hpp"

namespace dtdcheck::core {
namespace {

/// The one that a check would read in that folder, unless it lies outside this git repository.
std::optional<std::string> nearest_config(std::string folder) {
  for (; absolute_path(folder) != root_of(absolute_path(folder));
       folder = join_path(folder, "..")) {
    if (std::string path = join_path(folder, kConfigName); disk_files().exists(path)) return path;
    if (disk_files().exists(join_path(folder, ".git"))) break;
  }
  return std::nullopt;
}

std::string config_to_write(const Settings& settings) {
  if (settings.arguments.size() > 1 || (settings.config && !settings.arguments.empty()))
    throw std::runtime_error("init takes one folder, or the --config file that lies in it");
  if (settings.arguments.empty())
    return settings.config ? *settings.config
                           : nearest_config("").value_or(std::string(kConfigName));
  const std::string& folder = settings.arguments[0];
  if (!platform::is_folder(folder))
    throw std::runtime_error(fmt::format("init takes a folder, and {} is not one", folder));
  std::string own = join_path(folder, kConfigName);
  if (const std::string nearest = nearest_config(folder).value_or(own); nearest != own)
    throw std::runtime_error(
        fmt::format("{0} has its settings in {1}, which a new file would hide; run init beside "
                    "that one, or create {2} first",
                    folder, normal_path(nearest), own));
  return own;
}

void check_download_options(const Settings& settings) {
  if (settings.downloads && settings.check.search.restrict_to)
    throw std::runtime_error(
        "--download cannot be used with --restrict, as inputs would choose which hosts are "
        "contacted");
  if (!settings.downloads && !settings.allowed_hosts.empty())
    throw std::runtime_error("--allow-host is only for --download");
  for (const std::string& host : settings.allowed_hosts) {
    if (host.find_first_of("/?#") != npos || !setup::WebAddress::parse("http://" + host))
      throw std::runtime_error(fmt::format(
          "--allow-host takes a host, such as dtd.example.org or localhost:8080, not \"{}\"",
          host));
  }
}

/// Makes the folder of that file the working folder, so that all paths are as the file has them.
void start_beside(const std::string& config, Settings& settings) {
  std::optional<std::string>& restrict_to = settings.check.search.restrict_to;
  const std::string folder = join_path(parent_of(config), ".");
  try {
    if (const auto refusal =
            ConfinedFiles(disk_files(), restrict_to).refusal(config, NamedBy::Input))
      throw ReadError(*refusal);
    if (restrict_to) restrict_to = platform::real_path(*restrict_to);
    platform::enter_folder(folder);
  } catch (const ReadError& error) {
    throw std::runtime_error(fmt::format("cannot write {}: {}", config, error.what()));
  }
  settings.reads_config = disk_files().exists(last_name_of(config));
  settings.config =
      settings.config && settings.reads_config ? std::optional(last_name_of(config)) : std::nullopt;
  settings.arguments = {"."};
  apply_config(settings);
}

std::vector<setup::ListedFile> list_files(const Settings& settings, const ConfinedFiles& files) {
  // What is excluded may still hold a DTD.
  Settings all = settings;
  all.excluded = {};
  InputFinder finder(all, files);
  std::vector<setup::ListedFile> listed;
  while (const std::optional<FoundInput> found = finder.next()) {
    const std::string& path = found->input.path;
    if (files.refusal(path, NamedBy::Input)) continue;
    const DocumentSettings* own = settings.for_document(path);
    listed.push_back({path, &settings.options_for(own),
                      own != nullptr || is_named_as_document(path), settings.excludes(path),
                      own != nullptr && !own->is_plain});
  }
  return listed;
}

std::vector<std::string> hidden_from_git(const std::string& config) {
  setup::GitIgnores ignores;
  ignores.ask_in("");
  std::vector<std::string> hidden;
  for (const std::string& path : {config, std::string(kStoreCatalog)}) {
    if (const std::optional<std::string> entry = ignores.entry_for(path)) hidden.push_back(*entry);
  }
  return hidden;
}

}  // namespace

ExitStatus run_init(Settings settings) {
  check_download_options(settings);
  const std::string config = config_to_write(settings);
  const std::string folder = normal_path(parent_of(config));
  start_beside(config, settings);
  const ConfinedFiles files(disk_files(), settings.check.search.restrict_to);
  setup::Downloader downloader(settings.allowed_hosts);
  setup::SetupOptions options{settings.check.search, !settings.mentions_xinclude, {}};
  if (settings.downloads) {
    options.download = [&](const std::string& address, std::size_t count) {
      if (count == 0) tell(fmt::format("downloading {}\n", printable(address)));
      const bool shows_count = count > 0 && has_terminal(Channel::Error);
      if (shows_count)
        tell(fmt::format("  module {}: {}", count, printable(abridge(file_name_of(address), 50))));
      setup::OrFailure<setup::Fetched> fetched = downloader.fetch(address);
      if (shows_count) tell("\r\x1B[K");
      return fetched;
    };
  }
  const std::vector<setup::ListedFile> listed = list_files(settings, files);
  setup::Setup done = setup::set_up(files, listed, options);

  SetupPlace place{folder == "." ? "" : folder, {}, {}, {}};
  Draft draft(files);
  add_to_config(draft, last_name_of(config), done.additions);
  if (!draft.changes().empty()) place.written.push_back(normal_path(config));
  if (done.needs_store && done.store.save())
    place.written.push_back(normal_path(join_path(folder, kStoreFolder)) + '/');
  save_keeping_links(draft);
  for (const setup::ListedFile& file : listed) {
    if (!file.is_excluded && file.path != kConfigName && last_name_of(file.path) == kConfigName)
      place.other_configs.push_back(file.path);
  }
  if (!settings.check.search.restrict_to)
    place.hidden_from_git = hidden_from_git(last_name_of(config));
  print(describe_setup(done, place));
  return done.lacks.empty() ? ExitStatus::Success : ExitStatus::Failure;
}

}  // namespace dtdcheck::core
