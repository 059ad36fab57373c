#include "dtd/lint/ambiguity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text/wording.hpp"
#include "dtd/lint/lint.hpp"
#include "model/readings.hpp"

namespace dtdcheck::core {
namespace {

/// A name in a model, and the references that brought it into its declaration, outermost first.
struct EntityPath {
  explicit EntityPath(Span span) : name(span) {
    for (const Inclusion* use : entities_holding(span)) references.push_back(use->reference);
  }

  Span name;
  std::vector<Span> references;
};

Label* label_at(Diagnostic& diagnostic, Span span) {
  const auto same =
      std::ranges::find(diagnostic.labels, trace(span).written,
                        [](const Label& label) { return trace(*label.span).written; });
  return same == diagnostic.labels.end() ? nullptr : &*same;
}

/// A place that both trails pass through has one label.
void label_entity_paths(Diagnostic& diagnostic, const EntityPath& first, const EntityPath& second) {
  bool has_said_or = false;
  for (const EntityPath* path : {&first, &second}) {
    for (const Span& reference : path->references) {
      Label* shared = label_at(diagnostic, reference);
      has_said_or = path == &second && shared != &diagnostic.labels.back();
      if (shared != nullptr) {
        shared->text = "both are in this entity";
      } else {
        diagnostic.also(reference, &reference != path->references.data() ? "through this entity"
                                   : path == &first                      ? "in this entity"
                                                                         : "or in this entity");
      }
    }
  }
  if (Label* shared = label_at(diagnostic, second.name)) {
    shared->text = "here, in an entity that is used twice";
  } else {
    diagnostic.also(second.name, has_said_or ? "here" : "or here");
  }
}

/// Tells it at the author's own line, if a layer is to blame.
void blame_layer(const Lint& lint, const Element& element, Diagnostic& diagnostic) {
  const std::optional<Addition> addition = find_addition(lint.authorship, element);
  if (!addition) {
    const auto nearest = std::ranges::min_element(diagnostic.labels, {}, [&](const Label& label) {
      return lint.authorship.distance(*label.span);
    });
    if (lint.authorship.distance(*nearest->span) < lint.authorship.distance(element.span))
      std::rotate(diagnostic.labels.begin(), nearest, nearest + 1);
    return;
  }
  Diagnostic blamed = describe_addition(lint.dtd, *addition);
  blamed.element = std::move(diagnostic.element);
  blamed.ambiguity = std::move(diagnostic.ambiguity);
  diagnostic = std::move(blamed);
  if (diagnostic.ambiguity) diagnostic.ambiguity->is_addition = true;
}

std::vector<std::string> names_of(const Dtd& dtd, const Word& word) {
  std::vector<std::string> names;
  for (const Symbol symbol : word) names.emplace_back(dtd[symbol].name());
  return names;
}

decltype(ConflictFacts::two_readings) two_readings_of(const Lint& lint, const Element& element) {
  return within_budget([&] {
    Budget budget(lint.limits.states);
    const std::optional<TwoReadings> found = find_two_readings(element.model->glushkov(), budget);
    return found ? std::optional(names_of(lint.dtd, found->content)) : std::nullopt;
  });
}

void add_advice(const Dtd& dtd, const Element& element, const ModelRepair& repair,
                Diagnostic& diagnostic) {
  constexpr std::size_t kLongestHelp = 300;
  for (const Advice& advice : advise(dtd, element, repair)) {
    if (advice.model == nullptr) {
      diagnostic.note(advice.text + advice.reason);
      continue;
    }
    const std::string model = to_string(*advice.model, dtd.speller());
    (repair.wider ? diagnostic.helps : diagnostic.hints)
        .push_back(fmt::format(
            "{}: {}{}", advice.text, abridge(model, kLongestHelp),
            model.size() > kLongestHelp ? " (`dtdcheck explain` shows all of it)" : ""));
  }
}

}  // namespace

std::string describe_content(const Dtd& dtd, const Word& word) {
  constexpr std::size_t kEachEnd = 4;
  if (word.empty()) return "no content";
  const std::vector<std::string> tags = dtd.tags(word);
  if (tags.size() <= 2 * kEachEnd + 1) return join(tags, " ");
  return fmt::format("{} ({} more) {}", join(std::span(tags).first(kEachEnd), " "),
                     tags.size() - 2 * kEachEnd, join(std::span(tags).last(kEachEnd), " "));
}

Diagnostic describe_conflict(const Dtd& dtd, const Element& element, const Conflict& conflict,
                             const std::set<Node>& places) {
  constexpr std::size_t kMostLabels = 6;
  const Glushkov& model = element.model->glushkov();
  const Symbol name = model.symbol(conflict.first);
  const Span first = span_of(*model[conflict.first].particle, element);
  const Span second = span_of(*model[conflict.second].particle, element);
  const bool takes_an = std::string_view("AEIO").find(to_upper(dtd[name].name().front())) != npos;
  const std::string subject = name == kText ? "text" : (takes_an ? "an " : "a ") + dtd.tag(name);
  constexpr std::array kNumbers{"two", "two", "two", "three", "four", "five", "six"};
  const std::string count =
      places.size() < kNumbers.size() ? kNumbers.at(places.size()) : std::to_string(places.size());
  Diagnostic diagnostic(Rule::AmbiguousModel, first,
                        conflict.prefix.empty()
                            ? fmt::format("{} at the start of {} could match {} places", subject,
                                          dtd.tag(element.symbol), count)
                            : fmt::format("after {}, {} in {} could match {} places",
                                          describe_content(dtd, conflict.prefix), subject,
                                          dtd.tag(element.symbol), count),
                        "here");
  label_entity_paths(diagnostic, EntityPath(first), EntityPath(second));
  for (const Node place : places) {
    const Span span = span_of(*model[place].particle, element);
    if (diagnostic.labels.size() < kMostLabels && label_at(diagnostic, span) == nullptr)
      diagnostic.also(span, "or here");
  }
  diagnostic.note(fmt::format("a parser must choose without looking past {}",
                              name == kText ? "the text" : dtd.tag(name)));
  diagnostic.element = element.name();
  diagnostic.ambiguity = std::make_shared<AmbiguityFacts>();
  diagnostic.ambiguity->conflict = {
      names_of(dtd, conflict.prefix),
      std::string(dtd[name].name()),
      {model.occurrence(conflict.first), model.occurrence(conflict.second)}};
  return diagnostic;
}

std::optional<Diagnostic> find_repeated_names(const Dtd& dtd, const Element& element) {
  if (!dtd.dialect->is_xml() || element.content != ContentKind::Mixed ||
      element.model->conflict() == nullptr)
    return std::nullopt;
  const Glushkov& model = element.model->glushkov();
  Word repeated = distinct_names(element.model->tree());
  std::erase_if(repeated, [&](Symbol name) { return model.positions(name).size() == 1; });
  const auto place_of = [&](std::size_t occurrence) {
    return span_of(*model[model.positions(repeated.front())[occurrence].second].particle, element);
  };
  Diagnostic error(Rule::DuplicateName, place_of(1),
                   fmt::format("{} {} listed twice in the mixed content of {}",
                               list_of(dtd.tags(repeated), "and"),
                               repeated.size() == 1 ? "is" : "are", dtd.tag(element.symbol)),
                   "again");
  error.also(place_of(0), "first").element = element.name();
  return error;
}

ModelRepair repair_for(const Dtd& dtd, const Element& element, std::size_t states) {
  if (!dtd.dialect->is_xml() || element.content != ContentKind::Mixed)
    return find_repair(element.model->tree(), states);
  Particle once_each = Particle::group(Particle::Kind::Choice, {}, Occurrence::ZeroOrMore);
  for (const Symbol name : distinct_names(element.model->tree())) {
    once_each.members.push_back(
        Particle::name(name, name == kText ? Occurrence::ZeroOrMore : Occurrence::Once));
  }
  return {true, std::move(once_each), std::nullopt, std::nullopt};
}

void check_ambiguity(Lint& lint, Repairs repairs, std::size_t most_repairs) {
  struct ModelConflicts {
    decltype(ConflictFacts::two_readings) two_readings;
    ModelRepair repair;
  };
  std::map<const ContentModel*, ModelConflicts> known;  // A name group shares one model.
  for (const Symbol symbol : lint.dtd.declaration_order) {
    const Element& element = lint.dtd[symbol];
    if (!element.model || element.model->conflict() == nullptr) continue;
    // A name listed twice in mixed content is one mistake, best told as the one that has a repair.
    const bool is_wanted = lint.wants(Rule::AmbiguousModel, element);
    if (auto error = is_wanted && repairs != Repairs::Skip
                         ? std::nullopt
                         : find_repeated_names(lint.dtd, element)) {
      if (find_addition(lint.authorship, element)) blame_layer(lint, element, *error);
      lint.found.emplace_back(std::move(*error)).rule = Rule::DuplicateName;
      continue;
    }
    if (!is_wanted) {
      // What --ignore passes over is still counted, but needs no explanation.
      if (!lint.dtd.ignored.contains({element.declaration, Rule::AmbiguousModel}))
        lint.add(Rule::AmbiguousModel, element, element.span, "this model is ambiguous");
      continue;
    }
    Diagnostic& diagnostic =
        lint.found.emplace_back(describe_conflict(lint.dtd, element, *element.model->conflict()));
    blame_layer(lint, element, diagnostic);
    if (repairs == Repairs::Omit || (repairs == Repairs::Seek && known.size() >= most_repairs &&
                                     !known.contains(element.model.get())))
      continue;
    const auto [entry, is_new] = known.try_emplace(element.model.get());
    if (is_new) entry->second.two_readings = two_readings_of(lint, element);
    AmbiguityFacts& facts = *diagnostic.ambiguity;
    if (facts.conflict) facts.conflict->two_readings = entry->second.two_readings;
    if (repairs != Repairs::Seek) continue;
    if (is_new) entry->second.repair = repair_for(lint.dtd, element, lint.limits.states);
    const ModelRepair& repair = facts.repair.emplace(entry->second.repair);
    if (repair.equivalent) facts.equivalent = to_string(*repair.equivalent, lint.dtd.speller());
    if (repair.wider) facts.wider = to_string(*repair.wider, lint.dtd.speller());
    if (!facts.is_addition) add_advice(lint.dtd, element, repair, diagnostic);
  }
}

}  // namespace dtdcheck::core
