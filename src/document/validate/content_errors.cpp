#include "document/validate/content_errors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text/wording.hpp"
#include "syntax/misc_markup.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kMostExpected = 200;  // Bounds the work for an error in a huge model.
constexpr std::size_t kMostGuesses = 64;

/// The elements that, put in at this point, would let `goal` be met.
template <class Goal>
Word insertable_elements(const Matcher& matcher, Goal&& goal) {
  Word found;
  for (const Symbol name : matcher.expected(kMostGuesses)) {
    Matcher repaired = matcher;
    if (name != kText && repaired.step(name) && goal(repaired)) found.push_back(name);
  }
  return found;
}

Word missing_before(const Matcher& matcher, Symbol child) {
  if (matcher.model().positions(child).empty()) return {};
  return insertable_elements(matcher,
                             [child](const Matcher& repaired) { return repaired.allows(child); });
}

void mention_xinclude(Diagnostic& error, std::string_view name, const Reporter& reporter) {
  if (!may_be_xinclude(name)) return;
  error.help(reporter.follows_includes
                 ? fmt::format(
                       R"(if this is XInclude, give it xmlns:{}="http://www.w3.org/2001/XInclude")",
                       abridge(name.substr(0, name.find(':'))))
                 : "if this is XInclude, give --xinclude");
}

bool holds(const Word& names, Symbol name) { return std::ranges::find(names, name) != names.end(); }

/// Those that bring the end nearer come before those that could be left out.
Word required_first(const Matcher& matcher, Word names, bool is_thorough) {
  const Word least = is_thorough && !matcher.is_complete() ? matcher.completion() : Word();
  if (least.empty()) return names;
  if (!holds(names, least.front())) names.push_back(least.front());
  const bool are_few = names.size() <= kMostGuesses && least.size() <= kMostGuesses;
  std::stable_partition(names.begin(), names.end(), [&](Symbol name) {
    Matcher after = matcher;
    return name == least.front() ||
           (are_few && after.step(name) && after.completion().size() < least.size());
  });
  return names;
}

}  // namespace

std::string ContentErrors::any_of(const Word& names) const {
  std::vector<std::string> tags;
  for (const Symbol name : names) tags.push_back(names_.tag(name));
  return list_of(tags, "or");
}

std::string ContentErrors::expectation(const Matcher& matcher) const {
  constexpr std::size_t kShown = 8;
  const Word names = required_first(matcher, matcher.expected(kMostExpected),
                                    reporter_.found.has_time_for_hints());
  std::vector<std::string> items;
  if (matcher.is_complete()) items.push_back("</" + names_.name(open_.top().symbol) + ">");
  for (const Symbol name : names) items.push_back(names_.tag(name));
  if (matcher.is_complete() && items.size() <= kShown)
    std::rotate(items.begin(), items.begin() + 1, items.end());
  if (names.size() < kMostExpected) return list_of(items, "or", kShown);
  return join(std::span(items).first(kShown), ", ") + " or one of many others";
}

void ContentErrors::report_misplaced(Rule rule, const std::function<Diagnostic()>& describe) {
  errors_.resize(open_.depth() + 1);
  Errors& own = errors_.back();
  if (own.tag != open_.top().tag) own = {open_.top().tag};
  const std::size_t before = reporter_.found.error_count();
  if (!reporter_.drops(rule)) {
    Diagnostic error = describe();
    own.places.push_back(*error.place());
    report(std::move(error));
  }
  own.count += reporter_.found.error_count() - before;
}

void ContentErrors::retract_open() {
  std::size_t count = 0;
  std::set<std::pair<const Source*, std::size_t>> places;
  for (std::size_t level = 1; level <= open_.depth() && level < errors_.size(); ++level) {
    if (errors_[level].tag != open_.at(level).tag) continue;
    count += errors_[level].count;
    for (const Span place : errors_[level].places) places.emplace(place.source, place.begin);
  }
  // In an entity, a place may also have had errors in elements that have ended.
  reporter_.found.retract(count, [&](const Diagnostic& error) {
    return (error.rule == Rule::UnexpectedElement || error.rule == Rule::UnexpectedText) &&
           places.erase({error.place()->source, error.place()->begin}) > 0;
  });
}

void ContentErrors::report(Diagnostic error) const {
  if (error.rule != Rule::UnexpectedText) error.of_structure();
  reporter_.add(std::move(error),
                open_.depth() == 0 ? std::string() : names_.name(open_.top().symbol));
}

