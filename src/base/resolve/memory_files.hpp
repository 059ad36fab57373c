// Files that exist only in memory. They have no links, and their working folder is their root.
#pragma once

#include <map>

#include "base/resolve/files.hpp"

namespace dtdcheck::core {

class MemoryFiles final : public Files {
 public:
  void add(const std::string& path, std::string bytes) {
    contents[key_of(path)] = std::move(bytes);
  }

  [[nodiscard]] std::unique_ptr<Stream> open(const std::string& path) const override;
  [[nodiscard]] std::unique_ptr<Stream> open_real(const std::string& path) const override {
    return open(path);
  }
  [[nodiscard]] std::optional<std::string> link_target(const std::string& /*path*/) const override {
    return std::nullopt;
  }
  [[nodiscard]] bool exists(const std::string& path) const override {
    return contents.contains(key_of(path));
  }
  /// Only its files.
  [[nodiscard]] std::vector<std::string> names_in(const std::string& folder,
                                                  std::size_t most) const override;
  [[nodiscard]] std::string canonical(const std::string& path) const override;

  std::map<std::string, std::string> contents;  ///< By path from the root, with no first slash.

 private:
  [[nodiscard]] std::string key_of(const std::string& path) const {
    return canonical(path).substr(1);
  }
};

}  // namespace dtdcheck::core
