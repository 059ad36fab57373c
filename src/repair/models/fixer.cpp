#include "repair/models/fixer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text/wording.hpp"
#include "repair/models/respell.hpp"
#include "repair/models/side_effects.hpp"

namespace dtdcheck::core {
namespace {

bool needs_fixing(const Dtd& dtd, const Element& element) {
  return element.model && element.model->conflict() != nullptr &&
         !dtd.ignored.contains({element.declaration, Rule::AmbiguousModel});
}

bool is_used_in_ignored_section(const Dtd& dtd, std::string_view reference) {
  if (reference.ends_with(';')) reference.remove_suffix(1);  // SGML may leave it out.
  return std::ranges::any_of(dtd.ignored_sections, [&](Span section) {
    const std::string_view text = section.text();
    for (std::size_t at = text.find(reference); at != npos; at = text.find(reference, at + 1)) {
      if (dtd.dialect->naming.token_length(text.substr(at + reference.size())) == 0) return true;
    }
    return false;
  });
}

/// Equal for proposals that make the same edits.
std::string signature_of(const Proposal& proposal) {
  std::string signature;
  for (const Respelling& respelling : proposal.edits) signature += signature_of(respelling.edit);
  return signature;
}

Objection objection_to(const Proposal& proposal, const std::string& effect,
                       std::span<const Layer* const> without) {
  if (without.empty()) return {effect};
  const Entity* behind = override_behind(*proposal.element, without);
  return {effect, behind != nullptr ? behind : without.back()->overrides.front()};
}

}  // namespace

Fixer::Fixer(const Files& files, SearchOptions search, LoadOptions options,
             const std::vector<Target>& inputs)
    : search_(std::move(search)),
      options_(std::move(options)),
      files_(files, search_.restrict_to),
      draft_(files_) {
  options_.read.max_errors = 1;
  for (const Target& input : inputs) {
    inputs_.push_back(input.path);
    loaded_.push_back(input.type);
  }
}

DocumentType Fixer::load(const Draft& draft, std::size_t input, DeclarationSet passed_over) const {
  const Resolver resolver(draft, search_);
  LoadOptions options = options_;
  options.read.resolver = &resolver;
  options.read.passed_over = std::move(passed_over);
  return Loader(options).load_either(resolver.input({inputs_[input]}));
}

std::string Fixer::path_of(const Source& file, std::size_t input) const {
  return file.path.empty() ? inputs_[input] : file.path;
}

FileOf Fixer::file_of(std::size_t input) const {
  return [this, input](const Source& file) -> const std::string& {
    const auto [entry, is_new] = real_paths_.try_emplace(path_of(file, input));
    if (is_new) entry->second = files_.canonical(entry->first);
    return entry->second;
  };
}

void Fixer::plan(std::size_t input, const Layers& layers, Proposal& proposal) const {
  const Dtd& dtd = *loaded_[input].dtd;
  std::set<const Source*> files;
  for (Respelling& respelling :
       plan_edits(dtd, *proposal.element, *proposal.rewrite(), Reach::IntoEntities)) {
    const Source& file = *respelling.edit.place.source;
    const std::string path = path_of(file, input);
    for (const std::string& reference : respelling.changed_entities) {
      if (is_used_in_ignored_section(dtd, reference))
        proposal.objection = {
            fmt::format("change {}, which a section that is switched off also uses", reference)};
    }
    if (file.provenance == Provenance::Installed) {
      proposal.objection = {fmt::format("change {}, which belongs to a system catalog", path),
                            nullptr, true};
    } else if (files_.refusal(path, NamedBy::Input)) {
      proposal.objection = {
          fmt::format("change {}, which is outside the folder given with --restrict", path),
          nullptr, true};
    }
    files.insert(&file);
    const auto is_same = [&](const Respelling& other) {  // One entity, used twice.
      return other.edit.place == respelling.edit.place && other.edit.text == respelling.edit.text;
    };
    if (std::ranges::none_of(proposal.edits, is_same))
      proposal.edits.push_back(std::move(respelling));
  }
  proposal.layers = layers.over(files);
  for (const Respelling& respelling : proposal.edits) {
    if (const Entity* lost =
            override_within(*proposal.element, respelling.lost_references, proposal.layers))
      proposal.objection = {"take that entity out of the model", lost};
  }
}

void Fixer::compare(const Dtd& before, const Dtd& after, std::size_t input, const Batch& batch,
                    std::vector<Complaint>& complaints) const {
  const std::size_t states = options_.read.limits.states;
  const auto may_widen = [&](const Element& element) {
    return batch.proposals().front()->is_wider && needs_fixing(before, element) &&
           repair_for(before, element, states).wider;
  };
  for (SideEffect& effect : find_side_effects(before, after, may_widen, states)) {
    Complaint& complaint = complaints.emplace_back(Complaint{std::move(effect.what), {}});
    if (effect.element == nullptr) continue;
    complaint.suspects = batch.editing(*effect.element, file_of(input));
    complaint.changed = effect.element->symbol;
  }
}

Fixer::Trial Fixer::attempt(std::size_t input, const Batch& batch) const {
  Trial trial{draft_, loaded_, {}};
  std::vector<Complaint>& complaints = trial.complaints;
  if (batch.proposals().empty()) return trial;
  if (const Source* file = batch.apply(trial.draft))
    complaints.push_back({"change other bytes of " + path_of(*file, input), {}});
  for (std::size_t i = 0; i < inputs_.size() && complaints.empty(); ++i) {
    const auto is_edited = [&](const Source& file) {
      return file.is_file() && trial.draft.changes().contains(file_of(i)(file));
    };
    if (std::ranges::none_of(loaded_[i].dtd->sources, is_edited)) continue;
    trial.loaded[i] = load(trial.draft, i);
    compare(*loaded_[i].dtd, *trial.loaded[i].dtd, i, batch, complaints);
    for (Complaint& complaint : complaints)
      complaint.effect += i == input ? "" : " in " + inputs_[i];
  }
  if (!complaints.empty()) return trial;
  for (const Proposal* proposal : batch.proposals()) {
    const Element* edited = trial.loaded[input].dtd->find_element(proposal->element->name());
    if (proposal->rewrite() && edited->model->conflict() != nullptr)
      complaints.push_back({"leave the model ambiguous, as its entity is used again in it",
                            batch.editing(*proposal->element, file_of(input))});
  }
  for (const auto without : layer_prefixes(batch.proposals().front()->layers)) {
    if (!complaints.empty()) break;
    const DocumentType before = load(draft_, input, declarations_of(without));
    compare(*before.dtd, *load(trial.draft, input, declarations_of(without)).dtd, input, batch,
            complaints);
    for (Proposal* proposal : batch.proposals()) {
      if (override_behind(*proposal->element, without) == nullptr) continue;
      const Element* plain = before.dtd->find_element(proposal->element->name());
      if (before.dtd->diagnostics.has(Verdict::Unchecked)) {
        complaints.push_back({"go unproved, as such a DTD cannot be read here", {proposal}});
      } else if (plain != nullptr && plain->model && plain->model->conflict() == nullptr) {
        complaints.push_back({"change a model that is not ambiguous", {proposal}});
      }
    }
    for (Complaint& complaint : complaints) complaint.without = without;
  }
  return trial;
}

Fixer::Trial Fixer::prove(std::size_t input, Batch& batch) const {
  for (;;) {
    Trial trial = attempt(input, batch);
    if (trial.complaints.empty()) return trial;
    std::set<const Proposal*> waiting;
    for (const Complaint& complaint : trial.complaints) {
      const auto& suspects = complaint.suspects.empty() ? batch.proposals() : complaint.suspects;
      waiting.insert(suspects.begin() + std::ssize(suspects) / 2, suspects.end());
      Proposal& first = *suspects.front();
      if (suspects.size() == 1 && !first.objection)
        first.objection = objection_to(first, complaint.effect, complaint.without);
    }
    batch = batch.without(waiting);
  }
}

std::vector<std::string> Fixer::summarise(std::size_t input, const Batch& batch,
                                          const Trial& trial) const {
  const Dtd& before = *loaded_[input].dtd;
  const Dtd& after = *trial.loaded[input].dtd;
  std::map<const Proposal*, Texts> elements;
  for (std::size_t i = 0; i < before.declaration_order.size(); ++i) {
    const Element& element = before[before.declaration_order[i]];
    if (!needs_fixing(before, element) || needs_fixing(after, after[after.declaration_order[i]]))
      continue;
    for (const Proposal* proposal : batch.editing(element, file_of(input)))
      elements[proposal].push_back(before.tag(element.symbol));
  }
  std::vector<std::string> summaries;
  for (const Proposal* proposal : batch.proposals()) {
    std::set<std::string> files;
    for (const Respelling& respelling : proposal->edits)
      files.insert(path_of(*respelling.edit.place.source, input));
    summaries.push_back(fmt::format("{} in {}: the model {}", list_of(elements[proposal], "and"),
                                    list_of(Texts(files.begin(), files.end()), "and"),
                                    describe_effect(before, *proposal)));
  }
  return summaries;
}

Fixer::Trial Fixer::attempt_removal(std::size_t input, const Element& element,
                                    const Addition& addition) const {
  const Layers layers(*loaded_[input].dtd);
  Proposal proposal{
      &element, {}, false, {{*addition.removal, {}, {}, {}}}, layers.over({addition.added.source}),
      {}};
  Batch batch(file_of(input));
  batch.add(proposal);
  return attempt(input, batch);
}

Fixer::Removal Fixer::weigh_removal(std::size_t input, const Element& element,
                                    const Addition& addition) const {
  const Trial trial = attempt_removal(input, element, addition);
  const Dtd& before = *loaded_[input].dtd;
  const Dtd& after = *trial.loaded[input].dtd;
  Removal removal{trial.complaints.empty()};
  for (const Complaint& complaint : trial.complaints) {
    if (complaint.changed == kText || !complaint.without.empty()) continue;
    const Particle model = translate(
        after.find_element(before[complaint.changed].name())->model->tree(), after, before);
    (mentions(model, addition.name) ? removal.narrower : removal.losing_name)
        .push_back(complaint.changed);
  }
  return removal;
}

bool Fixer::remove_addition(std::size_t input, std::vector<std::string>& repairs) {
  const Dtd& dtd = *loaded_[input].dtd;
  const Authorship authorship(dtd);
  std::set<std::pair<const Source*, std::size_t>> tried;
  for (const Symbol symbol : dtd.declaration_order) {
    const std::optional<Addition> addition =
        needs_fixing(dtd, dtd[symbol]) ? find_addition(authorship, dtd[symbol]) : std::nullopt;
    if (!addition || !addition->removal ||
        !tried.emplace(addition->added.source, addition->added.begin).second)
      continue;
    const Source& file = *addition->added.source;
    if (file.provenance == Provenance::Installed ||
        files_.refusal(path_of(file, input), NamedBy::Input))
      continue;
    Trial trial = attempt_removal(input, dtd[symbol], *addition);
    if (!trial.complaints.empty()) continue;
    repairs.push_back(
        fmt::format("{}: it no longer adds {}, and every model accepts exactly the same content",
                    path_of(file, input), dtd.tag(addition->name)));
    draft_ = std::move(trial.draft);
    loaded_ = std::move(trial.loaded);
    return true;
  }
  return false;
}

bool Fixer::run_round(std::size_t input, WiderModels widening, std::vector<std::string>& repairs,
                      std::map<std::size_t, Finding>& refusals) {
  const Dtd& dtd = *loaded_[input].dtd;
  const Layers layers(dtd);
  std::map<std::size_t, Proposal> proposals;
  Batch batch(file_of(input));
  for (std::size_t i = 0; i < dtd.declaration_order.size(); ++i) {
    const Element& element = dtd[dtd.declaration_order[i]];
    if (!needs_fixing(dtd, element) || refusals.contains(i)) continue;
    Proposal& proposal = proposals[i];
    proposal.element = &element;
    proposal.repair = repair_for(dtd, element, options_.read.limits.states);
    proposal.is_wider = proposal.repair.wider && widening == WiderModels::Allow;
    if (proposal.rewrite()) plan(input, layers, proposal);
    const Proposal& first = batch.proposals().empty() ? proposal : *batch.proposals().front();
    if (proposal.rewrite() && !proposal.objection && proposal.is_wider == first.is_wider &&
        proposal.layers == first.layers)
      batch.add(proposal);
  }
  if (proposals.empty()) return false;
  Trial trial = prove(input, batch);
  std::ranges::move(summarise(input, batch, trial), std::back_inserter(repairs));

  std::map<std::string, Objection> objections;  // The same edits would meet the same one.
  std::vector<const Proposal*> refused;
  for (auto& [number, proposal] : proposals) {
    const std::string signature = signature_of(proposal);
    if (proposal.objection) objections.try_emplace(signature, *proposal.objection);
    if (objections.contains(signature)) proposal.objection = objections.at(signature);
    if (proposal.objection || !proposal.rewrite()) refused.push_back(&proposal);
  }
  std::vector<Finding> conflicts = describe_refusals(dtd, refused, inputs_[input]);
  auto conflict = conflicts.begin();
  for (const auto& [number, proposal] : proposals) {
    if (proposal.objection || !proposal.rewrite()) refusals.emplace(number, std::move(*conflict++));
  }
  draft_ = std::move(trial.draft);
  loaded_ = std::move(trial.loaded);
  return true;
}

FixOutcome Fixer::fix(std::size_t input, WiderModels widening) {
  FixOutcome outcome;
  std::map<std::size_t, Finding> refusals;
  while (remove_addition(input, outcome.repairs)) {
  }
  // One repair can clear the way for another that shares an entity with it.
  for (std::size_t known = npos; known != outcome.repairs.size();) {
    known = outcome.repairs.size();
    refusals.clear();
    while (run_round(input, widening, outcome.repairs, refusals)) {
    }
  }
  for (auto& [number, conflict] : refusals) outcome.refusals.push_back(std::move(conflict));
  return outcome;
}

void Fixer::plan(std::size_t input, std::span<Proposal> proposals) const {
  const Layers layers(*loaded_[input].dtd);
  for (Proposal& proposal : proposals) plan(input, layers, proposal);
}

std::vector<Proposal*> Fixer::safe_among(std::size_t input,
                                         std::span<Proposal* const> proposals) const {
  Batch all(file_of(input));
  for (Proposal* proposal : proposals) {
    if (!proposal->objection) all.add(*proposal);
  }
  // Where two reach one model, each might be right only with the other.
  std::set<const Proposal*> entangled;
  for (const Element& element : loaded_[input].dtd->elements) {
    if (!element.model || all.proposals().size() < 2) continue;
    if (const auto editors = all.editing(element, file_of(input)); editors.size() > 1)
      entangled.insert(editors.begin(), editors.end());
  }
  Batch batch = all.without(entangled);
  std::ignore = prove(input, batch);
  return batch.proposals();
}

}  // namespace dtdcheck::core
