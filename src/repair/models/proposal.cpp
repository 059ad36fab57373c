#include "repair/models/proposal.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text/wording.hpp"
#include "dtd/lint/ambiguity.hpp"

namespace dtdcheck::core {
namespace {

std::string effect_of(const Dtd& dtd, const Proposal& proposal) {
  const ModelRepair& repair = proposal.repair;
  if (proposal.is_wider) return "now " + describe_widening(dtd, repair);
  if (!repair.wider || !repair.equivalent) return "accepts exactly the same content";
  return fmt::format(
      "accepts exactly the same content, but {}; --allow-wider gives a simpler one, with {} names",
      describe_bulk(*repair.equivalent, *proposal.element), name_count(*repair.wider));
}

/// What a driver that overrides parameter entities would have to know.
std::string cautions_for(const Element& element, const std::vector<Respelling>& edits) {
  std::string cautions;
  Texts mentioned;
  const auto caution = [&](const Texts& references, std::string_view text) {
    Texts fresh;
    for (const std::string& reference : references) {
      if (std::ranges::count(mentioned, reference) == 0)
        fresh.push_back(mentioned.emplace_back(reference));
    }
    if (!fresh.empty()) cautions += "; " + fmt::format(fmt::runtime(text), list_of(fresh, "and"));
  };
  for (const Respelling& edit : edits) {
    caution(edit.lost_references, "the repair runs through {}, so that text is now written out");
    caution(edit.changed_entities, "the meaning of {} changes, so check other DTDs that use it");
    caution(edit.moved_hooks, "the empty {} has moved or gone, so check DTDs that set it");
  }
  const Conflict& conflict = *element.model->conflict();
  const auto entities_of = [&](Node position) {
    return trace(span_of(*element.model->glushkov()[position].particle, element)).chain;
  };
  for (const auto& [own, other] :
       {std::pair(conflict.first, conflict.second), std::pair(conflict.second, conflict.first)}) {
    for (const Inclusion* use : entities_of(own)) {
      const auto is_same_entity = [&](const Inclusion* rival) {
        return rival->replacement == use->replacement;
      };
      if (std::ranges::none_of(entities_of(other), is_same_entity))
        caution({std::string(trim(use->reference.text()))}, "it relies on what {} now holds");
    }
  }
  return cautions;
}

void explain_lack_of_rewrite(const Dtd& dtd, const Proposal& proposal, Diagnostic& conflict) {
  for (const Advice& advice : advise(dtd, *proposal.element, proposal.repair)) {
    advice.model == nullptr
        ? conflict.note(advice.text + advice.reason)
        : conflict.help(advice.text + ": " + to_string(*advice.model, dtd.speller()));
  }
  if (proposal.repair.wider) conflict.help("--allow-wider applies it");
}

void blame_override(const Objection& objection, Diagnostic& conflict) {
  const std::string reference = fmt::format("%{};", objection.override->name());
  conflict.also(objection.override->span, "this override is the place to mend")
      .note(fmt::format("not repaired: for a DTD that sets {} otherwise, the edit would {}",
                        reference, objection.effect))
      .help(fmt::format("change what {} holds here", reference));
}

}  // namespace

std::string describe_effect(const Dtd& dtd, const Proposal& proposal) {
  return effect_of(dtd, proposal) + cautions_for(*proposal.element, proposal.edits);
}

std::vector<Finding> describe_refusals(const Dtd& dtd,
                                       const std::vector<const Proposal*>& proposals,
                                       const std::string& input) {
  std::vector<Diagnostic> conflicts;
  std::vector<std::optional<Edit>> by_hand(proposals.size());
  const Authorship authorship(dtd);
  for (const Proposal* proposal : proposals) {
    const Element& element = *proposal->element;
    if (const std::optional<Addition> addition = find_addition(authorship, element)) {
      Diagnostic& error = conflicts.emplace_back(describe_addition(dtd, *addition));
      error.note("not repaired: taking it out would change what some element accepts");
      continue;
    }
    Diagnostic& conflict =
        conflicts.emplace_back(describe_conflict(dtd, element, *element.model->conflict()));
    conflict.notes.clear();
    if (!proposal->objection) {
      explain_lack_of_rewrite(dtd, *proposal, conflict);
    } else if (proposal->objection->override != nullptr) {
      blame_override(*proposal->objection, conflict);
    } else {
      const Edit edit =
          plan_edits(dtd, element, *proposal->rewrite(), Reach::DeclarationOnly).front().edit;
      // Its place is found with the others, in one pass over each file.
      conflict.also(edit.place, {})
          .note("not repaired: the edit would " + proposal->objection->effect);
      by_hand[conflicts.size() - 1] = edit;
    }
  }
  std::vector<Finding> refusals = findings_of(std::move(conflicts));
  for (std::size_t i = 0; i < refusals.size(); ++i) {
    Finding& refusal = refusals[i];
    refusal.name_own_file(input);
    if (!by_hand[i]) continue;
    const Location where = refusal.labels.back().location;
    refusal.labels.pop_back();
    refusal.helps.push_back(fmt::format("at {}:{}:{}, write the model as {}", where.path,
                                        where.line, where.column,
                                        collapse_space(by_hand[i]->text)));
    if (proposals[i]->objection->spares_its_file)
      refusal.helps.emplace_back(
          "do that in your own copy of the file, or override the entity before including it");
  }
  return refusals;
}

}  // namespace dtdcheck::core
