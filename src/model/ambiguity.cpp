// One pass up the tree finds every conflict without building an automaton. It is the test that the
// Glushkov automaton is deterministic (Brueggemann-Klein, 1993), made on the sets that would build
// it.
//
// For each node it keeps two sets: `first`, the positions that can begin it, and `follow_last`,
// those inside it that can still come when it could also be finished. Positions compete exactly
// where one such set meets another: `follow_last` of a member with `first` of what can follow it,
// and `first` with `first` among alternatives. Each entry of `follow_last` carries the length of
// the shortest content that gets there, so the least sum is a shortest conflict.
//
// An & group is never expanded. Its members compete as alternatives do, and it can be finished only
// once its required members are seen, which adds their shortest content to each entry. That is why
// ((a & b), b) is unambiguous and ((a & b?), b) is not.
//
// Names that occur once cannot conflict and are left out, so the sets are usually empty.
#include "model/ambiguity.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace dtdcheck::core {
namespace {

using Cause = Conflict::Cause;

struct Entry {
  Node position{};
  std::uint32_t length = 0;
  Node origin{};  // The node that is skipped, or repeated, to get to `position`.
  bool after_body = false;
};

using Set = std::map<Symbol, std::vector<Entry>>;

struct Sets {
  Set first;
  Set follow_last;
};

struct FoundConflict {
  Entry entry;
  Node finished;  // The highest node that the prefix finishes.
  Cause cause;
};

class ConflictSearch {
 public:
  ConflictSearch(const Glushkov& model, std::size_t most, std::size_t most_rivals)
      : model_(model), most_(most), most_kept_(std::min(most + 1, most_rivals)) {
    visit(kRoot, 0);
  }

  [[nodiscard]] std::vector<Conflict> conflicts() const {
    std::vector<std::tuple<std::uint32_t, Node, Node>> order;
    for (const auto& [pair, found] : conflicts_)
      order.emplace_back(found.entry.length, pair.first, pair.second);
    std::ranges::sort(order);
    order.resize(std::min(order.size(), most_));
    std::vector<Conflict> result;
    for (const auto& [length, first, second] : order) {
      const FoundConflict& found = conflicts_.at({first, second});
      result.push_back({prefix_of(found), first, second, found.cause});
    }
    return result;
  }

 private:
  /// `reach` is the length of the shortest content that comes before `at`.
  Sets visit(Node at, std::uint32_t reach) {
    const Glushkov::Facts& node = model_[at];
    Sets sets;
    if (model_.kind(at) == Particle::Kind::Name) {
      if (model_.positions(model_.symbol(at)).size() > 1)
        sets.first[model_.symbol(at)] = {{at, 0, at, false}};
    } else if (model_.kind(at) == Particle::Kind::Sequence) {
      sets = visit_sequence(at, reach);
    } else {
      sets = visit_alternatives(at, reach);
    }
    if (node.loops) compete(sets.follow_last, sets.first, at, Cause::StayOrRepeat);
    if (node.nullable()) {
      merge(sets.follow_last, reached(sets.first, {{}, reach, at, false}));
    } else if (node.loops) {
      merge(sets.follow_last, reached(sets.first, {{}, reach + node.shortest_body, at, true}));
    }
    return sets;
  }

  Sets visit_sequence(Node at, std::uint32_t reach) {
    Sets sets;
    bool can_begin = true;
    model_.for_each_member(at, [&](Node member) {
      Sets inner = visit(member, reach);
      compete(sets.follow_last, inner.first, at, Cause::StayOrLeave);
      if (can_begin) merge(sets.first, std::move(inner.first));
      if (!model_[member].nullable()) {
        can_begin = false;
        sets.follow_last.clear();
      }
      merge(sets.follow_last, std::move(inner.follow_last));
      reach += model_[member].shortest();
    });
    return sets;
  }

