#include "base/text/rule.hpp"

#include <algorithm>
#include <array>

namespace dtdcheck::core {
namespace {

using enum Rule;
using Kind = RuleKind;

constexpr auto kRules = std::to_array<RuleInfo>({
    {UnreadableFile, Kind::Unchecked, "unreadable-file", "A file cannot be read, or may not be.",
     "Check its name and permissions, and `--restrict`."},
    {UnresolvedIdentifier, Kind::Unchecked, "unresolved-identifier",
     "No local file was found for a DTD, module or entity. A check never uses the network.",
     "Run `dtdcheck init --download`, or give `--catalog`, `--path` or `--dtd`."},
    {BadCatalog, Kind::Unchecked, "bad-catalog", "A catalog is malformed, or leads back to itself.",
     "Correct the entry shown."},
    {LimitExceeded, Kind::Unchecked, "limit-exceeded",
     "The input is larger or deeper than a safety limit allows.",
     "If you trust the input, raise the limit with the option that the message names."},
    {UnsupportedFeature, Kind::Unchecked, "unsupported-feature",
     "The input uses an SGML feature or an encoding that dtdcheck does not read.",
     "Write the input without it."},
    {SyntaxError, Kind::Malformed, "syntax-error",
     "The markup does not follow the grammar of XML or SGML.",
     "Correct the text at the place shown."},
    {BadEncoding, Kind::Malformed, "bad-encoding",
     "The bytes do not fit the file's encoding, or stand for a forbidden character.",
     "Declare the real encoding, or save the file as UTF-8."},
    {BadEntityReference, Kind::Malformed, "bad-entity-reference",
     "An entity refers to itself, is used where its kind is forbidden, or cannot have been "
     "declared.",
     "Declare the entity, or remove the reference."},
    {BadInclude, Kind::Malformed, "bad-include",
     "Under `--xinclude`: an include has a wrong attribute, leads back to itself, or selects "
     "nothing.",
     "Correct its attributes, or give it a fallback."},
    {AmbiguousModel, Kind::InvalidDtd, "ambiguous-model",
     "One child could match two places in a content model, which XML and SGML forbid. Under "
     "`validate` this is a warning.",
     "Use the model in the help line, or run `dtdcheck fix`."},
    {DuplicateElement, Kind::InvalidDtd, "duplicate-element", "An element is declared twice.",
     "Remove one declaration."},
    {DuplicateName, Kind::InvalidDtd, "duplicate-name",
     "Mixed content or a list of values holds one name twice.", "Remove one of the two."},
    {BadAttributeDeclaration, Kind::InvalidDtd, "bad-attribute-declaration",
     "A default does not fit its type, or an element has an ID or NOTATION attribute that it may "
     "not have.",
     "Change the type or the default."},
    {BadEntityNesting, Kind::InvalidDtd, "bad-entity-nesting",
     "A group, declaration or section starts in one entity and ends in another.",
     "Put both ends in the same entity."},
    {UndeclaredEntity, Kind::InvalidDtd, "undeclared-entity",
     "An entity is used but not declared, or used before its declaration.",
     "Declare it first, or correct its name."},
    {UndeclaredNotation, Kind::InvalidDtd, "undeclared-notation",
     "An entity or attribute names a notation that is not declared.",
     "Add a NOTATION declaration."},
    {DuplicateNotation, Kind::InvalidDtd, "duplicate-notation", "A notation is declared twice.",
     "Remove one declaration."},
    {BadShortReference, Kind::InvalidDtd, "bad-short-reference",
     "An SGML short reference map is missing, is declared twice, or lists a delimiter twice.",
     "Declare each map, and each delimiter in it, once."},
    {NoDtd, Kind::InvalidDocument, "no-dtd", "The document names no DTD.",
     "Add a DOCTYPE, or give `--dtd`. If it is meant to have none, run `dtdcheck init`."},
    {WrongRoot, Kind::InvalidDocument, "wrong-root",
     "The root element is not the one that the DOCTYPE names.", "Change one of the two."},
    {UndeclaredElement, Kind::InvalidDocument, "undeclared-element",
     "The document uses an element that the DTD does not declare.",
     "Correct its name, or declare it."},
    {UnexpectedElement, Kind::InvalidDocument, "unexpected-element",
     "The parent's content model does not allow this child here.",
     "Move or remove it, or add what is missing before it."},
    {UnexpectedText, Kind::InvalidDocument, "unexpected-text",
     "Text stands where only elements may, or an EMPTY element has content.",
     "Remove it, or wrap it in an element."},
    {MissingElement, Kind::InvalidDocument, "missing-element",
     "An element ends before its required content.", "Add the missing child."},
    {MissingTag, Kind::InvalidDocument, "missing-tag",
     "An SGML tag is left out where the DTD does not allow that.", "Write the tag."},
    {UnexpectedEndTag, Kind::InvalidDocument, "unexpected-end-tag",
     "An SGML end tag names no open element.", "Remove it, or move what ended the element early."},
    {UndeclaredAttribute, Kind::InvalidDocument, "undeclared-attribute",
     "The element has no such attribute in the DTD.", "Correct its name, or declare it."},
    {MissingAttribute, Kind::InvalidDocument, "missing-attribute",
     "A required attribute is not given.", "Add it."},
    {BadAttributeValue, Kind::InvalidDocument, "bad-attribute-value",
     "A value does not fit the attribute's type, list or fixed value.",
     "Use a value that the message allows."},
    {DuplicateId, Kind::InvalidDocument, "duplicate-id", "Two elements have the same ID.",
     "Rename one."},
    {UnknownId, Kind::InvalidDocument, "unknown-id", "A reference names an ID that no element has.",
     "Correct the reference, or add the ID."},
    {NotStandalone, Kind::InvalidDocument, "not-standalone",
     "The document says `standalone=\"yes\"` but depends on external declarations.",
     "Say `standalone=\"no\"`."},
    {UndeclaredChild, Kind::Warning, "undeclared-child",
     "A content model names an element that is not declared, so no valid document can use it.",
     "Declare the element, or take it out of the model."},
    {AttlistWithoutElement, Kind::Warning, "attlist-without-element",
     "Attributes are declared for an element that is not.",
     "Declare the element, correct the name, or remove the ATTLIST."},
    {UnsatisfiableElement, Kind::Warning, "unsatisfiable-element",
     "No content is valid for the element: it requires itself, or a child that is undeclared or "
     "excluded.",
     "Make that child optional, or declare it."},
    {DuplicateAttribute, Kind::Warning, "duplicate-attribute",
     "An attribute is declared twice for one element. The second declaration has no effect.",
     "If its ATTLIST was copied for another element, correct the name. Otherwise remove one of the "
     "two."},
    {IdrefWithoutId, Kind::Warning, "idref-without-id",
     "An attribute refers to IDs, but no element can have one.",
     "Declare an ID attribute, or change the type."},
    {PerniciousMixedContent, Kind::Warning, "pernicious-mixed-content",
     "An SGML model allows text in some places only, so a line break between two tags can be an "
     "error.",
     "Use a repeated choice, or wrap the text in an element."},
    {UselessOmissionFlag, Kind::Warning, "useless-omission-flag",
     "An SGML start tag is marked as omissible but can never be left out.",
     "Write `-` for the flag."},
    {UnknownRule, Kind::Warning, "unknown-rule",
     "A `dtdcheck: ignore` comment names no rule that can be ignored.",
     "Take the name from `dtdcheck rules`."},
    {LateOverride, Kind::Warning, "late-override",
     "A parameter entity is declared after the DTD that it is meant to change, so it has no "
     "effect.",
     "Move it before the reference that reads that DTD."},
    {MisspeltOverride, Kind::Warning, "misspelt-override",
     "A parameter entity is never used, and its name is nearly that of one that a later file uses.",
     "Correct its name."},
    {MissingPercent, Kind::Warning, "missing-percent",
     "A general entity has the name of a parameter entity that a later file uses.",
     "Write `%` before its name."},
    {UncertainDtd, Kind::Warning, "uncertain-dtd",
     "Several `--path` folders hold different files of the DTD's name, and its identifier does not "
     "tell which is meant.",
     "Give only the right folder, or a catalog."},
    {XmlEmptyTag, Kind::Warning, "xml-empty-tag",
     "An SGML document has a tag such as `<memo/>`. There the `/` ends the tag, and the `>` is "
     "text.",
     "Write `<memo>` if the element is EMPTY, and otherwise `<memo></memo>`."},
    {NoXmlEquivalent, Kind::Warning, "no-xml-equivalent",
     "Under `convert --to xml`: XML has no form for an entity, a character or a name, so it is "
     "written in another.",
     "Give the entity its character in the document's DOCTYPE, or edit the XML afterwards."},
    {UnreachableElement, Kind::OptionalWarning, "unreachable-element",
     "No chain of models leads to the element from a root given with `--root`. `ANY` does not "
     "count.",
     "Use it in a model, or remove it."},
    {UnusedParameterEntity, Kind::OptionalWarning, "unused-parameter-entity",
     "A parameter entity is never referenced.", "Remove it."},
    {OverriddenEntity, Kind::OptionalWarning, "overridden-entity",
     "An entity is declared again, and the first declaration wins. Modular DTDs do this on "
     "purpose.",
     "If the later one should win, move it first."},
    {RedundantIndicator, Kind::OptionalWarning, "redundant-indicator",
     "An unambiguous model says twice that a part may repeat or be empty, as `(a*, b*)*` does.",
     "Write the plain form that is suggested, here `(a | b)*`."},
});

static_assert(kRules.size() == kRuleCount);
static_assert(std::ranges::is_sorted(kRules, {}, &RuleInfo::rule));

}  // namespace

std::span<const RuleInfo> all_rules() { return kRules; }

const RuleInfo& info(Rule rule) { return kRules.at(static_cast<std::size_t>(rule)); }

std::optional<Rule> find_rule(std::string_view name) {
  const auto found = std::ranges::find(kRules, name, &RuleInfo::name);
  return found == kRules.end() ? std::nullopt : std::optional(found->rule);
}

bool is_advisory(Rule rule) { return rule == Rule::AmbiguousModel || is_warning(info(rule).kind); }

Verdict verdict_of(Rule rule) {
  if (info(rule).kind == RuleKind::Unchecked) return Verdict::Unchecked;
  return info(rule).kind == RuleKind::Malformed ? Verdict::Malformed : Verdict::Invalid;
}

std::string_view name_of(Verdict verdict) {
  constexpr std::array<std::string_view, 4> kNames{"valid", "invalid", "unchecked", "malformed"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

}  // namespace dtdcheck::core
