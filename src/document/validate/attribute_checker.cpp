#include "document/validate/attribute_checker.hpp"

#include <fmt/format.h>

namespace dtdcheck::core {

bool AttributeChecker::check_by_name(const NameKey& key, const GivenAttribute& given) {
  const std::optional<AttributeId> id = element_->attributes.names.find(key);
  if (!id) {
    note_undeclared(given);
    return false;
  }
  const Attribute& attribute = element_->attributes.all[index_of(*id)];
  if (key.name.size() <= NameKey::kInline)
    automata_.recent_attribute(symbol_, key) = {key.low,
                                                key.high,
                                                symbol_,
                                                *id,
                                                static_cast<std::uint8_t>(key.name.size()),
                                                attribute.default_kind == DefaultKind::Required,
                                                attribute.is_free};
  return check(*id, given);
}

bool AttributeChecker::check(AttributeId id, const GivenAttribute& given) {
  if (!is_absent(id)) {
    report_repeated(given);
    return false;
  }
  count_as_given(id);
  const Attribute& attribute = element_->attributes.all[index_of(id)];
  if (!attribute.is_free) check_value(attribute, given);
  return true;
}

void AttributeChecker::count_as_given(AttributeId id) {
  const Attribute& attribute = element_->attributes.all[index_of(id)];
  given_in_.resize(std::max(given_in_.size(), element_->attributes.all.size()));
  given_in_[index_of(id)] = tag_number_;
  required_given_ += attribute.default_kind == DefaultKind::Required ? 1 : 0;
  external_defaults_given_ += attribute.is_external && attribute.has_default() ? 1 : 0;
}

void AttributeChecker::check_value(const Attribute& attribute, const GivenAttribute& given) {
  if (attribute.default_kind == DefaultKind::Current)
    have_current_value_.insert(attribute.name().data());
  if (attribute.default_kind == DefaultKind::Conref) has_content_reference_ = true;
  const bool is_usual = is_usual_value(attribute, given);
  is_repeatable_ = is_repeatable_ && is_usual && !attribute.is_identifier();
  if (!is_usual) check_any_value(attribute, given);
}

// Most values are the fixed one, a listed one, or one word, exactly as they should be.
inline bool AttributeChecker::is_usual_value(const Attribute& attribute,
                                             const GivenAttribute& given) {
  using enum AttributeType;
  const std::string_view value = given.value;
  if (attribute.default_kind == DefaultKind::Fixed && value != attribute.default_value)
    return false;
  if (attribute.type == Cdata) return true;
  if (attribute.is_enumerated()) return attribute.values.find(value).has_value();
  if (attribute.type == Nmtoken || attribute.type == Nmtokens) return naming_.is_token(value);
  if (naming_.folds_names || !naming_.is_name(value)) return false;
  if (attribute.refers_to_ids())
    ids_.refer(value, value, given.value_span, reporter_.current_xpath);
  return attribute.refers_to_ids() ||
         (attribute.type == Id && !ids_.define(value, given.value_span));
}

[[gnu::noinline]] void AttributeChecker::check_any_value(const Attribute& attribute,
                                                         const GivenAttribute& given) {
  const std::string_view value = tokenise(given.value, attribute, naming_, scratch_);
  const bool fits = fits_type(value, attribute, naming_);
  if (!fits || (attribute.default_kind == DefaultKind::Fixed && value != attribute.default_value))
    return report_bad_value(attribute, given, fits);
  if (scope_.standalone && attribute.is_external && value != given.value) {
    report(
        {Rule::NotStandalone, given.value_span,
         fmt::format(
             "the document is standalone, but an external declaration changes the spaces in \"{}\"",
             given.name)},
        element_->name());
  }
  if (attribute.is_identifier()) check_meaning(attribute, value, given);
}

void AttributeChecker::check_meaning(const Attribute& attribute, std::string_view value,
                                     const GivenAttribute& given) {
  if (attribute.type == AttributeType::Id) {
    const std::optional<Span> first = ids_.define(value, given.value_span);
    if (!first || reporter_.drops(Rule::DuplicateId)) return;
    return report(
        Diagnostic(Rule::DuplicateId, given.value_span,
                   fmt::format("the ID {} is already in use", quote(trim(given.value))),
                   "used again")
            .also(*first, "first used here")
            .guess({{insert_after(given.value_span, fmt::format("-{}", ids_.next_suffix(value)))},
                    "give it an ID of its own"}),
        value);
  }
  // Each word gets its own place, unless references or spaces have shifted it.
  const bool is_verbatim =
      value.size() == given.value.size() && value.size() == given.value_span.length;
  for_each_token(value, [&](std::string_view word) {
    const std::size_t offset = offset_in(value, word);
    const Span where = is_verbatim ? given.value_span.part(offset, word.size()) : given.value_span;
    if (attribute.refers_to_ids())
      return ids_.refer(word, is_verbatim ? given.value.substr(offset, word.size()) : word, where,
                        reporter_.current_xpath);
    const Entity* entity = scope_.find(word);
    const bool is_data = entity != nullptr && entity->kind != EntityKind::Text &&
                         entity->kind != EntityKind::ProcessingInstruction;
    if (is_data || reporter_.drops(Rule::BadAttributeValue)) return;
    report(
        {Rule::BadAttributeValue, where,
         fmt::format("{} in \"{}\" is not the name of an unparsed entity", quote(word), given.name),
         entity == nullptr ? "no such entity is declared"
                           : "this entity is declared without NDATA"},
        given.name);
  });
}

const Attribute* AttributeChecker::check_lone_value(const GivenAttribute& given) {
  const std::vector<Attribute>& all = element_->attributes.all;
  const std::string key(naming_.key(given.value, scratch_));
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (!all[i].values.find(std::string_view(key))) continue;
    const GivenAttribute named{all[i].name(), given.value, given.value_span, given.value_span};
    return check(static_cast<AttributeId>(i), named) ? &all[i] : nullptr;
  }
  if (!element_->is_declared || reporter_.drops(Rule::BadAttributeValue)) return nullptr;
  report(Diagnostic(Rule::BadAttributeValue, given.value_span,
                    fmt::format("{} is not a listed value of any attribute of {}",
                                quote(given.value), tag()))
             .help("write name=\"value\", with quotes around a value that has spaces"),
         given.value);
  return nullptr;
}

