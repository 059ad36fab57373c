// An example must be content that a valid document could have, so it uses only elements that can
// themselves be valid. A model that named an undeclared element loses nothing by dropping it.
#include "diff/content.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lint/satisfiable.hpp"
#include "model/language.hpp"
#include "model/progress.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

Particle model_of(const Dtd& dtd, const Element& element) {
  if (element.model) return element.model->tree();
  if (element.content == ContentKind::Empty) return {};
  Particle anything =
      Particle::group(Particle::Kind::Choice, {Particle::name(kText)}, Occurrence::ZeroOrMore);
  if (element.content != ContentKind::Any) return anything;
  for (const Symbol symbol : dtd.declaration_order)
    anything.members.push_back(Particle::name(symbol));
  return anything;
}

std::string describe(const std::vector<std::string>& names) {
  std::vector<std::string> tags;
  for (const std::string& name : names)
    tags.push_back(name == "#PCDATA" ? "text" : "<" + name + ">");
  return tags.empty() ? "no content" : abridge(join(tags, " "), 300);
}

/// The names in `names`, of `dtd`, that `others`, of `other`, lacks.
std::vector<std::string> lacking(const Dtd& dtd, const Word& names, const Dtd& other,
                                 const Word& others) {
  std::vector<std::string> tags;
  for (const Symbol name : names) {
    const Element* there = other.find_element(dtd[name].name());
    if (there == nullptr || std::ranges::find(others, there->symbol) == others.end())
      tags.push_back(dtd.tag(name));
  }
  return tags;
}

}  // namespace

ContentComparer::ContentComparer(const Dtd& old_dtd, const Dtd& new_dtd, std::size_t states)
    : old_(old_dtd),
      new_(new_dtd),
      states_(states),
      usable_before_(satisfiable_elements(old_dtd)),
      usable_now_(old_dtd.elements.size() + new_dtd.elements.size()) {
  const std::vector<bool> usable = satisfiable_elements(new_dtd);
  for (const Element& element : new_dtd.elements) {
    usable_now_[index_of(translate(Particle::name(element.symbol), new_, old_).symbol)] =
        usable[index_of(element.symbol)];
  }
}

std::vector<std::string> ContentComparer::names_of(const Word& word) const {
  std::vector<std::string> names;
  for (const Symbol symbol : word) {
    const std::size_t index = index_of(symbol);
    names.emplace_back(index < old_.elements.size()
                           ? old_.elements[index].name()
                           : new_.elements[index - old_.elements.size()].name());
  }
  return names;
}

ContentComparer::Excess ContentComparer::excess(const Particle& model,
                                                const std::vector<bool>& usable,
                                                const Particle& other) const {
  const Excess found = within_budget([&] {
    Budget budget(states_);
    Automaton automaton = automaton_of(model, budget);
    for (AutomatonState& state : automaton.states)
      std::erase_if(state.edges, [&](const Edge& edge) { return !usable[index_of(edge.name)]; });
    return find_excess(automaton, automaton_of(other, budget), budget);
  });
  return found || !proves_inclusion(model, other, states_) ? found : Excess(std::in_place);
}

void ContentComparer::compare_models(const Element& old, const Element& now,
                                     Comparison& result) const {
  const Particle before = model_of(old_, old);
  const Particle after = translate(model_of(new_, now), new_, old_);
  const bool is_same =
      before == after || (old.content == ContentKind::Any && now.content == ContentKind::Any);
  const Excess lost = is_same ? Excess(std::in_place) : excess(before, usable_before_, after);
  const Excess gained = is_same ? Excess(std::in_place) : excess(after, usable_now_, before);
  const std::string tag = old_.tag(old.symbol);
  if (!lost || (!gained && !*lost)) {
    result.add(ChangeKind::ContentUndecided, lost ? Impact::Compatible : Impact::Undecided,
               old.name(), {},
               fmt::format("{} has a new model, {} the limit set by --max-states", tag,
                           lost ? "which accepts all that it did; whether it accepts more is past"
                                : "and comparing the two is past"));
    return;
  }
  const std::optional<Word> extra = gained.value_or(std::nullopt);
  if (!*lost && !extra) return result.same_content.push_back(std::string(old.name()));
  const ChangeKind kind = !*lost  ? ChangeKind::ContentWider
                          : extra ? ChangeKind::ContentIncomparable
                                  : ChangeKind::ContentNarrower;
  DtdChange& change = result.add(kind, breaking_if(lost->has_value()), old.name(), {},
                                 fmt::format("the content of {} is {}: it ", tag,
                                             name_of(kind).substr(name_of(kind).find('-') + 1)));
  if (*lost)
    change.message += "no longer accepts " +
                      describe(change.now_rejected.emplace(names_of(**lost))) +
                      (extra ? ", and " : "");
  if (extra)
    change.message += "now accepts " + describe(change.now_accepted.emplace(names_of(*extra)));
}

