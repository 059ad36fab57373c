// Comparing one element's attributes in two DTDs.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text/wording.hpp"
#include "dtd/diff/comparers.hpp"
#include "dtd/documentation.hpp"

namespace dtdcheck::core {
namespace {

/// One value of each shape that the types tell apart, so inclusion is a matter of trying them.
constexpr std::array<std::string_view, 8> kSampleValues{"a",   "1",   "1a",    "-",
                                                        "a a", "1 1", "1a 1a", "- -"};

bool accepts(const Dtd& dtd, const Attribute& attribute, std::string_view value) {
  std::string scratch;
  return fits_type(tokenise(value, attribute, dtd.dialect->naming, scratch), attribute,
                   dtd.dialect->naming);
}

std::vector<std::string> values_lacking(const Attribute& attribute, const Dtd& other_dtd,
                                        const Attribute& other) {
  std::vector<std::string> values;
  for (const std::string_view value : attribute.spelled_values) {
    if (!accepts(other_dtd, other, value)) values.push_back(quote(value));
  }
  return values;
}

std::string type_in_words(const Attribute& attribute) {
  return attribute.is_enumerated() ? describe_type(attribute)
                                   : std::string(keyword_of(attribute.type));
}

/// Whether a tag that leaves it out can be invalid for that.
bool absence_can_fail(const Attribute& attribute) {
  return attribute.default_kind == DefaultKind::Required ||
         attribute.default_kind == DefaultKind::Current ||
         (attribute.has_default() && (attribute.refers_to_ids() || attribute.names_entities()));
}

class AttributeComparer {
 public:
  AttributeComparer(const Dtd& old_dtd, const Dtd& new_dtd) : old_(old_dtd), new_(new_dtd) {
    has_id_references_ = std::ranges::any_of(new_dtd.elements, [](const Element& element) {
      return std::ranges::any_of(element.attributes.all, &Attribute::refers_to_ids);
    });
  }

  void operator()(const Element& old, const Element& now, Comparison& result) {
    for (const Attribute& before : old.attributes.all) {
      if (const Attribute* after = new_.find_attribute(now, before.name())) {
        compare_types(before, *after, old, result);
        compare_defaults(before, *after, old, result);
      } else {
        result.add(ChangeKind::AttributeRemoved, Impact::Breaking, old.name(), before.name(),
                   "is removed");
      }
    }
    if (!old_.dialect->is_xml()) compare_lone_values(old, now, result);
    for (const Attribute& after : now.attributes.all) {
      const Attribute* before = old_.find_attribute(old, after.name());
      const bool could_be_absent =
          before == nullptr || before->default_kind == DefaultKind::Implied;
      if (new_.dialect->is_xml() && after.has_default() && could_be_absent)
        result.exceptions.insert(Exception::Standalone);
      if (before != nullptr) continue;
      const bool breaks = absence_can_fail(after);
      result.add(breaks ? ChangeKind::AttributeRequired : ChangeKind::AttributeAdded,
                 breaking_if(breaks), old.name(), after.name(),
                 !breaks ? "is new"
                 : after.has_default()
                     ? "is new, and its default names something that a document may lack"
                     : "is new, and required");
    }
  }

 private:
  void compare_types(const Attribute& old, const Attribute& now, const Element& owner,
                     Comparison& result) const {
    std::string what;
    if (old.is_enumerated() && now.is_enumerated()) {
      const std::vector<std::string> lost = values_lacking(old, new_, now);
      const std::vector<std::string> gained = values_lacking(now, old_, old);
      if (!lost.empty()) what = "can no longer be " + list_of(lost, "or");
      if (!gained.empty())
        what += (lost.empty() ? "can now be " : ", and can now be ") + list_of(gained, "or");
    } else if (old.type != now.type) {
      what = fmt::format("changes its type from {} to {}", type_in_words(old), type_in_words(now));
    }
    const bool meets_content_reference = now.type == AttributeType::Notation &&
                                         old.type != now.type &&
                                         owner.attributes.has_content_reference();
    if (what.empty() && meets_content_reference) what = "now names a notation";
    if (!what.empty())
      result.add(ChangeKind::AttributeType,
                 breaking_if(meets_content_reference || !keeps_every_value(old, now)), owner.name(),
                 old.name(), what);
  }

