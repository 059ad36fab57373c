// Rules about what is declared, and what is used.
#include <fmt/format.h>

#include <algorithm>

#include "base/text/wording.hpp"
#include "dtd/lint/lint.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kMostHints = 200;

std::vector<Span> uses_in_models(const Dtd& dtd, Symbol child) {
  std::vector<Span> places;
  for (const Symbol symbol : dtd.declaration_order) {
    if (!dtd[symbol].model) continue;
    for_each_name(dtd[symbol].model->tree(), [&](const Particle& name) {
      if (name.symbol == child) places.push_back(span_of(name, dtd[symbol]));
    });
  }
  return places;
}

void rename(Particle& particle, Symbol from, Symbol to) {
  if (particle.is_name() && particle.symbol == from) particle.symbol = to;
  for (Particle& member : particle.members) rename(member, from, to);
}

/// Whether writing one name for the other would make a model ambiguous.
bool would_clash(const Dtd& dtd, Symbol from, Symbol to) {
  return std::ranges::any_of(dtd.declaration_order, [&](Symbol symbol) {
    const ContentModel* model = dtd[symbol].model.get();
    if (model == nullptr || !mentions(model->tree(), from) || !mentions(model->tree(), to) ||
        model->conflict() != nullptr)
      return false;
    Particle renamed = model->tree();
    rename(renamed, from, to);
    return is_ambiguous(renamed);
  });
}

/// An element that lacks just what was given to an unknown name may be further from it than a typo:
/// one that is in no model, or that has no ATTLIST.
std::optional<std::string> nearest_orphan(const Dtd& dtd, const Element& unknown, Rule rule) {
  constexpr std::size_t kMostEdits = 4;
  std::vector<bool> has_it(dtd.elements.size());
  for (const Symbol symbol : dtd.declaration_order) {
    const Element& element = dtd[symbol];
    if (rule == Rule::AttlistWithoutElement) {
      has_it[index_of(symbol)] = element.attlist.source != nullptr;
    } else if (element.model) {
      for_each_name(element.model->tree(),
                    [&](const Particle& name) { has_it[index_of(name.symbol)] = true; });
    }
  }
  NearestName nearest(unknown.name(), kMostEdits);
  for (const Symbol symbol : dtd.declaration_order) {
    if (!has_it[index_of(symbol)]) nearest.offer(dtd[symbol].name());
  }
  return nearest.equally_near().size() == 1 ? nearest.best() : std::nullopt;
}

/// For the last diagnostic, which is about a name that is not declared.
void declare_or_correct(Lint& lint, const Element& unknown, std::string_view otherwise) {
  if (lint.blame_name(unknown.symbol)) return;
  Diagnostic& warning = lint.found.back();
  NearestName nearest(unknown.name());
  if (lint.found.size() < kMostHints) {
    if (warning.rule == Rule::UndeclaredChild) nearest.offer("#PCDATA");
    for (const Symbol symbol : lint.dtd.declaration_order) nearest.offer(lint.dtd[symbol].name());
  }
  std::optional<std::string> name = nearest.best();
  if (!name && lint.found.size() < kMostHints)
    name = nearest_orphan(lint.dtd, unknown, warning.rule);
  warning.hint(name ? fmt::format("did you mean {}? If not, declare it, or {}", *name, otherwise)
                    : fmt::format("declare it, or {}", otherwise));
  // With another number, or without its prefix, it is another element.
  if (!name || (is_other_name(unknown.name(), *name) && local_part(*name) != unknown.name()))
    return;
  std::vector<Span> places = uses_in_models(lint.dtd, unknown.symbol);
  const Element* meant = lint.dtd.find_element(*name);
  if (meant != nullptr && would_clash(lint.dtd, unknown.symbol, meant->symbol)) return;
  if (unknown.attlist.source != nullptr) places.push_back(unknown.attlist);
  const bool is_unused =
      meant != nullptr && meant->is_declared && uses_in_models(lint.dtd, meant->symbol).empty();
  warning.cause = lint.misnamed[unknown.symbol] = std::make_shared<Cause>();
  if (is_unused) lint.misnamed.emplace(meant->symbol, warning.cause);
  // Of two spellings, the one that is written only once is the typo.
  if (is_unused && places.size() > 1 && unknown.attlist.source != nullptr &&
      meant->attlist.source == nullptr) {
    warning.guess({{{meant->span, std::string(unknown.name())}},
                   fmt::format("write {}", unknown.name()),
                   RevisedError{meant->span, fmt::format("this declares {}, but the DTD uses {}",
                                                         lint.dtd.tag(meant->symbol),
                                                         lint.dtd.tag(unknown.symbol))}});
    return;
  }
  warning.guess({{}, "write " + *name});
  for (const Span place : places) warning.guesses.back().edits.push_back({place, *name});
}

/// For `(EMPTY)`, `(ANY)` and `(CDATA)`.
bool correct_keyword(Diagnostic& warning, const Element& element, std::string_view name) {
  const bool is_text = name == "CDATA" || name == "PCDATA";
  if ((name != "EMPTY" && name != "ANY" && !is_text) || !element.model ||
      name_count(element.model->tree()) != 1)
    return false;
  const std::string advice = is_text ? "a model that holds only text is (#PCDATA)"
                                     : fmt::format("the keyword {} stands without brackets", name);
  warning
      .guess(
          {{{span_of(element.model->tree(), element), std::string(is_text ? "(#PCDATA)" : name)}},
           advice})
      .on_grounds(RepairKind::Keyword)
      .hint(advice);
  return true;
}

