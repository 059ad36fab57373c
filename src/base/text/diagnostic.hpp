// An error or a warning as a check finds it: with spans for its places, and guesses for its repair.
// What a report keeps of it is in report.hpp.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/text/edit.hpp"
#include "base/text/ignored_rules.hpp"
#include "base/text/naming.hpp"
#include "base/text/rule.hpp"
#include "base/text/source.hpp"

namespace dtdcheck::core {

enum class Severity : std::uint8_t { Warning, Error };

constexpr std::string_view name_of(Severity severity) {
  return severity == Severity::Error ? "error" : "warning";
}

/// A place in a file, with enough of its line to show it.
struct Location {
  std::string path;
  std::size_t line = 1;
  std::size_t column = 1;        ///< In characters.
  std::string excerpt;           ///< The line, or a window of a long one. Empty for a whole file.
  std::uint32_t mark_begin = 0;  ///< The marked bytes of the excerpt.
  std::uint32_t mark_end = 0;
};

/// In characters.
inline std::size_t marked_length(const Location& location) {
  return count_chars(std::string_view(location.excerpt)
                         .substr(location.mark_begin, location.mark_end - location.mark_begin));
}

/// A place that a message points to.
struct Mark {
  enum class Role : std::uint8_t {
    Plain,
    Expectation,  ///< What should have stood there.
    EntityUse,    ///< The reference through which an error inside an entity was reached.
    Include,      ///< The same for an included file.
  };

  std::string text;
  Role role = Role::Plain;
  Location location{};
};

struct Label : Mark {
  /// As it was read, with the entities that brought it. None for a whole file.
  std::optional<Span> span;
  bool is_located = false;
};

/// One mistake. The diagnostics that it explains share this.
struct Cause {
  bool is_template_code = false;
};

/// An element that was open at an error.
struct Ancestor {
  std::string name;
  std::optional<Span> tag;  ///< None if it was left out.
};

struct AmbiguityFacts;
struct ExternalRequest;
class NearestName;

/// What is said of an error, from when it is found until it is printed.
struct Statement {
  [[nodiscard]] bool gives(Verdict verdict) const {
    return severity == Severity::Error && verdict_of(rule) == verdict;
  }

  Rule rule;
  Severity severity;
  std::string message;
  std::vector<std::string> notes{};
  std::vector<std::string> helps{};
  std::string element{};
  std::string xpath{};  ///< If it is asked for, and is in a document's body.
  std::shared_ptr<AmbiguityFacts> ambiguity{};
  std::shared_ptr<const ExternalRequest> unresolved{};  ///< The DTD or module that was not found.
  std::shared_ptr<Cause> cause{};
  bool is_symptom = false;  ///< Another speaks for its cause.
};

struct Diagnostic : Statement {
  Diagnostic(Rule broken, Span span, std::string headline, std::string label = {});
  /// About a whole file.
  static Diagnostic about_file(Rule broken, std::string path, std::string headline);

  Diagnostic& also(Span span, std::string label);
  Diagnostic& about(std::string_view name) {
    subject = name;
    return *this;
  }
  Diagnostic& reached_through(Span reference);
  /// Labels the place of the error.
  Diagnostic& expected(const std::string& what);
  Diagnostic& note(std::string text);
  Diagnostic& help(std::string text);
  /// Help that a suggestion would make needless.
  Diagnostic& hint(std::string text);
  Diagnostic& guess(Guess edits);
  /// Guesses that the place of the error should read so.
  Diagnostic& guess_text(std::string text) {
    return guess({{{*labels.front().span, std::move(text)}}});
  }
  /// Gives the first guess, if there is one, its grounds.
  Diagnostic& on_grounds(RepairKind kind, Doubts doubts = {}) {
    if (!guesses.empty()) guesses.front().grounds = {kind, doubts};
    return *this;
  }
  /// Guesses each name in turn, and hints at the first. `form` has `{}` for the name.
  Diagnostic& guess_names(Span place, std::span<const std::string> names, std::string_view form);
  /// The same for the names that one resembles. Of several that do so equally, none is guessed.
  Diagnostic& guess_spelling(Span place, const NearestName& nearest, std::string_view form);
  /// Marks it as an error for which a repair to the tags around it is sought.
  Diagnostic& of_structure() {
    ancestors.emplace();
    return *this;
  }
  /// Makes it a result of that mistake, which another repairs.
  void become_symptom(std::shared_ptr<Cause> of);
  /// Makes another place the first. The old one stays, with the old message.
  void relocate(RevisedError revised_error);
  /// None for a whole file.
  [[nodiscard]] const std::optional<Span>& place() const { return labels.front().span; }

