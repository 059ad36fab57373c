#include "model/submodel.hpp"

#include <algorithm>
#include <numeric>

namespace dtdcheck::core {
namespace {

using Indices = std::vector<std::size_t>;

Indices path_to(const Glushkov& model, Node node) {
  Indices path;
  for (; node != kRoot; node = model[node].parent) path.push_back(model[node].rank);
  std::ranges::reverse(path);
  return path;
}

Indices run_of(std::size_t first, std::size_t last) {
  Indices run(last - first + 1);
  std::iota(run.begin(), run.end(), first);
  return run;
}

/// The members of `group` that share a name with those from `first` to `last`.
Indices related_members(const Glushkov& model, Node group, std::size_t first, std::size_t last) {
  Indices related;
  const auto& members = model[group].particle->members;
  const auto run = Particle::group(Particle::Kind::Sequence, {&members[first], &members[last] + 1});
  for (const Symbol name : distinct_names(run)) {
    for (const auto& [symbol, position] : model.positions(name, group, model[group].end)) {
      related.push_back(model[model.member_holding(group, position)].rank);
    }
  }
  std::ranges::sort(related);
  return related;
}

std::vector<Indices> member_sets(const Glushkov& model, Node group, std::size_t first,
                                 std::size_t last) {
  const std::size_t count = model[group].particle->members.size();
  if (model.kind(group) == Particle::Kind::All) return {};
  if (model.kind(group) == Particle::Kind::Choice)
    return first == last ? std::vector<Indices>() : std::vector<Indices>{{first, last}};
  const std::size_t before = first == 0 ? 0 : first - 1;
  const std::size_t after = std::min(last + 1, count - 1);
  const Indices related = related_members(model, group, first, last);
  std::vector<Indices> runs;
  for (const Indices& run : {run_of(first, last), run_of(first, after), run_of(before, last),
                             run_of(before, after), run_of(related.front(), related.back()),
                             run_of(related.front(), std::min(related.back() + 1, count - 1))}) {
    if (run.size() > 1 && std::ranges::find(runs, run) == runs.end()) runs.push_back(run);
  }
  return runs;
}

template <class Tree>
Tree& descend(Tree& model, const Indices& path) {
  Tree* at = &model;
  for (const std::size_t rank : path) at = &at->members[rank];
  return *at;
}

}  // namespace

std::vector<Submodel> Submodel::around(const Glushkov& model, const Conflict& conflict) {
  Node group = model[conflict.first].parent;
  while (model[group].end <= conflict.second) group = model[group].parent;
  std::vector<Submodel> submodels;
  for (;; group = model[group].parent) {
    const Ranks path = path_to(model, group);
    for (Ranks& members :
         member_sets(model, group, model[model.member_holding(group, conflict.first)].rank,
                     model[model.member_holding(group, conflict.second)].rank)) {
      submodels.push_back({path, std::move(members)});
    }
    submodels.push_back({path, {}});
    if (group == kRoot) return submodels;
  }
}

Particle Submodel::extract(const Particle& model) const {
  const Particle& group = descend(model, path_);
  if (members_.empty()) return group;
  Particle part = Particle::group(group.kind, {});
  for (const std::size_t rank : members_) part.members.push_back(group.members[rank]);
  return part;
}

void Submodel::replace(Particle& model, Particle replacement) const {
  Particle& group = descend(model, path_);
  if (!members_.empty()) {
    auto place = group.members.begin();
    for (auto rank = members_.rbegin(); rank != members_.rend(); ++rank) {
      place = group.members.erase(group.members.begin() + static_cast<std::ptrdiff_t>(*rank));
    }
    if (!group.members.empty()) {
      const auto parts = replacement.is_plain(group.kind) ? std::move(replacement.members)
                                                          : std::vector{std::move(replacement)};
      group.members.insert(place, parts.begin(), parts.end());
      return;
    }
    replacement = with(std::move(replacement), group.occurrence);
  }
  // A group that has turned into the kind of its parent needs no brackets of its own.
  if (!path_.empty() && replacement.kind != Particle::Kind::All &&
      !group.is_plain(replacement.kind)) {
    const Ranks above(path_.begin(), path_.end() - 1);
    if (replacement.is_plain(descend(model, above).kind)) {
      Submodel(above, {path_.back()}).replace(model, std::move(replacement));
      return;
    }
  }
  group = std::move(replacement);
}

}  // namespace dtdcheck::core