void check_children(Lint& lint) {
  std::set<Symbol> reported;
  for (const Symbol symbol : lint.dtd.declaration_order) {
    const Element& element = lint.dtd[symbol];
    const auto check = [&](Symbol child, Span where) {
      if (child == kText || lint.dtd[child].is_declared ||
          !lint.wants(Rule::UndeclaredChild, element.declaration, lint.dtd[child].name()) ||
          !reported.insert(child).second)
        return;
      Diagnostic& warning = lint.add(Rule::UndeclaredChild, element, where,
                                     fmt::format("the model of {} names {}, which is not declared",
                                                 lint.dtd.tag(symbol), lint.dtd.tag(child)))
                                .note("a document that uses it is invalid");
      if (!correct_keyword(warning, element, lint.dtd[child].name()))
        return declare_or_correct(lint, lint.dtd[child], "take it out of the model");
      warning.cause = lint.misnamed[child] = std::make_shared<Cause>();
      reported.erase(child);  // Each use needs its own edit.
    };
    if (element.model)
      for_each_name(element.model->tree(),
                    [&](const Particle& name) { check(name.symbol, span_of(name, element)); });
    for (const Symbol included : element.inclusions) check(included, element.span);
  }
}

void check_attribute_owners(Lint& lint) {
  for (const Element& element : lint.dtd.elements) {
    if (element.is_declared || element.attlist.source == nullptr ||
        !lint.wants(Rule::AttlistWithoutElement, element))
      continue;
    lint.add(Rule::AttlistWithoutElement, element, element.attlist,
             fmt::format("{} has attributes, but is not declared", lint.dtd.tag(element.symbol)));
    declare_or_correct(lint, element, "remove this ATTLIST");
  }
}

void check_id_references(Lint& lint) {
  if (std::ranges::any_of(lint.dtd.declaration_order, [&](Symbol symbol) {
        return lint.dtd[symbol].attributes.id.has_value();
      }))
    return;
  for (const Symbol symbol : lint.dtd.declaration_order) {
    for (const Attribute& attribute : lint.dtd[symbol].attributes.all) {
      if (!attribute.refers_to_ids() || !lint.wants(Rule::IdrefWithoutId, attribute)) continue;
      lint.add(
              Rule::IdrefWithoutId, lint.dtd[symbol], attribute.span,
              fmt::format("the attribute \"{}\" of {} refers to an ID, but no element can have one",
                          attribute.name(), lint.dtd.tag(symbol)))
          .help(
              "give the elements that it points to an attribute of type ID, or make this one "
              "NMTOKEN or CDATA");
      return;  // One ID attribute repairs them all.
    }
  }
}

void check_reachability(Lint& lint) {
  if (!lint.rules.has(Rule::UnreachableElement) || lint.dtd.declaration_order.empty()) return;
  std::vector<bool> reached(lint.dtd.elements.size());
  Word waiting;
  const auto reach = [&](Symbol symbol) {
    if (!reached[index_of(symbol)]) waiting.push_back(symbol);
    reached[index_of(symbol)] = true;
  };
  for (const std::string& root : lint.rules.roots) {
    if (const Element* element = lint.dtd.declaration(root)) reach(element->symbol);
  }
  const std::string roots = list_of(lint.rules.roots, "or");
  if (waiting.empty()) {
    const Element& first = lint.dtd[lint.dtd.declaration_order.front()];
    lint.add(Rule::UnreachableElement, first, first.span,
             fmt::format("no element is reachable: the root {} is not declared", roots))
        .help("check --root");
    return;
  }
  std::vector<std::string> holding_anything;
  while (!waiting.empty()) {
    const Element& element = lint.dtd[waiting.back()];
    waiting.pop_back();
    if (element.is_declared && element.content == ContentKind::Any)
      holding_anything.push_back(lint.dtd.tag(element.symbol));
    if (element.model)
      for_each_name(element.model->tree(), [&](const Particle& name) { reach(name.symbol); });
    std::ranges::for_each(element.inclusions, reach);
  }
  for (const Symbol symbol : lint.dtd.declaration_order) {
    const Element& element = lint.dtd[symbol];
    if (reached[index_of(symbol)] || !lint.wants(Rule::UnreachableElement, element)) continue;
    lint.add(
            Rule::UnreachableElement, element, element.span,
            holding_anything.empty()
                ? fmt::format("{} cannot occur in a document whose root is {}",
                              lint.dtd.tag(symbol), roots)
                : fmt::format("no model leads to {} from the root {}", lint.dtd.tag(symbol), roots))
        .help("use it in a model, or remove it");
    if (!holding_anything.empty())
      lint.found.back().note(fmt::format("it can occur only through the ANY of {}",
                                         list_of(holding_anything, "or", 3)));
    lint.blame_name(symbol);
  }
}

void check_entities(Lint& lint) {
  for (const Entity& entity : lint.dtd.parameter_entities.all) {
    if (entity.is_used || !lint.wants(Rule::UnusedParameterEntity, entity)) continue;
    lint.found
        .emplace_back(Rule::UnusedParameterEntity, entity.span,
                      fmt::format("the parameter entity %{}; is never used", entity.name()))
        .help("remove it");
  }
  for (const LostEntity& repeat : lint.dtd.overridden_entities) {
    if (!lint.wants(Rule::OverriddenEntity, repeat.lost)) continue;
    lint.found
        .emplace_back(Rule::OverriddenEntity, repeat.lost.span,
                      fmt::format("the entity \"{}\" is already declared", repeat.lost.name()),
                      "this has no effect")
        .also(repeat.binding->span, "this one counts")
        .help("if this one should count, move it before the other");
  }
}

}  // namespace

void check_declarations(Lint& lint) {
  check_children(lint);
  check_attribute_owners(lint);
  check_repeated_attributes(lint);
  check_id_references(lint);
  check_reachability(lint);
  check_entities(lint);
}

}  // namespace dtdcheck::core
