// One folder's files in place of another's, so that an old copy of a project is read with its own
// catalogs and modules, however those are named.
#pragma once

#include "base/platform/path.hpp"
#include "base/resolve/files.hpp"
#include "base/resolve/identifier.hpp"

namespace dtdcheck::core {

class RelocatedFiles final : public Files {
 public:
  /// What is asked for in `folder` comes from `copy`.
  RelocatedFiles(const Files& below, const std::string& folder, const std::string& copy)
      : below_(below), folder_(below.canonical(folder)), copy_(below.canonical(copy)) {}

  [[nodiscard]] std::unique_ptr<Stream> open(const std::string& path) const override {
    return below_.open(in_copy(path));
  }
  [[nodiscard]] std::unique_ptr<Stream> open_real(const std::string& path) const override {
    return below_.open_real(in_copy(path));
  }
  [[nodiscard]] std::optional<std::string> link_target(const std::string& path) const override {
    return below_.link_target(moved(path, folder_, copy_));
  }
  [[nodiscard]] bool exists(const std::string& path) const override {
    return below_.exists(in_copy(path));
  }
  [[nodiscard]] std::string canonical(const std::string& path) const override {
    return moved(below_.canonical(in_copy(path)), copy_, folder_);
  }

 private:
  static std::string moved(const std::string& path, const std::string& from,
                           const std::string& to) {
    return is_within(path, from) ? to + path.substr(from.size()) : path;
  }

  [[nodiscard]] std::string in_copy(const std::string& path) const {
    const std::string whole = absolute_path(path);
    // A link outside the folder may lead into it.
    const std::string real = is_within(whole, folder_) ? whole : below_.canonical(path);
    return is_within(real, folder_) ? moved(real, folder_, copy_) : path;
  }

  const Files& below_;
  std::string folder_;
  std::string copy_;
};

}  // namespace dtdcheck::core
