// From symptoms to causes, and from guesses to suggestions.
//
// Errors that one repair removes have one cause, and so do diagnostics in a DTD that blame one
// place.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/text/wording.hpp"
#include "dtd/subset/declaration_repair.hpp"
#include "repair/advice/advice.hpp"

namespace dtdcheck::core {
namespace {

bool is_in_declaration(const Diagnostic& diagnostic) {
  return diagnostic.rule == Rule::SyntaxError && diagnostic.declaration;
}

/// Whether it may show that the text beside it was misread.
bool is_about_markup(const Diagnostic& diagnostic) {
  return !diagnostic.is_symptom && diagnostic.place() &&
         (diagnostic.rule == Rule::SyntaxError || diagnostic.rule == Rule::UnexpectedEndTag);
}

std::string describe_reach(const Diagnostic& leader, const std::vector<const Diagnostic*>& all) {
  std::vector<std::string> tags;
  for (const Diagnostic* diagnostic : all) {
    if (diagnostic->rule == leader.rule && !diagnostic->element.empty())
      tags.push_back("<" + diagnostic->element + ">");
  }
  if ((leader.rule == Rule::AmbiguousModel || leader.rule == Rule::DuplicateName) &&
      tags.size() > 1)
    return fmt::format("this makes {} models ambiguous: those of {}", tags.size(),
                       list_of(tags, "and", 4));
  const std::size_t count = all.size();
  if (std::ranges::all_of(
          all, [](const Diagnostic* diagnostic) { return is_in_declaration(*diagnostic); }))
    return fmt::format("this breaks {} declarations", count);
  return fmt::format("this also explains {}", count_of(count - 1, "other finding"));
}

class CauseFinder {
 public:
  CauseFinder(std::vector<Diagnostic>& found, const Checked& checked)
      : diagnostics_(found),
        checked_(checked),
        dtd_(*checked.type.dtd),
        texts_(checked.input, checked.files) {}

  std::vector<Finding> run() {
    const auto root = std::ranges::find_if(diagnostics_, [](const Diagnostic& diagnostic) {
      return diagnostic.rule == Rule::UndeclaredElement && diagnostic.ancestors &&
             diagnostic.ancestors->empty();
    });
    if (checked_.wants_suggestions && checked_.content) {
      guess_content(diagnostics_, *checked_.content, texts_);
      guess_attribute_removals(diagnostics_, *checked_.content, texts_);
      bind_prefixes(diagnostics_, *checked_.content, texts_);
    }
    if (root != diagnostics_.end() && root->guesses.empty()) blame_dtd(*root);
    name_damage(diagnostics_, texts_);
    choose_guesses(diagnostics_, dtd_, texts_);
    group_by_place();
    std::map<const Cause*, std::vector<const Diagnostic*>> groups;
    for (const Diagnostic& diagnostic : diagnostics_)
      groups[diagnostic.cause.get()].push_back(&diagnostic);
    for (Diagnostic& diagnostic : diagnostics_) {
      if (const auto& group = groups[diagnostic.cause.get()];
          !diagnostic.is_symptom && group.size() > 1)
        diagnostic.note(describe_reach(diagnostic, group));
    }
    return suggest();
  }

 private:
  const Authorship& authorship() {
    if (!authorship_) authorship_.emplace(dtd_);
    return *authorship_;
  }

  /// A document whose root is like nothing in the DTD is of another kind, and so are its parts.
  void blame_dtd(Diagnostic& root) {
    root.cause = std::make_shared<Cause>();
    if (checked_.type.external)
      root.message = fmt::format("the root <{}> is not declared in {}", root.element,
                                 checked_.type.external->path);
    root.help(
        "if the document is of another kind, name its DTD in the DOCTYPE, or with --dtd FILE");
    for (Diagnostic& diagnostic : diagnostics_) {
      if (diagnostic.rule == Rule::UndeclaredElement && &diagnostic != &root)
        diagnostic.become_symptom(root.cause);
    }
  }

  [[nodiscard]] bool edits_a_dtd(const Guess& guess) const {
    return std::ranges::any_of(guess.edits, [this](const Edit& edit) {
      return edit.place.source->path.empty() ? edit.place.begin >= checked_.type.internal_subset
                                             : holds_declarations(*edit.place.source, dtd_);
    });
  }

