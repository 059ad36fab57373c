#include "dtd/setting.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace dtdcheck::core {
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

std::string EntityScope::escape(char c) const {
  if (c != '<' && c != '>' && c != '&') return {c};
  const std::string_view name =
      std::ranges::find(kPredefinedEntities, c, &PredefinedEntity::character)->name;
  return dtd->dialect->is_xml() || find(name) != nullptr ? fmt::format("&{};", name)
                                                         : fmt::format("&#{};", int{c});
}

const Entity* EntityScope::find(std::string_view name) const {
  std::string scratch;
  const NameKey key(dtd->dialect->naming.entity_key(name, scratch));
  const Entity* entity = local == nullptr ? nullptr : local->entities.find(key);
  if (entity == nullptr) entity = dtd->entities.find(key);
  constexpr std::string_view kDefault = "#DEFAULT";
  return entity != nullptr || dtd->dialect->is_xml() || name == kDefault ? entity : find(kDefault);
}

const Element* Setting::element(std::string_view name) const {
  return models == nullptr || name.empty() ? nullptr : models->declaration(name);
}

const Attribute* Setting::attribute(std::string_view of, std::string_view name) const {
  const Element* owner = name.empty() ? nullptr : element(of);
  return owner == nullptr ? nullptr : models->find_attribute(*owner, name);
}

std::optional<ContentKind> Setting::content_of(std::string_view name) const {
  const Element* found = element(name);
  return found == nullptr ? std::nullopt : std::optional(found->content);
}

bool Setting::is_emptied_by(std::string_view of, std::string_view name) const {
  const Attribute* found = attribute(of, name);
  return found != nullptr && found->default_kind == DefaultKind::Conref;
}

std::optional<std::string_view> Setting::parameter_text(std::string_view name) const {
  const Entity* entity = entities.dtd->find_parameter_entity(name);
  const bool has_text =
      entity != nullptr && entity->kind == EntityKind::Text && entity->text.source != nullptr;
  return has_text ? std::optional(entity->text.text()) : std::nullopt;
}

std::optional<SoundTag> Setting::sound_tag(std::string_view text) const {
  const Naming& naming = dialect().naming;
  const std::size_t start = text.starts_with("</") ? 2 : 1;
  SoundTag tag{.name = naming.name_at(text, start)};
  const Element* declared = element(tag.name);
  if (!text.starts_with('<') || tag.name.empty() || (declared == nullptr && has_elements()))
    return std::nullopt;
  if (start == 2) {
    tag.length = skip_space(text, start + tag.name.size()) + 1;
    return peek(text, tag.length - 1) == '>' ? std::optional(tag) : std::nullopt;
  }
  if (dialect().is_xml()) {
    StartTag xml;
    if (!xml.read(text) || xml.find_repeated() != nullptr) return std::nullopt;
    tag = {xml.is_empty ? Token::Kind::EmptyTag : Token::Kind::StartTag, xml.name,
           std::move(xml.attributes), xml.length};
    for (std::size_t at = 0; (at = find_any<'<', '&'>(text, at + 1)) < tag.length;) {
      if (text[at] == '<' ||
          read_reference(text.substr(at), dialect()).kind == Reference::Kind::Malformed)
        return std::nullopt;
    }
  } else {
    const TagToken sgml = read_start_tag(text, naming, tag.attributes);
    if (sgml.error || sgml.close == TagToken::Close::Unclosed) return std::nullopt;
    const bool is_empty = declared != nullptr && declared->content == ContentKind::Empty;
    tag.kind = is_empty ? Token::Kind::EmptyTag : Token::Kind::StartTag;
    tag.length = sgml.length;
    tag.enables_null_end = sgml.close == TagToken::Close::EnablesNullEnd;
  }
  return declared == nullptr || has_declared_attributes(tag, *declared, *this)
             ? std::optional(std::move(tag))
             : std::nullopt;
}

}  // namespace dtdcheck::core
