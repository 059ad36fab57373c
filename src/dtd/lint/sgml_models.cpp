// Rules that only SGML needs.
#include <fmt/format.h>

#include <algorithm>

#include "dtd/lint/ambiguity.hpp"
#include "dtd/lint/lint.hpp"
#include "model/matcher.hpp"

namespace dtdcheck::core {
std::optional<Word> find_pernicious_prefix(const Dtd& dtd, const Element& element) {
  constexpr std::size_t kMostStates = 500;
  const Glushkov& model = element.model->glushkov();
  std::vector<std::pair<MatchState, Word>> places{{Matcher(model).states().front(), {}}};
  std::set<MatchState> seen;
  for (std::size_t i = 0; i < places.size() && places.size() < kMostStates; ++i) {
    const Matcher matcher(model, {places[i].first});
    const std::optional<Symbol> required = matcher.required();
    const bool implies_tag = required && dtd[*required].may_omit_start;
    if (!matcher.allows(kText) && !implies_tag) return places[i].second;
    matcher.for_each_move([&](Node position, MatchState after) {
      if (!seen.insert(after).second) return true;
      places.emplace_back(std::move(after), Word(places[i].second))
          .second.push_back(model.symbol(position));
      return places.size() < kMostStates;
    });
  }
  return std::nullopt;
}

namespace {

void check_mixed_content(Lint& lint, const Element& element) {
  if (element.content != ContentKind::Mixed || !lint.wants(Rule::PerniciousMixedContent, element))
    return;
  const std::optional<Word> place = find_pernicious_prefix(lint.dtd, element);
  if (!place) return;
  const Glushkov& model = element.model->glushkov();
  lint.add(Rule::PerniciousMixedContent, element,
           span_of(*model[model.positions(kText).front().second].particle, element),
           fmt::format("in {}, a line break {} is an error", lint.dtd.tag(element.symbol),
                       place->empty() ? "after the start tag"
                                      : "after " + describe_content(lint.dtd, *place)))
      .note("#PCDATA anywhere in a model makes all white space in that element text")
      .help(
          "use a repeated choice, as in (#PCDATA | a | b)*, or put the text in an element of its "
          "own");
}

bool can_be_required(const Glushkov& model, Node node) {
  if (model[node].nullable()) return false;
  return node == kRoot || (model.kind(model[node].parent) == Particle::Kind::Sequence &&
                           (model[node].rank > 0 || can_be_required(model, model[node].parent)));
}

struct Uses {
  bool is_child = false;
  bool is_required = false;
};

std::vector<Uses> find_uses(const Dtd& dtd) {
  std::vector<Uses> uses(dtd.elements.size());
  for (const Symbol parent : dtd.declaration_order) {
    if (!dtd[parent].model) continue;
    const Glushkov& model = dtd[parent].model->glushkov();
    for (Node node = kRoot; node != model[kRoot].end; node = next(node)) {
      if (model.kind(node) != Particle::Kind::Name || model.symbol(node) == parent) continue;
      Uses& use = uses[index_of(model.symbol(node))];
      use = {true, use.is_required || can_be_required(model, node)};
    }
  }
  return uses;
}

/// Why the start tag can never be left out (ISO 8879, 7.3.1.1); empty if it can.
std::string obstacle_to_omission(const Lint& lint, const Element& element, Uses uses) {
  if (!element.model && element.content != ContentKind::Any)
    return "it is declared EMPTY, CDATA or RCDATA";
  const auto required =
      std::ranges::find(element.attributes.all, DefaultKind::Required, &Attribute::default_kind);
  if (required != element.attributes.all.end())
    return fmt::format("it needs the attribute \"{}\"", required->name());
  const bool is_root =
      !uses.is_child || std::ranges::any_of(lint.rules.roots, [&](const std::string& root) {
        return lint.dtd.find_element(root) == &element;
      });
  return is_root || uses.is_required
             ? ""
             : "no model ever has it as the one element that must come next";
}

}  // namespace

void check_sgml_models(Lint& lint) {
  const std::vector<Uses> uses = find_uses(lint.dtd);
  for (const Symbol symbol : lint.dtd.declaration_order) {
    const Element& element = lint.dtd[symbol];
    check_mixed_content(lint, element);
    if (!element.may_omit_start || !lint.wants(Rule::UselessOmissionFlag, element)) continue;
    const std::string obstacle = obstacle_to_omission(lint, element, uses[index_of(symbol)]);
    if (obstacle.empty()) continue;
    lint.add(Rule::UselessOmissionFlag, element, element.start_flag,
             fmt::format("the start tag of {} can never be left out: {}", lint.dtd.tag(symbol),
                         obstacle))
        .help("write \"-\" for this flag");
  }
}

}  // namespace dtdcheck::core