void AttributeChecker::check_whole_tag(Span tag_span) {
  is_repeatable_ = false;
  if (!element_->is_declared) return;
  const AttributeList& list = element_->attributes;
  report_undeclared();
  check_required(tag_span);
  if (scope_.standalone) check_external_defaults(tag_span);
  if (!list.checked_when_absent.empty()) check_first_absences(tag_span);
  // ISO 8879, 7.9.4.4.
  if (has_content_reference_ && list.notation && !is_absent(*list.notation)) {
    const std::string_view name = list.all[index_of(*list.notation)].name();
    report({Rule::BadAttributeValue, tag_span,
            fmt::format(
                "a #CONREF attribute leaves this {} empty, so \"{}\" cannot give it a notation",
                tag(), name)},
           name);
  }
}

// Later tags would only repeat the diagnostic.
void AttributeChecker::check_first_absences(Span tag_span) {
  const AttributeList& list = element_->attributes;
  auto& unchecked =
      never_absent_.try_emplace(element_->symbol, list.checked_when_absent).first->second;
  std::erase_if(unchecked, [&](AttributeId id) {
    const Attribute& attribute = list.all[index_of(id)];
    if (!is_absent(id)) return false;
    if (attribute.default_kind == DefaultKind::Current) {
      if (!have_current_value_.contains(attribute.name().data()))
        report_missing(attribute, tag_span);
    } else if (!attribute.default_value.empty()) {
      check_meaning(attribute, attribute.default_value, {attribute.name(), {}, tag_span, tag_span});
    }
    return true;
  });
}

