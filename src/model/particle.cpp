#include "model/particle.hpp"

#include <algorithm>
#include <unordered_set>

namespace dtdcheck::core {

Particle Particle::name(Symbol symbol, Occurrence occurrence) {
  return {Kind::Name, occurrence, symbol, 0, 0, {}};
}

Particle Particle::group(Kind kind, std::vector<Particle> members, Occurrence occurrence) {
  return {kind, occurrence, Symbol{}, 0, 0, std::move(members)};
}

bool is_nullable(const Particle& particle) {
  if (is_optional(particle.occurrence)) return true;
  if (particle.is_name()) return false;
  return particle.kind == Particle::Kind::Choice
             ? std::ranges::any_of(particle.members, is_nullable)
             : std::ranges::all_of(particle.members, is_nullable);
}

bool has_all_group(const Particle& particle) {
  return particle.kind == Particle::Kind::All ||
         std::ranges::any_of(particle.members, has_all_group);
}

bool mentions(const Particle& particle, Symbol symbol) {
  if (particle.is_name()) return particle.symbol == symbol;
  return std::ranges::any_of(particle.members,
                             [symbol](const Particle& member) { return mentions(member, symbol); });
}

std::size_t name_count(const Particle& particle) {
  std::size_t count = 0;
  for_each_name(particle, [&](const Particle&) { ++count; });
  return count;
}

std::size_t depth_of(const Particle& particle) {
  std::size_t depth = 0;
  for (const Particle& member : particle.members) depth = std::max(depth, 1 + depth_of(member));
  return depth;
}

Word distinct_names(const Particle& particle) {
  Word names;
  std::unordered_set<Symbol> seen;
  for_each_name(particle, [&](const Particle& name) {
    if (seen.insert(name.symbol).second) names.push_back(name.symbol);
  });
  return names;
}

Particle with(Particle particle, Occurrence occurrence) {
  if (particle.is_empty()) return particle;
  particle.occurrence = occurrence_of(is_optional(occurrence) || is_optional(particle.occurrence),
                                      repeats(occurrence) || repeats(particle.occurrence));
  return particle;
}

Particle as_group(Particle particle) {
  return particle.is_name() ? Particle::group(Particle::Kind::Sequence, {std::move(particle)})
                            : particle;
}

std::string_view indicator_of(const Particle& particle) {
  if (particle.is_name() && particle.symbol == kText) return "";
  if (repeats(particle.occurrence)) return is_optional(particle.occurrence) ? "*" : "+";
  return is_optional(particle.occurrence) ? "?" : "";
}

std::string_view connector_of(Particle::Kind kind) {
  if (kind == Particle::Kind::Sequence) return ", ";
  return kind == Particle::Kind::Choice ? " | " : " & ";
}

std::string to_string(const Particle& particle, const Speller& spell) {
  std::string text(particle.is_name() ? spell(particle.symbol) : "(");
  for (const Particle& member : particle.members) {
    if (&member != particle.members.data()) text += connector_of(particle.kind);
    text += to_string(member, spell);
  }
  if (!particle.is_name()) text += ')';
  return text += indicator_of(particle);
}

Particle in_any_order(const Word& names, Occurrence occurrence) {
  if (names.size() == 1) return Particle::name(names.front(), occurrence);
  Particle choice = Particle::group(Particle::Kind::Choice, {}, occurrence);
  for (const Symbol name : names) choice.members.push_back(Particle::name(name));
  return choice;
}

Particle without_names(Particle group, const std::function<bool(Symbol)>& is_gone) {
  for (Particle& member : std::exchange(group.members, {})) {
    const bool was_nullable = is_nullable(member);
    if (!member.is_name()) member = without_names(std::move(member), is_gone);
    if (member.is_name() ? !is_gone(member.symbol) : !member.is_empty()) {
      group.members.push_back(std::move(member));
    } else if (was_nullable && group.kind == Particle::Kind::Choice) {
      group.occurrence = occurrence_of(true, repeats(group.occurrence));
    }
  }
  return group.members.empty() ? Particle() : std::move(group);
}

}  // namespace dtdcheck::core