// A wider model can still break documents: a start tag is implied only where it is required.
std::optional<Symbol> ContentComparer::find_lost_implied_start(const Element& old,
                                                               const Element& now) const {
  if (!old.model || !now.model) return std::nullopt;
  const Word children = distinct_names(old.model->tree());
  const Particle after = translate(now.model->tree(), new_, old_);
  if (after == old.model->tree() ||
      std::ranges::none_of(children, [&](Symbol child) { return old_[child].may_omit_start; }))
    return std::nullopt;
  const Glushkov model(after);
  std::vector<std::pair<Progress, Progress>> pairs{
      {Progress(old.model->glushkov()), Progress(model)}};
  std::set<std::pair<std::vector<Reading>, std::vector<Reading>>> seen;
  for (std::size_t i = 0; i < pairs.size() && i < states_; ++i) {
    const std::optional<Symbol> required = pairs[i].first.required();
    if (required && old_[*required].may_omit_start && pairs[i].second.required() != required)
      return required;
    for (const Symbol name : pairs[i].first.expected(states_)) {
      auto moved = pairs[i];
      if (moved.first.step(name) && moved.second.step(name) &&
          seen.emplace(moved.first.readings(), moved.second.readings()).second)
        pairs.push_back(std::move(moved));
    }
  }
  return std::nullopt;
}

void ContentComparer::compare_sgml_markup(const Element& old, const Element& now,
                                          Comparison& result) const {
  const auto report = [&](bool breaks, const std::string& what) {
    result.add(ChangeKind::MarkupChanged, breaking_if(breaks), old.name(), {},
               old_.tag(old.symbol) + " " + what);
  };
  const auto report_names = [&](bool breaks, const std::string& verb,
                                const std::vector<std::string>& tags) {
    if (!tags.empty()) report(breaks, verb + " " + list_of(tags, "and"));
  };
  if (old.may_omit_start != now.may_omit_start)
    report(old.may_omit_start,
           now.may_omit_start ? "may now omit its start tag" : "may no longer omit its start tag");
  if (old.may_omit_end != now.may_omit_end && old.content != ContentKind::Empty)
    report(old.may_omit_end,
           now.may_omit_end ? "may now omit its end tag" : "may no longer omit its end tag");
  const auto is_declared_content = [](const Element& element) {
    return !element.model && element.content != ContentKind::Any;
  };
  if (old.content != now.content && (is_declared_content(old) || is_declared_content(now)))
    report(true, "is read differently: it changes to or from EMPTY, CDATA or RCDATA");
  report_names(true, "now excludes", lacking(new_, now.exclusions, old_, old.exclusions));
  report_names(false, "no longer excludes", lacking(old_, old.exclusions, new_, now.exclusions));
  report_names(true, "no longer includes", lacking(old_, old.inclusions, new_, now.inclusions));
  report_names(false, "now includes", lacking(new_, now.inclusions, old_, old.inclusions));
  if (const std::optional<Symbol> child = find_lost_implied_start(old, now))
    report(true, fmt::format("no longer implies the start tag of {}", old_.tag(*child)));
}

void ContentComparer::compare(const Element& old, const Element& now, Comparison& result) const {
  const std::size_t known = result.changes.size();
  compare_models(old, now, result);
  if (!old_.dialect->is_xml()) return compare_sgml_markup(old, now, result);
  if (result.changes.size() > known || now.content != ContentKind::Empty ||
      old.content == ContentKind::Empty)
    return;
  result.same_content.pop_back();
  result.add(ChangeKind::ContentNarrower, Impact::Breaking, old.name(), {},
             fmt::format("{} is now EMPTY, so it no longer accepts white space or comments",
                         old_.tag(old.symbol)));
}

}  // namespace dtdcheck::core
