// Where events go once their includes are replaced: to the validator, or to a recording.
#pragma once

#include "dtd/entity/entity_expander.hpp"

namespace dtdcheck::core {

/// Those events of syntax/events.hpp that outlast a file.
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

}  // namespace dtdcheck::core
