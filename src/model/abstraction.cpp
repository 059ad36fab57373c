#include "model/abstraction.hpp"

#include <algorithm>

namespace dtdcheck::core {
namespace {

/// Whether the names of `group` are distinct, and occur only in it and in copies of it.
bool stands_alone(const Particle& group, const Glushkov& whole) {
  const Word names = distinct_names(group);
  if (names.size() != name_count(group)) return false;
  const auto copies = whole.positions(names.front());
  if (std::ranges::any_of(
          names, [&](Symbol name) { return whole.positions(name).size() != copies.size(); }))
    return false;
  return std::ranges::all_of(copies, [&](const Glushkov::Position& position) {
    Node node = position.second;
    while (node != kRoot && !whole[node].particle->has_body_of(group)) node = whole[node].parent;
    return whole[node].particle->has_body_of(group);
  });
}

}  // namespace

Abstraction::Abstraction(const Particle& model, Groups groups)
    : model_(abstract(model, Glushkov(model), groups)) {}

Particle Abstraction::abstract(const Particle& particle, const Glushkov& whole, Groups groups) {
  const Symbol fresh{narrow(meanings_.size())};
  if (particle.is_name()) {
    const auto [entry, is_new] = renamed_.try_emplace(particle.symbol, fresh);
    if (is_new) meanings_.push_back(Particle::name(particle.symbol));
    return Particle::name(entry->second, particle.occurrence);
  }
  if (groups == Groups::Freeze && stands_alone(particle, whole)) {
    const auto [entry, is_new] = renamed_.try_emplace(distinct_names(particle).front(), fresh);
    if (is_new) meanings_.emplace_back(particle).occurrence = Occurrence::Once;
    return Particle::name(entry->second,
                          occurrence_of(is_nullable(particle), repeats(particle.occurrence)));
  }
  Particle result = Particle::group(particle.kind, {}, particle.occurrence);
  for (const Particle& member : particle.members)
    result.members.push_back(abstract(member, whole, groups));
  return result;
}

Particle Abstraction::restore(Particle abstract) const {
  if (abstract.is_name()) {
    const Particle& meaning = meanings_[index_of(abstract.symbol)];
    if (meaning.is_name() && meaning.symbol == kText) return with(meaning, Occurrence::ZeroOrMore);
    return abstract.occurrence == Occurrence::Optional && is_nullable(meaning)
               ? meaning
               : with(meaning, abstract.occurrence);
  }
  for (Particle& member : abstract.members) member = restore(std::move(member));
  return abstract;
}

}  // namespace dtdcheck::core
