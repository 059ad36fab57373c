#include "validate/content_faults.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kMostExpected = 200;  // Bounds the work for an error in a huge model.
constexpr std::size_t kMostGuesses = 64;

/// The elements that, put in at this point, would let `goal` be met.
template <class Goal>
Word mending_elements(const Progress& progress, Goal&& goal) {
  Word found;
  for (const Symbol name : progress.expected(kMostGuesses)) {
    Progress mended = progress;
    if (name != kText && mended.step(name) && goal(mended)) found.push_back(name);
  }
  return found;
}

Word missing_before(const Progress& progress, Symbol child) {
  if (progress.model().positions(child).empty()) return {};
  return mending_elements(progress,
                          [child](const Progress& mended) { return mended.allows(child); });
}

bool holds(const Word& names, Symbol name) { return std::ranges::find(names, name) != names.end(); }

}  // namespace

std::string ContentFaults::any_of(const Word& names) const {
  std::vector<std::string> tags;
  for (const Symbol name : names) tags.push_back(names_.tag(name));
  return list_of(tags, "or");
}

std::string ContentFaults::expectation(const Progress& progress) const {
  constexpr std::size_t kShown = 8;
  const Word names = progress.expected(kMostExpected);
  std::vector<std::string> items;
  if (progress.is_complete()) items.push_back("</" + names_.name(open_.top().symbol) + ">");
  for (const Symbol name : names) items.push_back(names_.tag(name));
  if (progress.is_complete() && items.size() <= kShown)
    std::rotate(items.begin(), items.begin() + 1, items.end());
  if (names.size() < kMostExpected) return "expected " + list_of(items, "or", kShown);
  return "expected " + join(std::span(items).first(kShown), ", ") + " or one of many others";
}

void ContentFaults::report(Diagnostic error) const {
  reporter_.add(std::move(error),
                open_.depth() == 0 ? std::string() : names_.name(open_.top().symbol));
}

void ContentFaults::recover(const Progress& progress, std::optional<Symbol> child) {
  open_.top().has_content_error = true;
  const Glushkov& model = progress.model();
  if (progress.readings().size() > kMostGuesses) return open_.give_up();
  std::vector<Reading> readings = progress.readings();
  progress.for_each_move([&](Node, Reading after) {
    readings.push_back(std::move(after));
    return readings.size() < kMostGuesses;
  });
  if (child && model.seen_size() == 0) {
    for (const auto& [name, position] : model.positions(*child)) {
      if (readings.size() == 2 * kMostGuesses) break;
      readings.push_back({model[position].state, {}});
    }
  }
  open_.set_progress({model, std::move(readings)});
}

std::optional<Symbol> ContentFaults::likely_meant(Symbol child, const Word& expected) const {
  NearestName nearest(names_.name(child));
  std::optional<Symbol> meant;
  for (const Word* names : {&expected, &names_.dtd().declaration_order}) {
    for (const Symbol name : *names) {
      if (names_.declaration(name) != nullptr && nearest.offer(names_.name(name))) meant = name;
    }
  }
  return meant;
}

void ContentFaults::undeclared(Symbol child, Span tag) {
  const std::optional<Progress> progress = open_.progress(open_.depth());
  const std::optional<Symbol> meant =
      reporter_.found.has_time_for_hints()
          ? likely_meant(child, progress ? progress->expected(kMostExpected) : Word{})
          : std::nullopt;
  const bool fits = open_.depth() == 0 || open_.step(child);
  if (!reporter_.drops(Rule::UndeclaredElement)) {
    Diagnostic error(Rule::UndeclaredElement, tag,
                     fmt::format("{} is not declared in the DTD", names_.tag(child)),
                     progress && !fits ? expectation(*progress) : "");
    if (meant) error.help(fmt::format("did you mean {}?", names_.tag(*meant)));
    reporter_.add(std::move(error), names_.name(child));
  }
  if (progress && !fits) recover(*progress, meant);
}

void ContentFaults::explain_misplaced(Diagnostic& error, const Progress& progress,
                                      Symbol child) const {
  if (progress.model().positions(child).empty()) {
    error.note(fmt::format("{} never holds {} directly", parent(), names_.tag(child)));
  }
  if (!reporter_.found.has_time_for_hints()) return;
  Word wrappers = progress.expected(kMostExpected);
  std::erase_if(wrappers, [&](Symbol name) {
    const Element* element = names_.declaration(name);
    return element == nullptr || !element->model ||
           !Progress(element->model->glushkov()).allows(child);
  });
  constexpr std::size_t kFewEnough = 3;
  if (!wrappers.empty() && wrappers.size() <= kFewEnough)
    error.help("it could stand inside " + any_of(wrappers));
}

