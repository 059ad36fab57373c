#include "model/normal_forms.hpp"

#include <algorithm>

namespace dtdcheck::core {
namespace {

std::size_t count_nullable(const std::vector<Particle>& members) {
  return static_cast<std::size_t>(std::ranges::count_if(members, is_nullable));
}

bool can_be_empty_inside(const Particle& particle) {
  if (particle.is_name()) return false;
  const std::size_t nullable = count_nullable(particle.members);
  return particle.kind == Particle::Kind::Choice ? nullable > 0
                                                 : nullable == particle.members.size();
}

/// ((a | b) | (c)) is (a | b | c).
Particle with_one_choice(Particle particle) {
  if (particle.kind != Particle::Kind::Choice) return particle;
  for (Particle& member : std::exchange(particle.members, {})) {
    if (member.is_plain(Particle::Kind::Choice)) {
      std::ranges::move(with_one_choice(std::move(member)).members,
                        std::back_inserter(particle.members));
    } else {
      particle.members.push_back(std::move(member));
    }
  }
  return particle;
}

/// Takes empty content out of its language, if indicators alone can. If not, it is left as it is.
bool forbid_empty(Particle& particle) {
  if (can_be_empty_inside(particle)) {
    Particle changed = particle;
    if ((changed.kind != Particle::Kind::Choice && changed.members.size() > 1) ||
        !std::ranges::all_of(changed.members, forbid_empty))
      return false;
    particle = std::move(changed);
  }
  particle.occurrence = occurrence_of(false, repeats(particle.occurrence));
  return true;
}

/// At most one way to be empty is left: the choice's own "?", if no member needs another.
void settle_empty_choice(Particle& choice) {
  const bool only_drops_marks = std::ranges::all_of(choice.members, [](const Particle& member) {
    return !is_nullable(member) ||
           (member.occurrence == Occurrence::Optional && !can_be_empty_inside(member));
  });
  const Particle first = *std::ranges::find_if(choice.members, is_nullable);
  const auto rank = std::ranges::find_if(choice.members, is_nullable) - choice.members.begin();
  bool is_still_empty = false;
  for (Particle& member : choice.members) is_still_empty = !forbid_empty(member) || is_still_empty;
  if (is_still_empty) {
    choice.occurrence = Occurrence::Once;
  } else if (only_drops_marks || choice.occurrence == Occurrence::Optional) {
    choice.occurrence = Occurrence::Optional;
  } else {
    choice.members[static_cast<std::size_t>(rank)] = first;
  }
}

/// Text repeats and may be empty by its nature, not by an indicator that could go.
Particle with_text(Particle model, Occurrence occurrence) {
  for_each_name(model, [&](Particle& name) {
    if (name.symbol == kText) name.occurrence = occurrence;
  });
  return model;
}

/// `plain` is `part` with its text as a plain name.
const Particle* innermost_redundancy(const Particle& part, const Particle& plain) {
  for (std::size_t i = 0; i < part.members.size(); ++i) {
    if (const Particle* inner = innermost_redundancy(part.members[i], plain.members[i]))
      return inner;
  }
  const bool is_empty_twice =
      (plain.occurrence != Occurrence::Once && can_be_empty_inside(plain)) ||
      (plain.kind == Particle::Kind::Choice && count_nullable(plain.members) > 1);
  return is_empty_twice || (repeats(plain.occurrence) && !loop_body(plain).has_body_of(plain))
             ? &part
             : nullptr;
}

}  // namespace

Particle loop_body(Particle body) {
  body.occurrence = Occurrence::Once;
  if (body.members.empty()) return body;
  const LoopCover cover{body.kind, body.members.size() - count_nullable(body.members)};
  for (Particle& member : body.members) {
    if (cover.reaches(is_nullable(member))) member = loop_body(std::move(member));
  }
  if (cover.opens_sequence()) body.kind = Particle::Kind::Choice;
  return body;
}

Particle star_normal_form(Particle model) {
  for (Particle& member : model.members) member = star_normal_form(std::move(member));
  if (!repeats(model.occurrence)) return model;
  Particle body = loop_body(model);
  if (!body.has_body_of(model)) body = with_one_choice(std::move(body));
  return with(std::move(body), occurrence_of(is_nullable(model), true));
}

Particle epsilon_normal_form(Particle model) {
  for (Particle& member : model.members) member = epsilon_normal_form(std::move(member));
  const bool is_marked = model.occurrence == Occurrence::Optional;
  if (repeats(model.occurrence) || !can_be_empty_inside(model)) return model;
  if (model.kind != Particle::Kind::Choice) {
    model.occurrence = Occurrence::Once;
  } else if (is_marked || count_nullable(model.members) > 1) {
    settle_empty_choice(model);
  }
  return model;
}

const Particle* find_redundancy(const Particle& model) {
  return has_all_group(model) ? nullptr
                              : innermost_redundancy(model, with_text(model, Occurrence::Once));
}

Particle plain_form(Particle model) {
  model = epsilon_normal_form(star_normal_form(with_text(std::move(model), Occurrence::Once)));
  return with_text(std::move(model), Occurrence::ZeroOrMore);
}

}  // namespace dtdcheck::core
