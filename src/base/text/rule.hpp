// Every kind of diagnostic. The names are public and never change.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace dtdcheck::core {

enum class Rule : std::uint8_t {
  UnreadableFile,
  UnresolvedIdentifier,
  BadCatalog,
  LimitExceeded,
  UnsupportedFeature,

  SyntaxError,
  BadEncoding,
  BadEntityReference,
  BadInclude,

  AmbiguousModel,
  DuplicateElement,
  DuplicateName,
  BadAttributeDeclaration,
  BadEntityNesting,
  UndeclaredEntity,
  UndeclaredNotation,
  DuplicateNotation,
  BadShortReference,

  NoDtd,
  WrongRoot,
  UndeclaredElement,
  UnexpectedElement,
  UnexpectedText,
  MissingElement,
  MissingTag,
  UnexpectedEndTag,
  UndeclaredAttribute,
  MissingAttribute,
  BadAttributeValue,
  DuplicateId,
  UnknownId,
  NotStandalone,

  UndeclaredChild,
  AttlistWithoutElement,
  UnsatisfiableElement,
  DuplicateAttribute,
  IdrefWithoutId,
  PerniciousMixedContent,
  UselessOmissionFlag,
  UnknownRule,
  LateOverride,
  MisspeltOverride,
  MissingPercent,
  UncertainDtd,
  XmlEmptyTag,
  NoXmlEquivalent,

  UnreachableElement,
  UnusedParameterEntity,
  OverriddenEntity,
  RedundantIndicator,
};

inline constexpr std::size_t kRuleCount = static_cast<std::size_t>(Rule::RedundantIndicator) + 1;

/// In order of precedence: a report's verdict is the last that one of its errors gives.
enum class Verdict : std::uint8_t { Valid, Invalid, Unchecked, Malformed };

/// Whether all of the input could be read.
constexpr bool is_readable(Verdict verdict) {
  return verdict == Verdict::Valid || verdict == Verdict::Invalid;
}

enum class RuleKind : std::uint8_t {
  Unchecked,
  Malformed,
  InvalidDtd,
  InvalidDocument,
  Warning,
  OptionalWarning
};

constexpr bool is_warning(RuleKind kind) {
  return kind == RuleKind::Warning || kind == RuleKind::OptionalWarning;
}

struct RuleInfo {
  Rule rule;
  RuleKind kind;
  std::string_view name;
  std::string_view reason;
  std::string_view repair;
};

[[nodiscard]] std::span<const RuleInfo> all_rules();
[[nodiscard]] const RuleInfo& info(Rule rule);
[[nodiscard]] std::optional<Rule> find_rule(std::string_view name);
/// Warnings and ambiguity, which a comment in the DTD may switch off. Other errors it may not,
/// since an input could then declare itself valid.
[[nodiscard]] bool is_advisory(Rule rule);
/// The verdict that an error of this rule gives.
[[nodiscard]] Verdict verdict_of(Rule rule);
[[nodiscard]] std::string_view name_of(Verdict verdict);

}  // namespace dtdcheck::core
