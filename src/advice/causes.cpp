#include "advice/causes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "advice/content_guesses.hpp"
#include "advice/declaration_guesses.hpp"
#include "advice/suggestion.hpp"
#include "fix/draft.hpp"
#include "markup/misc_markup.hpp"

namespace dtdcheck::core {
namespace {

/// Outside a document's body, scopes are declarations.
bool is_in_declaration(const Diagnostic& fault) {
  return fault.rule == Rule::SyntaxError && fault.scope && !fault.scope->source->open &&
         fault.scope->text().starts_with("<!");
}

std::string describe_reach(const Diagnostic& leader, const std::vector<const Diagnostic*>& all) {
  std::vector<std::string> tags;
  for (const Diagnostic* fault : all) {
    if (fault->rule == leader.rule && !fault->element.empty())
      tags.push_back("<" + fault->element + ">");
  }
  if ((leader.rule == Rule::AmbiguousModel || leader.rule == Rule::DuplicateName) &&
      tags.size() > 1)
    return fmt::format("this makes {} models ambiguous: those of {}", tags.size(),
                       list_of(tags, "and", 4));
  const std::size_t count = all.size() + leader.cause->uncollected_errors;
  if (std::ranges::all_of(all, [](const Diagnostic* fault) { return is_in_declaration(*fault); }))
    return fmt::format("this breaks {} declarations", count);
  return fmt::format("this also explains {}", count_of(count - 1, "other finding"));
}

class CauseFinder {
 public:
  CauseFinder(Diagnostics& found, const Subject& subject)
      : faults_(found.kept()),
        subject_(subject),
        dtd_(*subject.type.dtd),
        before_(found, subject.input.path),
        texts_(subject.input, subject.files),
        contents_(dtd_) {}

  void run() {
    for (std::size_t i = 0; i < faults_.size(); ++i) {
      if (!faults_[i].cause && faults_[i].labels.front().span) open_.push_back(i);
    }
    // What could not be read explains more than it is explained by.
    std::vector<std::size_t> order = open_;
    std::stable_partition(order.begin(), order.end(), [&](std::size_t i) {
      return verdict_of(faults_[i].rule) == Verdict::Malformed ||
             faults_[i].rule == Rule::UndeclaredEntity;
    });
    for (const std::size_t i : order) {
      if (subject_.budget.trials_left() > 0 && !faults_[i].cause) mend(i);
    }
    group_by_place();
    std::map<const Cause*, std::vector<const Diagnostic*>> groups;
    for (const std::size_t i : open_) groups[faults_[i].cause.get()].push_back(&faults_[i]);
    for (const std::size_t i : open_) {
      Diagnostic& fault = faults_[i];
      const auto& group = groups[fault.cause.get()];
      if (!fault.is_symptom && group.size() + fault.cause->uncollected_errors > 1)
        fault.note(describe_reach(fault, group));
    }
  }

 private:
  const Authorship& authorship() {
    if (!authorship_) authorship_.emplace(dtd_);
    return *authorship_;
  }

  std::vector<Guess> guesses_for(const Diagnostic& fault) {
    std::vector<Guess> guesses = fault.guesses;
    const auto add = [&](std::vector<Guess> more) {
      std::ranges::move(more, std::back_inserter(guesses));
    };
    if (subject_.guess_more) add(subject_.guess_more(fault));
    if (is_in_declaration(fault)) {
      add(guess_declaration(fault, *dtd_.dialect, authorship()));
    } else if (fault.scope || fault.rule == Rule::UndeclaredElement ||
               fault.rule == Rule::WrongRoot) {
      add(guess_content(fault));
    }
    return guesses;
  }

