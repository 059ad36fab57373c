// A page for each entity: what it stands for, and for a parameter entity, where it is used.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text/chars.hpp"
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
  Topics models;
  Topics attribute_lists;
  Topics entities;
  std::vector<const Entity*> overridden;
  const Inclusion* first = nullptr;
};

std::map<const Entity*, EntityUses> uses_of_entities(const Dtd& dtd) {
  std::map<const Entity*, EntityUses> uses;
  for (const Symbol symbol : dtd.declaration_order) {
    for (const Entity* used : parameter_entities_in(dtd, dtd[symbol].written))
      uses[used].models.push_back(HtmlParts::topic_of(dtd[symbol]));
  }
  for (const auto& [symbol, written] : dtd.attlists) {
    for (const Entity* used : parameter_entities_in(dtd, written)) {
      if (dtd[symbol].is_declared)
        uses[used].attribute_lists.push_back(HtmlParts::topic_of(dtd[symbol]));
    }
  }
  for (const Entity& entity : dtd.parameter_entities.all) {
    for (const Entity* used : parameter_entities_in(dtd, entity.written))
      uses[used].entities.push_back({Topic::Kind::ParameterEntity, entity.name()});
  }
  for (const Inclusion& use : dtd.inclusions) {
    for (const Entity* used : parameter_entities_in(dtd, use.reference)) {
      if (uses[used].first == nullptr) uses[used].first = &use;
    }
  }
  for (const LostEntity& other : dtd.overridden_entities)
    uses[other.binding].overridden.push_back(&other.lost);
  return uses;
}

std::string describe_uses(const Entity& entity, const EntityUses& uses, const HtmlParts& parts) {
  std::string users = listing("Used in the models of", uses.models) +
                      listing("Used in the attributes of", uses.attribute_lists) +
                      listing("Used in the entities", uses.entities);
  if (!users.empty()) return users;
  if (uses.first == nullptr) return entity.is_used ? "" : "<p>It is never used.</p>\n";
  return fmt::format("<p>It {} {}.</p>\n",
                     uses.first->reads_a_file ? "brings in its file at" : "is first used at",
                     parts.place_of(uses.first->reference));
}

/// Most general entities are one character, which its declaration gives only as a number.
std::string describe_character(const Entity& entity) {
  const std::string_view text = entity.text.source == nullptr ? "" : entity.text.text();
  if (text.empty() || entity.kind == EntityKind::ProcessingInstruction) return {};
  const auto [code, length] = decode_utf8(text);
  if (length != text.size()) return {};
  return fmt::format("<p><big>{}</big> U+{:04X}</p>\n", escape_markup(printable(text)),
                     static_cast<std::uint32_t>(code));
}

void add_page(const Topic& topic, const Entity& entity, const std::string& html,
              const HtmlParts& parts, Chapter& chapter) {
  chapter.pages += page_about(topic, parts.documentation.comments_on(entity.written), html);
  chapter.groups[entity.written.source == nullptr ? "" : parts.file_of(entity.written)].push_back(
      topic);
}

}  // namespace

Chapter parameter_entity_pages(const Dtd& dtd, const HtmlParts& parts) {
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
             html + describe_uses(entity, uses[&entity], parts), parts, chapter);
  }
  return chapter;
}

Chapter general_entity_pages(const Dtd& dtd, const HtmlParts& parts) {
  Chapter chapter;
  for (const Entity& entity : dtd.entities.all) {
    if (entity.written.source == nullptr) continue;  // It is built in.
    add_page({Topic::Kind::GeneralEntity, entity.name()}, entity,
             describe_character(entity) + parts.declaration(entity.written, false), parts, chapter);
  }
  return chapter;
}

}  // namespace dtdcheck::core
