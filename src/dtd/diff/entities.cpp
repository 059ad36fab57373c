// Comparing the entities and notations of two DTDs.
#include <algorithm>

#include "base/platform/path.hpp"
#include "dtd/diff/comparers.hpp"
#include "syntax/reference.hpp"

namespace dtdcheck::core {
namespace {

/// As when a module's declaration has moved to a file in another folder.
bool name_same_file(const ExternalRequest& old, const ExternalRequest& now) {
  const auto path = [](const ExternalRequest& request) {
    return normal_path(join_path(parent_of(request.base), request.id.system_id.value_or("")));
  };
  return old.id.system_id && now.id.system_id && path(old) == path(now);
}

bool has_same_text(const Entity& old, const Entity& now) {
  if (old.kind != now.kind || (old.external == nullptr) != (now.external == nullptr)) return false;
  if (old.external)
    return old.external->id.public_id == now.external->id.public_id &&
           (old.external->id.system_id == now.external->id.system_id ||
            name_same_file(*old.external, *now.external));
  return old.text.text() == now.text.text();
}

/// Whether it is data wherever it is used, and nothing but data.
bool is_plain_text(const Dtd& dtd, const Entity& entity) {
  if (entity.external || entity.text.length == 0) return false;
  if (entity.kind != EntityKind::Text) return entity.kind != EntityKind::ProcessingInstruction;
  const std::string_view text = entity.text.text();
  // A null end tag or a short reference is recognised in an entity too.
  if (!dtd.dialect->is_xml() && (!dtd.maps.empty() || text.find('/') != npos)) return false;
  for (std::size_t at = text.find('&'); at != npos; at = text.find('&', at + 1)) {
    if (read_reference(text.substr(at), *dtd.dialect).kind != Reference::Kind::Character)
      return false;
  }
  return entity.holds == Entity::Holds::Text || entity.holds == Entity::Holds::References;
}

/// What a DTD asks of attribute values.
class ValueDemands {
 public:
  explicit ValueDemands(const Dtd& dtd) : naming_(dtd.dialect->naming) {
    for (const Element& element : dtd.elements) {
      for (const Attribute& attribute : element.attributes.all) {
        const bool is_fixed = attribute.default_kind == DefaultKind::Fixed;
        if (is_fixed) values_.insert(attribute.default_value);
        values_.insert(attribute.spelled_values.begin(), attribute.spelled_values.end());
        has_tokens_ = has_tokens_ || (attribute.type != AttributeType::Cdata && !is_fixed &&
                                      !attribute.is_enumerated());
      }
    }
  }

  [[nodiscard]] bool exist() const { return has_tokens_ || !values_.empty(); }
  /// Whether the old text was a whole value that some attribute takes, and the new is not.
  [[nodiscard]] bool tell_apart(std::string_view old, std::string_view now) const {
    const bool loses_shape = (naming_.is_name(trim(old)) && !naming_.is_name(trim(now))) ||
                             (naming_.is_token(trim(old)) && !naming_.is_token(trim(now)));
    return (has_tokens_ && loses_shape) || values_.contains(trim(old));
  }

 private:
  const Naming& naming_;
  std::set<std::string_view> values_;
  bool has_tokens_ = false;
};

void compare_meanings(const Dtd& old_dtd, const Entity& old, const Dtd& new_dtd, const Entity& now,
                      const ValueDemands& demands, Comparison& result) {
  if (has_same_text(old, now)) {
    if (old.external && old.kind == EntityKind::Text && old.external->base != now.external->base)
      result.exceptions.insert(Exception::ExternalEntity);
    return;
  }
  // An ENTITY attribute can name a data entity, but not a text entity.
  const bool stays_text = is_plain_text(old_dtd, old) && is_plain_text(new_dtd, now) &&
                          (old.kind == EntityKind::Text || now.kind != EntityKind::Text) &&
                          !demands.tell_apart(old.text.text(), now.text.text());
  const bool is_harmless =
      stays_text || (old.kind == EntityKind::Unparsed && now.kind == EntityKind::Unparsed);
  if (stays_text && demands.exist()) result.exceptions.insert(Exception::EntityInAttribute);
  result.add(ChangeKind::EntityChanged, breaking_if(!is_harmless), {}, now.name(),
             is_harmless ? "stands for other text"
                         : "stands for something else, which may not fit where it is used");
}

}  // namespace

void compare_entities(const Dtd& old_dtd, const Dtd& new_dtd, Comparison& result) {
  std::string scratch;
  const auto find_in = [&](const Dtd& dtd, std::string_view name) {
    return dtd.entities.find(name.starts_with('#') ? "#DEFAULT"
                                                   : dtd.dialect->naming.entity_key(name, scratch));
  };
  const auto is_built_in = [&](const Entity& entity) {
    return new_dtd.dialect->is_xml() && predefined_entity(entity.name());
  };
  const ValueDemands demands(old_dtd);
  for (const Entity& old : old_dtd.entities.all) {
    if (is_built_in(old)) continue;
    if (const Entity* now = find_in(new_dtd, old.name())) {
      compare_meanings(old_dtd, old, new_dtd, *now, demands, result);
    } else {
      result.add(ChangeKind::EntityRemoved, Impact::Breaking, {}, old.name(), "is removed");
    }
  }
  const Entity* old_default = find_in(old_dtd, "#DEFAULT");
  for (const Entity& now : new_dtd.entities.all) {
    if (is_built_in(now) || find_in(old_dtd, now.name()) != nullptr) continue;
    result.add(ChangeKind::EntityAdded, Impact::Compatible, {}, now.name(), "is new");
    if (old_default != nullptr)
      compare_meanings(old_dtd, *old_default, new_dtd, now, demands, result);
  }
  for (const Notation& notation : old_dtd.notations) {
    const std::string_view name = notation.span.text();
    if (new_dtd.find_notation(name) == nullptr)
      result.add(ChangeKind::NotationRemoved, Impact::Breaking, {}, name, "is removed");
  }
}

bool have_same_parameter_entities(const Dtd& old_dtd, const Dtd& new_dtd) {
  return std::ranges::equal(old_dtd.parameter_entities.all, new_dtd.parameter_entities.all,
                            [](const Entity& old, const Entity& now) {
                              return old.name() == now.name() && has_same_text(old, now);
                            });
}

}  // namespace dtdcheck::core
