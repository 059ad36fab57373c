#include "syntax/sound_tag.hpp"

#include <algorithm>

namespace dtdcheck::core::syntax {
namespace {

bool has_declared_attributes(const SoundTag& tag, const Element& element, const Setting& setting) {
  const Naming& naming = setting.dialect().naming;
  std::string scratch;
  std::vector<const Attribute*> given;
  for (const auto& [name, value, is_broken] : tag.attributes) {
    const auto fits = [&, own = value](const Attribute& declared) {
      return own.find('&') != npos ||
             fits_type(tokenise(own, declared, naming, scratch), declared, naming);
    };
    const Attribute* declared = setting.attribute(tag.name, name);
    for (const Attribute& listing :
         name.empty() ? element.attributes.all : std::span<const Attribute>()) {
      if (listing.is_enumerated() && fits(listing)) declared = &listing;
    }
    if (declared == nullptr || !fits(*declared) || std::ranges::count(given, declared) > 0)
      return false;
    given.push_back(declared);
  }
  return std::cmp_equal(std::ranges::count(given, DefaultKind::Required, &Attribute::default_kind),
                        element.attributes.required);
}

}  // namespace

std::optional<SoundTag> read_sound_tag(std::string_view text, const Setting& setting) {
  const Naming& naming = setting.dialect().naming;
  const std::size_t start = text.starts_with("</") ? 2 : 1;
  SoundTag tag{.name = naming.name_at(text, start)};
  const Element* element = setting.element(tag.name);
  if (!text.starts_with('<') || tag.name.empty() ||
      (element == nullptr && setting.models != nullptr))
    return std::nullopt;
  if (start == 2) {
    tag.length = skip_space(text, start + tag.name.size()) + 1;
    return peek(text, tag.length - 1) == '>' ? std::optional(tag) : std::nullopt;
  }
  if (setting.dialect().is_xml()) {
    StartTag xml;
    if (!xml.read(text) || xml.find_repeated() != nullptr) return std::nullopt;
    tag = {xml.is_empty ? Item::Kind::Empty : Item::Kind::Start, xml.name,
           std::move(xml.attributes), xml.length};
    for (std::size_t at = 0; (at = find_any<'<', '&'>(text, at + 1)) < tag.length;) {
      if (text[at] == '<' ||
          read_reference(text.substr(at), setting.dialect()).kind == Reference::Kind::Malformed)
        return std::nullopt;
    }
  } else {
    std::vector<AttributeToken> attributes;
    const TagToken sgml = read_start_tag(text, naming, attributes);
    if (sgml.error || sgml.close == TagToken::Close::Unclosed) return std::nullopt;
    tag.kind = element != nullptr && element->content == ContentKind::Empty ? Item::Kind::Empty
                                                                            : Item::Kind::Start;
    tag.length = sgml.length;
    tag.enables_null_end = sgml.close == TagToken::Close::EnablesNullEnd;
    for (const auto& [name, value] : attributes) tag.attributes.push_back({name, value});
  }
  return element == nullptr || has_declared_attributes(tag, *element, setting)
             ? std::optional(std::move(tag))
             : std::nullopt;
}

}  // namespace dtdcheck::core::syntax
