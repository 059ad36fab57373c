#include "base/resolve/confined_files.hpp"

#include <deque>

#include "base/resolve/identifier.hpp"

namespace dtdcheck::core {
namespace {

/// The real path. Each link on the way is shown to `visit`. Throws ReadError.
template <class Visit>
std::string follow_links(const Files& files, const std::string& absolute, Visit&& visit) {
  constexpr std::size_t kMostLinks = 40;  // As in Linux.
  if (absolute.find('\0') != std::string::npos) throw ReadError("its name holds a NUL");
  std::deque<std::string> names;
  std::string real;
  const auto go_to = [&](const std::string& path) {
    if (is_rooted(path)) real = normal_path(join_path(real, root_of(path)));
    const std::vector<std::string> first = names_in_path(path);
    names.insert(names.begin(), first.begin(), first.end());
  };
  go_to(absolute);
  for (std::size_t links = 0; !names.empty();) {
    const std::string name = std::move(names.front());
    names.pop_front();
    if (name == ".") continue;
    if (name == "..") {
      real = parent_of(real);
    } else if (const std::optional<std::string> target = files.link_target(join_path(real, name))) {
      if (++links > kMostLinks) throw ReadError("Too many levels of symbolic links");
      visit(join_path(real, name));
      go_to(*target);
    } else {
      real = join_path(real, name);
    }
  }
  return real;
}

}  // namespace

ConfinedFiles::ConfinedFiles(const Files& below, const std::optional<std::string>& folder)
    : FilesOver(below), is_restricted_(folder.has_value()) {
  if (!folder) return;
  working_folder_ = below.canonical(".");
  try {
    folder_ = follow_links(below, join_path(working_folder_, *folder), [](const std::string&) {});
  } catch (const ReadError&) {
    folder_.reset();
  }
}

bool ConfinedFiles::holds(const std::string& real_path) const {
  return folder_ && is_within(real_path, *folder_);
}

ConfinedFiles::Destination ConfinedFiles::follow(const std::string& path, NamedBy namer) const {
  if (!folder_) return {{}, "the folder given with --restrict cannot be found"};
  try {
    bool takes_inputs_link = false;
    std::string real = follow_links(
        *below_, join_path(working_folder_, path),
        [&](const std::string& link) { takes_inputs_link = takes_inputs_link || holds(link); });
    if (holds(real) || (namer == NamedBy::User && !takes_inputs_link))
      return {std::move(real), std::nullopt};
    return {{},
            takes_inputs_link ? "it is a link that leads out of the folder given with --restrict"
                              : "it is outside the folder given with --restrict"};
  } catch (const ReadError& error) {
    return {{}, std::string("--restrict cannot tell where it is: ") + error.what()};
  }
}

std::optional<std::string> ConfinedFiles::refusal(const std::string& path, NamedBy namer) const {
  return is_restricted_ ? follow(path, namer).refusal : std::nullopt;
}

bool ConfinedFiles::is_outside(const std::string& path) const {
  const Destination end = follow(path, NamedBy::User);
  return !end.refusal && !holds(end.real_path);
}

std::unique_ptr<Stream> ConfinedFiles::open(const std::string& path, NamedBy namer) const {
  if (!is_restricted_) return below_->open(path);
  const Destination end = follow(path, namer);
  if (end.refusal) throw ReadError(*end.refusal);
  return below_->open_real(end.real_path);
}

}  // namespace dtdcheck::core
