#include "base/resolve/catalog_set.hpp"

#include <fmt/format.h>

#include "base/platform/files.hpp"
#include "base/platform/path.hpp"
#include "base/text/encoding.hpp"

namespace dtdcheck::core {

class CatalogSet::Search {
 public:
  Search(const CatalogSet& set, OnError on_error, std::vector<Diagnostic>* warnings)
      : set_(set), on_error_(on_error), warnings_(warnings) {}

  std::optional<std::string> in(const std::string& path, const CatalogQuery& query,
                                const CatalogEntry* from) {
    const Catalog& catalog = set_.load(path);
    // A catalog that is absent is passed over (section 8).
    if (catalog.error && catalog.error->rule == Rule::BadCatalog && on_error_ == OnError::Report) {
      if (from == nullptr) throw Abort(*catalog.error);
      warn(*catalog.error, *from);
    }
    const Visit visit{catalog.identity, query.id.public_id.has_value(),
                      query.id.system_id.has_value()};
    if (from != nullptr && on_error_ == OnError::Report &&
        (open_.size() >= kDeepest || open_.contains(visit))) {
      throw Abort({Rule::BadCatalog, from->span,
                   fmt::format("the catalogs form a cycle: this entry leads back to {}", path)});
    }
    if (open_.size() >= kDeepest || !visited_.insert(visit).second) return std::nullopt;
    open_.insert(visit);
    std::optional<std::string> found = among(catalog, query);
    open_.erase(visit);
    return found;
  }

 private:
  using Kind = CatalogEntry::Kind;
  using Entries = std::vector<const CatalogEntry*>;
  using Visit = std::tuple<std::string, bool, bool>;
  static constexpr std::size_t kDeepest = 100;

  void warn(const Diagnostic& error, const CatalogEntry& from) {
    const auto is_known = [&](const Diagnostic& known) { return known.place() == error.place(); };
    if (warnings_ == nullptr || std::ranges::any_of(*warnings_, is_known)) return;
    warnings_->emplace_back(error).also(from.span, "named here, and passed over").severity =
        Severity::Warning;
  }

  /// The entries of one kind that match, the longest key first.
  static Entries matching(const Catalog& catalog, Kind kind, std::string_view text,
                          const CatalogQuery* must_override = nullptr) {
    Entries found;
    const auto add_with_key = [&](std::string_view key) {
      for (auto [at, end] = catalog.by_key.equal_range({kind, key}); at != end; ++at) {
        const CatalogEntry::Override overrides = at->second->overrides;
        if (must_override == nullptr || !must_override->id.system_id ||
            overrides == CatalogEntry::Override::Yes ||
            (overrides == CatalogEntry::Override::AsLastResort && must_override->last_resort))
          found.push_back(at->second);
      }
    };
    add_with_key(text);
    const bool by_prefix = kind == Kind::RewriteSystem || kind == Kind::DelegatePublic ||
                           kind == Kind::DelegateSystem || kind == Kind::RewriteUri ||
                           kind == Kind::DelegateUri;
    if (!by_prefix && kind != Kind::SystemSuffix && kind != Kind::UriSuffix) return found;
    for (auto length = catalog.key_lengths.upper_bound(text.size());
         length != catalog.key_lengths.end(); ++length)
      add_with_key(text.substr(by_prefix ? 0 : text.size() - *length, *length));
    return found;
  }

  /// The user's own catalogs may name a share. One that lies beside a document may not.
  [[nodiscard]] std::string target_of(const CatalogEntry* entry) const {
    std::string target = entry->target();
    if (on_error_ == OnError::Report) platform::allow_share_of(target);
    return target;
  }

  [[nodiscard]] std::optional<std::string> by_system_id(const Catalog& catalog,
                                                        const std::string& id,
                                                        const CatalogQuery& query) const {
    const bool is_uri = query.is_uri;
    for (const CatalogEntry* entry : matching(catalog, is_uri ? Kind::Uri : Kind::System, id)) {
      if (!entry->with_public_id || entry->with_public_id == query.id.public_id.value_or(""))
        return target_of(entry);
    }
    for (const CatalogEntry* entry :
         matching(catalog, is_uri ? Kind::RewriteUri : Kind::RewriteSystem, id)) {
      // An identifier may not climb out of the folder that the catalog gave it.
      const std::string prefix = target_of(entry);
      const std::string path = prefix + id.substr(entry->key.size());
      if (climbs(with_slashes(path).substr(prefix.rfind('/') + 1))) continue;
      return is_remote(path) ? path : normal_path(path);
    }
    const Entries suffixes = matching(catalog, is_uri ? Kind::UriSuffix : Kind::SystemSuffix, id);
    return suffixes.empty() ? std::nullopt : std::optional(target_of(suffixes.front()));
  }

