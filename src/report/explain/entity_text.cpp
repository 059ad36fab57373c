// A parameter entity for people: which declaration binds, which ones lose, and what it reaches.
#include <fmt/format.h>

#include <algorithm>

#include "base/text/locate.hpp"
#include "base/text/wording.hpp"
#include "dtd/authorship.hpp"
#include "dtd/documentation.hpp"
#include "dtd/entity_reach.hpp"
#include "report/escape.hpp"
#include "report/explain/formats.hpp"

namespace dtdcheck::core {
namespace {

/// Those that it changes in any way, and those that are declared in its file.
Word elements_reached_by(const Dtd& dtd, const Entity& entity) {
  const EntityReach reach(dtd);
  std::set<Symbol> found;
  for (const EntityReach::Way way : EntityReach::kWays) {
    for (const Symbol symbol : reach.elements_of(entity, way)) found.insert(symbol);
  }
  const Authorship authorship(dtd);
  const auto brings_it = [&](Span reference) {
    return parameter_entities_in(dtd, reference) == Entities{&entity};
  };
  for (const Symbol symbol : entity.external ? dtd.declaration_order : Word()) {
    const std::vector<Span> way = authorship.way_to(dtd[symbol].span);
    if (std::any_of(way.begin(), way.end() - 1, brings_it)) found.insert(symbol);
  }
  return {found.begin(), found.end()};
}

}  // namespace

std::string entity_text(const Dtd& dtd, const Entity& entity, const std::string& input) {
  const auto place_of = [&](const Entity& declared) {
    const Location location = locate(declared.span);
    return fmt::format("{}:{}", location.path.empty() ? input : location.path, location.line);
  };
  std::string text =
      fmt::format("%{};\n\nThe first declaration binds:\n  {}\n    {}\n", entity.name(),
                  place_of(entity), collapse_space(entity.written.text()));
  const char* heading = "\nThese come later, and so have no effect:\n";
  for (const LostEntity& other : dtd.overridden_entities) {
    if (other.binding != &entity) continue;
    text += fmt::format("{}  {}{}\n    {}\n", std::exchange(heading, ""), place_of(other.lost),
                        other.follows_a_use ? " (the entity is already used before this)" : "",
                        abridge(value_text(other.lost), 300));
  }
  text += fmt::format("\nIt stands for:\n  {}\n\n", value_text(entity));
  std::vector<std::string> tags = dtd.tags(elements_reached_by(dtd, entity));
  std::ranges::sort(tags);
  if (tags.empty())
    return printable_lines(
        text + (entity.is_used ? "No element's declaration uses it.\n" : "It is never used.\n"));
  text += fmt::format("It reaches {}:\n ", count_of(tags.size(), "element"));
  constexpr std::size_t kWidth = 96;
  for (const std::string& tag : tags)
    text += (text.size() - text.rfind('\n') + tag.size() > kWidth ? "\n  " : " ") + tag;
  return printable_lines(text + '\n');
}

}  // namespace dtdcheck::core
