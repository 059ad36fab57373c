// The commonest ambiguity in a layer: it adds a name to a class, and some model already has that
// name.
#include <fmt/format.h>

#include <algorithm>

#include "dtd/lint/ambiguity.hpp"
#include "syntax/declaration_parts.hpp"

namespace dtdcheck::core {

std::optional<Addition> find_addition(const Authorship& authorship, const Element& element) {
  const Glushkov& model = element.model->glushkov();
  const Conflict& conflict = *element.model->conflict();
  std::array positions{conflict.second,
                       conflict.first};  // Of two that are as near, the later is added.
  std::array<std::vector<Span>, 2> links;
  for (std::size_t i = 0; i < 2; ++i)
    links.at(i) = links_of(span_of(*model[positions.at(i)].particle, element));
  while (links[0].size() > 1 && links[1].size() > 1 && links[0].front() == links[1].front()) {
    for (std::vector<Span>& own : links) own.erase(own.begin());
  }
  const auto distance = [&](Span link) { return authorship.distance(link); };
  const auto nearest = [&](const std::vector<Span>& own) {
    return *std::ranges::min_element(own.rbegin(), own.rend(), {}, distance);
  };
  if (distance(nearest(links[1])) < distance(nearest(links[0]))) {
    std::swap(links[0], links[1]);
    std::swap(positions[0], positions[1]);
  }
  const Span added = nearest(links[0]);
  const Node parent = model[positions[0]].parent;
  const bool is_nearer = distance(added) < distance(nearest(links[1]));
  if (distance(added) >= distance(element.span) || model.kind(parent) != Particle::Kind::Choice ||
      model.symbol(positions[0]) == kText || (!is_nearer && model[positions[1]].parent != parent))
    return std::nullopt;
  Addition addition{model.symbol(positions[0]), added, links[1].back(), std::nullopt,
                    removal_of_alternative(added)};
  // One entity that comes twice is added by the reference.
  if (added == addition.rival && links[0].size() > 1)
    addition.removal = removal_of_alternative(addition.added = links[0].front());
  if (links[1].size() > 1) addition.rival_entity = *(links[1].end() - 2);
  return addition;
}

Diagnostic describe_addition(const Dtd& dtd, const Addition& addition) {
  Diagnostic error(Rule::AmbiguousModel, addition.added,
                   fmt::format("this adds {} where it is already allowed", dtd.tag(addition.name)),
                   "added here");
  error.also(addition.rival,
             addition.rival_entity
                 ? fmt::format("and already in {}", trim(addition.rival_entity->text()))
                 : "and already here");
  if (addition.removal)
    error.guess(
        {{*addition.removal}, "remove it", {}, {RepairKind::NeedlessName, {Doubt::SideEffect}}});
  return error.hint("remove it here, or override the entity that already has it");
}

}  // namespace dtdcheck::core
