#include "advice/causes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "advice/edit_chooser.hpp"
#include "advice/suggestion.hpp"
#include "syntax/declaration_repair.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

/// Outside a document's body, scopes are declarations.
bool is_in_declaration(const Diagnostic& fault) {
  return fault.rule == Rule::SyntaxError && fault.scope && !fault.scope->source->open &&
         !fault.scope->source->trail && fault.scope->text().starts_with("<!");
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
  const std::size_t count = all.size();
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
        texts_(subject.input, subject.files) {}

  void run() {
    const auto root = std::ranges::find_if(faults_, [](const Diagnostic& fault) {
      return fault.rule == Rule::UndeclaredElement && fault.ancestors && fault.ancestors->empty();
    });
    if (subject_.wants_suggestions && subject_.content)
      guess_content(faults_, *subject_.content, texts_);
    if (root != faults_.end() && root->guesses.empty()) blame_dtd(*root);
    choose_guesses(faults_, dtd_, texts_);
    group_by_place();
    std::map<const Cause*, std::vector<const Diagnostic*>> groups;
    for (const Diagnostic& fault : faults_) groups[fault.cause.get()].push_back(&fault);
    for (Diagnostic& fault : faults_) {
      if (const auto& group = groups[fault.cause.get()]; !fault.is_symptom && group.size() > 1)
        fault.note(describe_reach(fault, group));
    }
    suggest();
  }

 private:
  const Authorship& authorship() {
    if (!authorship_) authorship_.emplace(dtd_);
    return *authorship_;
  }

  /// A document whose root is like nothing in the DTD is of another kind, and so are its parts.
  void blame_dtd(Diagnostic& root) {
    root.cause = std::make_shared<Cause>();
    if (subject_.type.external)
      root.message = fmt::format("the root <{}> is not declared in {}", root.element,
                                 subject_.type.external->path);
    root.help(
        "if the document is of another kind, name its DTD in the DOCTYPE, or with --dtd FILE");
    for (Diagnostic& fault : faults_) {
      if (fault.rule != Rule::UndeclaredElement || &fault == &root) continue;
      fault.cause = root.cause;
      fault.is_symptom = true;
      fault.guesses.clear();
    }
  }

  [[nodiscard]] bool is_in_dtd(Span place) const {
    return place.source->path.empty() ? place.begin >= subject_.type.internal_subset
                                      : holds_declarations(*place.source, dtd_);
  }

  void suggest() {
    std::vector<Snippet> snippets;
    for (Diagnostic& fault : faults_) {
      if (!subject_.wants_suggestions) fault.guesses.clear();
      for (const Guess& guess : fault.guesses) {
        for (const Edit& edit : guess.edits) snippets.push_back({edit.place});
      }
    }
    locate(faults_, snippets);
    const bool is_dtd_unread = subject_.type.has_fault(Verdict::Unchecked);
    std::span<const Snippet> rest = snippets;
    for (Diagnostic& fault : faults_) {
      for (const Guess& guess : std::exchange(fault.guesses, {})) {
        Suggestion& suggestion = fault.suggestions.emplace_back(
            make_suggestion(guess, rest.first(guess.edits.size()), subject_.input.path));
        suggestion.edits_plain_files = std::ranges::all_of(
            guess.edits, [&](const Edit& edit) { return texts_.is_plain(*edit.place.source); });
        suggestion.edits_a_dtd = std::ranges::any_of(
            guess.edits, [&](const Edit& edit) { return is_in_dtd(edit.place); });
        // What could not be read might have made another repair better.
        if (is_dtd_unread && !suggestion.edits_a_dtd && fault.rule != Rule::UnresolvedIdentifier)
          suggestion.applicability = Applicability::Unsafe;
        rest = rest.subspan(guess.edits.size());
      }
    }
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
    for (Diagnostic& fault : faults_) {
      if (!fault.labels.front().span) fault.cause = std::make_shared<Cause>();
      if (fault.cause) continue;
      if (is_in_declaration(fault) && causes.size() < kMostBlamed) {
        if (const std::optional<Span> blamed =
                syntax::blame_declaration(fault, *dtd_.dialect, authorship()))
          fault.relocate({*blamed, "this does not fit a declaration that it is used in"});
      }
      if (info(fault.rule).kind != RuleKind::InvalidDocument) lead_with_nearest(fault);
      const Span place = trace(*fault.labels.front().span).written;
      // Only an entity brings one place into several declarations.
      const bool is_shared =
          info(fault.rule).kind != RuleKind::InvalidDocument && !place.source->open &&
          !place.source->trail &&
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
  FileTexts texts_;
  std::optional<Authorship> authorship_;
};

}  // namespace

void find_causes(Diagnostics& found, const Subject& subject) {
  if (!found.kept().empty()) CauseFinder(found, subject).run();
}

}  // namespace dtdcheck::core