  Sets visit_alternatives(Node at, std::uint32_t reach) {
    Sets sets;
    std::vector<std::pair<Node, Set>> continuations;
    model_.for_each_member(at, [&](Node member) {
      Sets inner = visit(member, reach);
      compete(reached(inner.first, {{}, reach, at, false}), sets.first, at, Cause::SameStart);
      merge(sets.first, std::move(inner.first));
      if (!inner.follow_last.empty())
        continuations.emplace_back(member, std::move(inner.follow_last));
    });
    for (auto& [member, follow_last] : continuations) {
      if (model_.kind(at) == Particle::Kind::All) {
        compete(follow_last, sets.first, member, Cause::StayOrLeave, member);
        for (auto& [name, entries] : follow_last) {
          for (Entry& entry : entries)
            entry.length += model_[at].shortest_body - model_[member].shortest();
        }
      }
      merge(sets.follow_last, std::move(follow_last));
    }
    return sets;
  }

  static Set reached(Set positions, Entry way) {
    for (auto& [name, entries] : positions) {
      for (Entry& entry : entries) entry = {entry.position, way.length, way.origin, way.after_body};
    }
    return positions;
  }

  void merge(Set& into, Set from) const {
    if (into.size() < from.size()) into.swap(from);
    into.merge(from);
    for (const auto& [name, entries] : from) {
      std::vector<Entry>& kept = into[name];
      for (const Entry& entry : entries) {
        const auto same = std::ranges::find(kept, entry.position, &Entry::position);
        if (same == kept.end()) {
          kept.push_back(entry);
        } else if (entry.length < same->length) {
          *same = entry;
        }
      }
      std::ranges::sort(kept, {}, [](const Entry& e) { return std::pair(e.length, e.position); });
      // Any further position loses to these in every comparison.
      kept.resize(std::min(kept.size(), most_kept_));
    }
  }

  /// Positions of `starts` inside `excluded` do not count.
  void compete(const Set& waiting, const Set& starts, Node finished, Cause cause,
               std::optional<Node> excluded = {}) {
    for (const auto& smaller : waiting.size() < starts.size() ? waiting : starts) {
      const auto left = waiting.find(smaller.first);
      const auto right = starts.find(smaller.first);
      if (left == waiting.end() || right == starts.end()) continue;
      for (const Entry& rival : right->second) {
        if (excluded && *excluded <= rival.position && rival.position < model_[*excluded].end)
          continue;
        for (const Entry& entry : left->second) record({entry, finished, cause}, rival.position);
      }
    }
  }

  void record(FoundConflict found, Node rival) {
    if (found.entry.position == rival) return;
    const Particle& origin = *model_[found.entry.origin].particle;
    const bool goes_on = found.entry.after_body || (origin.is_name() && repeats(origin.occurrence));
    if (found.cause == Cause::StayOrLeave && !goes_on) {
      found.cause = Cause::SkipOrTake;
    }
    const auto [known, is_new] =
        conflicts_.try_emplace(std::minmax(found.entry.position, rival), found);
    if (!is_new && found.entry.length < known->second.entry.length) known->second = found;
  }

  [[nodiscard]] Word prefix_of(const FoundConflict& found) const {
    std::vector<Node> path;
    for (Node at = found.entry.origin; at != kRoot; at = model_[at].parent) path.push_back(at);
    std::ranges::reverse(path);
    Word word;
    for (const Node child : path) {
      const Node group = model_[child].parent;
      model_.for_each_member(group, [&](Node member) {
        const bool comes_before = model_.kind(group) == Particle::Kind::Sequence
                                      ? member < child
                                      : model_.kind(group) == Particle::Kind::All &&
                                            group >= found.finished && member != child;
        if (comes_before) model_.append_shortest(member, word);
      });
    }
    if (found.entry.after_body) model_.append_shortest_body(found.entry.origin, word);
    return word;
  }

  const Glushkov& model_;
  std::size_t most_;
  std::size_t most_kept_;
  std::map<std::pair<Node, Node>, FoundConflict> conflicts_;
};

}  // namespace

std::vector<Conflict> find_conflicts(const Glushkov& model, std::size_t most,
                                     std::size_t most_rivals) {
  return model.repeats_a_name() ? ConflictSearch(model, most, most_rivals).conflicts()
                                : std::vector<Conflict>();
}

std::optional<Conflict> find_conflict(const Glushkov& model) {
  std::vector<Conflict> conflicts = find_conflicts(model, 1);
  return conflicts.empty() ? std::nullopt : std::optional(std::move(conflicts.front()));
}

bool is_ambiguous(const Particle& model) { return find_conflict(Glushkov(model)).has_value(); }

}  // namespace dtdcheck::core
