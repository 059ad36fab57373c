// One run of the grammar over a text, and its first error. After that, no token matches.
#pragma once

#include <string>

#include "base/text/index.hpp"
#include "grammar/grammar.hpp"

namespace dtdcheck::core::grammar {

/// What SGML would allow in place of an expected part, if the text starts with `opener`.
struct SgmlHabit {
  std::string_view opener;
  std::string_view help;
};

struct Parse {
  Parse(Span whole, const Context& given) : text(whole), context(given) {}

  /// `rest` starts at the error.
  void expected(std::string_view what, Text rest, SgmlHabit habit);
  void reject(Text where, std::string message, std::string help = {});
  [[nodiscard]] bool is_xml() const { return context.syntax == Syntax::Xml; }
  [[nodiscard]] std::uint32_t offset_of(Text part) const {
    return narrow(span_of(text, part).begin);
  }

  Span text;
  const Context& context;
  std::optional<Diagnostic> error;
  std::size_t open_groups = 0;
};

// The actions that build a model.
void open_group(Particle& group, Text bracket, Parse& parse);
void connect(Particle& group, Text connector, Parse& parse);
void close_group(Particle& group, Text bracket, Parse& parse);
void set_name(Particle& particle, Text name, Parse& parse);
void set_occurrence(Particle& particle, Text indicator, Parse& parse);
void set_model(ElementDeclaration& element, Particle& model, Parse& parse);

}  // namespace dtdcheck::core::grammar
