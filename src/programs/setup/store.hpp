// The folder .dtdcheck: DTDs that were downloaded or unpacked, and the catalog that leads to them
// and to copies elsewhere in the repository. Changes stay in memory until save().
#pragma once

#include <map>

#include "base/resolve/resolver.hpp"
#include "programs/setup/downloader.hpp"
#include "repair/apply/draft.hpp"

namespace dtdcheck::core::setup {

class Store final : private FilesOver {
 public:
  enum class OldCatalog : std::uint8_t { Keep, Replace };

  /// Throws std::runtime_error if its catalog cannot be read.
  Store(const Files& repository, OldCatalog old_catalog);

  /// The repository as it will be.
  [[nodiscard]] const Files& files();
  [[nodiscard]] bool is_empty() const { return entries_.empty(); }

  /// Makes the catalog lead from this identifier to that file.
  void map(const ExternalId& id, const std::string& path);
  /// The same for a public identifier alone, unless the catalog has it.
  void offer(const std::string& public_id, const std::string& path);
  /// Fails if the path cannot be used. Throws std::runtime_error at a symbolic link.
  [[nodiscard]] OrFailure<void> put(const std::string& path, const Fetched& file);

  /// Where a file in the folder came from.
  [[nodiscard]] std::optional<std::string> address_of(const std::string& path) const;
  /// The reverse, for a file that is still there.
  [[nodiscard]] std::optional<std::string> path_from(const std::string& address) const;
  /// Those that no longer have the SHA-256 that was recorded.
  [[nodiscard]] std::vector<std::string> altered_files() const;

  /// The catalog comes last. False if nothing had changed. Throws std::runtime_error.
  bool save();

 private:
  struct Record {
    std::string address;
    std::string sha256;
  };

  // A Draft resolves the links in every path that it is asked for, and the store has none.
  [[nodiscard]] const Files& holder_of(const std::string& path) const;
  [[nodiscard]] std::unique_ptr<Stream> open(const std::string& path) const override {
    return holder_of(path).open(path);
  }
  [[nodiscard]] std::unique_ptr<Stream> open_real(const std::string& path) const override {
    return holder_of(path).open_real(path);
  }
  [[nodiscard]] bool exists(const std::string& path) const override {
    return path == kStoreCatalog || holder_of(path).exists(path);
  }

  void read_line(std::string line);
  /// `key` is the start of its line, which says what it is for.
  void set_entry(const std::string& key, const std::string& attributes);
  void stage(const std::string& path, std::string bytes);
  [[nodiscard]] std::string catalog_text() const;

  Draft staged_;
  std::vector<std::string> lines_;              // Of the catalog, before its end tag.
  std::map<std::string, std::size_t> entries_;  // Their lines, by key.
  bool is_changed_ = false;
  std::map<std::string, Record> records_;  // By path.
};

/// The folder for all the files of one site or archive, and the place in it for this one. An
/// archive's member has the address "lib/a.jar!/b.dtd".
[[nodiscard]] std::string stored_site_of(const std::string& address);
[[nodiscard]] std::string stored_path_of(const std::string& address);

}  // namespace dtdcheck::core::setup
