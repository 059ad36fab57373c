#include "dtd/attribute.hpp"

#include "base/text/wording.hpp"

namespace dtdcheck::core {
namespace {

bool token_fits(std::string_view token, AttributeType type, const Naming& naming) {
  switch (type) {
    case AttributeType::Nmtoken:
    case AttributeType::Nmtokens:
      return naming.is_token(token);
    case AttributeType::Number:
    case AttributeType::Numbers:
      return !token.empty() && std::ranges::all_of(token, is_digit);
    case AttributeType::Nutoken:
    case AttributeType::Nutokens:
      return is_digit(peek(token, 0)) && naming.is_token(token);
    default:
      return naming.is_name(token);
  }
}

}  // namespace

bool Attribute::is_list() const {
  using enum AttributeType;
  return type == Idrefs || type == Entities || type == Nmtokens || type == Names ||
         type == Numbers || type == Nutokens;
}

std::string_view tokenise(std::string_view value, const Attribute& attribute, const Naming& naming,
                          std::string& scratch) {
  if (attribute.type == AttributeType::Cdata) return value;
  const auto fold = [&](std::string_view text, std::string& into) {
    return attribute.names_entities() ? naming.entity_key(text, into) : naming.key(text, into);
  };
  if (std::ranges::find(value, ' ') == value.end()) return fold(value, scratch);
  std::string words;
  for_each_token(value, [&](std::string_view word) {
    if (!word.empty() && !words.empty()) words += ' ';
    words += word;
  });
  std::string folded;
  return scratch = fold(words, folded);
}

bool fits_type(std::string_view value, const Attribute& attribute, const Naming& naming) {
  if (attribute.type == AttributeType::Cdata) return true;
  if (attribute.is_enumerated()) return attribute.values.find(value).has_value();
  if (!attribute.is_list()) return token_fits(value, attribute.type, naming);
  bool fits = true;
  for_each_token(value, [&](std::string_view token) {
    fits = fits && token_fits(token, attribute.type, naming);
  });
  return fits;
}

std::optional<std::string> blank_value(const Attribute& attribute) {
  using enum AttributeType;
  if (attribute.is_identifier()) return std::nullopt;
  if (attribute.is_enumerated()) return std::string(attribute.spelled_values.front());
  const AttributeType type = attribute.type;
  return type == Cdata                                                          ? ""
         : type == Name || type == Names || type == Nmtoken || type == Nmtokens ? "TODO"
                                                                                : "0";
}

std::string describe_type(const Attribute& attribute) {
  if (attribute.type == AttributeType::Cdata) return "any text";
  if (attribute.is_enumerated()) {
    std::vector<std::string> values;
    for (const std::string_view value : attribute.spelled_values) values.push_back(quote(value));
    return list_of(values, "or", 12);
  }
  const std::string keyword(keyword_of(attribute.type));
  const std::string noun = keyword.starts_with("NMTOKEN")   ? "word"
                           : keyword.starts_with("NUMBER")  ? "whole number"
                           : keyword.starts_with("NUTOKEN") ? "number token"
                                                            : "name";
  return (attribute.is_list() ? "one or more " + noun + "s" : "one " + noun) + " (" + keyword + ")";
}

}  // namespace dtdcheck::core