  std::vector<Label> labels;  ///< The first is the place of the error.
  std::string subject;        ///< The name that it is about, if that is not `element`.
  std::vector<std::string> hints;
  std::vector<Guess> guesses;       ///< The likeliest first.
  std::optional<Span> declaration;  ///< For a syntax error in one: its expanded text.
  /// For an error in a document's structure that no repair has been sought for: the innermost last.
  std::optional<std::vector<Ancestor>> ancestors;
  /// How many more there are with this message, which are not kept.
  std::shared_ptr<std::size_t> repeats;
};

/// Some of an input's errors, by the order in which they are found.
struct ErrorRange {
  bool operator==(const ErrorRange&) const = default;
  [[nodiscard]] std::size_t end() const { return first + count; }
  [[nodiscard]] bool has(std::size_t error) const { return first <= error && error < end(); }

  std::size_t first = 0;
  std::size_t count = 0;
};

struct CollectOptions {
  /// Whether a message that comes again and again is counted, rather than kept each time.
  bool folds_repeats = false;
  /// The errors that are worth a search of the whole DTD for a hint, and of the text for a repair.
  ErrorRange advised{0, 200};
  bool keeps_only_advised = false;
};

/// Collects diagnostics. Of the errors that give each verdict it keeps `max_errors`, and beyond
/// those the first of each rule, so that whether a rule was broken never depends on that number.
class Diagnostics {
 public:
  explicit Diagnostics(std::size_t max_errors = 0, CollectOptions collecting = {})
      : max_errors_(max_errors), collecting_(collecting) {}

  /// From now on, errors of these rules are only counted, apart from the others. The rules must
  /// outlive it.
  void ignore(const IgnoredRules& rules, Syntax syntax) { ignoring_ = {&rules, syntax}; }
  [[nodiscard]] bool ignores(Rule rule, std::string_view subject) const {
    return ignoring_.rules != nullptr && ignoring_.rules->covers(rule, subject, ignoring_.syntax);
  }
  /// Counts so many errors, and says true, if they would not be kept: their messages need not be
  /// built.
  bool drops(Rule rule, std::size_t errors = 1);
  /// The reference is valid until the next call.
  Diagnostic& add(Diagnostic diagnostic);
  Diagnostic& add(Rule rule, Span span, std::string message, std::string label = {});
  void add_all(Diagnostics other);
  /// Forgets `count` errors that make a document invalid: those that `is_one` picks, and others
  /// that were only counted.
  void retract(std::size_t count, const std::function<bool(const Diagnostic&)>& is_one);
  /// Forgets the errors that give this verdict.
  void discard(Verdict verdict);

  [[nodiscard]] std::size_t error_count() const { return errors_; }
  [[nodiscard]] std::size_t ignored_count() const { return ignored_; }
  [[nodiscard]] bool has(Verdict verdict) const {
    return counts_.at(static_cast<std::size_t>(verdict)) > 0;
  }
  [[nodiscard]] Verdict verdict() const;
  [[nodiscard]] bool has_time_for_hints() const { return collecting_.advised.has(errors_); }
  [[nodiscard]] bool has_time_for_repairs() const {
    return errors_ < 5 * collecting_.advised.end();
  }
  /// Those of the errors to come that are worth a search. The next is 0.
  [[nodiscard]] ErrorRange advised_from_here() const;

  [[nodiscard]] std::vector<Diagnostic>& kept() { return kept_; }
  [[nodiscard]] const std::vector<Diagnostic>& kept() const { return kept_; }

 private:
  struct Repeated {
    std::size_t kept = 0;
    std::shared_ptr<std::size_t> others;
  };

  struct Ignoring {
    const IgnoredRules* rules = nullptr;
    Syntax syntax = Syntax::Xml;
  };

  void tally(Verdict verdict, std::size_t errors);
  [[nodiscard]] bool has_enough_of(Rule rule) const;
  /// True if enough with its message are kept.
  bool folds(Diagnostic& error);

  std::size_t max_errors_;
  CollectOptions collecting_;
  Ignoring ignoring_;
  std::size_t ignored_ = 0;
  std::map<std::pair<std::string, bool>, Repeated> repeated_;  // With whether its guess is plain.
  std::size_t folded_ = 0;  // Errors that will not be shown by themselves.
  std::size_t errors_ = 0;
  std::array<std::size_t, 4> counts_{};  // By verdict.
  std::bitset<kRuleCount> broken_;
  std::vector<Diagnostic> kept_;
  std::optional<Diagnostic> dropped_;
};

/// A message is folded if an input has it more often than this.
inline constexpr std::size_t kMostUnfolded = 3;

}  // namespace dtdcheck::core
