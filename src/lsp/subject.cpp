#include "lsp/subject.hpp"

namespace dtdcheck::core::lsp {

std::vector<Subject> ids_in(const Question& question, const Token& token) {
  const Attribute* attribute =
      token.role == Token::Role::Value ? question.attribute(token) : nullptr;
  std::vector<Subject> ids;
  if (attribute == nullptr || (attribute->type != AttributeType::Id && !attribute->refers_to_ids()))
    return ids;
  const std::string_view value = token.name;
  std::string scratch;
  for (std::size_t at = 0; (at = skip_space(value, at)) < value.size();) {
    Token word = token;
    word.begin += at;
    word.name = value.substr(at, value.find_first_of(" \t\r\n", at) - at);
    ids.push_back({Id{std::string(question.dtd().dialect->naming.key(word.name, scratch))}, word});
    at += word.name.size();
  }
  return ids;
}

std::optional<Subject> subject_of(const Question& question) {
  using Role = Token::Role;
  const std::optional<Token> token =
      token_at(question.text->view(), question.kind, question.offset);
  if (!token) return std::nullopt;
  const auto if_found = [&](const auto* found, Meaning meaning) {
    return found == nullptr ? std::nullopt : std::optional(Subject{std::move(meaning), *token});
  };
  switch (token->role) {
    case Role::Attribute:
      return if_found(question.attribute(*token), question.attribute(*token));
    case Role::Value:
      for (Subject& id : ids_in(question, *token)) {
        if (id.token.begin <= question.offset && question.offset <= id.token.end()) return id;
      }
      return std::nullopt;
    case Role::GeneralReference:
    case Role::DeclaredGeneral: {
      const Entity* entity = question.type.entities().find(token->name);
      return if_found(entity, GeneralEntity{entity});
    }
    case Role::ParameterReference:
    case Role::DeclaredParameter: {
      const Entity* entity = question.dtd().find_parameter_entity(token->name);
      return if_found(entity, ParameterEntity{entity});
    }
    case Role::DeclaredNotation:
    case Role::Identifier:
      return std::nullopt;
    default:
      return if_found(question.element(token->name), question.element(token->name));
  }
}

}  // namespace dtdcheck::core::lsp
