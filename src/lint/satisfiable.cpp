// An element is satisfiable if its model can be met with satisfiable children that it does not
// exclude.
#include "lint/satisfiable.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "dtd/least_content.hpp"
#include "lint/lint.hpp"

namespace dtdcheck::core {
namespace {

/// By symbol, when the elements in `banned` cannot be children.
std::vector<bool> satisfiable_without(const Dtd& dtd, const Word& banned) {
  const LeastContent least(dtd, banned);
  std::vector<bool> satisfied;
  for (const Element& element : dtd.elements)
    satisfied.push_back(least.is_possible(element.symbol));
  return satisfied;
}

/// A name that stands in the way of `particle`; null if nothing does.
template <class Blocks>
const Particle* find_blocker(const Particle& particle, Blocks&& blocks) {
  if (is_optional(particle.occurrence)) return nullptr;
  if (particle.is_name()) return blocks(particle.symbol) ? &particle : nullptr;
  const Particle* first = nullptr;
  for (const Particle& member : particle.members) {
    const Particle* blocker = find_blocker(member, blocks);
    if (blocker == nullptr && particle.kind == Particle::Kind::Choice) return nullptr;
    if (first == nullptr) first = blocker;
  }
  return first;
}

/// The elements that their own exclusions defeat, each with what is satisfiable under them.
std::map<Symbol, std::vector<bool>> defeated_by_exclusions(const Dtd& dtd) {
  constexpr std::size_t kMostWork = 2'000'000;  // Each distinct list costs a pass over the DTD.
  std::map<Word, std::vector<bool>> passes;
  std::map<Symbol, std::vector<bool>> defeated;
  for (const Symbol symbol : dtd.declaration_order) {
    const Word& exclusions = dtd[symbol].exclusions;
    if (exclusions.empty() || !dtd[symbol].model || is_nullable(dtd[symbol].model->tree()))
      continue;
    if (!passes.contains(exclusions) && passes.size() * dtd.elements.size() > kMostWork) continue;
    std::vector<bool>& satisfied = passes[exclusions];
    if (satisfied.empty()) satisfied = satisfiable_without(dtd, exclusions);
    if (!satisfied[index_of(symbol)]) defeated.emplace(symbol, satisfied);
  }
  return defeated;
}

std::vector<bool> satisfiable_given(const Dtd& dtd,
                                    const std::map<Symbol, std::vector<bool>>& defeated) {
  Word banned;
  for (const auto& entry : defeated) banned.push_back(entry.first);
  std::vector<bool> satisfied = satisfiable_without(dtd, banned);
  for (const Symbol symbol : banned) satisfied[index_of(symbol)] = false;
  return satisfied;
}

}  // namespace

std::vector<bool> satisfiable_elements(const Dtd& dtd) {
  return satisfiable_given(dtd, defeated_by_exclusions(dtd));
}

void check_satisfiability(Lint& lint) {
  const Dtd& dtd = lint.dtd;
  const auto defeated = defeated_by_exclusions(dtd);
  const std::vector<bool> satisfied = satisfiable_given(dtd, defeated);
  // The name at the end of a chain of elements that each need the next.
  const auto last_needed = [&](Symbol name) {
    constexpr std::size_t kLongestChain = 32;
    for (std::size_t step = 0; step < kLongestChain && dtd[name].model && !lint.misnamed.empty();
         ++step) {
      const Particle* next = find_blocker(dtd[name].model->tree(), [&](Symbol child) {
        return !satisfied[index_of(child)] && child != name;
      });
      if (next == nullptr) break;
      name = next->symbol;
    }
    return name;
  };
  for (const Symbol symbol : dtd.declaration_order) {
    const Element& element = dtd[symbol];
    if (satisfied[index_of(symbol)] || !lint.wants(Rule::UnsatisfiableElement, element.declaration))
      continue;
    const auto is_excluded = [&](Symbol name) {
      return std::ranges::find(element.exclusions, name) != element.exclusions.end();
    };
    const std::vector<bool>& inside = defeated.contains(symbol) ? defeated.at(symbol) : satisfied;
    const Particle* blocker = find_blocker(element.model->tree(), [&](Symbol name) {
      return !inside[index_of(name)] || is_excluded(name);
    });
    if (blocker == nullptr) continue;
    const Symbol child = blocker->symbol;
    const char* why = !dtd[child].is_declared      ? "which is not declared"
                      : is_excluded(child)         ? "which it excludes"
                      : child == symbol            ? "and so on without end"
                      : satisfied[index_of(child)] ? "which needs an element that it excludes"
                                                   : "which can never be valid either";
    lint.add(Rule::UnsatisfiableElement, element, element.span,
             fmt::format("{} can never be valid: it needs {}, {}", dtd.tag(symbol), dtd.tag(child),
                         why))
        .also(span_of(*blocker, element), "this is required")
        .help(dtd[child].is_declared ? "make that child optional, or give it an alternative"
                                     : "declare that child, or make it optional");
    if (const Symbol last = last_needed(child); !dtd[last].is_declared) lint.blame_name(last);
  }
}

}  // namespace dtdcheck::core
