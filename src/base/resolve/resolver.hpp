// From identifiers to local files, and which files may be read.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/resolve/catalog_set.hpp"
#include "base/resolve/confined_files.hpp"
#include "base/resolve/input.hpp"

namespace dtdcheck::core {

/// The folder that `init` fills, and the one in it for what it downloads.
inline constexpr std::string_view kStoreFolder = ".dtdcheck";
inline constexpr std::string_view kStoreDownloads = ".dtdcheck/web/";
/// The catalog that `init` writes. It is for what is not found otherwise, so unlike the user's
/// other catalogs it is asked after the file that an identifier names.
inline constexpr std::string_view kStoreCatalog = ".dtdcheck/catalog.xml";

/// Whether a file that `init` downloaded would lead out of the store with this path. Entities can
/// hide such a name until a document switches it on.
[[nodiscard]] bool leaves_downloads(const std::string& base, const std::string& path);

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
  std::vector<Diagnostic> warnings{};  ///< About the search that found it.
};

/// As in: the DTD "book.dtd".
[[nodiscard]] std::string describe(const ExternalRequest& request);

/// Safe to share between threads.
class Resolver {
 public:
  Resolver(const Files& files, SearchOptions options);

  /// Throws Abort, saying what was searched.
  [[nodiscard]] FoundFile resolve(const ExternalRequest& request) const;
  /// The same, for a file that need not be there.
  [[nodiscard]] std::optional<FoundFile> find(const ExternalRequest& request) const;
  /// The file that this one catalog gives, if it is sound and the file exists.
  [[nodiscard]] std::optional<std::string> in_catalog(const std::string& catalog,
                                                      const ExternalRequest& request) const;
  /// The SGML declaration that catalogs give for a document: by DTDDECL, or else by SGMLDECL.
  [[nodiscard]] std::optional<std::string> sgml_declaration(
      const std::optional<std::string>& public_id, const std::string& document) const;
  [[nodiscard]] Input input(const FoundFile& file) const {
    return {file.path, [this, file] { return files_.open(file.path, file.namer); }};
  }
  [[nodiscard]] const ConfinedFiles& files() const { return files_; }

 private:
  /// What a search has met on its way.
  struct Trail {
    std::vector<Diagnostic> warnings;
    std::optional<std::string> mapped;  ///< The first target that a catalog gave.
    bool was_refused = false;
  };

  [[nodiscard]] std::optional<FoundFile> search(const ExternalRequest& request, Trail& trail) const;
  /// Among those on the search path.
  [[nodiscard]] FoundFile choose_version(const ExternalRequest& request,
                                         const std::vector<FoundFile>& files, Trail& trail) const;
  [[nodiscard]] std::optional<FoundFile> in_user_catalogs(const CatalogQuery& query) const;
  [[nodiscard]] std::optional<FoundFile> in_other_catalogs(const CatalogQuery& query, Syntax syntax,
                                                           const std::string& base) const;
  [[nodiscard]] std::vector<FoundFile> beside_declaration(const ExternalRequest& request) const;
  [[nodiscard]] std::vector<FoundFile> on_search_path(const ExternalRequest& request) const;
  [[nodiscard]] NamedBy namer_of(const ExternalRequest& request) const;
  [[nodiscard]] std::vector<std::string> near_entries(const ExternalRequest& request) const;
  [[nodiscard]] Abort not_found(const ExternalRequest& request, const Trail& trail) const;

  ConfinedFiles files_;
  SearchOptions options_;
  CatalogSet catalogs_;
  mutable std::mutex mutex_;
  mutable std::map<std::string, std::string> compared_texts_;  // By path.
};

}  // namespace dtdcheck::core
