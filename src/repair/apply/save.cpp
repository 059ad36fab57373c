#include <fmt/format.h>

#include <list>
#include <mutex>

#include "base/platform/files.hpp"
#include "base/platform/path.hpp"
#include "base/platform/process.hpp"
#include "repair/apply/draft.hpp"

namespace dtdcheck::core {
namespace {

enum class OtherLinks : std::uint8_t { KeepOldText, GetNewText };

template <class Work>
void writing(const std::string& path, Work work) {
  try {
    work();
  } catch (const ReadError& error) {
    throw std::runtime_error(fmt::format("cannot write {}: {}", path, error.what()));
  }
}

std::vector<std::string> save_all(const Draft& draft, OtherLinks other_links) {
  static std::mutex one_at_a_time;  // The library may be saving in several threads.
  const std::scoped_lock lock(one_at_a_time);
  const platform::InterruptsHeld held;  // Until each file is old or new, and no copy is left.
  std::list<platform::StagedFile> staged;
  std::vector<std::string> linked;
  for (const auto& entry : draft.changes()) {
    writing(entry.first, [&] {
      const auto& [path, change] = entry;
      if (change.is_new()) platform::make_folders(parent_of(path));
      if (staged.emplace_back(path, change.after).has_other_links()) linked.push_back(path);
      if (!change.is_new() || disk_files().exists(path))
        change.require_unchanged(disk_files().open_real(path));
    });
  }
  auto file = staged.begin();
  for (const auto& entry : draft.changes()) {
    writing(entry.first, [&] {
      const bool stays_in_place =
          file->has_other_links() ? other_links == OtherLinks::GetNewText : !file->is_faithful();
      stays_in_place ? file->overwrite(entry.second.after) : file->replace();
    });
    ++file;
  }
  return linked;
}

}  // namespace

std::vector<std::string> save(const Draft& draft) {
  return save_all(draft, OtherLinks::KeepOldText);
}

void save_keeping_links(const Draft& draft) { save_all(draft, OtherLinks::GetNewText); }

}  // namespace dtdcheck::core
