// The order is: the user's catalogs; the file that the system identifier names; the system's
// catalogs; `--path`. The system's catalogs come after the file so that a project's own copy of a
// DTD is not silently replaced by an installed one.
#include "base/resolve/resolver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "base/platform/files.hpp"
#include "base/platform/path.hpp"
#include "base/platform/process.hpp"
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

SearchOptions without_file_urls(SearchOptions options) {
  for (std::vector<std::string>* catalogs : {&options.catalogs, &options.environment_catalogs}) {
    for (std::string& path : *catalogs)
      path = path.starts_with("file:") ? path_of_uri(path).value_or(resolve_reference(path, ""))
                                       : path;
  }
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

std::string describe(const ExternalRequest& request) {
  std::string what =
      request.role == Role::Dtd ? "the DTD"
      : request.role == Role::Include
          ? "the included file"
          : fmt::format("the entity {}{};", request.role == Role::ParameterEntity ? '%' : '&',
                        request.name);
  if (!request.id.system_id && !request.id.public_id)
    return request.role == Role::Dtd ? what + " for " + request.name : what;
  return fmt::format(
      "{} \"{}\"", what,
      abridge(request.id.system_id.value_or(request.id.public_id.value_or("")), 200));
}

}  // namespace

void SearchOptions::use_system_catalogs() {
  const std::string separator(1, platform::list_separator());
  // libxml2 splits its variable at spaces. A colon there belongs to a URI.
  add_catalogs(*this, "XML_CATALOG_FILES", separator == ":" ? " \t\r\n" : separator, "xml/catalog");
  add_catalogs(*this, "SGML_CATALOG_FILES", separator, "sgml/catalog");
  std::ranges::move(paths_in("SGML_SEARCH_PATH", separator), std::back_inserter(paths));
}

Resolver::Resolver(const Files& files, SearchOptions options)
    : files_(files, options.restrict_to),
      options_(without_file_urls(std::move(options))),
      catalogs_(files_) {}

std::optional<FoundFile> Resolver::in_user_catalogs(const CatalogQuery& query) const {
  for (const std::string& path : options_.catalogs) catalogs_.require(path);
  if (auto path = catalogs_.find(options_.catalogs, query, CatalogSet::OnError::Report))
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
  for (std::string& path : local_candidates(request.id.system_id.value_or(""), request.base))
    files.push_back({std::move(path), request.base_provenance, namer_of(request)});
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
  std::vector<Diagnostic> warnings;
  CatalogQuery query = query_for(request);
  query.warnings = &warnings;
  FoundFile file = search(request, std::move(query));
  file.warnings = std::move(warnings);
  return file;
}

FoundFile Resolver::search(const ExternalRequest& request, CatalogQuery query) const {
  std::optional<std::string> mapped;
  bool was_refused = false;
  // Refusal comes first, so that a report does not even say what exists outside.
  const auto is_usable = [&](const FoundFile& file) {
    if (is_remote(file.path)) return false;
    if (!files_.refusal(file.path, file.namer)) return files_.exists(file.path);
    was_refused = true;
    return false;
  };
  const auto is_usable_target = [&](const std::optional<FoundFile>& file) {
    if (file && !mapped) mapped = file->path;
    return file && is_usable(*file);
  };
  if (auto file = in_user_catalogs(query); is_usable_target(file)) return *file;
  for (const FoundFile& file : beside_declaration(request)) {
    if (is_usable(file)) return file;
  }
  query.last_resort = true;
  if (auto file = in_user_catalogs(query); is_usable_target(file)) return *file;
  if (auto file = in_other_catalogs(query, request.syntax, request.base); is_usable_target(file))
    return *file;
  if (const CatalogQuery uri{{{}, query.id.system_id}, {}, {}, true, true, query.warnings};
      uri.id.system_id) {
    if (auto file = in_user_catalogs(uri); is_usable_target(file)) return *file;
    if (auto file = in_other_catalogs(uri, Syntax::Xml, request.base); is_usable_target(file))
      return *file;
  }
  for (const FoundFile& file : on_search_path(request)) {
    if (is_usable(file)) return file;
  }
  if (!was_refused) throw not_found(request, *query.warnings, mapped);
  throw Abort({Rule::UnreadableFile, request.span,
               fmt::format("{} is outside {}, the folder given with --restrict", describe(request),
                           options_.restrict_to.value_or(""))});
}