void ContentErrors::recover(const Matcher& matcher, std::optional<Symbol> child) {
  open_.top().has_content_error = true;
  const Glushkov& model = matcher.model();
  if (matcher.states().size() > kMostGuesses) return open_.give_up();
  std::vector<MatchState> states = matcher.states();
  matcher.for_each_move([&](Node, MatchState after) {
    states.push_back(std::move(after));
    return states.size() < kMostGuesses;
  });
  if (child && model.seen_size() == 0) {
    for (const auto& [name, position] : model.positions(*child)) {
      if (states.size() == 2 * kMostGuesses) break;
      states.push_back({model[position].state, {}});
    }
  }
  open_.set_matcher({model, std::move(states)});
}

std::optional<Symbol> ContentErrors::likely_meant(Symbol child, const Word& expected) const {
  NearestName nearest(names_.name(child));
  std::optional<Symbol> meant;
  for (const Word* names : {&expected, &names_.dtd().declaration_order}) {
    for (const Symbol name : *names) {
      if (names_.declaration(name) != nullptr && nearest.offer(names_.spelling(name))) meant = name;
    }
  }
  return meant;
}

void ContentErrors::undeclared(Symbol child, Span tag) {
  const std::optional<Matcher> matcher = open_.matcher(open_.depth());
  const std::optional<Symbol> meant =
      reporter_.found.has_time_for_hints()
          ? likely_meant(child, matcher ? matcher->expected(kMostExpected) : Word{})
          : std::nullopt;
  const bool fits = open_.depth() == 0 || open_.step(child);
  if (!reporter_.drops(Rule::UndeclaredElement)) {
    Diagnostic error(Rule::UndeclaredElement, tag,
                     fmt::format("{} is not declared in the DTD", names_.tag(child)));
    if (matcher && !fits) error.expected(expectation(*matcher));
    if (meant) error.hint(fmt::format("did you mean {}?", names_.tag(*meant)));
    if (meant && names_.name(*meant) != names_.name(child) &&
        local_part(names_.name(*meant)) == local_part(names_.name(child)))
      error.note("a DTD knows nothing of namespaces, so a prefix is part of the name");
    mention_xinclude(error, names_.spelling(child), reporter_);
    reporter_.add(std::move(error.of_structure()), names_.name(child));
  }
  // One that is ignored is passed over, and does not stand for a child that is missing.
  if (matcher && !fits && !reporter_.found.ignores(Rule::UndeclaredElement, names_.name(child)))
    recover(*matcher, meant);
}

void ContentErrors::explain_misplaced(Diagnostic& error, const Matcher& matcher,
                                      Symbol child) const {
  if (!matcher.model().positions(child).empty()) return;
  error.note(fmt::format("{} never holds {} directly", parent(), names_.tag(child)));
  if (!reporter_.found.has_time_for_hints()) return;
  Word wrappers = matcher.expected(kMostExpected);
  std::erase_if(wrappers, [&](Symbol name) {
    const Element* element = names_.declaration(name);
    return element == nullptr || !element->model ||
           !Matcher(element->model->glushkov()).allows(child);
  });
  constexpr std::size_t kFewEnough = 3;
  if (!wrappers.empty() && wrappers.size() <= kFewEnough)
    error.hint("it could stand inside " + any_of(wrappers));
}

Diagnostic ContentErrors::misplaced(Symbol child, Span tag) const {
  return Diagnostic(Rule::UnexpectedElement, tag,
                    fmt::format("{} cannot come here in {}", names_.tag(child), parent()))
      .about(names_.name(child));
}

