// From identifiers to local files, and which files may be read.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/resolve/catalog_set.hpp"
#include "base/resolve/confined_files.hpp"
#include "base/resolve/input.hpp"

namespace dtdcheck::core {

struct SearchOptions {
  std::vector<std::string> catalogs;
  std::vector<std::string> environment_catalogs;
  std::vector<std::string> system_catalogs;
  std::vector<std::string> paths;
  std::optional<std::string> restrict_to;

  /// From XML_CATALOG_FILES and SGML_CATALOG_FILES, or else the files under /etc. Also adds
  /// SGML_SEARCH_PATH.
  void use_system_catalogs();
};

struct FoundFile {
  std::string path;
  Provenance provenance = Provenance::Local;
  NamedBy namer = NamedBy::User;
  std::vector<Diagnostic> warnings{};  ///< About the catalogs that were read to find it.
};

/// Safe to share between threads.
class Resolver {
 public:
  Resolver(const Files& files, SearchOptions options);

  /// Throws Abort, saying what was searched.
  [[nodiscard]] FoundFile resolve(const ExternalRequest& request) const;
  /// The SGML declaration that catalogs give for a document: by DTDDECL, or else by SGMLDECL.
  [[nodiscard]] std::optional<std::string> sgml_declaration(
      const std::optional<std::string>& public_id, const std::string& document) const;
  [[nodiscard]] Input input(const FoundFile& file) const {
    return {file.path, [this, file] { return files_.open(file.path, file.namer); }};
  }
  [[nodiscard]] const ConfinedFiles& files() const { return files_; }

 private:
  [[nodiscard]] FoundFile search(const ExternalRequest& request, CatalogQuery query) const;
  [[nodiscard]] std::optional<FoundFile> in_user_catalogs(const CatalogQuery& query) const;
  [[nodiscard]] std::optional<FoundFile> in_other_catalogs(const CatalogQuery& query, Syntax syntax,
                                                           const std::string& base) const;
  [[nodiscard]] std::vector<FoundFile> beside_declaration(const ExternalRequest& request) const;
  [[nodiscard]] std::vector<FoundFile> on_search_path(const ExternalRequest& request) const;
  [[nodiscard]] NamedBy namer_of(const ExternalRequest& request) const;
  [[nodiscard]] std::vector<std::string> near_entries(const ExternalRequest& request) const;
  [[nodiscard]] Abort not_found(const ExternalRequest& request,
                                const std::vector<Diagnostic>& warnings,
                                const std::optional<std::string>& mapped) const;

  ConfinedFiles files_;
  SearchOptions options_;
  CatalogSet catalogs_;
};

}  // namespace dtdcheck::core
