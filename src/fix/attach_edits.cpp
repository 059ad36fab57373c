#include "fix/attach_edits.hpp"

#include "lint/ambiguity_facts.hpp"

namespace dtdcheck::core {

void attach_edits(const Fixer& fixer, Report& report) {
  constexpr std::size_t kMostEdits = 100;  // Each is proved by loading the DTD again.
  std::size_t edits = 0;
  for (const auto* diagnostics : {&report.diagnostics, &report.spare_errors}) {
    for (const Diagnostic& diagnostic : *diagnostics) {
      AmbiguityFacts* facts = diagnostic.ambiguity.get();
      if (facts == nullptr || !facts->repair || !facts->equivalent || ++edits > kMostEdits)
        continue;
      facts->fix =
          fixer.propose(0, *fixer.loaded(0).dtd->find_element(diagnostic.element), *facts->repair);
    }
  }
}

}  // namespace dtdcheck::core
