// A parameter entity for people: which declaration binds, which ones lose, and what it reaches.
#include <fmt/format.h>

#include <algorithm>

#include "base/text/locate.hpp"
#include "base/text/wording.hpp"
#include "dtd/authorship.hpp"
#include "dtd/documentation.hpp"
#include "report/escape.hpp"
#include "report/explain/formats.hpp"

namespace dtdcheck::core {
namespace {

/// Follows the references as they are written, since an empty entity leaves nothing to trace.
class EntityReach {
 public:
  EntityReach(const Dtd& dtd, const Entity& wanted) : dtd_(dtd), known_{{&wanted, true}} {
    // An entity can use only those that are declared before it.
    for (const Entity& entity : dtd.parameter_entities.all)
      known_.try_emplace(&entity, is_in(entity.written));
  }

  [[nodiscard]] bool is_in(Span written) const {
    return std::ranges::any_of(parameter_entities_in(dtd_, written), [&](const Entity* entity) {
      const auto used = known_.find(entity);
      return used != known_.end() && used->second;
    });
  }

 private:
  const Dtd& dtd_;
  std::map<const Entity*, bool> known_;
};

/// Those whose declaration or attributes take text from it, in order. Empty uses count too.
Word elements_reached_by(const Dtd& dtd, const Entity& entity) {
  const EntityReach reach(dtd, entity);
  std::vector<bool> is_reached(dtd.elements.size());
  for (const auto& [symbol, written] : dtd.attlists)
    is_reached[index_of(symbol)] = is_reached[index_of(symbol)] || reach.is_in(written);
  const Authorship authorship(dtd);
  const auto is_in_its_file = [&](Span span) {
    const std::vector<Span> way = entity.external ? authorship.way_to(span) : std::vector{span};
    return std::any_of(way.begin(), way.end() - 1,
                       [&](Span reference) { return reach.is_in(reference); });
  };
  Word found;
  for (const Symbol symbol : dtd.declaration_order) {
    if (is_reached[index_of(symbol)] || reach.is_in(dtd[symbol].written) ||
        is_in_its_file(dtd[symbol].span))
      found.push_back(symbol);
  }
  return found;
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
