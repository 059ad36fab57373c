// The sink between the reader of one file and a Target, which replaces each include by what it
// names (XInclude 1.0). It knows namespaces only as far as that needs.
#pragma once

#include <deque>

#include "dtd/entity/entity_expander.hpp"
#include "dtd/load/body.hpp"

namespace dtdcheck::core {

/// Where events go once their includes are replaced: to the validator, or to a recording. They are
/// those of syntax/events.hpp that outlast a file.
class Target {
 public:
  virtual ~Target() = default;

  virtual bool start_tag(const NameKey& name, const Span& tag) = 0;
  virtual bool attribute(const NameKey& name, const GivenAttribute& given) = 0;
  virtual void end_attributes(const Span& tag) = 0;
  [[nodiscard]] virtual bool needs_text() const = 0;
  virtual void text(TextKind kind, const Span& where) = 0;
  virtual void end_tag(const Span& tag) = 0;
  virtual void retract_content_errors() = 0;
  [[nodiscard]] virtual std::optional<Span> outermost_invalid_tag() const { return std::nullopt; }
  /// The entities of the file that the next events come from.
  virtual void set_context(const EntityExpander& entities) = 0;
  /// Whether it reads the text of the spans that it is sent.
  [[nodiscard]] virtual bool reads_spans() const = 0;
};

class Includer;

/// The attributes of an include, and where it stands.
struct Include {
  Span tag;
  std::optional<std::string> href;
  std::optional<std::string> parse;
  std::optional<std::string> pointer;
  std::optional<std::string> encoding;
  std::optional<std::string> base;  ///< If xml:base has changed it.
};

class IncludingSink {
 public:
  /// A prefix, and whether it stands for XInclude's namespace. The latest comes last.
  using Bindings = std::vector<std::pair<std::string, bool>>;

  /// Without an includer, includes are passed on as they are.
  IncludingSink(Body& body, Target& target, Includer* includer, Bindings bindings = {})
      : body_(body), target_(target), includer_(includer), bindings_(std::move(bindings)) {}

  bool start_tag(const NameKey& name, const Span& tag);
  bool attribute(const NameKey& name, const GivenAttribute& given);
  void end_attributes(const Span& tag);
  [[nodiscard]] static std::size_t skip_repeated_attributes(const char* /*text*/) { return 0; }
  static void remember_attributes(std::string_view /*text*/) {}
  [[nodiscard]] static bool knows(const NameKey& /*name*/) { return false; }
  [[nodiscard]] bool needs_text() const {
    return depth_ == 0 || (passes_content() && target_.needs_text());
  }
  void text(TextKind kind, const Span& where) {
    if (depth_ > 0 && passes_content()) target_.text(kind, where);
  }
  void end_tag(const Span& tag);
  void end_document(const Span& /*end*/) const {}
  void retract_content_errors() { target_.retract_content_errors(); }
  [[nodiscard]] std::optional<Span> outermost_invalid_tag() const {
    return target_.outermost_invalid_tag();
  }

  [[nodiscard]] std::size_t depth() const { return depth_; }
  [[nodiscard]] OpenTag open_tag(std::size_t level) const {
    return {open_[level].name, open_[level].tag};
  }
  [[nodiscard]] const NameKey& innermost_name() const { return top_->key; }
  [[nodiscard]] bool has_root() const { return has_root_; }

  [[nodiscard]] Body& body() const { return body_; }
  [[nodiscard]] Target& target() const { return target_; }
  [[nodiscard]] const Bindings& bindings() const { return bindings_; }

 private:
  enum class Role : std::uint8_t {
    Content,
    Undecided,  ///< It may be one of XInclude's, and its attributes may declare its prefix.
    Include,
    Fallback,  ///< One that is used.
    Ignored,
  };
  struct Open {
    std::string name;
    NameKey key{std::string_view("<")};
    Span tag;
    Role role = Role::Content;
    std::size_t outer_bindings = 0;
    std::optional<std::string> base;
    bool has_fallback = false;
    std::unique_ptr<Diagnostic> failure;  ///< Of an include, until a fallback stands in.
  };
  struct HeldAttribute {
    std::string name;
    std::string value;
    Span name_span;
    Span value_span;
  };

  [[nodiscard]] bool passes_content() const {
    return top_->role == Role::Content || top_->role == Role::Fallback;
  }
  [[nodiscard]] const Attribute* declared(std::size_t level, std::string_view attribute) const;
  [[nodiscard]] std::optional<std::string> default_of(std::size_t level,
                                                      std::string_view attribute) const;
  [[nodiscard]] bool is_xinclude(std::string_view name) const;
  [[nodiscard]] std::optional<std::string> base_at(std::size_t level) const;
  void decide();
  void include();
  void fall_back();

  Body& body_;
  Target& target_;
  Includer* includer_;
  Bindings bindings_;
  std::deque<Open> open_{1};  // Those beyond the depth are kept for their memory.
  Open* top_ = &open_.front();
  std::size_t depth_ = 0;
  bool has_root_ = false;
  std::vector<HeldAttribute> held_;
};

}  // namespace dtdcheck::core
