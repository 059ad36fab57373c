// Edited files, held in memory over the real ones until they are proved and saved.
#pragma once

#include <map>
#include <string>

#include "fix/respell.hpp"
#include "resolve/files.hpp"

namespace dtdcheck::core {

class Draft final : public Files {
 public:
  struct Change {
    std::string before;
    std::string after;
  };

  explicit Draft(const Files& below) : below_(&below) {}

  [[nodiscard]] std::unique_ptr<Stream> open(const std::string& path) const override;
  [[nodiscard]] std::unique_ptr<Stream> open_real(const std::string& path) const override;
  [[nodiscard]] std::optional<std::string> link_target(const std::string& path) const override {
    return below_->link_target(path);
  }
  [[nodiscard]] bool exists(const std::string& path) const override { return below_->exists(path); }
  [[nodiscard]] std::string canonical(const std::string& path) const override {
    return below_->canonical(path);
  }

  /// Changes only the bytes of the edited text. The edits are in order, and do not overlap.
  /// False if the file's encoding does not allow them. Throws ReadError.
  bool apply(const std::string& path, const std::vector<const Edit*>& edits);

  /// By canonical path.
  [[nodiscard]] const std::map<std::string, Change>& changes() const { return changes_; }

 private:
  const Files* below_;
  std::map<std::string, Change> changes_;
};

}  // namespace dtdcheck::core