  void compare_defaults(const Attribute& old, const Attribute& now, const Element& owner,
                        Comparison& result) {
    if (old.default_kind == DefaultKind::Current && now.default_kind == DefaultKind::Current &&
        current_definitions_.try_emplace(old.name().data(), now.name().data()).first->second !=
            now.name().data()) {
      result.add(ChangeKind::AttributeDefault, Impact::Breaking, owner.name(), old.name(),
                 "no longer shares its #CURRENT value with other elements");
    }
    if (old.default_kind == now.default_kind && old.default_value == now.default_value) return;
    if (now.default_kind == DefaultKind::Required) {
      result.add(ChangeKind::AttributeRequired, Impact::Breaking, owner.name(), old.name(),
                 "is now required");
      return;
    }
    const bool had_only_that_value = old.default_kind != DefaultKind::Fixed &&
                                     old.values.size() == 1 &&
                                     old.values.find(std::string_view(now.default_value));
    const bool breaks =
        (now.default_kind == DefaultKind::Fixed && !had_only_that_value) ||
        (absence_can_fail(now) && old.default_kind != DefaultKind::Required) ||
        (old.default_kind == DefaultKind::Conref) != (now.default_kind == DefaultKind::Conref);
    result.add(ChangeKind::AttributeDefault, breaking_if(breaks), owner.name(), old.name(),
               fmt::format("changes its default from {} to {}", default_text(old, kAbridgedLength),
                           default_text(now, kAbridgedLength)));
  }

  // SGML lets a listed value stand without its name, as long as it tells which attribute is meant.
  void compare_lone_values(const Element& old, const Element& now, Comparison& result) const {
    const auto owners_in = [](const Element& element) {
      std::map<std::string, Names> owners;
      for (const Attribute& attribute : element.attributes.all) {
        for (const std::string_view value : attribute.spelled_values)
          owners[upper(value)].push_back(upper(attribute.name()));
      }
      return owners;
    };
    const auto before = owners_in(old);
    const auto after = owners_in(now);
    for (const Attribute& attribute : old.attributes.all) {
      const std::string name = upper(attribute.name());
      Names values;
      for (const std::string_view value : attribute.spelled_values) {
        const Names& had = before.at(upper(value));
        const auto has = after.find(upper(value));
        if (had.front() == name && has != after.end() && has->second != had &&
            (has->second.front() != name || had.size() == 1) &&
            std::ranges::count(has->second, name) > 0)
          values.push_back(quote(value));
      }
      if (!values.empty())
        result.add(
            ChangeKind::AttributeType, Impact::Breaking, old.name(), attribute.name(),
            fmt::format("can no longer be given as {} alone, since another attribute has that "
                        "value too",
                        list_of(values, "or")));
    }
  }

  [[nodiscard]] bool keeps_every_value(const Attribute& old, const Attribute& now) const {
    if (old.type == AttributeType::Id ? now.type != AttributeType::Id && has_id_references_
                                      : now.type == AttributeType::Id)
      return false;
    if ((now.refers_to_ids() && !old.refers_to_ids()) ||
        (now.names_entities() && !old.names_entities()))
      return false;
    // A CDATA value is compared with its spaces and case; an SGML value alone needs its list.
    if (now.default_kind == DefaultKind::Fixed && now.type == AttributeType::Cdata &&
        old.type != AttributeType::Cdata)
      return false;
    if (!old_.dialect->is_xml() && old.is_enumerated() && !now.is_enumerated()) return false;
    if (old.default_kind == DefaultKind::Fixed) return accepts(new_, now, old.default_value);
    if (old.is_enumerated()) return values_lacking(old, new_, now).empty();
    if (now.type == AttributeType::Cdata) return true;
    if (old.type == AttributeType::Cdata || now.is_enumerated()) return false;
    return std::ranges::all_of(kSampleValues, [&](std::string_view value) {
      return !accepts(old_, old, value) || accepts(new_, now, value);
    });
  }

  const Dtd& old_;
  const Dtd& new_;
  bool has_id_references_ = false;
  /// The elements of one ATTLIST share a #CURRENT value. From each old definition to its new one.
  std::map<const char*, const char*> current_definitions_;
};

}  // namespace

Comparer attribute_comparer(const Dtd& old_dtd, const Dtd& new_dtd) {
  return AttributeComparer(old_dtd, new_dtd);
}

}  // namespace dtdcheck::core