void AttributeChecker::check_required(Span tag_span) {
  const std::vector<Attribute>& all = element_->attributes.all;
  const auto is_required = [&](AttributeId id) {
    return all[index_of(id)].default_kind == DefaultKind::Required;
  };
  std::size_t missing = element_->attributes.required - required_given_;
  // Those that are not shown are only counted, so a long list is not searched for each tag.
  for (std::size_t i = 0; missing > 0; ++i) {
    if (reporter_.drops(Rule::MissingAttribute, missing)) return;
    while (!is_required(static_cast<AttributeId>(i)) || !is_absent(static_cast<AttributeId>(i)))
      ++i;
    report_missing(all[i], tag_span);
    --missing;
  }
}

void AttributeChecker::check_external_defaults(Span tag_span) {
  const AttributeList& list = element_->attributes;
  std::size_t relied_on = list.external_defaults.size() - external_defaults_given_;
  for (auto id = list.external_defaults.begin(); relied_on > 0; ++id) {
    if (!is_absent(*id)) continue;
    if (reporter_.drops(Rule::NotStandalone, relied_on)) return;
    report({Rule::NotStandalone, tag_span,
            fmt::format("the document is standalone, but {} takes \"{}\" from an external default",
                        tag(), list.all[index_of(*id)].name())},
           element_->name());
    --relied_on;
  }
}

void AttributeChecker::report_missing(const Attribute& attribute, Span tag_span) const {
  if (reporter_.drops(Rule::MissingAttribute)) return;
  Diagnostic error(Rule::MissingAttribute, tag_span,
                   fmt::format("{} needs the attribute \"{}\"", tag(), attribute.name()));
  if (attribute.default_kind == DefaultKind::Current)
    error.note("it is #CURRENT, so the first element must give it");
  if (attribute.type != AttributeType::Cdata)
    error.help("its value must be " + describe_type(attribute));
  // A tag that SGML implies has the place of what follows it.
  if (const std::optional<std::string> value =
          is_written_ && tag_span.length > names_.spelling(element_->symbol).size()
              ? blank_value(attribute)
              : std::nullopt) {
    const std::string text = fmt::format("{}=\"{}\"", attribute.name(), *value);
    error.guess(
        {{insert_after(tag_span.part(0, 1 + names_.spelling(element_->symbol).size()), " " + text)},
         "add " + text + ", and give it the right value"});
  }
  report(std::move(error), attribute.name());
}

void AttributeChecker::note_undeclared(const GivenAttribute& given) {
  if ((equal_ignoring_case(given.name, "id") || given.name == "xml:id") && !given.value.empty())
    ids_.excuse(naming_.key(given.value, scratch_));
  if (!element_->is_declared || element_->has_broken_attlist) return;
  constexpr std::size_t kMostWaiting = 32;
  unknown_.push_back({std::string(given.name), std::string(given.value), given.name_span});
  if (unknown_.size() > kMostWaiting) report_undeclared();
}

void AttributeChecker::report_undeclared() {
  for (const Unknown& given : unknown_) report_undeclared(given);
  unknown_.clear();
}

// One that the tag lacks, and that can have this value. Its name is near, or it is required.
std::optional<AttributeId> AttributeChecker::likely_meant(const Unknown& given,
                                                          NearestName& nearest) {
  const std::vector<Attribute>& all = element_->attributes.all;
  // Under another name, it would bind another prefix.
  if (given.name.starts_with("xmlns")) return std::nullopt;
  std::optional<AttributeId> near;
  std::optional<AttributeId> required;
  for (std::size_t i = 0; i < all.size() && reporter_.found.has_time_for_hints(); ++i) {
    const auto id = static_cast<AttributeId>(i);
    if (!is_absent(id)) continue;
    if (nearest.offer(all[i].name())) near = id;
    if (all[i].default_kind == DefaultKind::Required &&
        fits_type(tokenise(given.value, all[i], naming_, scratch_), all[i], naming_))
      required = id;
  }
  const bool is_only_pair = unknown_.size() == 1 &&
                            element_->attributes.required == required_given_ + 1 &&
                            !given.name.starts_with("xml");
  return near ? near : is_only_pair ? required : std::nullopt;
}