  std::vector<Guess> guess_content(const Diagnostic& fault) {
    const Span place = *fault.labels.front().span;
    const FileTexts::File* file = texts_.find(*place.source);
    if (file == nullptr || place.source->path.empty()) return {};
    const Span whole = file->source.whole();
    const Outline& outline =
        outlines_
            .try_emplace(
                file, whole.from(file->is_input ? std::min(subject_.type.body, whole.length) : 0),
                dtd_)
            .first->second;
    const Part* part = outline.at(place.begin);
    if (part != nullptr && may_be_xinclude(part->name)) return {};  // It stands for something else.
    const Part* parent = fault.scope && fault.scope->source == place.source
                             ? outline.at(fault.scope->begin)
                             : nullptr;
    if (fault.rule == Rule::WrongRoot)
      return part == nullptr ? std::vector<Guess>()
                             : std::vector{rename(*part, subject_.type.root.value_or(""))};
    if (fault.rule == Rule::UndeclaredElement)
      return part == nullptr ? std::vector<Guess>() : contents_.guess_name(*part);
    if (parent == nullptr) return {};
    if (fault.rule == Rule::SyntaxError)
      return contents_.guess_end_tag(*parent, outline.stray_end());
    if (fault.rule == Rule::MissingElement) return contents_.guess_children(*parent, nullptr);
    return part != nullptr && part->parent == parent ? contents_.guess_children(*parent, part)
                                                     : std::vector<Guess>();
  }

  /// Puts the edits into whole files, in order and each once. False if one cannot be.
  bool settle(Guess& guess) {
    for (Edit& edit : guess.edits) {
      const Span place = trace(edit.place).written;
      const FileTexts::File* file = texts_.find(*place.source);
      if (file == nullptr || place.end() > file->source.text.size()) return false;
      edit.place = file->source.whole().part(place.begin, place.length);
    }
    const auto order = [](const Edit& edit) {
      return std::tie(edit.place.source->path, edit.place.begin, edit.place.length, edit.text);
    };
    std::ranges::sort(guess.edits, {}, order);
    guess.edits.erase(
        std::unique(guess.edits.begin(), guess.edits.end(),
                    [&](const Edit& a, const Edit& b) { return order(a) == order(b); }),
        guess.edits.end());
    return !guess.edits.empty();
  }

  std::optional<Findings> check_with(std::span<const Edit> edits) {
    Draft draft(subject_.files);
    Input input = subject_.input;
    std::optional<std::string> own;
    for (auto begin = edits.begin(), end = begin; begin != edits.end(); begin = end) {
      end = std::find_if(begin, edits.end(), [&](const Edit& edit) {
        return edit.place.source != begin->place.source;
      });
      const FileTexts::File& file = *texts_.find(*begin->place.source);
      std::optional<std::string> edited = edited_bytes(file.bytes, {begin, end});
      if (!edited) return std::nullopt;
      file.is_input ? void(own = std::move(edited))
                    : draft.put(file.source.path, {file.bytes, std::move(*edited)});
    }
    if (own) input = {input.path, [&own] { return stream_of(*own); }, input.start};
    Findings after = subject_.check_again(input, draft.changes().empty() ? nullptr : &draft);
    subject_.budget.spend();
    return after;
  }

  void mend(std::size_t index) {
    constexpr std::size_t kMostGuesses = 8;
    std::optional<std::pair<Guess, Effect>> best;
    std::size_t tried = 0;
    for (Guess& guess : guesses_for(faults_[index])) {
      if (subject_.budget.trials_left() == 0 || tried == kMostGuesses) break;
      if (!settle(guess) || !is_new(guess)) continue;
      ++tried;
      const std::optional<Findings> after = check_with(guess.edits);
      std::optional<Effect> effect =
          after ? effect_of(guess.edits, index, before_, *after) : std::nullopt;
      if (!effect || (best && best->second.left <= effect->left)) continue;
      // In a DTD, an edit nearer to the cause may mend more.
      const bool is_enough =
          effect->left == 0 || (effect->revealed == 0 && !is_in_declaration(faults_[index]));
      best = {std::move(guess), std::move(*effect)};
      if (is_enough) break;
    }
    if (best) accept(index, best->first, best->second);
  }

  /// Many symptoms lead to the same guess.
  bool is_new(const Guess& guess) {
    std::string signature;
    for (const Edit& edit : guess.edits) signature += signature_of(edit);
    return tried_.insert(std::move(signature)).second;
  }

