#include "document/xinclude/recording.hpp"

#include "document/xinclude/pointer.hpp"
#include "syntax/reference.hpp"

namespace dtdcheck::core {
namespace {

/// The prefix that an attribute declares, if it is a declaration.
std::optional<std::string_view> declared_prefix(std::string_view attribute) {
  if (attribute != "xmlns" && !attribute.starts_with("xmlns:")) return std::nullopt;
  return attribute.substr(std::min<std::size_t>(attribute.size(), 6));
}

void append_with_line_feeds(std::string& all, std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\r' || peek(text, at + 1) != '\n') all += text[at] == '\r' ? '\n' : text[at];
  }
}

}  // namespace

PackedSpan Recording::pack(const Span& span) {
  if (std::max<std::size_t>({span.end(), tree_.characters.size(), tree_.values.size(),
                             tree_.nodes.size()}) >= INT32_MAX)
    throw Abort({Rule::LimitExceeded, span, "a pointer cannot choose from more than 2 GB"});
  const auto [number, is_new] = source_numbers_.try_emplace(span.source, narrow(sources_.size()));
  if (is_new) sources_.push_back(span.source);
  return {number->second, narrow(span.begin), narrow(span.length)};
}

TreeNode& Recording::add(TreeNode::Kind kind, const Span& place) {
  if (kind != TreeNode::Kind::Hidden) open_text_.reset();
  return tree_.nodes.emplace_back(TreeNode{kind,
                                           {},
                                           {},
                                           open_,
                                           tree_.end() + 1,
                                           narrow(tree_.characters.size()),
                                           narrow(tree_.values.size()),
                                           pack(place)});
}

NodeNameId Recording::intern(std::string_view name, std::string_view uri) {
  const auto [number, is_new] = names_.intern(
      uri.empty() ? name : std::string_view(std::string(name).append(" ").append(uri)));
  if (is_new) tree_.names.push_back({std::string(name), std::string(uri)});
  return NodeNameId{narrow(index_of(number) + 1)};
}

bool Recording::start_tag(const NameKey& name, const Span& tag) {
  const NodeId element = tree_.end();
  add(TreeNode::Kind::Element, tag).name = intern(name.name, {});
  open_ = element;
  return false;
}

bool Recording::attribute(const NameKey& name, const GivenAttribute& given) {
  const std::optional<std::string_view> prefix = declared_prefix(given.name);
  if (prefix) bindings_[std::string(*prefix)].push_back(tree_.end());
  TreeNode& node =
      add(prefix ? TreeNode::Kind::Namespace : TreeNode::Kind::Attribute, given.name_span);
  node.name = intern(given.name, {});
  node.second_place = pack(given.value_span);
  tree_.values += given.value;
  const Element* element = scope_.dtd->find_element(tree_.name_of(open_).qualified);
  const Attribute* declared = element == nullptr ? nullptr : element->attributes.find(name);
  if (given.name == "xml:id" || (declared != nullptr && declared->type == AttributeType::Id))
    tree_.ids.try_emplace(std::string(trim(given.value)), open_);
  return false;
}

// Only now are the tag's own prefixes known.
void Recording::end_attributes(const Span& /*tag*/) {
  for (NodeId at = open_; at < tree_.end(); at = at + 1) {
    const std::string name = tree_.name_of(at).qualified;
    const std::size_t colon = name.find(':');
    const auto bound = bindings_.find(std::string_view(name).substr(0, colon == npos ? 0 : colon));
    const bool is_bound =
        bound != bindings_.end() && !bound->second.empty() && (colon != npos || at == open_);
    if (is_bound || name.starts_with("xml:"))
      tree_.nodes[index_of(at)].name =
          intern(name, is_bound ? tree_.value_of(bound->second.back()) : kXmlNamespace);
  }
}

