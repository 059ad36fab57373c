#include "model/simplify.hpp"

#include <algorithm>
#include <span>

#include "model/normal_forms.hpp"

namespace dtdcheck::core {
namespace {

using Kind = Particle::Kind;
using Members = std::vector<Particle>;

Members parts_of(Particle particle, Kind kind) {
  return particle.is_plain(kind) ? std::move(particle.members) : Members{std::move(particle)};
}

Particle join_parts(Kind kind, Members members) {
  if (members.empty()) return {};
  return members.size() == 1 ? std::move(members.front())
                             : Particle::group(kind, std::move(members));
}

Members flattened(Members members, Kind kind) {
  Members flat;
  for (Particle& member : members) {
    for (Particle& part : parts_of(std::move(member), kind)) flat.push_back(std::move(part));
  }
  return flat;
}

Particle body_of(Particle particle) {
  particle.occurrence = Occurrence::Once;
  return particle;
}

Members::iterator iterator_at(Members& members, std::size_t index) {
  return members.begin() + static_cast<std::ptrdiff_t>(index);
}

void replace_run(Members& members, std::size_t begin, std::size_t end, const Members& run) {
  members.insert(members.erase(iterator_at(members, begin), iterator_at(members, end)), run.begin(),
                 run.end());
}

/// Writes `x?, x, x?` as `x, (x, x?)?`: the required copies, then the rest.
Members counted(std::span<const Particle> run) {
  const Particle body = body_of(run.front());
  const auto required = static_cast<std::size_t>(
      std::ranges::count_if(run, [](const Particle& p) { return !is_optional(p.occurrence); }));
  Members result(required, body);
  if (std::ranges::any_of(run, repeats, &Particle::occurrence)) {
    if (required == 0) return {with(body, Occurrence::ZeroOrMore)};
    result.back().occurrence = Occurrence::OneOrMore;
  } else if (required < run.size()) {
    Particle rest = with(body, Occurrence::Optional);
    for (std::size_t i = required + 1; i < run.size(); ++i) {
      rest = Particle::group(Kind::Sequence, flattened({body, std::move(rest)}, Kind::Sequence),
                             Occurrence::Optional);
    }
    result.push_back(std::move(rest));
  }
  return flattened(std::move(result), Kind::Sequence);
}

bool merge_repeats(Members& members) {
  constexpr std::size_t kLongestRun = 100;  // Optional copies nest, one level each.
  for (std::size_t begin = 0, end = 0; begin < members.size(); begin = end) {
    while (end < members.size() && members[end].has_body_of(members[begin])) ++end;
    if (end - begin < 2 || end - begin > kLongestRun) continue;
    const std::span run(iterator_at(members, begin), end - begin);
    const Members merged = counted(run);
    if (std::ranges::equal(merged, run)) continue;
    replace_run(members, begin, end, merged);
    return true;
  }
  return false;
}

/// `(a, b)*, a` becomes `a, (b, a)*`, and `(a, b)?, a` becomes `a, (b, a)?`.
bool move_repetition(Members& members) {
  for (std::size_t i = 0; i + 1 < members.size(); ++i) {
    Particle& group = members[i];
    if (group.kind != Kind::Sequence || group.members.front() != members[i + 1] ||
        is_nullable(members[i + 1]))
      continue;
    std::rotate(group.members.begin(), group.members.begin() + 1, group.members.end());
    std::swap(members[i], members[i + 1]);
    return true;
  }
  return false;
}

bool merge_duplicates(Members& members) {
  const std::size_t count = members.size();
  std::unordered_multimap<Symbol, std::size_t> by_first_name;
  Members kept;
  for (Particle& member : members) {
    const Particle* first = &member;
    while (!first->members.empty()) first = first->members.data();
    const auto [begin, end] = by_first_name.equal_range(first->symbol);
    const auto same = std::find_if(
        begin, end, [&](const auto& entry) { return kept[entry.second].has_body_of(member); });
    if (same != end) {
      kept[same->second] = with(kept[same->second], member.occurrence);
    } else {
      by_first_name.emplace(first->symbol, kept.size());
      kept.push_back(std::move(member));
    }
  }
  members = std::move(kept);
  return members.size() < count;
}

/// Joins groups that loop_body() has left one inside the other, and drops what they both offer.
Particle tidied(Particle particle) {
  if (particle.members.empty() || !particle.is_plain(particle.kind) || particle.kind == Kind::All)
    return particle;
  for (Particle& member : particle.members) member = tidied(std::move(member));
  Members members = flattened(std::move(particle.members), particle.kind);
  if (particle.kind == Kind::Choice) merge_duplicates(members);
  return join_parts(particle.kind, std::move(members));
}

Particle simple_round(Particle particle) { return tidied(loop_body(std::move(particle))); }

bool offers_all(const Particle& larger, const Particle& smaller) {
  const Members options = parts_of(larger, Kind::Choice);
  return std::ranges::all_of(parts_of(smaller, Kind::Choice), [&](const Particle& option) {
    return std::find(options.begin(), options.end(), option) != options.end();
  });
}

}  // namespace

Particle Simplifier::simplify(const Particle& particle) {
  if (particle.is_name()) return particle;
  Members members;
  for (const Particle& member : particle.members) members.push_back(simplify(member));
  if (particle.kind == Kind::All)
    return Particle::group(Kind::All, std::move(members), particle.occurrence);
  return apply(
      particle.kind == Kind::Choice ? choice(std::move(members)) : sequence(std::move(members)),
      particle.occurrence);
}

Particle Simplifier::apply(Particle particle, Occurrence occurrence) {
  const bool nullable = is_nullable(particle);
  if (repeats(occurrence))
    return with(simple_round(std::move(particle)),
                occurrence_of(nullable || is_optional(occurrence), true));
  return nullable ? particle : with(std::move(particle), occurrence);
}

// A run of members beside a loop that is one round of that loop joins it: `a, b, (a, b)*`.
bool Simplifier::absorb_into_loop(Members& members, std::size_t loop, End side) {
  if (!repeats(members[loop].occurrence)) return false;
  const Particle body = body_of(members[loop]);
  const std::size_t size = name_count(body);
  const std::size_t room = side == End::Head ? loop : members.size() - loop - 1;
  for (std::size_t length = 1; length <= room; ++length) {
    const std::size_t begin = side == End::Head ? loop - length : loop + 1;
    const Particle run = join_parts(
        Kind::Sequence, Members(iterator_at(members, begin), iterator_at(members, begin + length)));
    budget_->spend(name_count(run));
    if (name_count(run) > size) break;
    const bool nullable = is_nullable(run);
    if (!nullable && !is_optional(members[loop].occurrence)) continue;
    const Particle round = simple_round(run);
    if (nullable ? !offers_all(body, round) : round != body) continue;
    if (!nullable) members[loop].occurrence = Occurrence::OneOrMore;
    replace_run(members, begin, begin + length, {});
    return true;
  }
  return false;
}

Particle Simplifier::sequence(Members members) {
  members = flattened(std::move(members), Kind::Sequence);
  for (bool changed = true; changed;) {
    budget_->spend(1 + members.size());
    changed = false;
    for (std::size_t i = 0; i < members.size() && !changed; ++i) {
      changed = absorb_into_loop(members, i, End::Head) || absorb_into_loop(members, i, End::Tail);
    }
    changed = changed || merge_repeats(members) || move_repetition(members);
  }
  return join_parts(Kind::Sequence, std::move(members));
}

bool Simplifier::factor(Members& members, End end) {
  const auto edge_of = [end](const Particle& member) -> const Particle& {
    if (!member.is_plain(Kind::Sequence)) return member;
    return end == End::Head ? member.members.front() : member.members.back();
  };
  if (std::ranges::all_of(members, &Particle::is_name)) return false;
  for (std::size_t first = 0; first < members.size(); ++first) {
    const auto shares = [&](const Particle& other) {
      return edge_of(other) == edge_of(members[first]);
    };
    budget_->spend(1 + (members.size() - first) / 8);
    if (std::none_of(iterator_at(members, first + 1), members.end(), shares)) continue;
    const Particle common = edge_of(members[first]);
    Members rests;
    Members kept;
    for (Particle& member : members) {
      if (edge_of(member) != common) {
        kept.push_back(std::move(member));
        continue;
      }
      Members parts = parts_of(std::move(member), Kind::Sequence);
      parts.erase(end == End::Head ? parts.begin() : parts.end() - 1);
      rests.push_back(join_parts(Kind::Sequence, std::move(parts)));
    }
    Particle rest = choice(std::move(rests));
    kept.insert(iterator_at(kept, first),
                sequence(end == End::Head ? Members{common, std::move(rest)}
                                          : Members{std::move(rest), common}));
    members = std::move(kept);
    return true;
  }
  return false;
}

Particle Simplifier::choice(Members members) {
  bool optional =
      std::erase_if(members, [](const Particle& member) { return member.is_empty(); }) > 0;
  const auto open_groups = [&] {
    const Members before = members;
    for (Particle& member : members) {
      if (member.occurrence != Occurrence::Optional) continue;
      member.occurrence = Occurrence::Once;
      optional = true;
    }
    members = flattened(std::move(members), Kind::Choice);
    return members != before;
  };
  // Groups are opened last, since a whole group may be the head or tail that others share.
  while (merge_duplicates(members) || factor(members, End::Head) || factor(members, End::Tail) ||
         open_groups()) {
    budget_->spend(members.size());
  }
  return apply(join_parts(Kind::Choice, std::move(members)), occurrence_of(optional, false));
}

}  // namespace dtdcheck::core
