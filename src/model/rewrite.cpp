#include "model/rewrite.hpp"

#include "model/abstraction.hpp"
#include "model/construct.hpp"
#include "model/language.hpp"
#include "model/orbits.hpp"
#include "model/simplify.hpp"
#include "model/submodel.hpp"
#include "model/widen.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::array kGroupChoices{Abstraction::Groups::Freeze, Abstraction::Groups::Open};
constexpr std::size_t kCostOfAnalysis =
    10;  // For each name of a model that is searched for conflicts.

std::size_t longest_to_keep(const Particle& original) {
  const std::size_t size = name_count(original);
  return size + std::min<std::size_t>(size + 2, 30);
}

std::size_t needless_depth(const Particle& rewrite, const Particle& original) {
  const std::size_t depth = depth_of(rewrite);
  return depth - std::min(depth, std::max<std::size_t>(depth_of(original) + 1, 3));
}

class Rewriter {
 public:
  Rewriter(Widening widening, std::size_t states) : widening_(widening), budget_(states) {}

  std::optional<Particle> repair_submodels(Particle model) {
    const std::size_t size = name_count(model);
    // One repair can undo another, so the number of rounds is bounded.
    for (std::size_t round = 0; round < 2 * size + 4 && name_count(model) <= size + kLongestRewrite;
         ++round) {
      budget_.spend(kCostOfAnalysis * name_count(model));
      const Glushkov glushkov(model);
      const std::optional<Conflict> conflict = find_conflict(glushkov);
      if (!conflict) return model;
      if (!repair_one(model, Submodel::around(glushkov, *conflict))) break;
    }
    return std::nullopt;
  }

  std::optional<Particle> repair_whole(const Particle& model) {
    return widening_ == Widening::None ? exact(model) : wider(model);
  }

 private:
  bool repair_one(Particle& model, const std::vector<Submodel>& submodels) {
    const Submodel* smallest = nullptr;
    for (const Submodel& submodel : submodels) {
      const Particle part = submodel.extract(model);
      budget_.spend(kCostOfAnalysis * name_count(part));
      if (!is_ambiguous(part)) continue;
      std::optional<Particle> same = exact(part);
      if (same && (widening_ == Widening::None || !is_too_long_to_keep(*same, part))) {
        submodel.replace(model, std::move(*same));
        return true;
      }
      if (widening_ == Widening::None) continue;
      smallest = &submodel;
      break;
    }
    if (smallest == nullptr) return false;
    smallest->replace(model, wider(smallest->extract(model)));
    return true;
  }

  std::optional<Particle> exact(const Particle& part) {
    std::optional<Particle> best;
    if (widening_ == Widening::AnyOrder && has_all_group(part)) return best;
    const bool finished = within_budget([&] { return find_exact(part, best), true; }).has_value();
    if (!finished && !best) throw OutOfBudget();
    return best;
  }

  void find_exact(const Particle& part, std::optional<Particle>& best) {
    const auto offer = [&](Particle candidate, bool is_same) {
      if (best && reading_effort(candidate, part) >= reading_effort(*best, part)) return;
      budget_.spend(kCostOfAnalysis * name_count(candidate));
      if (is_ambiguous(candidate)) return;
      if (is_same ||
          (!find_excess(candidate, part, budget_) && !find_excess(part, candidate, budget_)))
        best = std::move(candidate);
    };
    std::optional<Particle> previous;
    for (const Abstraction::Groups groups : kGroupChoices) {
      const Abstraction abstraction(part, groups);
      if (previous == abstraction.model()) break;
      previous = abstraction.model();
      // Restoring can widen: text cannot be required, nor can a frozen group that may be empty.
      const bool is_faithful = !mentions(part, kText) && groups == Abstraction::Groups::Open;
      if (groups == Abstraction::Groups::Open && best && has_all_group(part)) break;
      const Particle simple =
          abstraction.restore(Simplifier(budget_).simplify(abstraction.model()));
      offer(simple, is_faithful ||
                        (has_all_group(part) && proves_equivalence(simple, part, kLongestRewrite)));
      if (widening_ == Widening::AnyOrder || (best && has_all_group(*best))) continue;
      const Automaton dfa = minimal_dfa(automaton_of(abstraction.model(), budget_), budget_);
      if (find_obstacle(dfa, budget_)) continue;
      for (const Factoring factoring : {Factoring::Everywhere, Factoring::NotAtTheStart}) {
        if (factoring == Factoring::NotAtTheStart && (!best || needless_depth(*best, part) == 0))
          break;
        if (const auto built = construct_model(dfa, budget_, factoring))
          offer(abstraction.restore(*built), is_faithful);
      }
    }
  }

  Particle wider(const Particle& part) {
    for (const Abstraction::Groups groups : kGroupChoices) {
      const Abstraction abstraction(part, groups);
      const std::optional<Particle> loose = widened(abstraction.model());
      if (!loose) continue;
      Particle candidate = abstraction.restore(*loose);
      if (!is_ambiguous(candidate) && !is_too_long_to_keep(candidate, part)) return candidate;
    }
    return any_order(part);
  }

  std::optional<Particle> widened(const Particle& part) {
    if (widening_ == Widening::AnyOrder) return any_order(part);
    const Automaton dfa = minimal_dfa(automaton_of(part, budget_), budget_);
    if (widening_ == Widening::MergeStates) return construct_model(widen(dfa, budget_), budget_);
    const Segments segments = widening_ == Widening::CloseSegments   ? Segments::Close
                              : widening_ == Widening::BriefSegments ? Segments::Brief
                                                                     : Segments::Loose;
    return widen_between_required(dfa, segments, longest_to_keep(part), budget_);
  }

  static Particle any_order(const Particle& part) {
    return in_any_order(distinct_names(part), occurrence_of(is_nullable(part), true));
  }

  Widening widening_;
  Budget budget_;
};

}  // namespace

std::optional<Particle> rewrite_submodels(Particle model, Widening widening, std::size_t states) {
  return within_budget(
             [&] { return Rewriter(widening, states).repair_submodels(std::move(model)); })
      .value_or(std::nullopt);
}

std::optional<Particle> rewrite_whole(const Particle& model, Widening widening,
                                      std::size_t states) {
  return within_budget([&] { return Rewriter(widening, states).repair_whole(model); })
      .value_or(std::nullopt);
}

bool is_too_long_to_keep(const Particle& rewrite, const Particle& original) {
  return name_count(rewrite) > longest_to_keep(original);
}

bool is_too_deep_to_keep(const Particle& rewrite, const Particle& original) {
  return needless_depth(rewrite, original) > 1;
}

std::size_t reading_effort(const Particle& rewrite, const Particle& original) {
  constexpr std::size_t kNamesPerLevel = 2;
  return name_count(rewrite) + kNamesPerLevel * needless_depth(rewrite, original);
}

Particle writable(Particle model) {
  for_each_name(model, [](Particle& name) {
    if (name.symbol == kText) name.occurrence = Occurrence::ZeroOrMore;
  });
  return as_group(std::move(model));
}

bool can_replace(const Particle& rewrite, const Particle& model) {
  constexpr std::size_t kDeepestRewrite = 200;  // Well inside what the reader accepts.
  return name_count(rewrite) <= std::max(kLongestRewrite, name_count(model) + kSmallModel) &&
         depth_of(rewrite) <= std::max(kDeepestRewrite, depth_of(model)) && !is_ambiguous(rewrite);
}

}  // namespace dtdcheck::core
