// A document as XPath sees it, in 48 bytes a node.
//
// Nodes stand in document order, each element followed by its attributes and then its content, so a
// subtree is a range. All character data is kept end to end, so an element's text is a range too.
#pragma once

#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/text/index.hpp"
#include "syntax/events.hpp"

namespace dtdcheck::core {

enum class NodeId : std::uint32_t { Root };
enum class NodeNameId : std::uint32_t { None };
using Nodes = std::vector<NodeId>;

constexpr NodeId operator+(NodeId node, std::uint32_t steps) {
  return NodeId{static_cast<std::uint32_t>(node) + steps};
}

inline constexpr std::string_view kXmlNamespace = "http://www.w3.org/XML/1998/namespace";

struct NodeName {
  std::string qualified;
  std::string uri;
};

/// A Span in half the room.
struct PackedSpan {
  std::uint32_t source = 0;
  std::uint32_t begin = 0;
  std::uint32_t length = 0;
};

struct TreeNode {
  enum class Kind : std::uint8_t {
    Root,
    Element,
    Attribute,
    Namespace,
    Text,
    Comment,
    Instruction,
    Hidden,  ///< An event that is no node of its own: more of the text before it, or nothing.
  };

  [[nodiscard]] bool is_in_tag() const {
    return kind == Kind::Attribute || kind == Kind::Namespace;
  }

  Kind kind = Kind::Root;
  TextKind text = TextKind::Blank;
  NodeNameId name{};
  NodeId parent{};
  NodeId end{};  ///< Just past its subtree.
  std::uint32_t characters_at = 0;
  std::uint32_t value_at = 0;
  PackedSpan place{};         ///< A start tag, an attribute's name, or text.
  PackedSpan second_place{};  ///< An end tag, or an attribute's value.
};

struct NodeTree {
  const TreeNode& operator[](NodeId node) const { return nodes[index_of(node)]; }
  [[nodiscard]] NodeId end() const { return NodeId{narrow(nodes.size())}; }
  [[nodiscard]] const NodeName& name_of(NodeId node) const {
    return names[index_of((*this)[node].name)];
  }

  /// XPath's string-value.
  [[nodiscard]] std::string_view value_of(NodeId id) const {
    const TreeNode& node = (*this)[id];
    const bool is_own = node.kind != TreeNode::Kind::Root && node.kind != TreeNode::Kind::Element &&
                        node.kind != TreeNode::Kind::Text;
    const std::string_view all = is_own ? values : characters;
    const auto at = is_own ? &TreeNode::value_at : &TreeNode::characters_at;
    return all.substr(node.*at, node.end == end() ? npos : (*this)[node.end].*at - node.*at);
  }

  std::deque<TreeNode> nodes{1};
  std::vector<NodeName> names{1};
  std::string characters;
  std::string values;  ///< Of attributes, comments and instructions.
  std::unordered_map<std::string, NodeId> ids;
};

}  // namespace dtdcheck::core