void ContentErrors::unexpected(Symbol child, Span tag) {
  if (open_.depth() == 0)
    return report(
        Diagnostic(Rule::UnexpectedElement, tag,
                   fmt::format("{} comes after the end of the root element", names_.tag(child)))
            .about(names_.name(child)));
  if (open_.is_excluded(child, open_.depth())) {
    const OpenElement& excluder = open_.excluder(child);
    report(Diagnostic(Rule::UnexpectedElement, tag,
                      fmt::format("{} is excluded anywhere inside {}", names_.tag(child),
                                  names_.tag(excluder.symbol)))
               .also(excluder.tag, "which starts here")
               .about(names_.name(child)));
    open_.step(child);
    return;
  }
  const std::optional<Matcher> matcher = open_.matcher(open_.depth());
  if (!matcher) {
    Diagnostic error = misplaced(child, tag);
    error.labels.front().text = parent() + " is declared EMPTY";
    report_misplaced(error.rule, [&] { return error; });
    return open_.give_up();
  }
  // Inline markup in text that is already reported is the same mistake.
  if (open_.top().has_text_error && matcher->model().positions(child).empty() && !ignores_text())
    return;
  const Word missing = missing_before(*matcher, child);
  const auto describe = [&] {
    Diagnostic error = misplaced(child, tag);
    error.expected(expectation(*matcher));
    mention_xinclude(error, names_.spelling(child), reporter_);
    if (missing.empty()) {
      explain_misplaced(error, *matcher, child);
    } else {
      error.hint(any_of(missing) + " must come before it");
    }
    return error;
  };
  if (!holds(missing, open_.top().stray)) report_misplaced(Rule::UnexpectedElement, describe);
  const bool had_error = open_.top().has_content_error;
  recover(*matcher, child);
  // One that is ignored excuses nothing that comes later.
  if (reporter_.found.ignores(Rule::UnexpectedElement, names_.name(child))) {
    open_.top().has_content_error = had_error;
  } else {
    open_.top().stray = child;
  }
  for (const Symbol name : missing) {
    Matcher repaired = *matcher;
    std::optional<Matcher> now = open_.matcher(open_.depth());
    if (!now || !repaired.step(name) || !repaired.step(child)) continue;
    now->join(repaired);
    open_.set_matcher(*now);
  }
}

Diagnostic ContentErrors::misplaced_text(TextKind kind, Span text, const Matcher& matcher) const {
  Diagnostic error(Rule::UnexpectedText, text,
                   fmt::format("{} cannot come here in {}",
                               kind == TextKind::LineBreak ? "white space" : "text", parent()));
  error.expected(expectation(matcher));
  if (kind == TextKind::Reference)
    error.note("a reference is text even when it stands for white space");
  if (kind == TextKind::CdataSection) error.note("a CDATA section is text even when it is blank");
  if (kind == TextKind::LineBreak)
    error.note(fmt::format("the model of {} has #PCDATA, so spaces and line breaks in it are text",
                           parent()));
  if (kind != TextKind::LineBreak) error.of_structure();
  if (kind == TextKind::Characters) explain_misplaced(error, matcher, kText);
  return error;
}

void ContentErrors::unexpected_text(TextKind kind, Span text) {
  if (std::exchange(open_.top().has_text_error, true)) return;
  if (open_.depth() == 0)
    return report({Rule::UnexpectedText, text, "text cannot stand outside the root element"});
  const std::optional<Matcher> matcher = open_.matcher(open_.depth());
  if (!matcher) {
    Diagnostic error(Rule::UnexpectedText, text, parent() + " is declared EMPTY, but has content");
    if (!is_data(kind)) error.note("even white space, a comment or an empty entity counts");
    if (is_data(kind)) error.of_structure();
    if (kind == TextKind::Blank)
      error.guess({{{text, ""}}, "remove the white space"}).on_grounds(RepairKind::Invisible);
    report_misplaced(error.rule, [&] { return error; });
    return open_.give_up();
  }
  report_misplaced(Rule::UnexpectedText, [&] { return misplaced_text(kind, text, *matcher); });
  if (!ignores_text()) recover(*matcher, std::nullopt);
}

bool ContentErrors::ignores_text() const {
  return reporter_.found.ignores(Rule::UnexpectedText, names_.name(open_.top().symbol));
}

void ContentErrors::incomplete(Span end) {
  const std::optional<Matcher> matcher = open_.matcher(open_.depth());
  // In SGML an error may have put what is lacking into another element.
  if (!matcher || (open_.top().has_content_error && !names_.dtd().dialect->is_xml())) return;
  const Word missing =
      insertable_elements(*matcher, [](const Matcher& repaired) { return repaired.is_complete(); });
  if (holds(missing, open_.top().stray) || reporter_.drops(Rule::MissingElement)) return;
  Diagnostic error(Rule::MissingElement, end, parent() + " ends before its content is complete");
  error.expected(expectation(*matcher));
  if (!missing.empty()) {
    error.message = fmt::format("{} ends without {}", parent(), any_of(missing));
    error.hint("add " + any_of(missing) + " before the end");
  } else if (reporter_.found.has_time_for_hints()) {
    std::vector<std::string> tags;
    for (const Symbol name : matcher->completion()) tags.push_back(names_.tag(name));
    error.hint("the least that would complete it is " + list_of(tags, "and"));
  }
  if (open_.top().tag.begin != end.begin) error.also(open_.top().tag, "it starts here");
  report(std::move(error));
}

}  // namespace dtdcheck::core
