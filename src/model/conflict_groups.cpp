#include "model/conflict_groups.hpp"

#include <map>
#include <tuple>

namespace dtdcheck::core {
namespace {

using Sides = std::tuple<Node, Node, Word>;

/// The largest groups that hold one position each. A name that stands loose is given as the group
/// that holds both.
Sides sides_of(const Glushkov& model, const Conflict& conflict) {
  Node common = conflict.first;
  while (model[common].end <= conflict.second) common = model[common].parent;
  const auto side_of = [&](Node position) {
    Node member = position;
    while (model[member].parent != common) member = model[member].parent;
    return member == position ? common : member;
  };
  Sides sides(side_of(conflict.first), side_of(conflict.second), {});
  // Far apart in one sequence, loose names have nothing to do with each other.
  if (std::get<0>(sides) == std::get<1>(sides) && model.kind(common) == Particle::Kind::Sequence)
    std::get<Word>(sides) = conflict.prefix;
  return sides;
}

}  // namespace

std::vector<ConflictGroup> group_conflicts(const Glushkov& model,
                                           std::span<const Conflict> conflicts) {
  std::vector<ConflictGroup> groups;
  std::vector<std::set<Node>> others;
  std::map<Sides, std::size_t> by_sides;
  std::map<std::pair<Word, Symbol>, std::size_t> by_child;
  for (const Conflict& conflict : conflicts) {
    const std::pair child(conflict.prefix, model.symbol(conflict.first));
    const Sides sides = sides_of(model, conflict);
    const std::size_t number = by_sides.contains(sides)   ? by_sides.at(sides)
                               : by_child.contains(child) ? by_child.at(child)
                                                          : groups.size();
    by_sides.try_emplace(sides, number);
    by_child.try_emplace(child, number);
    if (number == groups.size()) {
      groups.push_back({conflict, {}, {}});
      others.emplace_back();
    }
    ConflictGroup& group = groups[number];
    if (child.second != model.symbol(group.example.first)) {
      others[number].insert(conflict.first);
    } else if (conflict.prefix == group.example.prefix) {
      group.places.insert({conflict.first, conflict.second});
    }
  }
  for (std::size_t i = 0; i < groups.size(); ++i) {
    std::set<Symbol> listed;
    for (const Node position : others[i]) {
      if (listed.insert(model.symbol(position)).second)
        groups[i].other_names.push_back(model.symbol(position));
    }
  }
  return groups;
}

}  // namespace dtdcheck::core
