#include "xinclude/recording.hpp"

#include <fmt/core.h>

#include "xinclude/pointer.hpp"

namespace dtdcheck::core {
namespace {

const xmlNode* next_in_order(const xmlNode* node) {
  if (node->children != nullptr) return node->children;
  while (node != nullptr && node->next == nullptr) node = node->parent;
  return node == nullptr ? nullptr : node->next;
}

}  // namespace

void Recording::write_text(std::string_view text) {
  for (const char c : text) {
    if (c == '<' || c == '>' || c == '&' || c == '"') {
      xml_ += fmt::format("&#{};", int{c});
    } else {
      xml_ += c;
    }
  }
}

bool Recording::start_tag(const NameKey& name, const Span& tag) {
  open_.push_back(events_.size());
  events_.push_back({Event::Kind::StartTag, tag, std::string(name.name)});
  xml_.append("<").append(name.name);
  return false;
}

bool Recording::attribute(const NameKey& name, const GivenAttribute& given) {
  events_.push_back({Event::Kind::Attribute, given.name_span, std::string(given.name),
                     std::string(given.value), given.value_span});
  xml_.append(" ").append(given.name).append("=\"");
  write_text(given.value);
  xml_ += '"';
  const Element* element = scope_.dtd->find_element(events_[open_.back()].name);
  const Attribute* declared = element == nullptr ? nullptr : element->attributes.find(name);
  if (declared != nullptr && declared->type == AttributeType::Id)
    id_declarations_.insert(
        fmt::format("<!ATTLIST {} {} ID #IMPLIED>", element->name(), given.name));
  return false;
}

void Recording::end_attributes(const Span& tag) {
  events_.push_back({Event::Kind::EndAttributes, tag});
  xml_ += '>';
}

void Recording::text(TextKind kind, const Span& where) {
  events_.push_back({Event::Kind::Text, where});
  events_.back().text = kind;
  const std::string_view file = where.source->text;
  if (open_.empty() || where.end() > file.size()) return;
  const std::string_view text = where.text();
  if (text.starts_with('&')) {
    const Reference reference = read_reference(text, *scope_.dtd->dialect);
    const Entity* entity =
        reference.kind == Reference::Kind::Entity && !predefined_entity(reference.name)
            ? scope_.find(reference.name)
            : nullptr;
    if (reference.kind == Reference::Kind::Character || predefined_entity(reference.name))
      xml_ += text;
    if (entity != nullptr && !entity->needs_reading()) write_text(entity->text.text());
  } else if (kind == TextKind::Markup || kind == TextKind::CdataSection) {
    xml_ += text;
  } else if (text.starts_with('<')) {
    xml_ += kind == TextKind::Blank
                ? " "
                : "?";  // The text of another file, which an include stands for.
  } else {
    // Readers leave out the white space around words.
    const std::size_t begin = kind == TextKind::Blank
                                  ? where.begin
                                  : file.substr(0, where.begin).find_last_not_of(" \t\r\n") + 1;
    write_text(file.substr(begin, skip_space(file, where.end()) - begin));
  }
}

void Recording::end_tag(const Span& tag) {
  events_.push_back({Event::Kind::EndTag, tag});
  Event& start = events_[open_.back()];
  start.end = events_.size();
  xml_.append("</").append(start.name).append(">");
  open_.pop_back();
}

void Recording::build_tree(Span include) {
  std::string declarations;
  for (const std::string& declaration : id_declarations_) declarations += declaration;
  ParsedTree parsed =
      parse_tree("<!DOCTYPE d [" + declarations + "]>" + std::exchange(xml_, {}), XML_PARSE_HUGE);
  if (!parsed.document || parsed.error)
    throw Abort({Rule::UnsupportedFeature, include,
                 "libxml2 cannot build the tree that this pointer needs: " +
                     (parsed.error ? parsed.error->second : "")});
  tree_ = std::move(parsed.document);
  std::size_t at = 0;
  for (const xmlNode* node = libxml().xmlDocGetRootElement(tree_.get()); node != nullptr;
       node = next_in_order(node)) {
    if (node->type != XML_ELEMENT_NODE) continue;
    while (events_[at].kind != Event::Kind::StartTag) ++at;
    starts_.emplace(node, at++);
  }
}

void Recording::send(const xmlNode* node, Span include, IncludingSink& sink) const {
  if (node->type == XML_DOCUMENT_NODE) node = libxml().xmlDocGetRootElement(tree_.get());
  if (node->type == XML_ATTRIBUTE_NODE || node->type == XML_NAMESPACE_DECL)
    throw Abort(
        {Rule::BadInclude, include, "this pointer selects an attribute, which cannot be included"});
  if (node->type != XML_ELEMENT_NODE) {
    const bool is_text = node->type == XML_TEXT_NODE || node->type == XML_CDATA_SECTION_NODE;
    return sink.target().text(!is_text                               ? TextKind::Markup
                              : trim(view_of(node->content)).empty() ? TextKind::Blank
                                                                     : TextKind::Characters,
                              include);
  }
  constexpr std::size_t kBytesPerEvent = 8;
  const std::size_t first = starts_.at(node);
  sink.body().entities.meter().charge(kBytesPerEvent * (events_[first].end - first), 2, include);
  for (std::size_t i = first; i < events_[first].end; ++i) {
    const Event& event = events_[i];
    const NameKey name(event.name);
    if (event.kind == Event::Kind::StartTag) sink.start_tag(name, event.where);
    if (event.kind == Event::Kind::Attribute)
      sink.attribute(name, {event.name, event.value, event.where, event.value_span});
    if (event.kind == Event::Kind::EndAttributes) sink.end_attributes(event.where);
    if (event.kind == Event::Kind::Text) sink.text(event.text, event.where);
    if (event.kind == Event::Kind::EndTag) sink.end_tag(event.where);
  }
}

Result<> Recording::replay(const Include& include, IncludingSink& sink) {
  if (!tree_) build_tree(include.tag);
  return select_nodes(*tree_, include.pointer.value_or(""), include.tag,
                      sink.body().entities.meter())
      .map([&](const std::vector<const xmlNode*>& nodes) {
        for (const xmlNode* node : nodes) send(node, include.tag, sink);
      });
}

}  // namespace dtdcheck::core
