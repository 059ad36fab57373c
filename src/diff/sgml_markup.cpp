#include "diff/sgml_markup.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lint/lint.hpp"
#include "model/progress.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

/// Those of `names`, which belong to `dtd`, that `others`, which belong to `other`, lacks.
Word lacking(const Dtd& dtd, Word names, const Dtd& other, const Word& others) {
  std::erase_if(names, [&](Symbol name) {
    const Element* there = other.find_element(dtd[name].name());
    return there != nullptr && std::ranges::find(others, there->symbol) != others.end();
  });
  return names;
}

bool has_declared_content(const Element& element) {
  return !element.model && element.content != ContentKind::Any;
}

}  // namespace

std::set<Symbol> SgmlMarkupComparer::enders_of(const Element& element) const {
  std::set<Symbol> enders;
  if (!element.may_omit_end || element.content == ContentKind::Empty) return enders;
  Word ended{element.symbol};
  for (std::size_t i = 0; i < ended.size(); ++i) {
    for (const Symbol symbol : old_.declaration_order) {
      const Element& parent = old_[symbol];
      if (!parent.model) continue;
      const Glushkov& model = parent.model->glushkov();
      for (const auto& position : model.positions(ended[i])) {
        const Progress after(
            model, {{model[position.second].state, std::vector<std::uint32_t>(model.seen_size())}});
        for (const Symbol name : after.expected(npos)) enders.insert(name);
        const bool can_end = parent.may_omit_end && (model.seen_size() > 0 || after.is_complete());
        if (can_end && std::ranges::find(ended, symbol) == ended.end()) ended.push_back(symbol);
      }
    }
  }
  return enders;
}

bool SgmlMarkupComparer::ends_anything(const Word& names) const {
  return !names.empty() && std::ranges::any_of(old_.declaration_order, [&](Symbol symbol) {
    const std::set<Symbol> enders = enders_of(old_[symbol]);
    return std::ranges::any_of(names, [&](Symbol name) { return enders.contains(name); });
  });
}

std::optional<std::string> SgmlMarkupComparer::find_lost_implication(const Element& old,
                                                                     const Element& now) const {
  if (!old.model || !now.model) return std::nullopt;
  const Particle after = translate(now.model->tree(), new_, old_);
  if (after == old.model->tree()) return std::nullopt;
  const std::set<Symbol> enders = enders_of(old);
  const Word children = distinct_names(old.model->tree());
  if (enders.empty() &&
      std::ranges::none_of(children, [&](Symbol child) { return old_[child].may_omit_start; }))
    return std::nullopt;
  const Glushkov model(after);
  std::vector<std::pair<Progress, Progress>> pairs{
      {Progress(old.model->glushkov()), Progress(model)}};
  std::set<std::pair<std::vector<Reading>, std::vector<Reading>>> seen;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (pairs.size() > states_)
      return "may imply other tags: its model is past the limit set by --max-states";
    const auto [before, then] = pairs[i];
    const std::optional<Symbol> required = before.required();
    if (required && old_[*required].may_omit_start && then.required() != required)
      return "no longer implies the start tag of " + old_.tag(*required);
    for (const Symbol name : enders) {
      if (before.is_complete() && !before.allows(name) && then.allows(name))
        return fmt::format("now takes in {}, which could imply its end tag", old_.tag(name));
    }
    for (const Symbol name : before.expected(npos)) {
      auto moved = pairs[i];
      if (moved.first.step(name) && moved.second.step(name) &&
          seen.emplace(moved.first.readings(), moved.second.readings()).second)
        pairs.push_back(std::move(moved));
    }
  }
  return std::nullopt;
}

void SgmlMarkupComparer::compare(const Element& old, const Element& now, Comparison& result) const {
  const auto report = [&](bool breaks, const std::string& what) {
    result.add(ChangeKind::MarkupChanged, breaking_if(breaks), old.name(), {},
               old_.tag(old.symbol) + " " + what);
  };
  const auto report_names = [&](bool breaks, const std::string& verb, const Dtd& dtd,
                                const Word& names) {
    if (!names.empty()) report(breaks, verb + " " + list_of(dtd.tags(names), "and"));
  };
  if (old.may_omit_start != now.may_omit_start)
    report(old.may_omit_start,
           now.may_omit_start ? "may now omit its start tag" : "may no longer omit its start tag");
  if (old.may_omit_end != now.may_omit_end && old.content != ContentKind::Empty)
    report(old.may_omit_end,
           now.may_omit_end ? "may now omit its end tag" : "may no longer omit its end tag");
  if (old.content != now.content && (has_declared_content(old) || has_declared_content(now)))
    report(true, "is read differently: it changes to or from EMPTY, CDATA or RCDATA");
  if (old.content == ContentKind::Elements && now.content == ContentKind::Mixed &&
      find_hostile_place(new_, now))
    report(true, "now has #PCDATA, so white space between its children can be an error");
  if (const std::optional<std::string> lost = find_lost_implication(old, now)) report(true, *lost);

  const Word allowed_again = lacking(old_, old.exclusions, new_, now.exclusions);
  const Word included = lacking(new_, now.inclusions, old_, old.inclusions);
  Word included_as_before;
  for (const Symbol name : included)
    included_as_before.push_back(translate(Particle::name(name), new_, old_).symbol);
  report_names(true, "now excludes", new_, lacking(new_, now.exclusions, old_, old.exclusions));
  report_names(ends_anything(allowed_again), "no longer excludes", old_, allowed_again);
  report_names(true, "no longer includes", old_,
               lacking(old_, old.inclusions, new_, now.inclusions));
  report_names(ends_anything(included_as_before), "now includes", new_, included);
}

}  // namespace dtdcheck::core
