// An example must be content that a valid document could have, so it uses only elements that can
// themselves be valid. A model that named an undeclared element loses nothing by dropping it.
#include "diff/content.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lint/satisfiable.hpp"
#include "model/language.hpp"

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

void ContentComparer::compare(const Element& old, const Element& now, Comparison& result) const {
  const std::size_t known = result.changes.size();
  compare_models(old, now, result);
  if (!old_.dialect->is_xml() || result.changes.size() > known ||
      now.content != ContentKind::Empty || old.content == ContentKind::Empty)
    return;
  result.same_content.pop_back();
  result.add(ChangeKind::ContentNarrower, Impact::Breaking, old.name(), {},
             fmt::format("{} is now EMPTY, so it no longer accepts white space or comments",
                         old_.tag(old.symbol)));
}

}  // namespace dtdcheck::core
