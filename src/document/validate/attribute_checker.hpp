// The attributes of one start tag at a time.
#pragma once

#include <set>
#include <unordered_map>
#include <vector>

#include "base/text/wording.hpp"
#include "document/validate/dtd_automata.hpp"
#include "document/validate/id_table.hpp"
#include "document/validate/vocabulary.hpp"
#include "dtd/entity/entity_expander.hpp"

namespace dtdcheck::core {

class AttributeChecker {
 public:
  AttributeChecker(EntityScope scope, DtdAutomata& automata, const Vocabulary& names,
                   const Reporter& reporter)
      : scope_(scope),
        naming_(scope.dtd->dialect->naming),
        automata_(automata),
        names_(names),
        reporter_(reporter) {}

  void begin(const CompiledElement& element) {
    element_ = element.element;
    symbol_ = element.symbol;
    needs_whole_tag_ = element.needs_attributes;
    ++tag_number_;
    required_given_ = external_defaults_given_ = 0;
    has_content_reference_ = false;
    is_repeatable_ = true;
  }

  /// `key` is the name as the dialect compares it. False if it is not declared, or is given again.
  [[gnu::always_inline]] bool check(const NameKey& key, const GivenAttribute& given) {
    const RecentAttribute& recent = automata_.recent_attribute(symbol_, key);
    const std::size_t index = index_of(recent.id);
    if (!recent.is_for(symbol_, key) || index >= given_in_.size() ||
        given_in_[index] == tag_number_ || scope_.standalone) [[unlikely]]
      return check_by_name(key.rebuilt(), given.rebuilt());
    given_in_[index] = tag_number_;
    required_given_ += recent.is_required ? 1 : 0;
    if (!recent.is_free) check_value(element_->attributes.all[index], given.rebuilt());
    return true;
  }

  /// An SGML value that stands without its attribute's name. Returns that attribute, unless it has
  /// none or is given again.
  const Attribute* check_lone_value(const GivenAttribute& given);

  void end(const Span& tag) {
    const AttributeList& list = element_->attributes;
    if ((needs_whole_tag_ &&
         (required_given_ < list.required || !list.checked_when_absent.empty())) ||
        scope_.standalone || has_content_reference_ || !unknown_.empty())
      check_whole_tag(tag.rebuilt());
  }

  /// The length of `text`'s start, if that repeats the rest of the element's last start tag and
  /// needs no check. Otherwise 0. A line of the cache must be readable there.
  [[nodiscard, gnu::always_inline]] std::size_t repeated_length(Symbol element,
                                                                const char* text) const {
    const RecentTag& recent = automata_.recent_tag(element);
    return recent.element == element && !scope_.standalone &&
                   std::memcmp(recent.text.data(), text, recent.length) == 0
               ? recent.length
               : 0;
  }
  /// After end(), with the text that gave those attributes. It has no references.
  void remember(std::string_view text) {
    RecentTag& recent = automata_.recent_tag(symbol_);
    if (!is_repeatable_ || text.size() > recent.text.size()) return;
    recent.element = symbol_;
    recent.length = narrow(text.size());
    std::memcpy(recent.text.data(), text.data(), recent.text.size());
  }

  /// For a start tag that SGML leaves out.
  void check_implied(Symbol element, const Span& where) {
    begin(automata_.prepare(element));
    is_written_ = false;
    end(where);
    is_written_ = true;
  }
  /// For a tag that may have been misread, in place of end().
  void report_undeclared();
  /// Whether the tag gave a #CONREF attribute, which leaves its element empty.
  [[nodiscard]] bool has_content_reference() const { return has_content_reference_; }
  [[nodiscard]] const IdTable& ids() const { return ids_; }

 private:
  bool check_by_name(const NameKey& key, const GivenAttribute& given);
  bool check(AttributeId id, const GivenAttribute& given);
  void count_as_given(AttributeId id);
  void check_value(const Attribute& attribute, const GivenAttribute& given);
  bool is_usual_value(const Attribute& attribute, const GivenAttribute& given);
  void check_any_value(const Attribute& attribute, const GivenAttribute& given);
  void check_meaning(const Attribute& attribute, std::string_view value,
                     const GivenAttribute& given);
  void check_whole_tag(Span tag);
  void check_required(Span tag);
  void check_first_absences(Span tag);
  void check_external_defaults(Span tag);
  void report_missing(const Attribute& attribute, Span tag) const;
  [[nodiscard]] bool is_absent(AttributeId id) const {
    return index_of(id) >= given_in_.size() || given_in_[index_of(id)] != tag_number_;
  }
  /// Which attribute it was meant to be can be told only at the end of its tag.
  struct Unknown {
    std::string name;
    std::string value;
    Span name_span;
  };
  void note_undeclared(const GivenAttribute& given);
  [[nodiscard]] std::optional<AttributeId> likely_meant(const Unknown& given, NearestName& nearest);
  void report_undeclared(const Unknown& given);
  void report_repeated(const GivenAttribute& given) const;
  void report_bad_value(const Attribute& attribute, const GivenAttribute& given, bool fits);
  void report(Diagnostic error, std::string_view subject) const {
    error.about(subject);
    reporter_.add(std::move(error), names_.name(element_->symbol));
  }
  [[nodiscard]] std::string tag() const { return names_.tag(element_->symbol); }

  EntityScope scope_;
  const Naming& naming_;
  DtdAutomata& automata_;
  const Vocabulary& names_;
  const Reporter& reporter_;
  IdTable ids_;
  const Element* element_ = nullptr;
  Symbol symbol_{};  // These two are the element's, kept nearer at hand.
  bool needs_whole_tag_ = false;
  std::uint64_t tag_number_ = 0;
  std::vector<std::uint64_t> given_in_;  // By attribute: the last tag that gave it.
  std::size_t required_given_ = 0;
  std::size_t external_defaults_given_ = 0;
  bool has_content_reference_ = false;
  bool is_repeatable_ = false;  // See RecentTag.
  bool is_written_ = true;
  std::vector<Unknown> unknown_;
  std::set<const char*> have_current_value_;  // By definition, which a name group shares.
  std::unordered_map<Symbol, std::vector<AttributeId>> never_absent_;  // Of `checked_when_absent`.
  std::string scratch_;
};

}  // namespace dtdcheck::core
