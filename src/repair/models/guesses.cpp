// The guesses for a DTD's ambiguous models. Each is proved as `fix` proves it, by loading the DTD
// again, so there are only as many as the DTD's size allows.
#include "base/text/wording.hpp"
#include "dtd/lint/ambiguity.hpp"
#include "dtd/lint/ambiguity_facts.hpp"
#include "model/rewrite.hpp"
#include "repair/models/fixer.hpp"

namespace dtdcheck::core {
namespace {

using PlaceKey = std::pair<const Source*, std::size_t>;

PlaceKey key_of(const Diagnostic& diagnostic) {
  const Span place = trace(*diagnostic.place()).written;
  return {place.source, place.begin};
}

std::size_t affordable_proofs(const Dtd& dtd) {
  constexpr std::size_t kMostWork = 60'000'000;
  std::size_t work = kMostWork / 100;
  for (const Source& source : dtd.sources) work += source.text.size();
  for (const Element& element : dtd.elements)
    work += element.model ? 40 * name_count(element.model->tree()) : 0;
  return kMostWork / work;
}

}  // namespace

void guess_models(std::span<Diagnostic> diagnostics, const Fixer& fixer,
                  Fixer::WiderModels widening) {
  const Dtd& dtd = *fixer.loaded(0).dtd;
  std::size_t proofs = affordable_proofs(dtd);
  std::map<PlaceKey, Guess> in_entities;
  for (Diagnostic& diagnostic : diagnostics) {
    if (!diagnostic.ambiguity) continue;
    const auto shared = in_entities.find(key_of(diagnostic));
    if (shared != in_entities.end()) diagnostic.guess(shared->second);
    if (shared != in_entities.end() || proofs == 0) continue;
    const AmbiguityFacts& facts = *diagnostic.ambiguity;
    const bool is_wider = !facts.equivalent && widening == Fixer::WiderModels::Allow;
    const std::optional<std::string>& model = is_wider ? facts.wider : facts.equivalent;
    if (!facts.repair || !model || facts.is_addition) continue;
    --proofs;
    const Element& element = *dtd.find_element(diagnostic.element);
    const bool is_unwieldy =
        !is_wider && is_too_long_to_keep(*facts.repair->equivalent, element.model->tree());
    diagnostic.guess({fixer.propose(0, element, *facts.repair),
                      "this model " +
                          (is_wider ? describe_widening(dtd, *facts.repair)
                                    : "accepts exactly the same content") +
                          (model->size() > 100 ? "" : ": " + *model),
                      {},
                      {is_wider ? RepairKind::Guesswork : RepairKind::ExactModel,
                       doubt_if(is_unwieldy, Doubt::SideEffect)}});
    const Span own = trace(element.written).written;
    const auto is_outside = [&](const Edit& edit) {
      return edit.place.source != own.source || edit.place.end() < own.begin ||
             edit.place.begin > own.end();
    };
    if (const Guess& guess = diagnostic.guesses.back();
        !guess.edits.empty() && std::ranges::all_of(guess.edits, is_outside))
      in_entities.emplace(key_of(diagnostic), guess);
  }
}

bool removes_an_addition(const Diagnostic& diagnostic) {
  return !diagnostic.guesses.empty() &&
         diagnostic.guesses.front().grounds.kind == RepairKind::NeedlessName;
}

void prove_removals(std::span<Diagnostic> diagnostics, const Fixer& fixer) {
  constexpr std::size_t kMostNamed = 12;
  if (std::ranges::none_of(diagnostics, removes_an_addition)) return;
  const Dtd& dtd = *fixer.loaded(0).dtd;
  const Authorship authorship(dtd);
  const std::size_t proofs = affordable_proofs(dtd);
  std::map<PlaceKey, bool> is_harmless;
  for (Diagnostic& error : diagnostics) {
    if (!removes_an_addition(error)) continue;
    const auto [known, is_new] = is_harmless.try_emplace(key_of(error));
    const Element* element = dtd.find_element(error.element);
    const bool can_prove = is_new && is_harmless.size() <= proofs && element != nullptr &&
                           element->model && element->model->conflict() != nullptr;
    if (const std::optional<Addition> addition =
            can_prove ? find_addition(authorship, *element) : std::nullopt;
        addition && addition->removal) {
      const Fixer::Removal removal = fixer.weigh_removal(0, *element, *addition);
      known->second = removal.is_harmless;
      if (!removal.losing_name.empty())
        error.note(fmt::format("without it, {} cannot hold {}",
                               list_of(dtd.tags(removal.losing_name), "and", kMostNamed),
                               dtd.tag(addition->name)));
      if (!removal.narrower.empty())
        error.note(fmt::format("without it, {} may accept less",
                               list_of(dtd.tags(removal.narrower), "and", kMostNamed)));
    }
    if (known->second) error.on_grounds(RepairKind::NeedlessName);
  }
}

}  // namespace dtdcheck::core
