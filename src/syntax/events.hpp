// What a reader finds in a document's body, and sends on.
//
//   scanner ─┐
//   libxml2 ─┼─ start_tag, attribute, end_attributes, text, end_tag ──▶ sink
//   SGML    ─┘
//
// Readers take the sink as a template parameter, so its common cases are inlined.
#pragma once

#include <concepts>

#include "base/text/diagnostic.hpp"
#include "base/text/name_table.hpp"
#include "base/text/wording.hpp"

namespace dtdcheck::core {

/// What stands between tags.
enum class TextKind : std::uint8_t {
  Blank,
  Markup,
  Characters,
  Reference,
  CdataSection,
  LineBreak
};

constexpr bool is_data(TextKind kind) {
  return kind != TextKind::Blank && kind != TextKind::Markup;
}

struct GivenAttribute {
  /// See Span::rebuilt().
  [[nodiscard]] GivenAttribute rebuilt() const {
    return {name, value, name_span.rebuilt(), value_span.rebuilt()};
  }
  std::string_view name;
  std::string_view value;  ///< With references replaced and white space made spaces.
  Span name_span;
  Span value_span;
};

/// A start tag whose end tag has not come.
struct OpenTag {
  std::string_view name;
  Span span;
};

template <class Sink>
concept EventSink = requires(Sink sink, NameKey name, GivenAttribute given, TextKind kind,
                             Span where, std::size_t level) {
  // These two say whether the name is known to be legal, and is no attribute's second in its tag.
  { sink.start_tag(name, where) } -> std::same_as<bool>;
  { sink.attribute(name, given) } -> std::same_as<bool>;
  sink.end_attributes(where);
  // The text after a tag's name, with its ">" and with padding. If the sink has seen the same, it
  // returns its length, and wants neither attribute() nor end_attributes().
  { sink.skip_repeated_attributes(given.name.data()) } -> std::same_as<std::size_t>;
  sink.remember_attributes(given.name);
  sink.text(kind, where);
  sink.end_tag(where);
  sink.end_document(where);
  sink.retract_content_errors();
  { sink.outermost_invalid_tag() } -> std::same_as<std::optional<Span>>;
  // True only if a start tag of this name, coming next, is sure to be known.
  { sink.knows(name) } -> std::same_as<bool>;
  // If not, text need not be sent.
  { sink.needs_text() } -> std::same_as<bool>;
  // The sink keeps the open tags, so that a reader needs no stack of its own. The root is level 1.
  { sink.depth() } -> std::same_as<std::size_t>;
  { sink.open_tag(level) } -> std::same_as<OpenTag>;
  { sink.has_root() } -> std::same_as<bool>;
  { sink.innermost_name() } -> std::same_as<const NameKey&>;
};

/// `text` holds no markup, and starts at `where`.
template <EventSink Sink>
void send_characters(Sink& sink, std::string_view text, const Span& where) {
  const std::size_t start = skip_space(text);
  const bool is_blank = start == text.size();
  sink.text(is_blank ? TextKind::Blank : TextKind::Characters,
            is_blank ? where.part(0, text.size()) : where.part(start, trim(text).size()));
}

inline Diagnostic repeated_attribute(std::string_view name, Span where) {
  return {Rule::SyntaxError, where, "the attribute " + quote(name) + " is given twice"};
}

}  // namespace dtdcheck::core
