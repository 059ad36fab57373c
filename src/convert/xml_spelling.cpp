#include "convert/xml_spelling.hpp"

#include <fmt/format.h>

namespace dtdcheck::core {

std::string as_xml_name(std::string_view name) {
  std::string result;
  while (!name.empty()) {
    const Utf8Char c = decode_utf8(name);
    const std::string_view own = name.substr(0, std::max<std::size_t>(c.length, 1));
    const bool looks_escaped =
        name.starts_with("_x") && read_code_point(name.substr(2), true).length >= 4;
    const bool is_legal = result.empty() ? Naming::xml().is_name(own) : Naming::xml().is_token(own);
    result += is_legal && !looks_escaped ? own : fmt::format("_x{:04X}_", std::uint32_t{c.code});
    name.remove_prefix(own.size());
  }
  return result;
}

std::string xml_identifier(const ExternalId& id) {
  const auto literal = [](std::string_view text, std::string_view signs) {
    std::string result = "\"";
    for (const char c : text) {
      const bool is_legal = is_letter(c) || is_digit(c) || signs.find(c) != npos;
      result += is_legal ? std::string(1, c) : fmt::format("%{:02X}", byte_of(c));
    }
    return result + '"';
  };
  const std::string system = literal(id.system_id.value_or(""), "-'()+,./:=?;!*@$_%~&");
  return id.public_id
             ? fmt::format("PUBLIC {} {}", literal(*id.public_id, " -'()+,./:=?;!*#@$_%"), system)
             : "SYSTEM " + system;
}

std::string XmlSpelling::notation(std::string_view name) const {
  const Notation* declared = entities_.dtd->find_notation(name);
  return declared != nullptr ? std::string(declared->span.text()) : naming_.in_small_letters(name);
}

void XmlSpelling::add_id(std::string_view id) {
  if (!naming_.folds_names) return void(result_ += id);
  const std::string small = naming_.in_small_letters(id);
  const auto [number, is_new] = ids_.intern(std::string_view(small));
  if (is_new && id != small) with_capitals_.emplace(number, id);
  const auto first = with_capitals_.find(number);
  result_ += first == with_capitals_.end() ? small : first->second;
}

std::string_view XmlSpelling::tokens(const Attribute& attribute, std::string_view value) {
  result_.clear();
  for_each_token(value, [&](std::string_view token) {
    if (token.empty()) return;
    if (!result_.empty()) result_ += ' ';
    if (attribute.names_entities()) {
      const Entity* entity = entities_.find(token);
      const bool is_named = entity != nullptr && !entity->name().starts_with('#');
      result_ += as_xml_name(is_named ? entity->name() : token);
    } else if (attribute.is_identifier()) {
      add_id(token);
    } else {
      result_ += attribute.is_enumerated() ? notation(token) : naming_.in_small_letters(token);
    }
  });
  return result_;
}

}  // namespace dtdcheck::core