  std::vector<Finding> suggest() {
    std::vector<Snippet> snippets;
    for (Diagnostic& diagnostic : diagnostics_) {
      if (!checked_.wants_suggestions) diagnostic.guesses.clear();
      for (const Guess& guess : diagnostic.guesses) {
        for (const Edit& edit : guess.edits) snippets.push_back({edit.place});
      }
    }
    locate(diagnostics_, snippets);
    const bool lacks_dtd = checked_.type.has_error(Verdict::Unchecked) ||
                           (checked_.content && !checked_.type.is_usable());
    // Each has one guess at most, by now.
    std::vector<std::span<const Snippet>> old;
    std::span<const Snippet> rest = snippets;
    std::set<std::pair<const Source*, std::size_t>> unsettled;
    for (Diagnostic& diagnostic : diagnostics_) {
      Guess* guess = diagnostic.guesses.empty() ? nullptr : &diagnostic.guesses.front();
      old.push_back(rest.first(guess == nullptr ? 0 : guess->edits.size()));
      rest = rest.subspan(old.back().size());
      if (guess != nullptr)
        guess->grounds.doubts |= doubt_if(lacks_dtd && !edits_a_dtd(*guess), Doubt::NoDtd);
      if (!is_about_markup(diagnostic) ||
          (guess != nullptr && applicability_of(*guess, old.back()) == Applicability::Safe))
        continue;
      const Span place = trace(*diagnostic.place()).written;
      unsettled.insert({{place.source, place.begin}, {place.source, place.end()}});
    }
    const auto is_entangled = [&](const Edit& edit) {
      constexpr std::size_t kBeside = 8;
      const Span place = edit.place;
      const auto next =
          unsettled.lower_bound({place.source, place.begin - std::min(place.begin, kBeside)});
      return next != unsettled.end() && next->first == place.source &&
             next->second <= place.end() + kBeside;
    };
    std::vector<Finding> findings;
    findings.reserve(diagnostics_.size());
    for (std::size_t i = 0; i < diagnostics_.size(); ++i) {
      std::optional<Suggestion> suggestion;
      for (Guess& guess : diagnostics_[i].guesses) {
        guess.grounds.doubts |=
            doubt_if(std::ranges::any_of(guess.edits, is_entangled), Doubt::Entangled);
        suggestion = make_suggestion(guess, old[i], checked_.input.path);
        suggestion->edits_plain_files = std::ranges::all_of(
            guess.edits, [&](const Edit& edit) { return texts_.is_plain(*edit.place.source); });
        suggestion->edits_a_dtd = edits_a_dtd(guess);
      }
      findings.emplace_back(std::move(diagnostics_[i]), std::move(suggestion));
    }
    return findings;
  }

  /// Of two declarations that clash, the one to look at is the author's own.
  void lead_with_nearest(Diagnostic& diagnostic) {
    if (diagnostic.labels.size() != 2 || diagnostic.labels.back().role != Label::Role::Plain ||
        !diagnostic.labels.back().span || verdict_of(diagnostic.rule) != Verdict::Invalid ||
        diagnostic.rule == Rule::UnsatisfiableElement || diagnostic.rule == Rule::OverriddenEntity)
      return;
    if (authorship().distance(*diagnostic.labels.back().span).first <
        authorship().distance(*diagnostic.place()).first)
      std::swap(diagnostic.labels.front(), diagnostic.labels.back());
  }

  void group_by_place() {
    std::map<std::tuple<Rule, const Source*, std::size_t>, std::shared_ptr<Cause>> causes;
    for (Diagnostic& diagnostic : diagnostics_) {
      if (!diagnostic.place()) diagnostic.cause = std::make_shared<Cause>();
      if (diagnostic.cause) continue;
      if (is_in_declaration(diagnostic) && causes.size() < kMostBlamed) {
        if (const std::optional<Span> blamed =
                blame_declaration(diagnostic, *dtd_.dialect, authorship()))
          diagnostic.relocate({*blamed, "this does not fit a declaration that it is used in"});
      }
      if (info(diagnostic.rule).kind != RuleKind::InvalidDocument) lead_with_nearest(diagnostic);
      const Span place = trace(*diagnostic.place()).written;
      // Only an entity brings one place into several declarations.
      const bool is_shared =
          info(diagnostic.rule).kind != RuleKind::InvalidDocument && !place.source->open &&
          !place.source->history &&
          (diagnostic.rule == Rule::AmbiguousModel || place.source != diagnostic.place()->source ||
           diagnostic.labels.size() > 1);
      std::shared_ptr<Cause> own;
      std::shared_ptr<Cause>& cause =
          is_shared ? causes[{diagnostic.rule, place.source, place.begin}] : own;
      diagnostic.is_symptom = cause != nullptr;
      if (!cause) cause = std::make_shared<Cause>();
      diagnostic.cause = cause;
    }
  }

  static constexpr std::size_t kMostBlamed = 200;

  std::vector<Diagnostic>& diagnostics_;
  const Checked& checked_;
  const Dtd& dtd_;
  FileTexts texts_;
  std::optional<Authorship> authorship_;
};

}  // namespace

std::vector<Finding> find_causes(std::vector<Diagnostic> found, const Checked& checked) {
  return found.empty() ? std::vector<Finding>() : CauseFinder(found, checked).run();
}

}  // namespace dtdcheck::core