  void accept(std::size_t index, const Guess& guess, Effect& effect) {
    Diagnostic& leader = faults_[index];
    leader.cause = std::make_shared<Cause>(Cause{effect.mended_uncollected});
    leader.suggestions.push_back(make_suggestion(guess, subject_.input.path));
    leader.suggestions.back().edits_plain_files = std::ranges::all_of(
        guess.edits, [&](const Edit& edit) { return texts_.find(*edit.place.source)->is_plain; });
    --effect.mended[before_.all[index].key];
    // Of several findings with the same words, the next ones are taken to be gone.
    for (std::size_t step = 1; step < faults_.size(); ++step) {
      const std::size_t i = (index + step) % faults_.size();
      const auto mended = effect.mended.find(before_.all[i].key);
      if (faults_[i].cause || mended->second == 0 || faults_[i].severity > leader.severity)
        continue;
      --mended->second;
      faults_[i].cause = leader.cause;
      faults_[i].is_symptom = true;
    }
    if (!guess.diagnosis) return;
    Diagnosis diagnosis = *guess.diagnosis;
    // A place in a copy of the file becomes that place in the file as it was read.
    if (const Source* read = leader.labels.front().span->source;
        texts_.find(*read) != nullptr && &texts_.find(*read)->source == diagnosis.place.source)
      diagnosis.place.source = read;
    leader.relocate(std::move(diagnosis));
  }

  /// Of two declarations that clash, the one to look at is the author's own.
  void lead_with_nearest(Diagnostic& fault) {
    if (fault.labels.size() != 2 || fault.labels.back().role != Label::Role::Plain ||
        !fault.labels.back().span || verdict_of(fault.rule) != Verdict::Invalid ||
        fault.rule == Rule::UnsatisfiableElement || fault.rule == Rule::OverriddenEntity)
      return;
    if (authorship().distance(*fault.labels.back().span).first <
        authorship().distance(*fault.labels.front().span).first)
      std::swap(fault.labels.front(), fault.labels.back());
  }

  void group_by_place() {
    std::map<std::tuple<Rule, const Source*, std::uint64_t>, std::shared_ptr<Cause>> causes;
    for (const std::size_t i : open_) {
      Diagnostic& fault = faults_[i];
      if (fault.cause) continue;
      if (is_in_declaration(fault) && causes.size() < kMostBlamed) {
        if (const std::optional<Span> blamed =
                blame_declaration(fault, *dtd_.dialect, authorship()))
          fault.relocate({*blamed, "this does not fit a declaration that it is used in"});
      }
      if (info(fault.rule).kind != RuleKind::InvalidDocument) lead_with_nearest(fault);
      const Span place = trace(*fault.labels.front().span).written;
      // Only an entity brings one place into several declarations.
      const bool is_shared =
          info(fault.rule).kind != RuleKind::InvalidDocument && !place.source->open &&
          (fault.rule == Rule::AmbiguousModel ||
           place.source != fault.labels.front().span->source || fault.labels.size() > 1);
      std::shared_ptr<Cause> own;
      std::shared_ptr<Cause>& cause =
          is_shared ? causes[{fault.rule, place.source, place.begin}] : own;
      fault.is_symptom = cause != nullptr;
      if (!cause) cause = std::make_shared<Cause>();
      fault.cause = cause;
    }
  }

  static constexpr std::size_t kMostBlamed = 200;

  std::vector<Diagnostic>& faults_;
  const Subject& subject_;
  const Dtd& dtd_;
  Findings before_;
  FileTexts texts_;
  ContentGuesser contents_;
  std::vector<std::size_t> open_;  // The faults that had no cause at the start.
  std::optional<Authorship> authorship_;
  std::map<const FileTexts::File*, Outline> outlines_;
  std::set<std::string> tried_;
};

}  // namespace

void find_causes(Diagnostics& found, const Subject& subject) {
  if (std::ranges::any_of(found.kept(), [](const Diagnostic& fault) { return !fault.cause; }))
    CauseFinder(found, subject).run();
}

}  // namespace dtdcheck::core
