#include "repair/apply/draft.hpp"

#include <fmt/format.h>

#include "base/platform/path.hpp"
#include "base/text/name_table.hpp"

namespace dtdcheck::core {

Draft::Change::Change(StreamOpener open_before) : open_before_(std::move(open_before)) {
  std::unique_ptr<Stream> bytes = open_before_();
  after.reserve(bytes->size_hint() + bytes->size_hint() / 4);  // So that edits need no copy.
  for (Window window(std::move(bytes)); window.advance(window.end());) after += window.text();
  before_ = fingerprint_of(stream_of(after));
}

Draft::Change::Fingerprint Draft::Change::fingerprint_of(std::unique_ptr<Stream> bytes) {
  Window window(std::move(bytes));
  std::uint64_t hash = 0;
  while (window.advance(window.end()))
    hash = mix(hash, std::hash<std::string_view>()(window.text()));
  return {window.end(), hash};
}

bool Draft::Change::changes_nothing() const {
  return after.size() == before_.first && fingerprint_of(stream_of(after)) == before_;
}

void Draft::Change::require_unchanged(std::unique_ptr<Stream> bytes) const {
  if (is_new() || fingerprint_of(std::move(bytes)) != before_)
    throw ReadError("it has changed since it was read");
}

std::string Draft::Change::before() const {
  if (is_new()) return "";
  std::string bytes = read_all(*open_before_());
  require_unchanged(stream_of(bytes));
  return bytes;
}

std::unique_ptr<Stream> Draft::open(const std::string& path) const {
  const auto change = changes_.empty() ? changes_.end() : changes_.find(canonical(path));
  return change == changes_.end() ? below_->open(path) : stream_of(change->second.after);
}

std::unique_ptr<Stream> Draft::open_real(const std::string& path) const {
  return changes_.contains(path) ? open(path) : below_->open_real(path);
}

Draft::Change& Draft::hold(const std::string& path) {
  const std::string key = canonical(path);
  if (const auto known = changes_.find(key); known != changes_.end()) return known->second;
  Change change([below = below_, path] { return below->open(path); });
  return changes_.emplace(key, std::move(change)).first->second;
}

void Draft::write(const std::string& path, std::string bytes) {
  if (!exists(path)) put(path, {});
  hold(path).after = std::move(bytes);
}

std::optional<std::vector<Splice>> Draft::apply(const std::string& path,
                                                std::span<const Edit> edits) {
  const bool was_held = find(path) != nullptr;
  std::string& bytes = hold(path).after;
  if (const auto splices = splices_for(bytes, edits)) return splice(bytes, *splices);
  if (!was_held) drop(path);
  return std::nullopt;
}

std::string patch_for(const std::string& path, const Draft::Change& change,
                      const std::string& folder) {
  try {
    return unified_diff(relative_path(path, folder), change.before(), change.after);
  } catch (const ReadError& error) {
    throw std::runtime_error(fmt::format("cannot make a patch for {}: {}", path, error.what()));
  }
}

std::string folder_for_patch(const Draft& draft) {
  std::string base = draft.canonical(".");
  for (const auto& entry : draft.changes()) {
    while (!is_within(entry.first, base) && base != root_of(base)) base = parent_of(base);
  }
  return base;
}

}  // namespace dtdcheck::core
