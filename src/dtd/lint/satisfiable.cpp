// An element is satisfiable if its model can be met with satisfiable children that it does not
// exclude.

#include <fmt/format.h>

#include <algorithm>

#include "dtd/least_content.hpp"
#include "dtd/lint/lint.hpp"

namespace dtdcheck::core {
namespace {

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

}  // namespace

void check_satisfiability(Lint& lint) {
  const Dtd& dtd = lint.dtd;
  const auto defeated = defeated_by_exclusions(dtd);
  const std::vector<bool> satisfied = satisfiable_elements(dtd, defeated);
  // The name at the end of a chain of elements that each need the next, and the one before it.
  const auto last_needed = [&](Symbol parent, Symbol name) {
    constexpr std::size_t kLongestChain = 32;
    for (std::size_t step = 0; step < kLongestChain && dtd[name].model; ++step) {
      const Particle* next = find_blocker(dtd[name].model->tree(), [&](Symbol child) {
        return !satisfied[index_of(child)] && child != name;
      });
      if (next == nullptr) break;
      parent = std::exchange(name, next->symbol);
    }
    return std::pair(parent, name);
  };
  std::map<Symbol, std::shared_ptr<Cause>> causes;  // By the element that needs an undeclared one.
  for (const Symbol symbol : dtd.declaration_order) {
    const Element& element = dtd[symbol];
    if (satisfied[index_of(symbol)] || !lint.wants(Rule::UnsatisfiableElement, element)) continue;
    const Particle* blocker = find_blocker(element.model->tree(), [&](Symbol name) {
      return element.excludes(name) ||
             !(defeated.contains(symbol) ? defeated.at(symbol)->is_possible(name)
                                         : satisfied[index_of(name)]);
    });
    if (blocker == nullptr) continue;
    const Symbol child = blocker->symbol;
    const char* why = !dtd[child].is_declared      ? "which is not declared"
                      : element.excludes(child)    ? "which it excludes"
                      : child == symbol            ? "and so on without end"
                      : satisfied[index_of(child)] ? "which needs an element that it excludes"
                                                   : "which can never be valid either";
    lint.add(Rule::UnsatisfiableElement, element, element.span,
             fmt::format("{} can never be valid: it needs {}, {}", dtd.tag(symbol), dtd.tag(child),
                         why))
        .also(span_of(*blocker, element), "this is required")
        .help(dtd[child].is_declared ? "make that child optional, or give it an alternative"
                                     : "declare that child, or make it optional");
    const auto [parent, last] = last_needed(symbol, child);
    if (dtd[last].is_declared || lint.blame_name(last) ||
        !lint.wants(Rule::UnsatisfiableElement, dtd[parent]))
      continue;
    // Its ancestors are mended with it, and making it optional in them would be wrong.
    std::shared_ptr<Cause>& cause = causes[parent];
    if (!cause) cause = std::make_shared<Cause>();
    lint.found.back().cause = cause;
    lint.found.back().is_symptom = parent != symbol;
  }
}

}  // namespace dtdcheck::core
