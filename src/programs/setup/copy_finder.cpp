#include "programs/setup/copy_finder.hpp"

#include "base/bulk/bundle.hpp"
#include "base/resolve/copies.hpp"
#include "base/resolve/publishers.hpp"
#include "base/text/encoding.hpp"
#include "dtd/entity/named_files.hpp"
#include "programs/setup/sha256.hpp"

namespace dtdcheck::core::setup {
namespace {

constexpr std::size_t kOpeningComments = 20'000;

bool is_catalog(const Files& files, const std::string& path) {
  const std::string name = lower(last_name_of(path));
  if (name == "catalog" || has_extension(name, {".cat", ".soc", ".catalog", ".xcat"})) return true;
  return has_extension(name, {".xml"}) &&
         input_for(files, path).text(kFirstLookBytes).find(":xmlns:xml:catalog") != npos;
}

/// Whether the text says that it is another DTD of the same owner, such as another version.
bool quotes_only_a_sibling(std::string_view text, const std::string& public_id) {
  const std::size_t owner = public_id.find("//DTD ");
  return owner != npos && text.find(public_id.substr(0, owner) + "//DTD ") != npos &&
         !quotes_public_id(text, public_id);
}

}  // namespace

CopyFinder::CopyFinder(const Files& files, const std::vector<std::string>& paths) : files_(files) {
  for (const std::string& path : paths) {
    paths_.emplace(last_name_of(path), path);
    if (is_catalog(files, path)) catalogs_.push_back(path);
    if (has_extension(path, {".jar", ".zip", ".war"})) unlisted_archives_.push_back(path);
  }
  std::ranges::stable_sort(catalogs_, {},
                           [](const std::string& path) { return std::ranges::count(path, '/'); });
}

std::vector<std::string> CopyFinder::catalogs_for(const ExternalRequest& need,
                                                  const Resolver& resolver) const {
  std::vector<std::string> catalogs;
  std::vector<std::string> targets;
  for (const std::string& catalog : catalogs_) {
    // One that stands above another has chosen among those below it.
    const bool is_outranked = std::ranges::any_of(catalogs, [&](const std::string& higher) {
      const std::string folder = parent_of(higher);
      return folder != parent_of(catalog) && (folder.empty() || is_within(catalog, folder));
    });
    const auto target = is_outranked ? std::nullopt : resolver.in_catalog(catalog, need);
    if (!target) continue;
    catalogs.push_back(catalog);
    targets.push_back(*target);
  }
  std::vector<std::string> chosen;
  for (const std::string& target :
       fittest_copies(need.id.system_id.value_or(""), targets,
                      [this](const std::string& path) { return fingerprint_of(path); }))
    chosen.push_back(catalogs.at(
        static_cast<std::size_t>(std::ranges::find(targets, target) - targets.begin())));
  return chosen;
}

std::vector<std::string> CopyFinder::copies_for(const ExternalRequest& need) {
  list_archives();
  const std::optional<std::string> published = publishers_address(need.id);
  const std::string id = need.id.system_id.value_or(published.value_or(""));
  const std::string public_id = need.id.public_id.value_or("");
  const auto opening_of = [&](const std::string& path) {
    return input_at(path).text(kOpeningComments);
  };
  const auto quotes_it = [&](const std::string& path) {
    return !public_id.empty() && quotes_public_id(opening_of(path), public_id);
  };
  std::vector<std::string> copies;
  for (auto [copy, end] = paths_.equal_range(file_name_of(id)); copy != end; ++copy) {
    const std::string& path = copy->second;
    // A well-known identifier tells the version better than the name of a folder does.
    const bool is_other =
        published && quotes_it(path)
            ? false
            : is_other_version(id, path) ||
                  (published && quotes_only_a_sibling(opening_of(path), public_id));
    if (!is_other && path != need.base) copies.push_back(path);
  }
  const auto fittest = [&](const std::string& address) {
    return fittest_copies(address, copies,
                          [this](const std::string& path) { return fingerprint_of(path); });
  };
  copies = fittest(id);
  if (copies.size() > 1 && std::ranges::any_of(copies, quotes_it))
    std::erase_if(copies, std::not_fn(quotes_it));
  return published ? fittest(*published) : copies;
}

void CopyFinder::list_archives() {
  for (const std::string& archive : std::exchange(unlisted_archives_, {})) {
    try {
      for (std::string& name : names_in_zip([&] { return files_.open(archive); })) {
        if (name.ends_with(".class") || climbs(name) || is_rooted(name)) continue;
        const std::string path = archive + "!/" + normal_path(name);
        paths_.emplace(last_name_of(path), path);
        members_.emplace(path, PackedFile{archive, std::move(name)});
      }
    } catch (const ReadError&) {
      continue;  // It may not be an archive at all.
    }
  }
}

OrFailure<Fetched> CopyFinder::unpack(const std::string& path) const {
  const auto found = members_.find(path);
  if (found == members_.end()) return failed("the archive does not have it");
  const PackedFile& member = found->second;
  try {
    return Fetched{path, read_zip_member([&] { return files_.open(member.archive); }, member.name,
                                         kLargestModule)};
  } catch (const ReadError& error) {
    return failed(error.what());
  }
}

Input CopyFinder::input_at(const std::string& path) const {
  if (!is_packed(path)) return input_for(files_, path);
  return {path, [bytes = unpack(path).value_or(Fetched()).bytes] {
            return prepend(bytes, stream_of({}));
          }};
}

const std::string& CopyFinder::fingerprint_of(const std::string& path) const {
  const auto [known, is_new] = fingerprints_.try_emplace(path);
  std::string& whole = known->second;
  if (!is_new) return whole;
  const Source file = Source::file(Provenance::Local, path, std::string(kUtf8),
                                   whole = input_at(path).text(kLargestModule));
  std::set<std::string> seen{path};
  follow_named_files(files_named_in(file.whole(), Syntax::Xml, path),
                     [&](const ExternalRequest& request) -> std::optional<Input> {
                       const std::vector<std::string> paths =
                           local_candidates(request.id.system_id.value_or(""), request.base);
                       if (paths.empty() || !seen.insert(paths.back()).second) return std::nullopt;
                       Input module = input_at(paths.back());
                       whole += module.text(kLargestModule);
                       return module;
                     });
  std::erase(whole, '\r');
  return whole = sha256(whole);
}

}  // namespace dtdcheck::core::setup
