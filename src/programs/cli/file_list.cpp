#include "programs/cli/file_list.hpp"

#include <fmt/format.h>

#include "base/platform/files.hpp"
#include "base/platform/path.hpp"
#include "base/text/chars.hpp"

namespace dtdcheck::core {
namespace {

std::string real_but_for_last_name(const std::string& path) {
  const std::string whole = absolute_path(path);
  return join_path(platform::real_path(parent_of(whole)), last_name_of(whole));
}

}  // namespace

std::optional<std::string> FileList::next() {
  try {
    if (!window_) {
      window_.emplace(list_.open_stored_last ? list_.open_stored_last() : list_.open_stored())
          .advance(0);
      if (window_->text().find('\0') != npos) separator_ = '\0';
      if (window_->text().starts_with("\xEF\xBB\xBF")) at_ = 3;
    }
    for (;;) {
      while (window_->from(at_).find(separator_) == npos && window_->advance(at_)) {
      }
      const std::string_view rest = window_->from(at_);
      if (rest.empty()) return std::nullopt;
      std::string_view name = rest.substr(0, rest.find(separator_));
      at_ += std::min(rest.size(), name.size() + 1);
      if (separator_ == '\n' && name.ends_with('\r')) name.remove_suffix(1);
      if (!name.empty()) return name == "-" ? "./-" : platform::users_path(name);
    }
  } catch (const ReadError& error) {
    throw std::runtime_error(fmt::format("cannot read {}: {}", list_.path, error.what()));
  }
}

FileSet::FileSet(FileList list) {
  while (const std::optional<std::string> path = list.next())
    paths_.insert(real_but_for_last_name(*path));
}

bool FileSet::reaches(const std::string& path) const {
  const std::string folder = join_path(platform::real_path(path), "");
  const auto inside = paths_.lower_bound(folder);
  return paths_.contains(real_but_for_last_name(path)) ||
         (inside != paths_.end() && inside->starts_with(folder));
}

bool FileSet::has_target_of(const std::string& path) const {
  return paths_.contains(platform::real_path(path));
}

}  // namespace dtdcheck::core