Diagnostic ContentFaults::misplaced(Symbol child, Span tag) const {
  return {Rule::UnexpectedElement, tag,
          fmt::format("{} cannot come here in {}", names_.tag(child), parent())};
}

void ContentFaults::unexpected(Symbol child, Span tag) {
  if (open_.depth() == 0)
    return report({Rule::UnexpectedElement, tag,
                   fmt::format("{} comes after the end of the root element", names_.tag(child))});
  if (open_.is_excluded(child, open_.depth())) {
    const OpenElement& excluder = open_.excluder(child);
    report(Diagnostic(Rule::UnexpectedElement, tag,
                      fmt::format("{} is excluded anywhere inside {}", names_.tag(child),
                                  names_.tag(excluder.symbol)))
               .also(excluder.tag, "which starts here"));
    open_.step(child);
    return;
  }
  const std::optional<Progress> progress = open_.progress(open_.depth());
  if (!progress) {
    Diagnostic error = misplaced(child, tag);
    error.labels.front().text = parent() + " is declared EMPTY";
    report(std::move(error));
    return open_.give_up();
  }
  // Inline markup in text that is already reported is the same mistake.
  if (open_.top().has_text_error && progress->model().positions(child).empty()) return;
  const Word missing = missing_before(*progress, child);
  if (!holds(missing, open_.top().stray) && !reporter_.drops(Rule::UnexpectedElement)) {
    Diagnostic error = misplaced(child, tag);
    error.labels.front().text = expectation(*progress);
    if (missing.empty()) {
      explain_misplaced(error, *progress, child);
    } else {
      error.help(any_of(missing) + " is missing before it");
    }
    report(std::move(error));
  }
  open_.top().stray = child;
  recover(*progress, child);
  for (const Symbol name : missing) {
    Progress mended = *progress;
    std::optional<Progress> now = open_.progress(open_.depth());
    if (!now || !mended.step(name) || !mended.step(child)) continue;
    now->join(mended);
    open_.set_progress(*now);
  }
}

Diagnostic ContentFaults::misplaced_text(TextKind kind, Span text, const Progress& progress) const {
  Diagnostic error(Rule::UnexpectedText, text,
                   fmt::format("{} cannot come here in {}",
                               kind == TextKind::LineBreak ? "white space" : "text", parent()),
                   expectation(progress));
  if (kind == TextKind::Reference)
    error.note("a reference is text even when it stands for white space");
  if (kind == TextKind::CdataSection) error.note("a CDATA section is text even when it is blank");
  if (kind == TextKind::LineBreak)
    error.note(fmt::format("the model of {} has #PCDATA, so spaces and line breaks in it are text",
                           parent()));
  if (kind == TextKind::Characters) explain_misplaced(error, progress, kText);
  return error;
}

void ContentFaults::unexpected_text(TextKind kind, Span text) {
  if (std::exchange(open_.top().has_text_error, true)) return;
  if (open_.depth() == 0)
    return report({Rule::UnexpectedText, text, "text cannot stand outside the root element"});
  const std::optional<Progress> progress = open_.progress(open_.depth());
  if (!progress) {
    Diagnostic error(Rule::UnexpectedText, text, parent() + " is declared EMPTY, but has content");
    if (kind <= TextKind::Markup)
      error.note("even white space, a comment or an empty entity counts");
    report(std::move(error));
    return open_.give_up();
  }
  if (!reporter_.drops(Rule::UnexpectedText)) report(misplaced_text(kind, text, *progress));
  recover(*progress, std::nullopt);
}

void ContentFaults::incomplete(Span end) {
  const std::optional<Progress> progress = open_.progress(open_.depth());
  if (!progress || open_.top().has_content_error || reporter_.drops(Rule::MissingElement)) return;
  Diagnostic error(Rule::MissingElement, end, parent() + " ends before its content is complete",
                   expectation(*progress));
  const Word missing =
      mending_elements(*progress, [](const Progress& mended) { return mended.is_complete(); });
  if (!missing.empty()) {
    error.message = fmt::format("{} ends without {}", parent(), any_of(missing));
    error.help(any_of(missing) + " is missing before the end");
  } else if (reporter_.found.has_time_for_hints()) {
    std::vector<std::string> tags;
    for (const Symbol name : progress->completion()) tags.push_back(names_.tag(name));
    error.help("the least that would complete it is " + list_of(tags, "and"));
  }
  if (open_.top().tag.begin != end.begin) error.also(open_.top().tag, "it starts here");
  report(std::move(error));
}

}  // namespace dtdcheck::core
