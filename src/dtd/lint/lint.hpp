// Errors in a DTD that reading it does not already show.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "base/text/limits.hpp"
#include "dtd/authorship.hpp"

namespace dtdcheck::core {

struct RuleChoice {
  [[nodiscard]] bool has(Rule rule) const {
    return !ignored.has_wholly(rule) &&
           (info(rule).kind != RuleKind::OptionalWarning || enabled.contains(rule));
  }

  IgnoredRules ignored;
  std::set<Rule> enabled;
  bool warnings_as_errors = false;
  std::vector<std::string> roots;
};

/// One run of the rules over one DTD.
struct Lint {
  /// Whether the rule is on for that name, and no comment before this declaration turns it off.
  [[nodiscard]] bool wants(Rule rule, DeclarationId declaration, std::string_view name) const {
    return rules.has(rule) && !dtd.ignored.contains({declaration, rule}) &&
           !rules.ignored.covers(rule, name, dtd.dialect->syntax);
  }
  /// For an element, an attribute or an entity.
  template <class Declared>
  [[nodiscard]] bool wants(Rule rule, const Declared& subject) const {
    return wants(rule, subject.declaration, subject.name());
  }
  Diagnostic& add(Rule rule, const Element& element, Span where, std::string message,
                  std::string label = {}) {
    Diagnostic& added = found.emplace_back(rule, where, std::move(message), std::move(label));
    added.element = element.name();
    return added;
  }

  /// Makes the last diagnostic a symptom, if that name is misspelt.
  bool blame_name(Symbol name) {
    const auto cause = misnamed.find(name);
    if (cause == misnamed.end()) return false;
    found.back().cause = cause->second;
    return found.back().is_symptom = true;
  }

  const Dtd& dtd;
  const RuleChoice& rules;
  const Limits& limits;
  std::vector<Diagnostic> found;
  Authorship authorship{dtd};
  /// Names that are misspelt, and those that they were meant to be.
  std::map<Symbol, std::shared_ptr<Cause>> misnamed{};
};

enum class Repairs : std::uint8_t {
  Seek,
  Omit,  ///< The same diagnostics, without the cost of their repairs.
  Skip,  ///< For `validate`, where a name listed twice in mixed content is XML's own error.
};

void check_ambiguity(Lint& lint, Repairs repairs, std::size_t most_repairs = 0);
void check_declarations(Lint& lint);
void check_overrides(Lint& lint);
void check_redundancy(Lint& lint);
void check_repeated_attributes(Lint& lint);
void check_satisfiability(Lint& lint);
void check_sgml_models(Lint& lint);

/// For SGML mixed content: a shortest content after which a line break is an error, since it is
/// text and text cannot come.
[[nodiscard]] std::optional<Word> find_pernicious_prefix(const Dtd& dtd, const Element& element);

/// Every rule.
[[nodiscard]] std::vector<Diagnostic> lint_dtd(const Dtd& dtd, const RuleChoice& rules,
                                               const Limits& limits, Repairs repairs,
                                               std::size_t most_repairs);

/// What `validate` says of a DTD: its ambiguous models, as warnings where XML has no error for
/// them.
[[nodiscard]] std::vector<Diagnostic> ambiguity_warnings(const Dtd& dtd, const RuleChoice& rules,
                                                         const Limits& limits);

}  // namespace dtdcheck::core
