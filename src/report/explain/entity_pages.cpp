// A page for each entity: what it stands for, and for a parameter entity, where it is used.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text/chars.hpp"
#include "base/text/wording.hpp"
#include "convert/iso_characters.hpp"
#include "dtd/documentation.hpp"
#include "report/escape.hpp"
#include "report/explain/pages.hpp"

namespace dtdcheck::core {
namespace {

/// Its text may be part of an attribute list instead, whose names only look like those of elements.
bool may_name_elements(const Entity& entity) {
  const std::string_view text =
      entity.external || entity.text.source == nullptr ? "CDATA" : entity.text.text();
  return std::ranges::none_of(std::array{"CDATA ", "#IMPLIED", "#REQUIRED", "#FIXED", "'", "\""},
                              [&](std::string_view mark) {
                                const std::size_t at = text.find(mark);
                                return at != npos && !text.substr(0, at).ends_with("#P");
                              }) &&
         text != "CDATA";
}

struct EntityUses {
  std::vector<const Entity*> overridden;
  const Inclusion* first = nullptr;
};

std::map<const Entity*, EntityUses> uses_of_entities(const Dtd& dtd) {
  std::map<const Entity*, EntityUses> uses;
  for (const Inclusion& use : dtd.inclusions) {
    for (const Entity* used : parameter_entities_in(dtd, use.reference)) {
      if (uses[used].first == nullptr) uses[used].first = &use;
    }
  }
  for (const LostEntity& other : dtd.overridden_entities)
    uses[other.binding].overridden.push_back(&other.lost);
  return uses;
}

std::string describe_uses(const Entity& entity, const EntityUses& uses, const EntityReach& reach,
                          const Dtd& dtd, const HtmlParts& parts) {
  const auto reached = [&](std::string_view heading, EntityReach::Way way) {
    const std::size_t most = links_for_each_of(dtd.parameter_entities.all.size());
    Word elements = reach.elements_of(entity, way, most);
    const std::size_t count = elements.size();
    elements.resize(std::min(count, most));
    return listing(heading, topics_of(elements, dtd)) +
           (count > elements.size() ? fmt::format("<p>And {} more.</p>\n", count - elements.size())
                                    : "");
  };
  std::string users = reached("It changes the content of", EntityReach::Way::Content) +
                      reached("It changes the attributes of", EntityReach::Way::Attributes) +
                      reached("It switches declarations of", EntityReach::Way::Switch) +
                      listing("Used in the entities", topics_of(reach.users_of(entity)));
  if (!users.empty()) return users;
  if (uses.first == nullptr) return entity.is_used ? "" : "<p>It is never used.</p>\n";
  return fmt::format("<p>It {} {}.</p>\n",
                     uses.first->reads_a_file ? "brings in its file at" : "is first used at",
                     parts.place_of(uses.first->reference));
}

/// Most general entities are one sign, which its declaration gives only as numbers. Empty if it is
/// not.
std::string sign_of(const Entity& entity, const Dtd& dtd) {
  constexpr std::size_t kMostCharacters = 3;  // With the marks that combine with the first.
  const std::string text = (entity.kind == EntityKind::Sdata && !entity.external
                                ? characters_for_sdata(entity.text.text())
                                : plain_text_of(entity, dtd))
                               .value_or("");
  const std::size_t count = count_chars(text);
  const bool is_word = count > 1 && std::ranges::all_of(text, is_ascii);
  return count > kMostCharacters || is_word ? "" : text;
}

std::vector<std::string> code_points_of(std::string_view text) {
  std::vector<std::string> codes;
  for (; !text.empty(); text.remove_prefix(std::max<std::size_t>(decode_utf8(text).length, 1)))
    codes.push_back(fmt::format("U+{:04X}", static_cast<std::uint32_t>(decode_utf8(text).code)));
  return codes;
}

void add_page(const Topic& topic, const Entity& entity, const std::string& html,
              const HtmlParts& parts, Chapter& chapter, const SearchTerms& terms = {}) {
  chapter.pages += page_about(topic, parts.documentation.comments_on(entity.written), html, terms);
  chapter.groups[entity.written.source == nullptr ? "" : parts.file_of(entity.written)].push_back(
      topic);
}

}  // namespace

Chapter parameter_entity_pages(const Dtd& dtd, const EntityReach& reach, const HtmlParts& parts) {
  std::map<const Entity*, EntityUses> uses = uses_of_entities(dtd);
  Chapter chapter;
  for (const Entity& entity : dtd.parameter_entities.all) {
    const bool has_elements = may_name_elements(entity);
    std::string html =
        entity.written.source == nullptr ? "" : parts.declaration(entity.written, has_elements);
    if (!parameter_entities_in(dtd, entity.written).empty() && !entity.external)
      html += "<p>It stands for:</p>\n<div class=\"wrapped\">" +
              parts.code(value_text(entity), has_elements) + "</div>";
    for (const Entity* lost : uses[&entity].overridden)
      html +=
          fmt::format("<p>It overrides the declaration in {}.</p>\n", parts.place_of(lost->span));
    add_page({Topic::Kind::ParameterEntity, entity.name()}, entity,
             html + describe_uses(entity, uses[&entity], reach, dtd, parts), parts, chapter);
  }
  return chapter;
}

Chapter general_entity_pages(const Dtd& dtd, const HtmlParts& parts) {
  Chapter chapter;
  for (const Entity& entity : dtd.entities.all) {
    if (entity.written.source == nullptr) continue;  // It is built in.
    const std::string sign = sign_of(entity, dtd);
    SearchTerms terms{code_points_of(sign)};
    std::string html;
    if (!sign.empty()) {
      html = fmt::format("<p><big>{}</big> {}</p>\n", escape_markup(printable(sign)),
                         join(terms.values, " "));
      terms.values.push_back(sign);
    }
    add_page({Topic::Kind::GeneralEntity, entity.name()}, entity,
             html + parts.declaration(entity.written, false), parts, chapter, terms);
  }
  return chapter;
}

}  // namespace dtdcheck::core
