#include "repair/apply/draft.hpp"

#include "base/platform/path.hpp"

namespace dtdcheck::core {

std::unique_ptr<Stream> Draft::open(const std::string& path) const {
  const auto change = changes_.empty() ? changes_.end() : changes_.find(canonical(path));
  return change == changes_.end() ? below_->open(path) : stream_of(change->second.after);
}

std::unique_ptr<Stream> Draft::open_real(const std::string& path) const {
  return changes_.contains(path) ? open(path) : below_->open_real(path);
}

void Draft::write(const std::string& path, std::string bytes) {
  if (find(path) == nullptr) {
    const bool is_new = !below_->exists(path);
    put(path, {is_new ? "" : read_all(*below_->open(path)), {}, is_new});
  }
  changes_.at(canonical(path)).after = std::move(bytes);
}

bool Draft::apply(const std::string& path, std::span<const Edit> edits) {
  const std::string bytes = read_all(*open(path));
  std::optional<std::string> edited = edited_bytes(bytes, edits);
  if (edited)
    changes_.try_emplace(canonical(path), Change{bytes, {}}).first->second.after =
        std::move(*edited);
  return edited.has_value();
}

std::string folder_for_patch(const Draft& draft) {
  std::string base = draft.canonical(".");
  for (const auto& entry : draft.changes()) {
    while (!is_within(entry.first, base) && base != root_of(base)) base = parent_of(base);
  }
  return base;
}

}  // namespace dtdcheck::core
