#include "fix/fixer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fix/plan.hpp"
#include "fix/side_effects.hpp"
#include "lint/ambiguity.hpp"
#include "text/locate.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

bool needs_fixing(const Dtd& dtd, const Element& element) {
  return element.model && element.model->conflict() != nullptr &&
         !dtd.ignored.contains({element.declaration, Rule::AmbiguousModel});
}

std::string effect_of(const Dtd& dtd, const Repair& repair, bool is_wider) {
  if (is_wider)
    return "now accepts more" + (repair.newly_accepted
                                     ? ", such as " + describe_content(dtd, *repair.newly_accepted)
                                     : "");
  if (!repair.wider) return "accepts exactly the same content";
  return fmt::format(
      "accepts exactly the same content, but has {} names; --allow-wider gives one with {}",
      name_count(*repair.equivalent), name_count(*repair.wider));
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

std::optional<std::string> find_use_in_ignored_section(const Dtd& dtd,
                                                       const std::vector<Respelling>& edits) {
  for (const Respelling& edit : edits) {
    for (const std::string& reference : edit.changed_entities) {
      const auto uses_it = [&](Span section) { return section.text().find(reference) != npos; };
      if (std::ranges::any_of(dtd.ignored_sections, uses_it))
        return fmt::format("change {}, which a section that is switched off also uses", reference);
    }
  }
  return std::nullopt;
}

}  // namespace

Fixer::Fixer(const Files& files, SearchOptions search, LoadOptions options,
             std::vector<std::string> inputs)
    : search_(std::move(search)),
      options_(std::move(options)),
      inputs_(std::move(inputs)),
      draft_(files) {
  options_.read.max_errors = 0;
  for (std::size_t i = 0; i < inputs_.size(); ++i) loaded_.push_back(load(draft_, i));
}

DocumentType Fixer::load(const Draft& draft, std::size_t input) const {
  const Resolver resolver(draft, search_);
  LoadOptions options = options_;
  options.read.resolver = &resolver;
  return Loader(options).load_either(input_for(draft, inputs_[input]));
}

std::string Fixer::path_of(const Edit& edit, std::size_t input) const {
  return edit.place.source->path.empty() ? inputs_[input] : edit.place.source->path;
}

std::optional<std::string> Fixer::apply(Trial& trial, std::size_t input) const {
  std::ranges::sort(trial.edits, std::greater(),
                    [](const Respelling& r) { return r.edit.place.begin; });
  const Edit* previous = nullptr;
  for (const Respelling& respelling : trial.edits) {
    const Edit& edit = respelling.edit;
    if (previous != nullptr && previous->place == edit.place && previous->text == edit.text)
      continue;  // One entity, used twice.
    previous = &edit;
    const std::string path = path_of(edit, input);
    if (edit.place.source->provenance == Provenance::Installed)
      return fmt::format("change {}, which belongs to a system catalog", path);
    if (!trial.draft.apply(path, edit)) return fmt::format("change other bytes of {}", path);
  }
  return std::nullopt;
}

Fixer::Trial Fixer::attempt(std::size_t input, const Element& element, const Particle& rewrite,
                            Widening widening) const {
  const std::size_t states = options_.read.limits.states;
  Trial trial{draft_, loaded_,
              plan_edits(*loaded_[input].dtd, element, rewrite, Reach::IntoEntities), std::nullopt};
  trial.objection = find_use_in_ignored_section(*loaded_[input].dtd, trial.edits);
  if (!trial.objection) trial.objection = apply(trial, input);
  for (std::size_t i = 0; i < inputs_.size() && !trial.objection; ++i) {
    const Dtd& before = *loaded_[i].dtd;
    const auto is_edited = [&](const Source& file) {
      return file.is_file() && trial.draft.changes().contains(
                                   draft_.canonical(file.path.empty() ? inputs_[i] : file.path));
    };
    if (std::ranges::none_of(before.sources, is_edited)) continue;
    trial.loaded[i] = load(trial.draft, i);
    const auto may_widen = [&](const Element& other) {
      return widening == Widening::Allow &&
             (&other == &element ||
              (needs_fixing(before, other) && repair_for(before, other, states).wider));
    };
    trial.objection = find_side_effect(before, *trial.loaded[i].dtd, may_widen, states);
    if (trial.objection && i != input) *trial.objection += " in " + inputs_[i];
  }
  if (trial.objection) return trial;
  const Element* edited = trial.loaded[input].dtd->find_element(element.name());
  if (edited == nullptr || !edited->model || edited->model->conflict() != nullptr)
    trial.objection = "leave the model ambiguous, as its entity is used again in it";
  return trial;
}