std::string Recording::characters_of(TextKind kind, const Span& where) const {
  const std::string_view file = where.source->text;
  const std::string_view text = where.text();
  std::string characters;
  if (text.starts_with('&')) {
    const Reference reference = read_reference(text, *scope_.dtd->dialect);
    if (reference.kind == Reference::Kind::Character) {
      append_utf8(characters, reference.code);
    } else if (const std::optional<char> predefined = predefined_entity(reference.name)) {
      characters = *predefined;
    } else if (const Entity* entity = scope_.find(reference.name);
               entity != nullptr && !entity->needs_reading()) {
      characters = entity->text.text();
    }
  } else if (kind == TextKind::CdataSection) {
    append_with_line_feeds(characters, text.substr(9, text.size() - 12));
  } else if (text.starts_with('<')) {  // The text of another file, which an include stands for.
    characters = kind == TextKind::Blank ? " " : "?";
  } else {  // Readers leave out the white space around words.
    const std::size_t begin =
        kind == TextKind::Blank ? where.begin : skip_space_before(file, where.begin);
    append_with_line_feeds(characters, file.substr(begin, skip_space(file, where.end()) - begin));
  }
  return characters;
}

void Recording::text(TextKind kind, const Span& where) {
  const bool is_held = where.end() <= where.source->text.size();
  if (const std::string_view text = is_held ? where.text() : "";
      kind == TextKind::Markup && text.starts_with('<')) {
    const bool is_comment = text.starts_with("<!");
    const std::string_view target = Naming::xml().name_at(text, 2);
    TreeNode& node = add(is_comment ? TreeNode::Kind::Comment : TreeNode::Kind::Instruction, where);
    node.text = kind;
    if (!is_comment) node.name = intern(target, {});
    const std::size_t begin = is_comment ? 4 : skip_space(text, 2 + target.size());
    append_with_line_feeds(tree_.values,
                           text.substr(begin, text.size() - begin - (is_comment ? 3 : 2)));
    return;
  }
  const std::string characters = is_held ? characters_of(kind, where) : "";
  const NodeId own = tree_.end();
  const bool starts_text = !open_text_ && !characters.empty();
  add(starts_text ? TreeNode::Kind::Text : TreeNode::Kind::Hidden, where).text = kind;
  tree_.characters += characters;
  if (starts_text) open_text_ = own;
  if (open_text_) tree_.nodes[index_of(*open_text_)].end = tree_.end();
}

void Recording::end_tag(const Span& tag) {
  TreeNode& element = tree_.nodes[index_of(open_)];
  element.end = tree_.end();
  element.second_place = pack(tag);
  for (NodeId at = open_ + 1; at < element.end && tree_[at].is_in_tag(); at = at + 1) {
    if (const auto prefix = declared_prefix(tree_.name_of(at).qualified))
      bindings_.find(*prefix)->second.pop_back();
  }
  open_ = element.parent;
  open_text_.reset();
}

void Recording::send(NodeId first, Span include, IncludingSink& sink) const {
  constexpr std::size_t kBytesPerNode = 8;
  if (tree_[first].is_in_tag())
    throw Abort(
        {Rule::BadInclude, include, "this pointer selects an attribute, which cannot be included"});
  sink.body().entities.meter().charge(
      kBytesPerNode * (index_of(tree_[first].end) - index_of(first)), 2, include);
  Nodes open;
  for (NodeId at = std::max(first, NodeId::Root + 1); at < tree_[first].end;) {
    const TreeNode& node = tree_[at];
    if (node.kind == TreeNode::Kind::Element) {
      open.push_back(at);
      sink.start_tag(std::string_view(tree_.name_of(at).qualified), unpack(node.place));
      for (at = at + 1; at < node.end && tree_[at].is_in_tag(); at = at + 1) {
        const std::string_view name = tree_.name_of(at).qualified;
        sink.attribute(name, {name, tree_.value_of(at), unpack(tree_[at].place),
                              unpack(tree_[at].second_place)});
      }
      sink.end_attributes(unpack(node.place));
    } else {
      const bool is_selected = open.empty() && first != NodeId::Root;
      is_selected ? sink.target().text(node.text, unpack(node.place))
                  : sink.text(node.text, unpack(node.place));
      at = at + 1;
    }
    for (; !open.empty() && tree_[open.back()].end == at; open.pop_back())
      sink.end_tag(unpack(tree_[open.back()].second_place));
  }
}

Result<> Recording::replay(const Include& include, IncludingSink& sink) {
  tree_.nodes.front().end = tree_.end();
  return select_nodes(evaluator_, tree_.nodes.size(), include.pointer.value_or(""), include.tag,
                      sink.body().entities.meter())
      .map([&](const Nodes& nodes) {
        for (const NodeId node : nodes) send(node, include.tag, sink);
      });
}

}  // namespace dtdcheck::core
