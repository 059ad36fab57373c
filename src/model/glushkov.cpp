#include "model/glushkov.hpp"

#include <algorithm>

#include "model/normal_forms.hpp"

namespace dtdcheck::core {

Glushkov::Glushkov(const Particle& model) {
  nodes_.reserve(model.members.size() + 1);
  number(model, kRoot, 0);
  link(kRoot, false);
  std::ranges::sort(positions_);
  const auto height = [&](std::size_t at) { return (*this)[positions_[at].second].begins_depth; };
  next_higher_.resize(positions_.size());
  for (std::size_t at = positions_.size(); at-- > 0;) {
    std::size_t later = at + 1;
    while (later < positions_.size() && height(later) >= height(at)) later = next_higher_[later];
    next_higher_[at] = narrow(later);
  }
}

Node Glushkov::number(const Particle& particle, Node parent, std::uint32_t depth) {
  const Node at{narrow(nodes_.size())};
  nodes_.push_back({.particle = &particle, .parent = parent, .depth = depth});
  const bool is_choice = particle.kind == Particle::Kind::Choice;
  std::uint32_t shortest = is_choice ? UINT32_MAX : 0;
  if (particle.is_name()) {
    positions_.emplace_back(particle.symbol, at);
    shortest = 1;
  } else if (particle.kind == Particle::Kind::All) {
    edit(at).slot = narrow(seen_size_);
    seen_size_ += 2 + particle.members.size() / 32;  // A count, then a bit for each member.
  }
  std::uint32_t rank = 0;
  for (const Particle& child : particle.members) {
    Facts& member = edit(number(child, at, depth + 1));
    member.rank = rank++;
    shortest = is_choice ? std::min(shortest, member.shortest()) : shortest + member.shortest();
    if (!member.nullable()) ++edit(at).required;
  }
  edit(at).shortest_body = shortest;
  edit(at).end = edit(at).window_end = Node{narrow(nodes_.size())};
  return at;
}

// `covered`: an enclosing loop already leads from every end of this node to every start of it.
void Glushkov::link(Node at, bool covered) {
  Facts& node = edit(at);
  const bool repeated = repeats(node.particle->occurrence);
  node.loops = repeated && !covered;
  const bool has_own_future = at == kRoot || node.loops || node.window_end != node.end ||
                              kind(node.parent) == Particle::Kind::All;
  node.state = has_own_future ? at : (*this)[node.parent].state;
  if (node.particle->is_name()) return;

  covered = covered || repeated;
  const LoopCover cover{kind(at), node.required};
  const bool is_sequence = kind(at) == Particle::Kind::Sequence;
  std::vector<Node> members;
  for_each_member(at, [&](Node member) { members.push_back(member); });
  if (is_sequence) link_sequence(members, covered && cover.opens_sequence());
  bool can_begin = true;
  for (const Node member : members) {
    Facts& facts = edit(member);
    facts.begins_depth = can_begin ? node.begins_depth : facts.depth;
    can_begin = can_begin && (!is_sequence || facts.nullable());
    link(member, covered && cover.reaches(facts.nullable()));
  }
}

void Glushkov::link_sequence(const std::vector<Node>& members, bool opened) {
  if (opened) return;
  for (std::size_t i = members.size(); i-- > 1;) {
    const Facts& later = (*this)[members[i]];
    Facts& earlier = edit(members[i - 1]);
    earlier.window_end = later.nullable() ? later.window_end : later.end;
    earlier.ends_parent = later.nullable() && later.ends_parent;
  }
}

std::span<const Glushkov::Position> Glushkov::positions(Symbol name, Node begin, Node end) const {
  const auto first = std::ranges::lower_bound(positions_, Position{name, begin});
  return {first, std::lower_bound(first, positions_.end(), Position{name, end})};
}

bool Glushkov::repeats_a_name() const {
  return std::ranges::adjacent_find(positions_, {}, &Position::first) != positions_.end();
}

Node Glushkov::member_holding(Node group, Node node) const {
  while ((*this)[node].parent != group) node = (*this)[node].parent;
  return node;
}

void Glushkov::append_shortest(Node node, Word& word) const {
  if (!(*this)[node].nullable()) append_shortest_body(node, word);
}

void Glushkov::append_shortest_body(Node node, Word& word) const {
  if (kind(node) == Particle::Kind::Name) word.push_back(symbol(node));
  const bool is_choice = kind(node) == Particle::Kind::Choice;
  bool chosen = false;
  for_each_member(node, [&](Node member) {
    if (is_choice && (chosen || (*this)[member].shortest() != (*this)[node].shortest_body)) return;
    chosen = true;
    append_shortest(member, word);
  });
}

}  // namespace dtdcheck::core
