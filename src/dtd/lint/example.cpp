// An element at its smallest, with values made up for its attributes, as markup to copy.
#include <fmt/format.h>

#include <algorithm>

#include "dtd/lint/explanation.hpp"

namespace dtdcheck::core {

namespace {

/// "text", if that can be all of its content.
std::optional<std::string> sample_text(const Element& element) {
  if (!element.model) return "text";
  Matcher matcher(element.model->glushkov());
  return matcher.step(kText) && matcher.is_complete() ? std::optional("text") : std::nullopt;
}

class ExampleWriter {
 public:
  explicit ExampleWriter(const Dtd& dtd) : dtd_(dtd) {}

  std::optional<Example> write(const Element& element, LeastMarkup& least) {
    constexpr std::size_t kMostElements = 200;
    std::optional<std::string> markup =
        least.of(element, {[](const Element& own) { return std::string(own.name()); },
                           std::bind_front(&ExampleWriter::add_attributes, this), sample_text,
                           kMostElements, "  "});
    if (!markup) return std::nullopt;
    example_.markup = std::move(*markup);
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
                                        has_notation ? dtd_.notations.front().span.text() : "data");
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
  void declare_prefix(const Element& element, std::string_view name, std::string& markup) const {
    const std::string wanted = "xmlns:" + std::string(name.substr(0, name.find(':')));
    const Attribute* own = element.attributes.find(std::string_view(wanted));
    if (own == nullptr || own->default_kind != DefaultKind::Implied ||
        markup.find(wanted, markup.rfind('<')) != npos)
      return;
    for (const Element& other : dtd_.elements) {
      const Attribute* given = other.attributes.find(std::string_view(wanted));
      if (given != nullptr && given->has_default() &&
          given->default_value.find_first_of("\"<&") == npos && own->type == AttributeType::Cdata)
        return void(markup += fmt::format(" {}=\"{}\"", wanted, given->default_value));
    }
  }

  bool add_attributes(const Element& element, std::string& markup) {
    if (element.attributes.id && !place_for_id_)
      place_for_id_.emplace(markup.size(),
                            element.attributes.all[index_of(*element.attributes.id)].name());
    for (const Attribute& attribute : element.attributes.all) {
      // A default may name something that the example lacks.
      const bool is_needed =
          attribute.default_kind == DefaultKind::Required ||
          attribute.default_kind == DefaultKind::Current ||
          (attribute.default_kind == DefaultKind::Value && attribute.is_identifier());
      if (is_needed) {
        declare_prefix(element, attribute.name(), markup);
        markup += fmt::format(" {}=\"{}\"", attribute.name(), value_for(attribute));
      }
      if (attribute.default_kind == DefaultKind::Fixed && attribute.refers_to_ids())
        for_each_token(attribute.default_value,
                       [&](std::string_view id) { example_.outside_ids.emplace(id); });
    }
    return true;
  }

  const Dtd& dtd_;
  Example example_;
  std::size_t ids_ = 0;
  bool refers_to_id_ = false;
  std::optional<std::pair<std::size_t, std::string_view>> place_for_id_;  // With the name.
};

}  // namespace

std::optional<Example> example_of(const Dtd& dtd, const Element& element, LeastMarkup& least) {
  return ExampleWriter(dtd).write(element, least);
}

}  // namespace dtdcheck::core
