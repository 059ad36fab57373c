#include "base/text/diagnostic.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/text/index.hpp"
#include "base/text/wording.hpp"

namespace dtdcheck::core {
Diagnostic::Diagnostic(Rule broken, Span span, std::string headline, std::string label)
    : Statement{broken, is_warning(info(broken).kind) ? Severity::Warning : Severity::Error,
                std::move(headline)} {
  also(span, std::move(label));
}

Diagnostic Diagnostic::about_file(Rule broken, std::string path, std::string headline) {
  Diagnostic result(broken, {}, std::move(headline));
  result.labels.front().span.reset();
  result.labels.front().is_located = true;
  result.labels.front().location.path = std::move(path);
  return result;
}

Diagnostic& Diagnostic::also(Span span, std::string label) {
  labels.push_back({{std::move(label)}, span});
  return *this;
}

Diagnostic& Diagnostic::reached_through(Span reference) {
  also(reference, "in the entity used here").labels.back().role = Label::Role::EntityUse;
  return *this;
}

Diagnostic& Diagnostic::expected(const std::string& what) {
  labels.front().text = "expected " + what;
  labels.front().role = Label::Role::Expectation;
  return *this;
}

Diagnostic& Diagnostic::note(std::string text) {
  notes.push_back(std::move(text));
  return *this;
}

Diagnostic& Diagnostic::help(std::string text) {
  helps.push_back(std::move(text));
  return *this;
}

Diagnostic& Diagnostic::hint(std::string text) {
  hints.push_back(std::move(text));
  return *this;
}

Diagnostic& Diagnostic::guess(Guess edits) {
  guesses.push_back(std::move(edits));
  return *this;
}

Diagnostic& Diagnostic::guess_names(Span place, std::span<const std::string> names,
                                    std::string_view form) {
  for (const std::string& name : names) {
    const std::string shown = fmt::format(fmt::runtime(form), name);
    if (&name == names.data()) hint("did you mean " + shown + "?");
    guess({{{place, name}}, "write " + shown});
  }
  return *this;
}

Diagnostic& Diagnostic::guess_spelling(Span place, const NearestName& nearest,
                                       std::string_view form) {
  const std::span<const std::string> best = nearest.equally_near();
  if (best.size() > 1) {
    std::vector<std::string> shown;
    for (const std::string& name : best) shown.push_back(fmt::format(fmt::runtime(form), name));
    return hint("did you mean " + list_of(shown, "or") + "?");
  }
  const std::size_t first = guesses.size();
  guess_names(place, nearest.names(), form);
  if (first < guesses.size())
    guesses[first].grounds = {
        nearest.differs_only_in_case() ? RepairKind::LetterCase : RepairKind::Spelling,
        doubt_if(!nearest.is_clear(), Doubt::Rival)};
  return *this;
}

void Diagnostic::become_symptom(std::shared_ptr<Cause> of) {
  cause = std::move(of);
  is_symptom = true;
  guesses.clear();
}

void Diagnostic::relocate(RevisedError revised_error) {
  std::erase_if(labels, [](const Label& label) { return label.role == Label::Role::EntityUse; });
  const Span place = trace(revised_error.place).written;
  const auto is_there = [&](const Label& label) {
    return label.span && trace(*label.span).written.begin == place.begin &&
           trace(*label.span).written.source == place.source;
  };
  if (labels.front().text.empty()) labels.front().text = message;
  labels.front().role = Label::Role::Plain;
  std::erase_if(labels, is_there);
  labels.insert(labels.begin(), {{}, revised_error.place});
  message = std::move(revised_error.message);
  if (revised_error.start && std::ranges::count(labels, revised_error.start, &Label::span) == 0)
    also(*revised_error.start, "it starts here");
}

void Diagnostics::tally(Verdict verdict, std::size_t errors) {
  counts_.at(index_of(verdict)) += errors;
  errors_ += errors;
}

ErrorRange Diagnostics::advised_from_here() const {
  const std::size_t first = std::max(collecting_.advised.first, errors_);
  return {first - errors_, std::max(collecting_.advised.end(), first) - first};
}

bool Diagnostics::has_enough_of(Rule rule) const {
  if (!broken_[index_of(rule)]) return false;
  if (collecting_.keeps_only_advised) return !has_time_for_hints();
  return max_errors_ > 0 && counts_.at(index_of(verdict_of(rule))) >= max_errors_ + folded_;
}

bool Diagnostics::drops(Rule rule, std::size_t errors) {
  if (ignoring_.rules != nullptr && ignoring_.rules->has_wholly(rule)) {
    ignored_ += errors;
    return true;
  }
  // Without its name, it is not known how an error counts.
  if (!has_enough_of(rule) || (ignoring_.rules != nullptr && ignoring_.rules->has_partly(rule)))
    return false;
  tally(verdict_of(rule), errors);
  return true;
}

bool Diagnostics::folds(Diagnostic& error) {
  constexpr std::size_t kMostKept = 6;
  constexpr std::size_t kMostFolded = 100'000;  // Each has had its message made.
  Repeated& same = repeated_[{error.message,
                              !error.guesses.empty() && error.guesses.front().grounds.is_plain()}];
  if (same.kept >= kMostUnfolded && folded_ < kMostFolded)
    folded_ += same.kept == kMostUnfolded ? kMostUnfolded : 1;
  if (same.kept == kMostKept) return ++*same.others > 0;
  if (++same.kept == kMostKept) error.repeats = same.others = std::make_shared<std::size_t>(0);
  return false;
}

Diagnostic& Diagnostics::add(Diagnostic diagnostic) {
  const Rule rule = diagnostic.rule;
  if (ignores(rule, diagnostic.subject.empty() ? diagnostic.element : diagnostic.subject)) {
    if (diagnostic.severity == Severity::Error && !is_warning(info(rule).kind)) ++ignored_;
    return dropped_.emplace(std::move(diagnostic));
  }
  if (diagnostic.severity == Severity::Error) {
    const bool is_surplus = has_enough_of(rule);
    tally(verdict_of(rule), 1);
    broken_.set(index_of(rule));
    if (is_surplus || (collecting_.folds_repeats && folds(diagnostic)))
      return dropped_.emplace(std::move(diagnostic));
  }
  return kept_.emplace_back(std::move(diagnostic));
}

Diagnostic& Diagnostics::add(Rule rule, Span span, std::string message, std::string label) {
  return add(Diagnostic(rule, span, std::move(message), std::move(label)));
}

void Diagnostics::add_all(Diagnostics other) {
  // A long list is not copied, if all of it stays.
  if (max_errors_ == 0 && ignoring_.rules == nullptr && kept_.size() < other.kept_.size()) {
    other.kept_.insert(other.kept_.begin(), std::make_move_iterator(kept_.begin()),
                       std::make_move_iterator(kept_.end()));
    kept_ = std::exchange(other.kept_, {});
  }
  auto unseen = other.counts_;
  kept_.reserve(kept_.size() + other.kept_.size());
  for (Diagnostic& diagnostic : other.kept_) {
    if (diagnostic.severity == Severity::Error) --unseen.at(index_of(verdict_of(diagnostic.rule)));
    add(std::move(diagnostic));
  }
  for (std::size_t i = 0; i < unseen.size(); ++i) tally(static_cast<Verdict>(i), unseen.at(i));
}

void Diagnostics::retract(std::size_t count, const std::function<bool(const Diagnostic&)>& is_one) {
  std::erase_if(kept_, is_one);
  counts_.at(index_of(Verdict::Invalid)) -= count;
  errors_ -= count;
}

void Diagnostics::discard(Verdict verdict) {
  std::erase_if(kept_, [verdict](const Diagnostic& d) { return d.gives(verdict); });
  errors_ -= std::exchange(counts_.at(index_of(verdict)), 0);
}

Verdict Diagnostics::verdict() const {
  for (const Verdict verdict : {Verdict::Malformed, Verdict::Unchecked, Verdict::Invalid}) {
    if (has(verdict)) return verdict;
  }
  return Verdict::Valid;
}

}  // namespace dtdcheck::core
