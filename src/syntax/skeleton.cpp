#include "syntax/skeleton.hpp"

#include <fmt/core.h>

#include "model/matcher.hpp"

namespace dtdcheck::core::syntax {
namespace {

bool add_skeleton(const LexedChunk& lexed, Symbol name, Skeleton& skeleton) {
  constexpr Cost kLargest = 16;
  const Element& element = (*lexed.chunk.setting.models)[name];
  const std::optional<std::string> start = start_tag_of(lexed, name);
  skeleton.size += 1 + static_cast<Cost>(element.attributes.required);
  if (!start || !element.is_declared || skeleton.size > kLargest) return false;
  skeleton.text += *start;
  if (element.content == ContentKind::Empty) {
    if (lexed.is_xml()) skeleton.text.insert(skeleton.text.size() - 1, "/");
    return true;
  }
  for (const Symbol child :
       element.model ? Matcher(element.model->glushkov()).completion() : Word()) {
    if (child != kText && !add_skeleton(lexed, child, skeleton)) return false;
  }
  skeleton.text += fmt::format("</{}>", lexed.name_of(name));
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

std::optional<Skeleton> skeleton_of(const LexedChunk& lexed, Symbol name) {
  Skeleton skeleton{{}, 0};
  return add_skeleton(lexed, name, skeleton) ? std::optional(std::move(skeleton)) : std::nullopt;
}

}  // namespace dtdcheck::core::syntax
