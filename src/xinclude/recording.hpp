// A file's events, kept so that an XPointer can choose among them.
//
// They are also written out as plain XML, without entities or a DTD, for libxml2 to build the tree
// that its XPath needs. Each element of that tree leads back to its events, and so to its place.
#pragma once

#include "resolve/libxml.hpp"
#include "xinclude/including_sink.hpp"

namespace dtdcheck::core {

class Recording final : public Target {
 public:
  /// `scope` is that of the file, whose DTD says which attributes are IDs.
  explicit Recording(EntityScope scope) : scope_(scope) {}

  bool start_tag(const NameKey& name, const Span& tag) override;
  bool attribute(const NameKey& name, const GivenAttribute& given) override;
  void end_attributes(const Span& tag) override;
  [[nodiscard]] bool minds_text() const override { return true; }
  void text(TextKind kind, const Span& where) override;
  void end_tag(const Span& tag) override;
  void doubt_open_tags() override {}
  void set_context(const EntityExpander& /*entities*/) override {}
  [[nodiscard]] bool reads_spans() const override { return true; }

  /// Sends what the include's pointer selects. Fails if that is nothing. Throws Abort if the
  /// pointer is malformed, or selects an attribute.
  Result<> replay(const Include& include, IncludingSink& sink);

 private:
  struct Event {
    enum class Kind : std::uint8_t { StartTag, Attribute, EndAttributes, Text, EndTag };
    Kind kind;
    Span where;
    std::string name{};
    std::string value{};
    Span value_span{};
    TextKind text = TextKind::Blank;
    std::size_t end = 0;  ///< For a start tag: just past its end tag.
  };

  void write_text(std::string_view text);
  void build_tree(Span include);
  void send(const xmlNode* node, Span include, IncludingSink& sink) const;

  EntityScope scope_;
  std::deque<Event> events_;
  std::vector<std::size_t> open_;
  std::string xml_;
  std::set<std::string> id_declarations_;
  LibxmlDocument tree_;
  std::map<const xmlNode*, std::size_t> starts_;
};

}  // namespace dtdcheck::core
