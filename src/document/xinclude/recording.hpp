// A file's events, kept as a tree so that an XPointer can choose among them.
#pragma once

#include "document/xinclude/including_sink.hpp"
#include "document/xinclude/xpath.hpp"

namespace dtdcheck::core {

class Recording final : public Target {
 public:
  /// `scope` is that of the file, whose DTD says which attributes are IDs.
  explicit Recording(EntityScope scope) : scope_(scope) {}

  bool start_tag(const NameKey& name, const Span& tag) override;
  bool attribute(const NameKey& name, const GivenAttribute& given) override;
  void end_attributes(const Span& tag) override;
  [[nodiscard]] bool needs_text() const override { return true; }
  void text(TextKind kind, const Span& where) override;
  void end_tag(const Span& tag) override;
  void retract_content_errors() override {}
  void set_context(const EntityExpander& /*entities*/) override {}
  [[nodiscard]] bool reads_spans() const override { return true; }

  /// Sends what the include's pointer selects. Fails if that is nothing, or the pointer is
  /// malformed. Throws Abort if it selects an attribute.
  Result<> replay(const Include& include, IncludingSink& sink);

 private:
  TreeNode& add(TreeNode::Kind kind, const Span& place);
  NodeNameId intern(std::string_view name, std::string_view uri);
  PackedSpan pack(const Span& span);
  [[nodiscard]] Span unpack(PackedSpan span) const {
    return {sources_[span.source], span.begin, span.length};
  }
  [[nodiscard]] std::string characters_of(TextKind kind, const Span& where) const;
  void send(NodeId first, Span include, IncludingSink& sink) const;

  EntityScope scope_;
  NodeTree tree_;
  xpath::Evaluator evaluator_{tree_};
  NodeId open_ = NodeId::Root;
  std::optional<NodeId> open_text_;
  std::map<std::string, Nodes, std::less<>> bindings_;  // By prefix, the innermost last.
  NameTable<NodeNameId> names_;
  std::vector<const Source*> sources_;
  std::map<const Source*, std::uint32_t> source_numbers_;
};

}  // namespace dtdcheck::core
