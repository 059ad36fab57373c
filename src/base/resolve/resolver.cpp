// The order is: the user's catalogs; the file that the system identifier names; the system's
// catalogs; `--path`. The system's catalogs come after the file so that a project's own copy of a
// DTD is not silently replaced by an installed one.
#include "base/resolve/resolver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "base/platform/files.hpp"
#include "base/platform/path.hpp"
#include "base/platform/process.hpp"
#include "base/resolve/copies.hpp"
#include "base/text/wording.hpp"

namespace dtdcheck::core {
namespace {

using Role = ExternalRequest::Role;

std::vector<std::string> paths_in(const char* variable, std::string_view separators) {
  const std::string value = platform::environment(variable).value_or("");
  std::vector<std::string> paths;
  for (std::string_view rest = value; !rest.empty();) {
    const std::string_view item = rest.substr(0, rest.find_first_of(separators));
    if (!item.empty()) paths.push_back(platform::users_path(item));
    rest.remove_prefix(std::min(rest.size(), item.size() + 1));
  }
  return paths;
}

void add_catalogs(SearchOptions& options, const char* variable, std::string_view separators,
                  const char* fallback) {
  if (const auto folder = platform::settings_folder(); folder && !platform::environment(variable))
    options.system_catalogs.push_back(join_path(*folder, fallback));
  std::ranges::move(paths_in(variable, separators),
                    std::back_inserter(options.environment_catalogs));
}

SearchOptions prepared(SearchOptions options) {
  for (std::vector<std::string>* catalogs : {&options.catalogs, &options.environment_catalogs}) {
    for (std::string& path : *catalogs)
      path = path.starts_with("file:") ? path_of_uri(path).value_or(resolve_reference(path, ""))
                                       : path;
  }
  std::stable_partition(options.catalogs.begin(), options.catalogs.end(),
                        [](const std::string& path) { return !path.ends_with(kStoreCatalog); });
  return options;
}

CatalogQuery query_for(const ExternalRequest& request) {
  using Kind = CatalogEntry::Kind;
  const ExternalId id = unwrap_urns(request.id);
  if (request.role == Role::Include) return {id, std::nullopt, {}, false};
  if (request.role == Role::Dtd) return {id, Kind::Doctype, upper(request.name), false};
  return {id, request.role == Role::ParameterEntity ? Kind::ParameterEntity : Kind::Entity,
          request.name, false};
}

CatalogQuery query_for_uri(const CatalogQuery& query) {
  return {{{}, query.id.system_id}, {}, {}, true, true, query.warnings};
}

}  // namespace

bool leaves_downloads(const std::string& base, const std::string& path) {
  const std::size_t at = base.rfind(kStoreDownloads);
  return at != npos && !is_within(absolute_path(path),
                                  absolute_path(base.substr(0, at + kStoreDownloads.size())));
}

void SearchOptions::use_system_catalogs() {
  const std::string separator(1, platform::list_separator());
  // libxml2 splits its variable at spaces. A colon there belongs to a URI.
  add_catalogs(*this, "XML_CATALOG_FILES", separator == ":" ? " \t\r\n" : separator, "xml/catalog");
  add_catalogs(*this, "SGML_CATALOG_FILES", separator, "sgml/catalog");
  std::ranges::move(paths_in("SGML_SEARCH_PATH", separator), std::back_inserter(paths));
}

Resolver::Resolver(const Files& files, SearchOptions options)
    : files_(files, options.restrict_to),
      options_(prepared(std::move(options))),
      catalogs_(files_) {}

std::optional<FoundFile> Resolver::in_user_catalogs(const CatalogQuery& query) const {
  for (const std::string& path : options_.catalogs) catalogs_.require(path);
  std::span<const std::string> catalogs = options_.catalogs;
  while (!query.last_resort && !catalogs.empty() && catalogs.back().ends_with(kStoreCatalog))
    catalogs = catalogs.first(catalogs.size() - 1);
  if (auto path = catalogs_.find(catalogs, query, CatalogSet::OnError::Report))
    return FoundFile{*path, Provenance::Cataloged};
  if (auto path = catalogs_.find(options_.environment_catalogs, query, CatalogSet::OnError::Report))
    return FoundFile{*path, Provenance::Installed};
  return std::nullopt;
}

std::optional<FoundFile> Resolver::in_other_catalogs(const CatalogQuery& query, Syntax syntax,
                                                     const std::string& base) const {
  std::vector<std::string> system = options_.system_catalogs;
  if (syntax == Syntax::Sgml) {
    // As other SGML tools do, read a file named "catalog" in the same folder, and prefer SGML's.
    const std::vector<std::string> local{join_path(parent_of(base), "catalog")};
    if (!files_.is_restricted() && files_.exists(local.front())) {
      if (auto path = catalogs_.find(local, query, CatalogSet::OnError::PassOver))
        return FoundFile{*path, Provenance::Cataloged};
    }
    std::ranges::reverse(system);
  }
  const auto path = catalogs_.find(system, query, CatalogSet::OnError::PassOver);
  return path ? std::optional(FoundFile{*path, Provenance::Installed}) : std::nullopt;
}

std::vector<FoundFile> Resolver::beside_declaration(const ExternalRequest& request) const {
  std::vector<FoundFile> files;
  for (std::string& path : local_candidates(request.id.system_id.value_or(""), request.base)) {
    if (!leaves_downloads(request.base, path))
      files.push_back({std::move(path), request.base_provenance, namer_of(request)});
  }
  return files;
}

std::vector<FoundFile> Resolver::on_search_path(const ExternalRequest& request) const {
  const std::string id = request.id.system_id.value_or("");
  std::vector<FoundFile> files;
  for (const std::string& folder : options_.paths) {
    for (const std::string& name : relative_spellings(id)) {
      files.push_back({join_path(folder, name), Provenance::Cataloged,
                       climbs(name) ? namer_of(request) : NamedBy::User});
    }
  }
  // A book may have many files of one name, and another one must not stand in for a missing
  // include.
  if (const std::string name = file_name_of(id);
      !name.empty() && !climbs(name) && (request.role != Role::Include || is_remote(id))) {
    for (const std::string& folder : options_.paths)
      files.push_back({join_path(folder, name), Provenance::Cataloged});
  }
  return files;
}

NamedBy Resolver::namer_of(const ExternalRequest& request) const {
  // A catalog's target may name its own modules. The name must be its own text, not that of a
  // parameter entity, which the document could have supplied.
  const bool is_trusted = request.base_provenance != Provenance::Local &&
                          request.span.source->path == request.base &&
                          files_.is_outside(request.base);
  return is_trusted ? NamedBy::User : NamedBy::Input;
}

FoundFile Resolver::resolve(const ExternalRequest& request) const {
  Trail trail;
  std::optional<FoundFile> file = search(request, trail);
  if (!file) throw not_found(request, trail);
  file->warnings = std::move(trail.warnings);
  return std::move(*file);
}

std::optional<FoundFile> Resolver::find(const ExternalRequest& request) const {
  try {
    Trail trail;
    return search(request, trail);
  } catch (const Abort&) {
    return std::nullopt;
  }
}

std::optional<std::string> Resolver::in_catalog(const std::string& catalog,
                                                const ExternalRequest& request) const {
  CatalogQuery query = query_for(request);
  query.last_resort = true;
  try {
    for (const CatalogQuery& own : {query, query_for_uri(query)}) {
      auto path = catalogs_.find({&catalog, 1}, own, CatalogSet::OnError::Report);
      if (path && !is_remote(*path) && !files_.refusal(*path, NamedBy::Input) &&
          files_.exists(*path))
        return path;
    }
    return std::nullopt;
  } catch (const Abort&) {
    return std::nullopt;
  }
}

std::optional<FoundFile> Resolver::search(const ExternalRequest& request, Trail& trail) const {
  CatalogQuery query = query_for(request);
  query.warnings = &trail.warnings;
  // Refusal comes first, so that a report does not even say what exists outside.
  const auto is_usable = [&](const FoundFile& file) {
    if (is_remote(file.path)) return false;
    if (!files_.refusal(file.path, file.namer)) return files_.exists(file.path);
    trail.was_refused = true;
    return false;
  };
  const auto is_usable_target = [&](const std::optional<FoundFile>& file) {
    if (file && !trail.mapped) trail.mapped = file->path;
    return file && is_usable(*file);
  };
  if (auto file = in_user_catalogs(query); is_usable_target(file)) return file;
  for (const FoundFile& file : beside_declaration(request)) {
    if (is_usable(file)) return file;
  }
  query.last_resort = true;
  if (auto file = in_user_catalogs(query); is_usable_target(file)) return file;
  if (auto file = in_other_catalogs(query, request.syntax, request.base); is_usable_target(file))
    return file;
  if (const CatalogQuery uri = query_for_uri(query); uri.id.system_id) {
    if (auto file = in_user_catalogs(uri); is_usable_target(file)) return file;
    if (auto file = in_other_catalogs(uri, Syntax::Xml, request.base); is_usable_target(file))
      return file;
  }
  std::vector<FoundFile> files;
  for (FoundFile& file : on_search_path(request)) {
    if (std::ranges::count(files, file.path, &FoundFile::path) > 0 || !is_usable(file)) continue;
    if (request.role != Role::Dtd) return file;
    files.push_back(std::move(file));
  }
  return files.empty() ? std::nullopt : std::optional(choose_version(request, files, trail));
}

FoundFile Resolver::choose_version(const ExternalRequest& request,
                                   const std::vector<FoundFile>& files, Trail& trail) const {
  constexpr std::size_t kMostCompared = 10'000'000;
  if (files.size() == 1) return files.front();
  const auto file_at = [&](const std::string& path) {
    return *std::ranges::find(files, path, &FoundFile::path);
  };
  std::vector<std::string> paths;
  for (const FoundFile& file : files) paths.push_back(file.path);
  paths = fittest_copies(request.id.system_id.value_or(""), paths, [&](const std::string& path) {
    const std::scoped_lock lock(mutex_);
    const auto [known, is_new] = compared_texts_.try_emplace(path);
    if (is_new) known->second = input(file_at(path)).text(kMostCompared);
    return known->second;
  });
  if (paths.size() > 1)
    trail.warnings
        .emplace_back(Rule::UncertainDtd, request.span,
                      fmt::format("{} is used, but it may be the wrong version", paths.front()))
        .note(fmt::format("--path also leads to {}, with other text",
                          list_of(std::span(paths).subspan(1), "and")))
        .help("give only the right folder, or a catalog that maps each identifier to its version")
        .about(last_name_of(paths.front()));
  return file_at(paths.front());
}

std::optional<std::string> Resolver::sgml_declaration(const std::optional<std::string>& public_id,
                                                      const std::string& document) const {
  const std::array<CatalogQuery, 2> queries{
      {{{}, CatalogEntry::Kind::DtdDeclaration, public_id.value_or(""), true},
       {{}, CatalogEntry::Kind::SgmlDeclaration, {}, true}}};
  std::optional<FoundFile> found;
  for (const CatalogQuery& query : queries) found = found ? found : in_user_catalogs(query);
  for (const CatalogQuery& query : queries)
    found = found ? found : in_other_catalogs(query, Syntax::Sgml, document);
  return found ? std::optional(found->path) : std::nullopt;
}

}  // namespace dtdcheck::core
