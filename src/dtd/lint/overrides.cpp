// Rules about a layer's overrides that have no effect. Each is silent unless the declaration is at
// least as near to the author as what it fails to override: published modules do all of this to
// each other on purpose.
#include <fmt/format.h>

#include <algorithm>

#include "base/text/wording.hpp"
#include "dtd/lint/lint.hpp"

namespace dtdcheck::core {
namespace {

/// Whether one comes first, in another file that is no further from the author.
bool could_override(const Lint& lint, const Entity& own, const Entity& base) {
  if (!base.is_used || base.external || base.is_broken || base.declaration < own.declaration)
    return false;
  const std::vector<Span> way = lint.authorship.way_to(own.span);
  const std::vector<Span> base_way = lint.authorship.way_to(base.span);
  // The author's files are the input, and those that it names itself.
  return way.back().source != base_way.back().source && way.size() <= 2 &&
         way.size() <= base_way.size();
}

void check_late_override(Lint& lint, const LostEntity& entity) {
  const Entity& late = entity.lost;
  const Entity& binding = *entity.binding;
  if (!entity.is_parameter || !entity.follows_a_use || late.external || binding.external ||
      binding.is_broken || late.is_broken || !lint.wants(Rule::LateOverride, late) ||
      collapse_space(late.text.text()) == collapse_space(binding.text.text()))
    return;
  const std::vector<Span> way = lint.authorship.way_to(late.written);
  const std::vector<Span> base_way = lint.authorship.way_to(binding.span);
  if (way.size() > 2 || way.size() >= base_way.size()) return;
  // A module gives its own entities a default, often an empty one, in case no other module has.
  const Span rest = way.back().source->whole().from(way.back().end());
  if (way.size() > 1 && (trim(late.text.text()).empty() ||
                         rest.text().find(fmt::format("%{};", late.name())) != npos))
    return;
  const auto [own, base] = std::ranges::mismatch(way, base_way);
  if (own != way.begin() || own->source != base->source) return;
  const Span moved = whole_lines(*own);
  const std::string what = own + 1 == way.end() ? "it" : std::string(trim(own->text()));
  const std::string advice = fmt::format("move {} before {}", what, trim(base->text()));
  lint.found
      .emplace_back(Rule::LateOverride, late.span,
                    fmt::format("%{}; is declared too late to have any effect", late.name()))
      .also(*base, "this reads the DTD that uses it")
      .also(binding.span, "the first declaration counts")
      .guess({{insert_before(whole_lines(*base), std::string(moved.text())), {moved, ""}}, advice})
      .hint(advice + ", with the entities that it uses");
}

/// How many of the words of one text the other has too.
std::size_t shared_words(std::string_view left, std::string_view right) {
  std::size_t count = 0;
  for_each_token(collapse_space(left), [&](std::string_view word) {
    count += word.size() > 1 && right.find(word) != npos ? 1U : 0U;
  });
  return count;
}

void check_misspelt_override(Lint& lint, const Entity& unused) {
  // DITA gives each element an entity with its own name, used or not. Nobody misspells that twice.
  if (trim(unused.text.text()) == unused.name()) return;
  NearestName nearest(unused.name(), 1);
  for (const Entity& entity : lint.dtd.parameter_entities.all) {
    if (entity.is_used) nearest.offer(entity.name());
  }
  std::vector<const Entity*> meant;
  for (const std::string& name : nearest.names()) {
    const Entity* entity = lint.dtd.find_parameter_entity(name);
    // Names that differ in a digit are a series.
    const auto [own, other] = std::ranges::mismatch(unused.name(), name);
    const bool is_series =
        (own != unused.name().end() && is_digit(*own)) || (other != name.end() && is_digit(*other));
    // So are those of two modules that differ in their first letter.
    const bool is_twin = own == unused.name().begin() &&
                         lint.authorship.way_to(unused.span).size() > 1 &&
                         lint.authorship.way_to(entity->span).size() == 2;
    if (!is_series && !is_twin && could_override(lint, unused, *entity)) meant.push_back(entity);
  }
  if (meant.empty()) return;
  std::ranges::stable_sort(meant, std::greater(), [&](const Entity* entity) {
    return shared_words(entity->text.text(), unused.text.text());
  });
  std::vector<std::string> names;
  for (const Entity* entity : meant) names.emplace_back(entity->name());
  lint.found
      .emplace_back(Rule::MisspeltOverride, unused.span,
                    fmt::format("%{}; is never used, so it overrides nothing", unused.name()))
      .also(meant.front()->span, "the DTD uses this")
      .guess_names(unused.span, names, "{}");
}

void check_missing_percent(Lint& lint, const Entity& general) {
  const Entity* parameter = lint.dtd.find_parameter_entity(general.name());
  if (parameter == nullptr || !could_override(lint, general, *parameter)) return;
  lint.found
      .emplace_back(
          Rule::MissingPercent, general.span,
          fmt::format("this declares &{0}; and so does not override %{0};", general.name()))
      .also(parameter->span, "the DTD uses this")
      .guess({{insert_before(general.span, "% ")}, "add \"%\""})
      .hint("write \"%\" before its name");
}

}  // namespace

void check_overrides(Lint& lint) {
  constexpr std::size_t kMostComparisons = 2'000'000;
  for (const LostEntity& entity : lint.dtd.overridden_entities) check_late_override(lint, entity);
  std::size_t comparisons = 0;
  for (const Entity& entity : lint.dtd.parameter_entities.all) {
    if (!entity.is_used && !entity.external && lint.wants(Rule::MisspeltOverride, entity) &&
        lint.authorship.way_to(entity.span).size() <= 2 &&
        (comparisons += lint.dtd.parameter_entities.all.size()) < kMostComparisons)
      check_misspelt_override(lint, entity);
  }
  for (const Entity& entity : lint.dtd.entities.all) {
    if (!entity.external && lint.wants(Rule::MissingPercent, entity))
      check_missing_percent(lint, entity);
  }
}

}  // namespace dtdcheck::core
