#include "programs/setup/copy_finder.hpp"

#include "base/bulk/bundle.hpp"
#include "base/resolve/copies.hpp"
#include "base/resolve/publishers.hpp"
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

std::string without_numbers(std::string text) {
  std::erase_if(text, [](char c) { return is_digit(c) || c == '.' || is_space(c); });
  return text;
}

/// Whether a text that does not quote the identifier says that it is another version. For a
/// well-known DTD, any other of the same owner tells that, as those all quote their own
/// identifiers.
bool quotes_a_sibling(const std::string& text, const std::string& public_id, bool is_well_known) {
  const std::size_t owner = public_id.find("//DTD ");
  if (owner == npos) return false;
  return is_well_known ? text.find(public_id.substr(0, owner) + "//DTD ") != npos
                       : without_numbers(text).find(without_numbers(public_id)) != npos;
}

/// The "1.2" in "DTD Memo v1.2", or in a folder that is named only so.
std::string_view dotted_number_in(std::string_view text) {
  constexpr std::string_view kSigns = "0123456789.";
  for (std::size_t at = 0; (at = text.find_first_of(kSigns.substr(0, 10), at)) != npos;) {
    const std::string_view number = text.substr(at, text.find_first_not_of(kSigns, at) - at);
    if (number.find('.') < number.size() - 1) return number;
    at += number.size();
  }
  return {};
}

/// Whether it lies in a folder such as "1.0" or "v1.0", and the public identifier has another
/// number.
bool lies_in_other_version(const std::string& path, std::string_view public_id) {
  const std::string folder = last_name_of(parent_of(path));
  const std::string_view own = dotted_number_in(folder);
  return !own.empty() && own.size() + 1 >= folder.size() && !dotted_number_in(public_id).empty() &&
         public_id.find(own) == npos;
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
    return public_id.empty() ? "" : input_at(path).text(kOpeningComments);
  };
  const auto quotes_it = [&](const std::string& path) {
    return quotes_public_id(opening_of(path), public_id);
  };
  std::vector<std::string> copies;
  for (auto [copy, end] = paths_.equal_range(file_name_of(id)); copy != end; ++copy) {
    const std::string& path = copy->second;
    // A well-known identifier tells the version better than the name of a folder does.
    const std::string opening = opening_of(path);
    const bool is_quoted = quotes_public_id(opening, public_id);
    const bool is_other =
        (is_other_version(id, path) && !(published && is_quoted)) ||
        (!is_quoted && (lies_in_other_version(path, public_id) ||
                        quotes_a_sibling(opening, public_id, published.has_value())));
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
  const Source file = input_at(path).source(kLargestModule);
  whole = file.text;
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