void AttributeChecker::report_undeclared(const Unknown& given) {
  NearestName nearest(given.name);
  // One that is ignored is meant as it is, and does not stand for another.
  const std::optional<AttributeId> id =
      reporter_.found.ignores(Rule::UndeclaredAttribute, given.name) ? std::nullopt
                                                                     : likely_meant(given, nearest);
  const Attribute* meant = id ? &element_->attributes.all[index_of(*id)] : nullptr;
  if (meant != nullptr) {
    count_as_given(*id);
    if (meant->type == AttributeType::Id && !given.value.empty())
      ids_.excuse(naming_.key(given.value, scratch_));
  }
  if (reporter_.drops(Rule::UndeclaredAttribute)) return;
  Diagnostic error(Rule::UndeclaredAttribute, given.name_span,
                   fmt::format("{} has no attribute {}", tag(), quote(given.name)));
  if (meant != nullptr) {
    const std::string_view value = tokenise(given.value, *meant, naming_, scratch_);
    const bool fits = fits_type(value, *meant, naming_) &&
                      (meant->default_kind != DefaultKind::Fixed || value == meant->default_value);
    const std::string name = naming_.in_case_of(given.name, meant->name());
    error.guess_names(given.name_span, std::array{name}, "\"{}\"")
        .on_grounds(nearest.differs_only_in_case() ? RepairKind::LetterCase : RepairKind::Spelling,
                    doubt_if(!fits || !nearest.is_clear(), Doubt::Rival));
  } else if (given.name.starts_with("xmlns") || given.name.starts_with("xml:")) {
    error.note("to a DTD this is an attribute like any other, and must be declared");
    error.hint(fmt::format(
        "declare it in the DTD, or between [ and ] in the DOCTYPE: <!ATTLIST {} {} CDATA #IMPLIED>",
        abridge(element_->name()), abridge(given.name)));
  } else if (reporter_.found.has_time_for_hints() && !element_->attributes.all.empty()) {
    std::vector<std::string> known;
    for (const Attribute& attribute : element_->attributes.all)
      known.emplace_back(attribute.name());
    error.help(tag() + " can have " + list_of(known, "and", 12));
  }
  report(std::move(error), given.name);
}

void AttributeChecker::report_repeated(const GivenAttribute& given) const {
  report(repeated_attribute(given.name, given.name_span), given.name);
}

void AttributeChecker::report_bad_value(const Attribute& attribute, const GivenAttribute& given,
                                        bool fits) {
  if (attribute.type == AttributeType::Id && !given.value.empty())
    ids_.excuse(naming_.key(given.value, scratch_));
  if (reporter_.drops(Rule::BadAttributeValue)) return;
  const bool is_fixed = fits || attribute.default_kind == DefaultKind::Fixed;
  Diagnostic error(Rule::BadAttributeValue, given.value_span,
                   fmt::format("the attribute \"{}\" of {} cannot be {}", given.name, tag(),
                               quote(given.value)));
  error.expected(is_fixed ? "the fixed value " + quote(attribute.default_value)
                          : describe_type(attribute));
  NearestName nearest(given.value);
  for (const std::string_view value : attribute.spelled_values) {
    if (reporter_.found.has_time_for_hints()) nearest.offer(naming_.in_case_of(given.value, value));
  }
  if (is_fixed) {
    if (attribute.default_value.find_first_of("<&\"'") == npos)
      error.guess_text(attribute.default_value);
  } else if (attribute.is_identifier()) {
    ids_.note_bad_name(given.value, given.value_span, attribute.type);
  } else {
    error.guess_spelling(given.value_span, nearest, "\"{}\"");
    // A value that is not listed may be a word of its own.
    if (!nearest.differs_only_in_case()) error.on_grounds(RepairKind::Guesswork);
  }
  if (attribute.is_identifier() && !is_fixed && naming_.is_token(given.value))
    error.note("a name must start with a letter");
  report(std::move(error), given.name);
}

}  // namespace dtdcheck::core
