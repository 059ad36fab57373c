// Finding each DTD that is needed: in the repository's catalogs, among its files, or on the web.
#pragma once

#include "programs/setup/copy_finder.hpp"
#include "programs/setup/setup.hpp"

namespace dtdcheck::core::setup {

/// Equal for needs that one answer would meet.
[[nodiscard]] std::string key_of(const ExternalRequest& need);

/// As they will be, with the store's catalog last.
[[nodiscard]] SearchOptions with_additions(SearchOptions search, const ConfigAdditions& additions);

class Supplier {
 public:
  /// It adds to the store, the catalogs and the supplies of `setup`.
  Supplier(Setup& setup, const SetupOptions& options, const Survey& survey, CopyFinder copies)
      : setup_(setup), options_(options), survey_(survey), copies_(std::move(copies)) {}

  /// False if it fails, or has been asked for this before.
  bool supply(const ExternalRequest& need, const Resolver& resolver);
  /// What was tried, and what the user can do. It has no files yet.
  [[nodiscard]] Lack lack_of(const ExternalRequest& need) const;

 private:
  bool from_repository(const ExternalRequest& need, const Resolver& resolver);
  /// If there is any choice, without those that lack a module which cannot be had.
  [[nodiscard]] std::vector<std::string> whole_copies_for(const ExternalRequest& need,
                                                          const Resolver& resolver);
  [[nodiscard]] std::vector<std::string> addresses_for(const ExternalRequest& need) const;
  bool from_web(const ExternalRequest& need);
  bool take(const ExternalRequest& need, const std::string& address, Supply::Way way);

  Setup& setup_;
  const SetupOptions& options_;
  const Survey& survey_;
  CopyFinder copies_;
  std::map<std::string, std::vector<Failure>> attempts_;  // By key_of().
};

}  // namespace dtdcheck::core::setup