  std::optional<std::string> follow(const Entries& links, const CatalogQuery& query) {
    for (const CatalogEntry* link : links) {
      const std::string path = target_of(link);
      if (is_remote(path)) continue;
      if (auto found = in(path, query, link)) return found;
    }
    return std::nullopt;
  }

  std::optional<std::string> among(const Catalog& catalog, const CatalogQuery& query) {
    if (query.id.system_id) {
      const std::string id = percent_decode(*query.id.system_id);
      if (auto found = by_system_id(catalog, id, query)) return found;
      if (auto found =
              follow(matching(catalog, query.is_uri ? Kind::DelegateUri : Kind::DelegateSystem, id),
                     {{{}, query.id.system_id}, {}, {}, false, query.is_uri}))
        return found;
    }
    if (query.id.public_id) {
      const std::string& id = *query.id.public_id;
      if (const Entries exact = matching(catalog, Kind::Public, id, &query); !exact.empty())
        return target_of(exact.front());
      if (auto found = follow(matching(catalog, Kind::DelegatePublic, id, &query),
                              {{id, {}}, {}, {}, false}))
        return found;
    }
    if (query.by_name) {
      if (const Entries named = matching(catalog, *query.by_name, query.name, &query);
          !named.empty())
        return target_of(named.front());
    }
    return follow(matching(catalog, Kind::NextCatalog, ""), query);
  }

  const CatalogSet& set_;
  OnError on_error_;
  std::vector<Diagnostic>* warnings_;
  std::set<Visit> open_;
  std::set<Visit> visited_;
};

const CatalogSet::Catalog& CatalogSet::load(const std::string& path) const {
  constexpr std::size_t kLargest = 100'000'000;
  const std::scoped_lock lock(mutex_);
  const auto [slot, is_new] = loaded_.try_emplace(path);
  Catalog& catalog = slot->second;
  if (!is_new) return catalog;
  catalog.identity = files_->canonical(path);
  std::string bytes;
  try {
    bytes = read_all(*files_->open(path), kLargest);
    if (bytes.size() == kLargest) throw ReadError("it is too large");
  } catch (const ReadError& error) {
    catalog.error =
        Diagnostic::about_file(Rule::UnreadableFile, path,
                               fmt::format("cannot read the catalog {}: {}", path, error.what()));
    return catalog;
  }
  const Encoding encoding = or_latin_1(detect_encoding(bytes, {}), stream_of(bytes));
  catalog.file =
      Source::file(Provenance::Local, path, encoding.name, decode(std::move(bytes), encoding));
  CatalogEntries entries =
      check_usable(encoding, path).and_then([&] { return read_catalog(catalog.file); });
  if (!entries) catalog.error.emplace(std::move(entries.error())).rule = Rule::BadCatalog;
  if (entries) catalog.entries = std::move(*entries);
  for (const CatalogEntry& entry : catalog.entries) {
    catalog.by_key.emplace(std::pair(entry.kind, std::string_view(entry.key)), &entry);
    catalog.key_lengths.insert(entry.key.size());
  }
  return catalog;
}

std::optional<std::string> CatalogSet::nearest_key(std::vector<std::string> catalogs,
                                                   std::string_view id) const {
  constexpr std::size_t kMostCatalogs = 100;
  constexpr std::size_t kLongestDifference = 2;
  for (std::size_t i = 0; i < std::min(catalogs.size(), kMostCatalogs); ++i) {
    for (const CatalogEntry& entry : load(catalogs[i]).entries) {
      if (entry.kind == CatalogEntry::Kind::NextCatalog && !is_remote(entry.target()))
        catalogs.push_back(entry.target());
      if ((entry.kind != CatalogEntry::Kind::Public && entry.kind != CatalogEntry::Kind::System) ||
          entry.key == id)
        continue;
      const std::string left = upper(entry.key);
      const std::string right = upper(id);
      const auto head = std::ranges::mismatch(left, right).in1 - left.begin();
      const auto tail =
          std::mismatch(left.rbegin(), left.rend(), right.rbegin(), right.rend()).first -
          left.rbegin();
      if (static_cast<std::size_t>(head + tail) + kLongestDifference >=
          std::max(left.size(), right.size()))
        return entry.key;
    }
  }
  return std::nullopt;
}

void CatalogSet::require(const std::string& path) const {
  if (const auto& error = load(path).error) throw Abort(*error);
}

std::optional<std::string> CatalogSet::find(std::span<const std::string> catalogs,
                                            const CatalogQuery& query, OnError on_error) const {
  Search search(*this, on_error, query.warnings);
  for (const std::string& path : catalogs) {
    if (auto found = search.in(path, query, nullptr)) return found;
  }
  return std::nullopt;
}

}  // namespace dtdcheck::core
