// What the rules' actions build, and how a failed expectation becomes a diagnostic.
#pragma once

#include <string>
#include <vector>

#include "grammar/grammar.hpp"

namespace dtdcheck::core::grammar {

class ParseState {
 public:
  ParseState(Span text, const Context& settings) : context(settings), text_(text) {}

  /// `rest` starts at the fault.
  [[noreturn]] void expected(std::string_view what, Text rest) const;
  [[noreturn]] void reject(Text where, std::string message, std::string help = {}) const;
  [[noreturn]] void unsupported(Text where, std::string_view feature) const;

  void open_group(Text bracket);
  void add_name(Text name, Symbol symbol);
  void connect(Text connector);
  void close_group(Text bracket);
  void set_occurrence(Text indicator);
  /// Moves the finished model into `element`.
  void finish_model();

  AttributeText& attribute() { return attlist.attributes.back(); }
  [[nodiscard]] bool is_xml() const { return context.syntax == Syntax::Xml; }

  const Context& context;
  ElementDeclaration element;
  AttlistDeclaration attlist;
  EntityDeclaration entity;
  ShortrefDeclaration shortref;
  UsemapDeclaration usemap;
  DoctypeHead doctype;
  XmlDeclaration xml;
  std::optional<ExternalIdText> id;
  std::vector<Text> names;  ///< Of the latest name group.
  Text literal;             ///< The latest, without its quotes.
  Declaration result;

 private:
  [[nodiscard]] std::uint32_t offset_of(Text part) const;
  [[nodiscard]] Text text_of(const Particle& particle) const;
  [[nodiscard]] std::string hint_for(Text rest) const;
  void check_xml_mixed_content() const;

  Span text_;
  std::vector<Particle> open_;  // The outermost only collects the model.
};

}  // namespace dtdcheck::core::grammar
