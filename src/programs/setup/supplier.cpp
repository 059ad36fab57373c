#include "programs/setup/supplier.hpp"

#include <fmt/format.h>

#include "base/resolve/publishers.hpp"
#include "base/text/wording.hpp"

namespace dtdcheck::core::setup {

std::string key_of(const ExternalRequest& need) {
  // The modules of a stored DTD come from beside it. SGML's catalogs can also go by the name alone.
  const bool is_stored = is_within(need.base, kStoreFolder);
  return fmt::format("{}\n{}\n{}", need.id.public_id.value_or(""),
                     need.id.system_id.value_or(need.id.public_id ? "" : need.name),
                     is_stored ? need.base : "");
}

SearchOptions with_additions(SearchOptions search, const ConfigAdditions& additions) {
  std::ranges::copy(additions.catalogs, std::back_inserter(search.catalogs));
  search.catalogs.emplace_back(kStoreCatalog);
  return search;
}

bool Supplier::supply(const ExternalRequest& need, const Resolver& resolver) {
  if (!attempts_.try_emplace(key_of(need)).second) return false;
  const std::optional<std::string> beside = address_beside(setup_.store, need);
  if (!beside) return from_repository(need, resolver) || from_web(need);
  return (is_remote(*beside) ? from_web(need) : take(need, *beside, Supply::Way::Archive)) ||
         from_repository(need, resolver);
}

bool Supplier::from_repository(const ExternalRequest& need, const Resolver& resolver) {
  std::vector<Failure>& attempts = attempts_[key_of(need)];
  const std::vector<std::string> catalogs = copies_.catalogs_for(need, resolver);
  if (catalogs.size() > 1) {
    attempts.push_back(
        {"these catalogs give copies that differ: " + list_of(catalogs, "and"),
         fmt::format(R"(name the right one in dtdcheck.toml, as in catalogs = ["{}"])",
                     catalogs[0])});
    return false;
  }
  // A catalog is trusted, and comes before the file beside a document. Where that would do harm,
  // only its answer is taken.
  if (!catalogs.empty() && !options_.search.restrict_to &&
      !survey_.is_overruled_by(catalogs[0], resolver)) {
    if (std::ranges::count(setup_.additions.catalogs, catalogs[0]) > 0) return true;
    setup_.additions.catalogs.push_back(catalogs[0]);
    setup_.supplies.push_back({Supply::Way::Catalog, describe(need), catalogs[0]});
    return true;
  }
  const std::vector<std::string> copies =
      catalogs.empty() ? whole_copies_for(need, resolver)
                       : std::vector{resolver.in_catalog(catalogs[0], need).value_or("")};
  if (copies.size() > 1) {
    const auto plain = std::ranges::find_if_not(
        copies, [&](const std::string& path) { return copies_.is_packed(path); });
    attempts.push_back(
        {"these copies differ, and fit equally well: " + list_of(copies, "and"),
         plain == copies.end()
             ? "unpack the right one, and name its folder under paths in dtdcheck.toml"
             : fmt::format(R"(name the right one's folder in dtdcheck.toml, as in paths = ["{}"])",
                           normal_path(join_path(".", parent_of(*plain))))});
    if (need.role == ExternalRequest::Role::Dtd)
      attempts.push_back(
          {{},
           R"(if the documents need different ones, give each group a [[documents]] table with dtd = "FILE")"});
  }
  if (copies.size() != 1) return false;
  if (copies_.is_packed(copies[0])) return take(need, copies[0], Supply::Way::Archive);
  setup_.store.map(need.id, copies[0]);
  setup_.supplies.push_back({Supply::Way::Copy, describe(need), copies[0]});
  return true;
}

std::vector<std::string> Supplier::whole_copies_for(const ExternalRequest& need,
                                                    const Resolver& resolver) {
  std::vector<std::string> copies = copies_.copies_for(need);
  const bool is_on_the_web = !web_addresses_of(need.id).empty();
  if (copies.size() < (is_on_the_web ? 1 : 2)) return copies;
  CheckOptions options;
  options.search = with_additions(options_.search, setup_.additions);
  const Checker checker(setup_.store.files(), options);
  std::vector<std::string> whole;
  for (const std::string& path : copies) {
    const DocumentType type = checker.load(checker.input(path));
    const auto is_lost = [&](const Diagnostic& error) {
      const ExternalRequest* module = error.unresolved.get();
      return module != nullptr && web_addresses_of(module->id).empty() &&
             copies_.catalogs_for(*module, resolver).empty() && copies_.copies_for(*module).empty();
    };
    const std::vector<Diagnostic>& errors = type.dtd->diagnostics.kept();
    if (const auto lost = std::ranges::find_if(errors, is_lost); lost != errors.end()) {
      attempts_[key_of(need)].push_back({fmt::format("there is a copy at {}, but it lacks {}", path,
                                                     describe(*lost->unresolved))});
    } else {
      whole.push_back(path);
    }
  }
  return whole;
}

std::vector<std::string> Supplier::addresses_for(const ExternalRequest& need) const {
  const std::optional<std::string> beside = address_beside(setup_.store, need);
  return beside && is_remote(*beside) ? std::vector{*beside} : web_addresses_of(need.id);
}

bool Supplier::from_web(const ExternalRequest& need) {
  return std::ranges::any_of(addresses_for(need), [&](const std::string& address) {
    // What was downloaded once needs no network to serve another identifier.
    return (options_.download || setup_.store.path_from(address)) &&
           take(need, address, Supply::Way::Download);
  });
}

bool Supplier::take(const ExternalRequest& need, const std::string& address, Supply::Way way) {
  const Fetch fetch = [&](const std::string& file, std::size_t count) -> OrFailure<Fetched> {
    if (way == Supply::Way::Archive) return copies_.unpack(file);
    return options_.download ? options_.download(file, count) : failed("it was not downloaded");
  };
  const OrFailure<std::size_t> gathered = gather(setup_.store, need, address, fetch);
  if (!gathered) {
    attempts_[key_of(need)].push_back(
        {fmt::format("cannot {} {}: {}", way == Supply::Way::Archive ? "unpack" : "download",
                     address, gathered.error().reason),
         gathered.error().remedy});
  } else if (*gathered > 0) {
    setup_.supplies.push_back({way, describe(need), address, *gathered});
  }
  return gathered.has_value();
}

Lack Supplier::lack_of(const ExternalRequest& need) const {
  Lack lack{describe(need), {}};
  if (need.id.system_id) lack.public_id = need.id.public_id;
  if (const auto known = attempts_.find(key_of(need)); known != attempts_.end())
    lack.attempts = known->second;
  if (const std::vector<std::string> addresses = addresses_for(need);
      !options_.download && !addresses.empty())
    lack.address = addresses.back();
  const auto has_remedy = [](const Failure& why) { return !why.remedy.empty(); };
  if (lack.address || std::ranges::any_of(lack.attempts, has_remedy)) return lack;
  const std::string name = file_name_of(need.id.system_id.value_or(""));
  lack.attempts.push_back(
      {{},
       fmt::format("put {} anywhere in this repository, and run `dtdcheck init` again",
                   name.empty() ? "a copy with its catalog" : "a copy of " + abridge(name))});
  return lack;
}

}  // namespace dtdcheck::core::setup
