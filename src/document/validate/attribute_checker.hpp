// The attributes of one start tag at a time.
#pragma once

#include <set>
#include <unordered_map>
#include <vector>

#include "base/text/wording.hpp"
#include "document/validate/id_table.hpp"
#include "document/validate/vocabulary.hpp"
#include "dtd/entity/entity_expander.hpp"

namespace dtdcheck::core {

class AttributeChecker {
 public:
  AttributeChecker(EntityScope scope, const Vocabulary& names, const Reporter& reporter)
      : scope_(scope), naming_(scope.dtd->dialect->naming), names_(names), reporter_(reporter) {}

  void begin(const Element& element) {
    element_ = &element;
    ++tag_number_;
    required_given_ = external_defaults_given_ = 0;
    has_content_reference_ = false;
    if (given_in_.size() < element.attributes.names.size())
      given_in_.resize(element.attributes.all.size());
  }

  /// `key` is the name as the dialect compares it. False if it is not declared, or is given again.
  [[gnu::always_inline]] bool check(const NameKey& key, const GivenAttribute& given) {
    const std::optional<AttributeId> id = element_->attributes.names.find(key);
    if (id) [[likely]]
      return check(*id, given);
    note_undeclared(given.rebuilt());
    return false;
  }

  [[gnu::always_inline]] bool check(AttributeId id, const GivenAttribute& given) {
    if (std::exchange(given_in_[index_of(id)], tag_number_) == tag_number_) [[unlikely]] {
      report_repeated(given.rebuilt());
      return false;
    }
    const Attribute& attribute = element_->attributes.all[index_of(id)];
    required_given_ += attribute.default_kind == DefaultKind::Required ? 1 : 0;
    if (scope_.standalone && attribute.is_external && attribute.has_default()) [[unlikely]]
      ++external_defaults_given_;
    if (!attribute.is_free) check_value(attribute, given.rebuilt());
    return true;
  }

  /// An SGML value that stands without its attribute's name. Returns that attribute, unless it has
  /// none or is given again.
  const Attribute* check_lone_value(const GivenAttribute& given);

  void end(const Span& tag) {
    if (required_given_ < element_->attributes.required ||
        !element_->attributes.checked_when_absent.empty() || scope_.standalone ||
        has_content_reference_ || !unknown_.empty())
      check_whole_tag(tag.rebuilt());
  }

  /// For a start tag that SGML leaves out.
  void check_implied(const Element& element, const Span& where) {
    begin(element);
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
    return given_in_[index_of(id)] != tag_number_;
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
  const Vocabulary& names_;
  const Reporter& reporter_;
  IdTable ids_;
  const Element* element_ = nullptr;
  std::uint64_t tag_number_ = 0;
  std::vector<std::uint64_t> given_in_;  // By attribute: the last tag that gave it.
  std::size_t required_given_ = 0;
  std::size_t external_defaults_given_ = 0;
  bool has_content_reference_ = false;
  bool is_written_ = true;
  std::vector<Unknown> unknown_;
  std::set<const char*> have_current_value_;  // By definition, which a name group shares.
  std::unordered_map<Symbol, std::vector<AttributeId>> never_absent_;  // Of `checked_when_absent`.
  std::string scratch_;
};

}  // namespace dtdcheck::core
