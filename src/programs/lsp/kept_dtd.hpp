// A document's DTD, kept from one keystroke to the next while its files stay as they are.
#pragma once

#include <map>
#include <set>

#include "base/platform/files.hpp"
#include "dtd/load/dtd_cache.hpp"

namespace dtdcheck::core::lsp {

class KeptDtd {
 public:
  /// Empty if a file has changed on disk.
  std::shared_ptr<DtdCache> cache() {
    for (const auto& [path, time] : files_) {
      if (time_of(path) == time) continue;
      *this = {};
      break;
    }
    return cache_;
  }

  /// Takes the files that a check has read or looked for, and adds those that it was spared.
  void note_files(std::set<std::string>& files, const std::set<std::string>& content) {
    for (const std::string& path : files) {
      if (!content.contains(path) && !files_.contains(path)) files_.emplace(path, time_of(path));
    }
    for (const auto& entry : files_) files.insert(entry.first);
  }

  [[nodiscard]] bool reads(const std::string& path) const { return files_.contains(path); }

 private:
  static std::int64_t time_of(const std::string& path) {
    return platform::status_of(path).modified;
  }

  std::shared_ptr<DtdCache> cache_ = std::make_shared<DtdCache>();
  std::map<std::string, std::int64_t> files_;
};

}  // namespace dtdcheck::core::lsp
