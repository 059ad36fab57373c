// Copies of a DTD in the repository: through its catalogs, or by name, also inside jars and zips.
#pragma once

#include <map>

#include "base/resolve/resolver.hpp"
#include "programs/setup/downloader.hpp"

namespace dtdcheck::core::setup {

class CopyFinder {
 public:
  /// `paths` are all the files that may be used.
  CopyFinder(const Files& files, const std::vector<std::string>& paths);

  /// The catalogs that give a file for it. More than one only if they disagree.
  [[nodiscard]] std::vector<std::string> catalogs_for(const ExternalRequest& need,
                                                      const Resolver& resolver) const;
  /// The files that fit it best. More than one only if they differ. An archive's member is
  /// "lib/a.jar!/b.dtd".
  [[nodiscard]] std::vector<std::string> copies_for(const ExternalRequest& need);

  [[nodiscard]] bool is_packed(const std::string& path) const { return members_.contains(path); }
  [[nodiscard]] OrFailure<Fetched> unpack(const std::string& path) const;

 private:
  struct PackedFile {
    std::string archive;
    std::string name;
  };

  void list_archives();
  [[nodiscard]] Input input_at(const std::string& path) const;
  /// Of its text and that of its modules, since versions may differ only in those.
  [[nodiscard]] const std::string& fingerprint_of(const std::string& path) const;

  const Files& files_;
  std::vector<std::string> catalogs_;  // The highest first.
  std::vector<std::string> unlisted_archives_;
  std::multimap<std::string, std::string> paths_;  // By their last names.
  std::map<std::string, PackedFile> members_;      // By path.
  mutable std::map<std::string, std::string> fingerprints_;
};

}  // namespace dtdcheck::core::setup
