#include "syntax/skeleton.hpp"

#include <fmt/core.h>

#include "model/matcher.hpp"

namespace dtdcheck::core::syntax {
namespace {

bool add_skeleton(const LexedChunk& lexed, Symbol name, std::string& text) {
  constexpr std::size_t kLongest = 300;
  const Element& element = (*lexed.chunk.setting.models)[name];
  const std::optional<std::string> start = start_tag_of(lexed, name);
  if (!start || !element.is_declared || text.size() > kLongest) return false;
  text += *start;
  if (element.content == ContentKind::Empty) {
    if (lexed.is_xml()) text.insert(text.size() - 1, "/");
    return true;
  }
  for (const Symbol child :
       element.model ? Matcher(element.model->glushkov()).completion() : Word()) {
    if (child != kText && !add_skeleton(lexed, child, text)) return false;
  }
  text += fmt::format("</{}>", lexed.name_of(name));
  return true;
}

}  // namespace

std::optional<std::string> start_tag_of(const LexedChunk& lexed, Symbol name) {
  std::string text = fmt::format("<{}", lexed.name_of(name));
  const Element* element = lexed.element(name);
  if (element == nullptr || element->attributes.required == 0) return text + '>';
  for (const Attribute& attribute : element->attributes.all) {
    if (attribute.default_kind != DefaultKind::Required) continue;
    const std::optional<std::string> value = blank_value(attribute);
    if (!value) return std::nullopt;
    text += fmt::format(" {}=\"{}\"", attribute.name(), *value);
  }
  return text + '>';
}

std::optional<std::string> skeleton_of(const LexedChunk& lexed, Symbol name) {
  std::string text;
  return add_skeleton(lexed, name, text) ? std::optional(std::move(text)) : std::nullopt;
}

}  // namespace dtdcheck::core::syntax