std::string Fixer::subject_of(const Trial& trial, std::size_t input) const {
  const Dtd& before = *loaded_[input].dtd;
  const Dtd& after = *trial.loaded[input].dtd;
  Texts elements;
  for (std::size_t i = 0; i < before.declaration_order.size(); ++i) {
    const Symbol symbol = before.declaration_order[i];
    if (needs_fixing(before, before[symbol]) &&
        !needs_fixing(after, after[after.declaration_order[i]]))
      elements.push_back(before.tag(symbol));
  }
  std::set<std::string> files;
  for (const Respelling& respelling : trial.edits) files.insert(path_of(respelling.edit, input));
  return list_of(elements, "and") + " in " + list_of(Texts(files.begin(), files.end()), "and");
}

FixOutcome Fixer::fix_element(std::size_t input, const Element& element, Widening widening) {
  const std::shared_ptr<const Dtd> dtd =
      loaded_[input].dtd;  // Outlives its replacement by a draft.
  FixOutcome outcome{describe_conflict(*dtd, element, *element.model->conflict()), false, {}};
  outcome.conflict.notes.clear();
  locate({&outcome.conflict, 1});
  const Repair repair = repair_for(*dtd, element, options_.read.limits.states);
  const bool is_wider = repair.wider && widening == Widening::Allow;
  const std::optional<Particle>& rewrite = is_wider ? repair.wider : repair.equivalent;
  if (!rewrite) {
    for (const Advice& advice : advise(*dtd, element, repair)) {
      advice.model == nullptr
          ? outcome.conflict.note(advice.text)
          : outcome.conflict.help(advice.text + ": " + to_string(*advice.model, dtd->speller()));
    }
    if (repair.wider) outcome.conflict.help("--allow-wider applies it");
    return outcome;
  }
  Trial trial = attempt(input, element, *rewrite, is_wider ? Widening::Allow : Widening::Forbid);
  if (trial.objection) {
    const Edit edit = plan_edits(*dtd, element, *rewrite, Reach::DeclarationOnly).front().edit;
    const Location where = locate(edit.place);
    outcome.conflict.note("not repaired: the edit would " + *trial.objection)
        .help(fmt::format("at {}:{}:{}, write the model as {}", path_of(edit, input), where.line,
                          where.column, collapse_space(edit.text)));
    if (edit.place.source->provenance == Provenance::Installed)
      outcome.conflict.help(
          "do that in your own copy of the file, or override the entity before including it");
    return outcome;
  }
  outcome.is_repaired = true;
  outcome.summary =
      fmt::format("{}: the model {}{}", subject_of(trial, input), effect_of(*dtd, repair, is_wider),
                  cautions_for(element, trial.edits));
  draft_ = std::move(trial.draft);
  loaded_ = std::move(trial.loaded);
  return outcome;
}

std::vector<FixOutcome> Fixer::fix(std::size_t input, Widening widening) {
  std::vector<FixOutcome> outcomes;
  const auto element_at = [&](std::size_t i) -> const Element& {
    return (*loaded_[input].dtd)[loaded_[input].dtd->declaration_order[i]];
  };
  // One repair can clear the way for another that shares an entity with it.
  for (bool progressed = true; progressed;) {
    std::erase_if(outcomes, [](const FixOutcome& outcome) { return !outcome.is_repaired; });
    const std::size_t repaired = outcomes.size();
    for (std::size_t i = 0; i < loaded_[input].dtd->declaration_order.size(); ++i) {
      if (needs_fixing(*loaded_[input].dtd, element_at(i)))
        outcomes.push_back(fix_element(input, element_at(i), widening));
    }
    const auto now_repaired =
        static_cast<std::size_t>(std::ranges::count_if(outcomes, &FixOutcome::is_repaired));
    progressed = now_repaired > repaired && now_repaired < outcomes.size();
  }
  return outcomes;
}

std::vector<Replacement> Fixer::propose(std::size_t input, const Element& element,
                                        const Particle& rewrite) const {
  const Trial trial = attempt(input, element, rewrite, Widening::Forbid);
  std::vector<Replacement> replacements;
  if (trial.objection) return replacements;
  for (const Respelling& respelling : trial.edits) {
    const Edit& edit = respelling.edit;
    Replacement replacement{locate(edit.place), locate(edit.place.from(edit.place.length)),
                            edit.text};
    replacement.from.path = replacement.to.path = path_of(edit, input);
    const bool is_repeat = !replacements.empty() &&
                           replacements.back().from.path == replacement.from.path &&
                           replacements.back().from.line == replacement.from.line &&
                           replacements.back().from.column == replacement.from.column;
    if (!is_repeat) replacements.push_back(std::move(replacement));
  }
  return replacements;
}

}  // namespace dtdcheck::core
