#include "programs/lsp/subject.hpp"

#include "syntax/declaration_parts.hpp"
#include "syntax/misc_markup.hpp"

namespace dtdcheck::core::lsp {
namespace {

using Kind = Meaning::Kind;

/// Those that an XPointer selects by: `intro`, `element(intro/2)` or `id('intro')`.
std::vector<std::string_view> ids_in_pointer(std::string_view pointer) {
  const std::vector<std::string_view> parts = parts_of(pointer, Naming::xml(), Comments::AreSigns);
  std::vector<std::string_view> ids(parts.begin(), parts.size() == 1 ? parts.end() : parts.begin());
  for (std::size_t i = 2; i < parts.size(); ++i) {
    if (parts[i - 1] == "(" && (parts[i - 2] == "element" || parts[i - 2] == "id"))
      ids.push_back(is_quote(parts[i].front()) ? inside_of(parts[i]) : parts[i]);
  }
  return ids;
}

std::vector<Subject> subjects_in_value(const Name& value, const Setting& setting) {
  const Naming& naming = setting.dialect().naming;
  const Attribute* attribute = setting.attribute(value.owner, value.holder);
  const bool is_pointer = value.holder == "xpointer" && may_be_xinclude(value.owner);
  const bool is_id =
      attribute != nullptr ? attribute->type == AttributeType::Id : value.holder == "xml:id";
  std::vector<Subject> subjects;
  if (!is_pointer && !is_id && (attribute == nullptr || !attribute->is_identifier()))
    return subjects;
  const Kind kind =
      attribute != nullptr && attribute->names_entities() ? Kind::GeneralEntity : Kind::Id;
  for (const std::string_view word :
       is_pointer ? ids_in_pointer(value.text) : parts_of(value.text, naming, Comments::AreSigns)) {
    const bool is_reference = word.begin() != value.text.begin() && *(word.begin() - 1) == '&';
    if (naming.is_token(word) && !is_reference)
      subjects.push_back({{kind, word, naming},
                          {value.role, word, value.owner, value.holder, value.markup},
                          is_id});
  }
  return subjects;
}

}  // namespace

Meaning::Meaning(Kind of_kind, std::string_view name, const Naming& naming) : kind(of_kind) {
  const bool is_entity = kind == Kind::GeneralEntity || kind == Kind::ParameterEntity;
  std::string scratch;
  key = is_entity ? naming.entity_key(name, scratch) : naming.key(name, scratch);
}

std::vector<Subject> subjects_of(const Name& name, const Setting& setting) {
  using enum Name::Role;
  const auto one = [&](Kind kind, std::string_view text) {
    const bool is_definition = name.role == DeclaredElement || name.role == DeclaredGeneral ||
                               name.role == DeclaredParameter;
    return std::vector<Subject>{{{kind, text, setting.dialect().naming}, name, is_definition}};
  };
  switch (name.role) {
    case Value:
      return subjects_in_value(name, setting);
    case Attribute:
      return one(Kind::Attribute, fmt::format("{} {}", name.owner, name.text));
    case GeneralReference:
    case DeclaredGeneral:
      return one(Kind::GeneralEntity, name.text);
    case ParameterReference:
    case DeclaredParameter:
      return one(Kind::ParameterEntity, name.text);
    case DeclaredNotation:
    case Keyword:
    case Identifier:
      return {};
    default:
      return one(Kind::Element, name.text);
  }
}

std::optional<Subject> subject_at(const Question& question) {
  for (const Name& name : question.names()) {
    if (!question.is_at(name.text)) continue;
    for (Subject& subject : subjects_of(name, question.setting)) {
      if (question.is_at(subject.name.text) &&
          (subject.meaning.kind == Kind::Id || declaration_of(subject, question.setting)))
        return std::move(subject);
    }
  }
  return std::nullopt;
}

const Entity* entity_of(const Subject& subject, const Setting& setting) {
  if (subject.meaning.kind == Kind::GeneralEntity) return setting.entities.find(subject.name.text);
  return subject.meaning.kind == Kind::ParameterEntity
             ? setting.entities.dtd->find_parameter_entity(subject.name.text)
             : nullptr;
}

std::optional<Span> declaration_of(const Subject& subject, const Setting& setting) {
  const auto span_of = [](const auto* declared) {
    return declared == nullptr ? std::nullopt : std::optional(declared->span);
  };
  if (subject.meaning.kind == Kind::Element) return span_of(setting.element(subject.name.text));
  if (subject.meaning.kind == Kind::Attribute)
    return span_of(setting.attribute(subject.name.owner, subject.name.text));
  return span_of(entity_of(subject, setting));
}

}  // namespace dtdcheck::core::lsp
