// The error for an identifier that leads to no file: where was searched, and what to do.
#include <fmt/format.h>

#include "base/platform/files.hpp"
#include "base/platform/path.hpp"
#include "base/resolve/publishers.hpp"
#include "base/resolve/resolver.hpp"
#include "base/text/wording.hpp"

namespace dtdcheck::core {
namespace {

void add_remedies(Diagnostic& error, const ExternalRequest& request) {
  using enum ExternalRequest::Role;
  const std::string system_id = request.id.system_id.value_or("");
  if (request.role == Dtd || request.role == ParameterEntity) {
    error.unresolved = std::make_shared<ExternalRequest>(request);
    const std::optional<std::string> published = publishers_address(request.id);
    error.help(web_addresses_of(request.id).empty()
                   ? "run `dtdcheck init`, which looks for a copy in this repository"
                   : fmt::format("run `dtdcheck init --download`, which finds a copy in this "
                                 "repository, or else downloads it{}",
                                 published ? " from " + *published : ""));
  }
  const auto offer = [&](const std::string& remedy) {
    error.help((error.helps.empty() ? "" : "or ") + remedy);
  };
  const std::string file = system_id.empty() ? "FILE" : file_name_of(system_id);
  if (!system_id.empty()) offer(fmt::format("give the folder that has {} with --path DIR", file));
  if (request.role == Dtd) offer("name the DTD yourself with --dtd FILE");
  const std::string with_catalog = "add this to a catalog, and give that with --catalog: ";
  if (request.id.public_id) {
    const std::string& id = *request.id.public_id;
    offer(with_catalog + (request.syntax == Syntax::Xml
                              ? fmt::format(R"(<public publicId="{}" uri="{}"/>)", id, file)
                              : fmt::format(R"(PUBLIC "{}" "{}")", id, file)));
  } else if (is_remote(system_id)) {
    offer(with_catalog + fmt::format(R"(<system systemId="{}" uri="{}"/>)", system_id, file));
  }
}

/// For a relative path that leads nowhere: the same with fewer folders before it, or one more "..".
std::optional<std::string> path_that_exists(const ExternalRequest& request, const Files& files) {
  const std::string written = request.id.system_id.value_or("");
  if (written.size() != request.span.length || written.starts_with('/') ||
      written.find_first_of(":\\") != npos)
    return std::nullopt;
  std::vector<std::string> paths;
  for (std::size_t slash = 0; (slash = written.find('/', slash + 1)) != npos;)
    paths.push_back(written.substr(slash + 1));
  paths.push_back("../" + written);
  const auto found = std::ranges::find_if(paths, [&](const std::string& path) {
    const std::string file = join_path(parent_of(request.base), path);
    return !path.empty() && file != request.base && files.exists(file);
  });
  return found == paths.end() ? std::nullopt : std::optional(*found);
}

}  // namespace

std::string describe(const ExternalRequest& request) {
  using Role = ExternalRequest::Role;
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

Abort Resolver::not_found(const ExternalRequest& request, const Trail& trail) const {
  const auto& [warnings, mapped, was_refused] = trail;
  if (was_refused)
    return Abort({Rule::UnreadableFile, request.span,
                  fmt::format("{} is outside {}, the folder given with --restrict",
                              describe(request), options_.restrict_to.value_or(""))});
  const std::string system_id = request.id.system_id.value_or("");
  std::vector<std::string> searched = local_candidates(system_id, request.base);
  if (!searched.empty() && leaves_downloads(request.base, searched.front()))
    return Abort({Rule::UnreadableFile, request.span,
                  fmt::format("{} is a local file, which a downloaded DTD may not name",
                              describe(request))});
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
  if (is_remote(system_id)) error.note("a check never uses the network");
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
  if (const auto path =
          mapped || options_.restrict_to ? std::nullopt : path_that_exists(request, files_))
    error.guess({{{request.span, *path}}, "there is such a file at " + quote(*path)});
  add_remedies(error, request);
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

}  // namespace dtdcheck::core
