// The Glushkov sets of a model, kept implicit in its tree.
//
// Written out, the follow sets of (a1|...|an)* take n * n entries. Here the nodes are numbered in
// preorder, so a subtree is a range of numbers, and each node records the highest ancestor that it
// can begin. Then first(x) is "the names in x's range that can begin x", and follow(p) is a few
// such ranges, met on the way from p to the root. Everything takes linear space.
//
// The sets are those of the star normal form (Brueggemann-Klein, 1993): a repetition, or a step
// between optional members, that an enclosing repetition already provides is switched off. (a*,
// b*)* behaves as (a | b)*. The ranges met on one way up are then disjoint, and all the names of a
// repeated choice share one state.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/text/index.hpp"
#include "model/particle.hpp"

namespace dtdcheck::core {

/// A particle's number in preorder. A node that is a name is a position.
enum class Node : std::uint32_t {};

inline constexpr Node kRoot{0};
inline constexpr Node kBeforeContent{UINT32_MAX};

constexpr Node next(Node node) { return Node{static_cast<std::uint32_t>(node) + 1}; }

class Glushkov {
 public:
  struct Facts {
    const Particle* particle = nullptr;
    Node parent{};
    Node end{};         ///< Past its last descendant, so also its next sibling.
    Node window_end{};  ///< Past the last later member of its sequence that can come next.
    Node state{};       ///< The highest node with the same future as this one.
    std::uint32_t depth = 0;
    std::uint32_t begins_depth = 0;   ///< The depth of the highest ancestor that it can begin.
    std::uint32_t shortest_body = 0;  ///< The least content, without its indicator.
    std::uint32_t slot = 0;           ///< Of an & group: where a state keeps its seen set.
    std::uint32_t rank = 0;           ///< Its number among its siblings.
    std::uint32_t required = 0;       ///< How many of its members are not nullable.
    bool loops = false;
    bool ends_parent = true;  ///< No later member of its sequence is required.

    [[nodiscard]] std::uint32_t shortest() const {
      return is_optional(particle->occurrence) ? 0 : shortest_body;
    }
    [[nodiscard]] bool nullable() const { return shortest() == 0; }
  };

  /// One part of a follow set: the positions in a range that can begin a node of this depth.
  struct Step {
    enum class Kind : std::uint8_t { Enter, Loop, NextInSequence, OtherMember };
    Kind kind;
    Node from;  ///< The node that is finished by taking the step.
    Node begin;
    Node end;
    std::uint32_t depth;
  };

  using Position = std::pair<Symbol, Node>;

  /// `model` must outlive this.
  explicit Glushkov(const Particle& model);

  const Facts& operator[](Node node) const { return nodes_[index_of(node)]; }
  [[nodiscard]] Particle::Kind kind(Node node) const { return (*this)[node].particle->kind; }
  [[nodiscard]] Symbol symbol(Node node) const { return (*this)[node].particle->symbol; }
  /// The positions with this name in [begin, end), from the left.
  [[nodiscard]] std::span<const Position> positions(Symbol name, Node begin = kRoot,
                                                    Node end = kBeforeContent) const;
  /// Offers those with this name that a step leads to, for as long as `visit` returns true.
  template <class Visit>
  bool for_each_target(const Step& step, Symbol name, Visit&& visit) const {
    const std::span<const Position> range = positions(name, step.begin, step.end);
    const auto first = static_cast<std::size_t>(range.data() - positions_.data());
    for (std::size_t at = first; at < first + range.size();) {
      const Node position = positions_[at].second;
      const bool begins = (*this)[position].begins_depth <= step.depth;
      if (begins && !visit(position)) return false;
      at = begins ? at + 1 : next_higher_[at];
    }
    return true;
  }
  [[nodiscard]] bool repeats_a_name() const;
  /// Which occurrence of its name a position is, from 1.
  [[nodiscard]] std::size_t occurrence(Node position) const {
    return positions(symbol(position), kRoot, position).size() + 1;
  }
  /// The words that a state needs for the seen sets of all & groups; 0 if there are none.
  [[nodiscard]] std::size_t seen_size() const { return seen_size_; }
  /// The member of `group` that holds `node`.
  [[nodiscard]] Node member_holding(Node group, Node node) const;

  void append_shortest(Node node, Word& word) const;
  void append_shortest_body(Node node, Word& word) const;

  template <class Visit>
  void for_each_member(Node group, Visit&& visit) const {
    for (Node member = next(group); member != (*this)[group].end; member = (*this)[member].end)
      visit(member);
  }

  /// Offers the parts of follow(from), innermost first, for as long as `visit` returns true.
  /// Returns whether it came to the end of the model.
  template <class Visit>
  bool walk(Node from, Visit&& visit) const {
    if (from == kBeforeContent) {
      return visit(Step{Step::Kind::Enter, from, kRoot, nodes_.front().end, 0}) &&
             nodes_.front().nullable();
    }
    for (Node at = from;; at = (*this)[at].parent) {
      const Facts& node = (*this)[at];
      if (node.loops && !visit(Step{Step::Kind::Loop, at, at, node.end, node.depth})) return false;
      if (at == kRoot) return true;
      if (node.window_end != node.end &&
          !visit(Step{Step::Kind::NextInSequence, at, node.end, node.window_end, node.depth})) {
        return false;
      }
      if (!node.ends_parent) return false;
      if (kind(node.parent) == Particle::Kind::All &&
          !visit(Step{Step::Kind::OtherMember, at, next(node.parent), (*this)[node.parent].end,
                      node.depth})) {
        return false;
      }
    }
  }

 private:
  Node number(const Particle& particle, Node parent, std::uint32_t depth);
  void link(Node at, bool covered);
  void link_sequence(const std::vector<Node>& members, bool opened);
  Facts& edit(Node node) { return nodes_[index_of(node)]; }

  std::vector<Facts> nodes_;
  std::vector<Position> positions_;  // Sorted.
  std::vector<std::uint32_t>
      next_higher_;  // For each of those, the next that begins a higher node.
  std::size_t seen_size_ = 0;
};

}  // namespace dtdcheck::core