Abort Resolver::not_found(const ExternalRequest& request, const std::vector<Diagnostic>& warnings,
                          const std::optional<std::string>& mapped) const {
  const std::string system_id = request.id.system_id.value_or("");
  std::vector<std::string> searched = local_candidates(system_id, request.base);
  Diagnostic error(Rule::UnresolvedIdentifier, request.span, "cannot find " + describe(request));
  if (const std::optional<std::string> other =
          searched.empty() ? std::nullopt : files_.in_other_case(searched.front())) {
    const std::string name = last_name_of(*other);
    error.note(fmt::format("there is a file {}, but letter case counts", *other));
    if (system_id.size() == request.span.length && name.size() <= system_id.size() &&
        equal_ignoring_case(system_id.substr(system_id.size() - name.size()), name))
      error.guess({{{request.span.from(system_id.size() - name.size()), name}}})
          .on_grounds(RepairKind::LetterCase);
    return Abort(std::move(error));
  }
  if (request.id.public_id)
    error.note(fmt::format("its public identifier is \"{}\"", *request.id.public_id));
  if (mapped)
    error.note(fmt::format("a catalog maps it to {}, which {}", *mapped,
                           is_remote(*mapped) ? "is not a local file" : "does not exist"));
  for (const Diagnostic& warning : warnings) {
    if (warning.place()) error.also(*warning.place(), "passed over: " + warning.message);
  }
  if (is_remote(system_id)) error.note("dtdcheck never uses the network");
  if (!searched.empty() && platform::is_on_a_share(searched.front()) &&
      !platform::is_on_a_share(request.base))
    error.note("a document may not name a file on another computer");
  const auto noting_absence = [&](const std::string& path) {
    return files_.exists(path) ? path : path + " (which does not exist)";
  };
  searched.resize(std::min<std::size_t>(searched.size(), 1));
  for (const auto* catalogs :
       {&options_.catalogs, &options_.environment_catalogs, &options_.system_catalogs}) {
    for (const std::string& catalog : *catalogs)
      searched.push_back("the catalog " + noting_absence(catalog));
  }
  for (const std::string& folder : options_.paths)
    searched.push_back("the folder " + noting_absence(folder));
  if (!searched.empty()) error.note("searched " + list_of(searched, "and", 20));
  for (const std::string& entry : near_entries(request))
    error.note(fmt::format("a catalog has an entry for \"{}\", which is nearly the same", entry));
  const std::string file = system_id.empty() ? "FILE" : file_name_of(system_id);
  if (!system_id.empty())
    error.help(fmt::format("if you have a copy of {}, give its folder with --path DIR", file));
  if (request.role == Role::Dtd) error.help("name the DTD yourself with --dtd FILE");
  if (request.id.public_id) {
    const std::string& id = *request.id.public_id;
    error.help("or add this to a catalog, and give that with --catalog: " +
               (request.syntax == Syntax::Xml
                    ? fmt::format(R"(<public publicId="{}" uri="{}"/>)", id, file)
                    : fmt::format(R"(PUBLIC "{}" "{}")", id, file)));
  } else if (is_remote(system_id)) {
    error.help(fmt::format(
        R"(or add this to a catalog, and give that with --catalog: <system systemId="{}" uri="{}"/>)",
        system_id, file));
  }
  return Abort(std::move(error));
}

std::vector<std::string> Resolver::near_entries(const ExternalRequest& request) const {
  std::vector<std::string> catalogs = options_.catalogs;
  catalogs.insert(catalogs.end(), options_.environment_catalogs.begin(),
                  options_.environment_catalogs.end());
  std::vector<std::string> found;
  for (const std::optional<std::string>& id : {request.id.public_id, request.id.system_id}) {
    if (auto key = id ? catalogs_.nearest_key(catalogs, *id) : std::nullopt)
      found.push_back(std::move(*key));
  }
  return found;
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
