// Looking an identifier up in a chain of catalogs (XML Catalogs 1.1, section 7.1.2).
#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <span>

#include "base/resolve/catalog.hpp"
#include "base/resolve/files.hpp"
#include "base/resolve/identifier.hpp"
#include "base/text/diagnostic.hpp"

namespace dtdcheck::core {

struct CatalogQuery {
  ExternalId id;
  /// The kind of entry that may also match `name`, as DOCTYPE does in an SGML Open catalog.
  std::optional<CatalogEntry::Kind> by_name;
  std::string name;
  bool last_resort = false;
  bool is_uri = false;  ///< The system identifier is looked up among the entries for URIs.
  /// Gets a warning for each broken catalog that another one names, if it is not null.
  std::vector<Diagnostic>* warnings = nullptr;
};

/// Reads each catalog when it is first needed. Safe to share between threads.
class CatalogSet {
 public:
  /// What to do about a catalog that is malformed or part of a cycle.
  enum class OnError : std::uint8_t { Report, PassOver };

  explicit CatalogSet(const Files& files) : files_(&files) {}

  /// Throws Abort.
  [[nodiscard]] std::optional<std::string> find(std::span<const std::string> catalogs,
                                                const CatalogQuery& query, OnError on_error) const;
  /// A key in these catalogs, or in those that they name as next, that differs from `id` by a
  /// letter or two.
  [[nodiscard]] std::optional<std::string> nearest_key(std::vector<std::string> catalogs,
                                                       std::string_view id) const;
  /// Throws Abort if this catalog cannot be read or is malformed.
  void require(const std::string& path) const;

 private:
  struct Catalog {
    Source file;
    std::string identity;
    std::vector<CatalogEntry> entries;
    std::multimap<std::pair<CatalogEntry::Kind, std::string_view>, const CatalogEntry*> by_key;
    std::set<std::size_t, std::greater<>> key_lengths;
    std::optional<Diagnostic> error;
  };
  class Search;

  const Catalog& load(const std::string& path) const;

  const Files* files_;
  mutable std::mutex mutex_;
  mutable std::map<std::string, Catalog> loaded_;
};

}  // namespace dtdcheck::core
