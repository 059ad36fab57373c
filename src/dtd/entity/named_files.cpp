#include "dtd/entity/named_files.hpp"

#include "syntax/declaration_parts.hpp"
#include "syntax/lexer.hpp"
#include "syntax/misc_markup.hpp"

namespace dtdcheck::core {
namespace {

/// False unless it declares an external entity that holds text.
bool read_entity_name(std::string_view declaration, ExternalRequest& request) {
  const std::vector<std::string_view> all = parts_of_declaration(declaration, Naming::xml());
  const bool is_parameter = all.size() > 1 && all[1] == "%";
  if (all.size() < (is_parameter ? 5U : 4U)) return false;
  std::span<const std::string_view> parts = std::span(all).subspan(is_parameter ? 2 : 1);
  request.role =
      is_parameter ? ExternalRequest::Role::ParameterEntity : ExternalRequest::Role::GeneralEntity;
  request.name = parts[0];
  const std::string keyword = upper(parts[1]);
  if (keyword != "SYSTEM" && keyword != "PUBLIC") return false;
  for (parts = parts.subspan(2); !parts.empty() && is_quote(parts[0][0]);
       parts = parts.subspan(1)) {
    if (keyword == "PUBLIC" && !request.id.public_id) {
      request.id.public_id = collapse_space(inside_of(parts[0]));
    } else {
      request.id.system_id = informal_identifier(inside_of(parts[0]));
    }
  }
  return parts.empty() || parts[0] == ">";
}

void read_include(std::span<const StartTag::Attribute> attributes, ExternalRequest& request) {
  request.role = ExternalRequest::Role::Include;
  const auto href = std::ranges::find(attributes, "href", &StartTag::Attribute::name);
  if (href != attributes.end()) request.id.system_id = href->value;
}

}  // namespace

std::vector<ExternalRequest> files_named_in(Span text, Syntax syntax, const std::string& base) {
  const std::string_view all = text.text();
  const bool has_namespace = all.find("/XInclude") != npos;
  std::vector<ExternalRequest> requests;
  if (!has_namespace && all.find("<xi:include") == npos && upper(all).find("<!ENTITY") == npos)
    return requests;
  const Declared nothing(*Dialect::xml());
  for (Lexer lexer(all, nothing, Expecting::Anything); !lexer.is_done();) {
    const Token token = lexer.next();
    const bool is_include =
        token.is_tag() && token.kind != Token::Kind::EndTag &&
        (token.name == "xi:include" ||
         (has_namespace && (token.name == "include" || may_be_xinclude(token.name))));
    const bool is_entity =
        token.kind == Token::Kind::Declaration && equal_ignoring_case(token.name, "ENTITY");
    if (!is_include && !is_entity) continue;
    ExternalRequest request{
        {}, syntax, {}, {}, base, Provenance::Local, text.part(all, token.text)};
    if (is_include) read_include(lexer.attributes(), request);
    if (is_include || read_entity_name(token.text, request)) requests.push_back(std::move(request));
  }
  return requests;
}

std::vector<ExternalRequest> files_named_by(const Dtd& dtd) {
  std::vector<ExternalRequest> requests;
  const auto add = [&](const Entity& entity) {
    if (entity.external && entity.kind == EntityKind::Text) requests.push_back(*entity.external);
  };
  std::ranges::for_each(dtd.parameter_entities.all, add);
  std::ranges::for_each(dtd.entities.all, add);
  for (const LostEntity& overridden : dtd.overridden_entities) add(overridden.lost);
  for (const Span section : dtd.ignored_sections)
    std::ranges::move(
        files_named_in(section, dtd.dialect->syntax, trace(section).written.source->path),
        std::back_inserter(requests));
  return requests;
}

void follow_named_files(std::vector<ExternalRequest> requests,
                        const std::function<std::optional<Input>(const ExternalRequest&)>& open) {
  constexpr std::size_t kLongestModule = 20'000'000;
  std::deque<Source> files;  // The requests point into them.
  for (std::size_t i = 0; i < requests.size(); ++i) {
    const std::optional<Input> input = open(requests[i]);
    if (!input) continue;
    const Source& file = files.emplace_back(input->source(kLongestModule));
    std::ranges::move(files_named_in(file.whole(), requests[i].syntax, file.path),
                      std::back_inserter(requests));
  }
}

std::vector<std::string> files_read_by(const Dtd& dtd) {
  std::vector<std::string> paths;
  for (const Source& source : dtd.sources) {
    if (source.is_file() && !source.path.empty()) paths.push_back(source.path);
  }
  return paths;
}

std::vector<std::string> modules_of(const Dtd& dtd, const Resolver& resolver) {
  std::vector<std::string> paths = files_read_by(dtd);
  std::set<std::string> seen;
  for (const std::string& path : paths) seen.insert(resolver.files().canonical(path));
  follow_named_files(
      files_named_by(dtd), [&](const ExternalRequest& request) -> std::optional<Input> {
        const std::optional<FoundFile> file = request.role == ExternalRequest::Role::ParameterEntity
                                                  ? resolver.find(request)
                                                  : std::nullopt;
        if (!file || !seen.insert(resolver.files().canonical(file->path)).second)
          return std::nullopt;
        paths.push_back(file->path);
        return resolver.input(*file);
      });
  return paths;
}

}  // namespace dtdcheck::core
