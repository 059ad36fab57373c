// The guesses for a DTD's ambiguous models. Each is proved as `fix` proves it, by loading the DTD
// again. Edits that reach different models cannot depend on each other, so they share a
// proof. Of the others there are only as many as the DTD's size allows.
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

bool edits_only_entities(const Proposal& proposal) {
  const Span own = trace(proposal.element->written).written;
  return std::ranges::all_of(proposal.edits, [&](const Respelling& one) {
    const Span place = one.edit.place;
    return place.source != own.source || place.end() < own.begin || place.begin > own.end();
  });
}

std::set<const Proposal*> prove_together(std::span<Proposal> proposals, const Fixer& fixer,
                                         std::size_t& proofs) {
  std::map<std::pair<bool, std::vector<const Layer*>>, std::vector<Proposal*>> alike;
  for (Proposal& proposal : proposals)
    alike[{proposal.is_wider, proposal.layers}].push_back(&proposal);
  std::set<const Proposal*> proved;
  for (const auto& [kind, together] : alike) {
    if (proofs == 0) break;
    --proofs;
    for (const Proposal* safe : fixer.safe_among(0, together)) proved.insert(safe);
  }
  return proved;
}

Guess guess_for(const Proposal& proposal, bool is_proved, const AmbiguityFacts& facts,
                const Dtd& dtd) {
  const bool is_wider = proposal.is_wider;
  const std::string& model = is_wider ? *facts.wider : *facts.equivalent;
  const bool is_unwieldy =
      !is_wider && is_too_long_to_keep(*proposal.rewrite(), proposal.element->model->tree());
  Guess guess{{},
              "this model " +
                  (is_wider ? describe_widening(dtd, proposal.repair)
                            : "accepts exactly the same content") +
                  (model.size() > 100 ? "" : ": " + model),
              {},
              {is_wider ? RepairKind::Guesswork : RepairKind::ExactModel,
               doubt_if(is_unwieldy, Doubt::SideEffect)}};
  for (const Respelling& one : is_proved ? proposal.edits : std::span<const Respelling>())
    guess.edits.push_back(one.edit);
  return guess;
}

}  // namespace

void guess_models(std::span<Diagnostic> diagnostics, const Fixer& fixer,
                  Fixer::WiderModels widening) {
  const Dtd& dtd = *fixer.loaded(0).dtd;
  std::vector<Proposal> proposals;
  std::map<const Diagnostic*, std::size_t> numbers;
  for (const Diagnostic& diagnostic : diagnostics) {
    const AmbiguityFacts* facts = diagnostic.ambiguity.get();
    if (facts == nullptr || !facts->repair || facts->is_addition) continue;
    const bool is_wider = !facts->equivalent && widening == Fixer::WiderModels::Allow;
    if (!(is_wider ? facts->wider : facts->equivalent)) continue;
    numbers[&diagnostic] = proposals.size();
    proposals.push_back(
        {dtd.find_element(diagnostic.element), *facts->repair, is_wider, {}, {}, {}});
  }
  if (proposals.empty()) return;
  fixer.plan(0, proposals);
  std::size_t proofs = affordable_proofs(dtd);
  const std::set<const Proposal*> proved = prove_together(proposals, fixer, proofs);
  std::map<PlaceKey, Guess> in_entities;
  for (Diagnostic& diagnostic : diagnostics) {
    if (!diagnostic.ambiguity) continue;
    const auto shared = in_entities.find(key_of(diagnostic));
    if (shared != in_entities.end()) diagnostic.guess(shared->second);
    if (shared != in_entities.end() || !numbers.contains(&diagnostic)) continue;
    Proposal* proposal = &proposals[numbers[&diagnostic]];
    bool is_proved = proved.contains(proposal);
    if (!is_proved) {
      if (proofs == 0) continue;
      --proofs;
      is_proved = !fixer.safe_among(0, {&proposal, 1}).empty();
    }
    diagnostic.guess(guess_for(*proposal, is_proved, *diagnostic.ambiguity, dtd));
    if (is_proved && edits_only_entities(*proposal))
      in_entities.emplace(key_of(diagnostic), diagnostic.guesses.back());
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
