// Definitions and references.
#include "base/resolve/identifier.hpp"
#include "base/text/wording.hpp"
#include "programs/lsp/mentions.hpp"
#include "programs/lsp/question.hpp"

namespace dtdcheck::core::lsp {
namespace {

std::optional<std::string> file_of_identifier(const Question& question, const Name& identifier) {
  if (equal_ignoring_case(identifier.owner, "DOCTYPE"))
    return question.type.external ? std::optional(question.type.external->path) : std::nullopt;
  const bool is_parameter =
      std::string_view(identifier.markup.begin(), identifier.text.begin()).find('%') != npos;
  const Entity* entity = is_parameter ? question.dtd().find_parameter_entity(identifier.holder)
                                      : question.type.entities().find(identifier.holder);
  if (entity == nullptr || !entity->external) return std::nullopt;
  try {
    return question.check.checker.resolver().resolve(*entity->external).path;
  } catch (const Abort&) {
    return std::nullopt;
  }
}

std::optional<std::string> file_named_by(const Question& question, const Name& name) {
  if (name.role == Name::Role::Identifier) return file_of_identifier(question, name);
  const std::string_view attribute = local_part(name.holder);
  if (name.role != Name::Role::Value || (attribute != "href" && attribute != "conref" &&
                                         attribute != "fileref" && attribute != "src"))
    return std::nullopt;
  const ConfinedFiles& files = question.check.checker.files();
  for (const std::string& path :
       local_candidates(name.text.substr(0, name.text.find('#')), question.path)) {
    if (!files.refusal(path, NamedBy::Input) && files.exists(path)) return path;
  }
  return std::nullopt;
}

}  // namespace

Json find_definition(const Question& question) {
  for (const Name& name : question.names()) {
    if (const std::optional<std::string> file =
            question.is_at(name.text) ? file_named_by(question, name) : std::nullopt)
      return Json::array({{{"uri", question.buffers.uri_of(question.check.files.canonical(*file))},
                           {"range", Text().range(0, 0)}}});
  }
  Json places = Json::array();
  const std::optional<Subject> subject = subject_at(question);
  if (!subject) return places;
  if (const std::optional<Span> declared = declaration_of(*subject, question.setting)) {
    const Span written = trace(*declared).written;
    return Json::array(
        {question.location_of(question.file_of(*written.source), written.begin, written.length)});
  }
  for_each_id(question, [&](const std::string& path, const IdTarget& target) {
    if (Meaning(Meaning::Kind::Id, target.id, question.setting.dialect().naming) ==
        subject->meaning)
      places.push_back(question.location_of(path, target.offset, target.id.size()));
  });
  return places;
}

Json find_references(const Question& question, bool with_declaration) {
  const std::optional<Subject> subject = subject_at(question);
  Json places = Json::array();
  if (!subject) return places;
  if (with_declaration && subject->meaning.kind == Meaning::Kind::Attribute)
    places = find_definition(question);
  for (const auto& [file, found] : survey(question, question.check.path, subject->meaning).found) {
    for (const auto& [begin, place] : found) {
      if (!place.is_end_tag && (with_declaration || !place.is_definition))
        places.push_back(question.location_of(file, begin, place.length));
    }
  }
  return places;
}

}  // namespace dtdcheck::core::lsp
