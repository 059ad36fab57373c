#include "lint/example.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lint/satisfiable.hpp"

namespace dtdcheck::core {

class Examples::Writer {
 public:
  explicit Writer(Examples& examples) : examples_(examples), dtd_(examples.dtd_) {}

  std::optional<Example> write(const Element& element) {
    if (!add(element, {}, 0)) return std::nullopt;
    if (refers_to_id_ && ids_ == 0 && !place_for_id_) example_.outside_ids.insert(id_numbered(1));
    if (refers_to_id_ && ids_ == 0 && place_for_id_)
      example_.markup.insert(place_for_id_->first,
                             fmt::format(" {}=\"{}\"", place_for_id_->second, id_numbered(1)));
    return std::move(example_);
  }

 private:
  static std::string id_numbered(std::size_t number) { return fmt::format("id{}", number); }

  std::string unparsed_entity() {
    const auto known = std::ranges::find(dtd_.entities.all, EntityKind::Unparsed, &Entity::kind);
    if (known != dtd_.entities.all.end()) return std::string(known->name());
    const bool has_notation = !dtd_.notations.empty();
    example_.declarations = fmt::format("{}<!ENTITY file1 SYSTEM \"file1\" NDATA {}>",
                                        has_notation ? "" : "<!NOTATION data SYSTEM \"data\">\n",
                                        has_notation ? dtd_.notations.front().text() : "data");
    return "file1";
  }

  std::string value_for(const Attribute& attribute) {
    if (attribute.type == AttributeType::Id) return id_numbered(++ids_);
    if (attribute.names_entities()) return unparsed_entity();
    refers_to_id_ = refers_to_id_ || attribute.refers_to_ids();
    return attribute.type == AttributeType::Cdata ? "..."
                                                  : blank_value(attribute).value_or(id_numbered(1));
  }

  /// A DTD may leave a namespace to be declared by the root, which an example lacks.
  void declare_prefix(const Element& element, std::string_view name) {
    const std::string wanted = "xmlns:" + std::string(name.substr(0, name.find(':')));
    const Attribute* own = element.attributes.find(std::string_view(wanted));
    if (own == nullptr || own->default_kind != DefaultKind::Implied ||
        example_.markup.find(wanted, example_.markup.rfind('<')) != npos)
      return;
    for (const Element& other : dtd_.elements) {
      const Attribute* given = other.attributes.find(std::string_view(wanted));
      if (given != nullptr && given->has_default() &&
          given->default_value.find_first_of("\"<&") == npos && own->type == AttributeType::Cdata)
        return void(example_.markup += fmt::format(" {}=\"{}\"", wanted, given->default_value));
    }
  }

  void add_attributes(const Element& element) {
    if (element.attributes.id && !place_for_id_)
      place_for_id_.emplace(example_.markup.size(),
                            element.attributes.all[index_of(*element.attributes.id)].name());
    for (const Attribute& attribute : element.attributes.all) {
      // A default may name something that the example lacks.
      const bool is_needed =
          attribute.default_kind == DefaultKind::Required ||
          attribute.default_kind == DefaultKind::Current ||
          (attribute.default_kind == DefaultKind::Value && attribute.is_identifier());
      if (is_needed) {
        declare_prefix(element, attribute.name());
        example_.markup += fmt::format(" {}=\"{}\"", attribute.name(), value_for(attribute));
      }
      if (attribute.default_kind == DefaultKind::Fixed && attribute.refers_to_ids())
        for_each_token(attribute.default_value,
                       [&](std::string_view id) { example_.outside_ids.emplace(id); });
    }
  }

  static bool may_be_only_text(const Element& element) {
    if (!element.model) return true;
    Matcher matcher(element.model->glushkov());
    return matcher.step(kText) && matcher.is_complete();
  }

  bool add(const Element& element, std::set<Symbol> excluded, std::size_t depth) {
    constexpr std::size_t kMostElements = 200;
    excluded.insert(element.exclusions.begin(), element.exclusions.end());
    const LeastContent* least = examples_.least_without(excluded);
    const std::optional<Word> children =
        least == nullptr ? std::nullopt : least->children_of(element.symbol);
    if (!children || ++elements_ > kMostElements) return false;
    std::string& markup = example_.markup;
    markup += fmt::format("<{}", element.name());
    add_attributes(element);
    const bool has_text = children->empty() && may_be_only_text(element);
    const bool is_empty = element.content == ContentKind::Empty;
    if (is_empty || (dtd_.dialect->is_xml() && children->empty() && !has_text)) {
      markup += dtd_.dialect->is_xml() ? "/>" : ">";
      return true;
    }
    markup += has_text ? ">text" : ">";
    // In SGML's mixed content, a line end would be text.
    const bool has_lines = element.content == ContentKind::Elements && !children->empty();
    for (const Symbol child : *children) {
      if (has_lines) markup += '\n' + std::string(2 * (depth + 1), ' ');
      if (!add(dtd_[child], excluded, depth + 1)) return false;
    }
    if (has_lines) markup += '\n' + std::string(2 * depth, ' ');
    markup += fmt::format("</{}>", element.name());
    return true;
  }

  Examples& examples_;
  const Dtd& dtd_;
  Example example_;
  std::size_t elements_ = 0;
  std::size_t ids_ = 0;
  bool refers_to_id_ = false;
  std::optional<std::pair<std::size_t, std::string_view>> place_for_id_;  // With the name.
};

Examples::Examples(const Dtd& dtd) : dtd_(dtd) {
  const std::vector<bool> is_satisfiable = satisfiable_elements(dtd);
  for (const Symbol symbol : dtd.declaration_order) {
    if (!is_satisfiable[index_of(symbol)]) unsatisfiable_.push_back(symbol);
  }
}

std::optional<Example> Examples::of(const Element& element) { return Writer(*this).write(element); }

const LeastContent* Examples::least_without(const std::set<Symbol>& excluded) {
  constexpr std::size_t kMostWork = 2'000'000;  // Each set costs a pass over the DTD.
  if (const auto known = least_.find(excluded); known != least_.end()) return &known->second;
  if (least_.size() * dtd_.elements.size() > kMostWork) return nullptr;
  Word banned = unsatisfiable_;
  banned.insert(banned.end(), excluded.begin(), excluded.end());
  return &least_.try_emplace(excluded, dtd_, banned).first->second;
}

}  // namespace dtdcheck::core
