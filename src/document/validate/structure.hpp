// What an SGML document means once its markup is read: its element structure (ISO 8879, annex G),
// with its comments. The reader gives the text and the validator the elements.
//
// Not every line end is data (7.6.1). A line is a record, between a record start and a record end.
// Record starts are ignored, and so is a record end that
//
//   - is the first thing in its element, or the last;
//   - ends a record that holds markup, but no data and no proper subelement.
//
// So a record end waits until data or a proper subelement follows. An element that only an
// inclusion lets in is not a proper one, and counts as mere markup for the element around it.
#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "document/validate/vocabulary.hpp"
#include "dtd/load/body.hpp"

namespace dtdcheck::core {

struct AttributeValue {
  const Attribute* declaration = nullptr;
  std::string name;  ///< Only if it has no declaration: as the dialect compares it.
  std::string text;  ///< Not yet tokenised.
  std::vector<SpecificData> specific_data;
  Span place;
};

struct ElementStart {
  /// As it is written.
  [[nodiscard]] std::string_view name() const { return names.spelling(symbol); }

  Symbol symbol;
  const Vocabulary& names;
  const Element& type;  ///< That of text, if the DTD does not name it.
  Span tag;
  bool is_empty = false;  ///< It can have no content, and its end comes next.
  bool is_included = false;
};

struct ElementEnd {
  bool is_implied = false;
  bool drops_line_end = false;
};

/// In its texts, CR is a record end and LF a record start. An invalid document may have anything
/// anywhere, but its elements nest.
class StructureSink {
 public:
  virtual ~StructureSink() = default;

  /// With the attributes that its tag gives, and those that are #CURRENT.
  virtual void start(const ElementStart& element, std::span<const AttributeValue> attributes) = 0;
  virtual void end(ElementEnd how) = 0;
  virtual void data(std::string_view text, const Span& where) = 0;
  /// A reference to an SDATA entity, or to an external one that holds data.
  virtual void data_entity(const Entity& entity, std::string_view name, const Span& where) = 0;
  virtual void instruction(std::string_view text, const Span& where) = 0;
  /// These two are not part of the structure.
  virtual void comment(std::string_view text, const Span& where) = 0;
  virtual void separators(std::string_view text) = 0;
  virtual void finish() = 0;
};

class Structure {
 public:
  /// Sends on what the prolog holds.
  Structure(const DocumentType& type, StructureSink& sink);

  /// For the texts that come next.
  void set_line_ends(LineEnds line_ends) { line_ends_ = line_ends; }

  /// Comes before its start(). `key` is its name as the dialect compares it. A second is left out.
  void attribute(const Attribute* declaration, std::string_view key, const GivenAttribute& given,
                 std::vector<SpecificData> specific_data);
  void start(const ElementStart& element);
  void end(bool is_implied);

  /// As it is written, with its line ends.
  void text(std::string_view text, const Span& where);
  /// What a reference stands for, in which nothing is ignored.
  void data(std::string_view text, const Span& where) {
    note_data();
    sink_.data(text, where);
  }
  /// For one whose text is not read.
  void entity(const Entity& entity, std::string_view name, const Span& where);
  void record_start(const Span& where);
  void record_end(const Span& where);
  void separators(std::string_view text) { sink_.separators(text); }
  /// `text` is a whole comment declaration or processing instruction.
  void misc(std::string_view text, const Span& where);
  /// Markup that has no effect, and is worth keeping as a comment.
  void ignored(std::string_view text, const Span& where);
  /// Any other markup.
  void markup() {
    if (record_.holds == Holds::Nothing) record_.holds = Holds::Markup;
  }
  /// Ends the elements that are still open.
  void finish();

 private:
  enum class Holds : std::uint8_t { Nothing, Markup, Data };
  struct Record {
    Holds holds = Holds::Markup;
    bool follows_waiting_end = false;
  };

  void note_data() {
    send_waiting_end();
    record_.holds = Holds::Data;
  }
  void send_waiting_end() {
    if (std::exchange(record_.follows_waiting_end, false)) sink_.data("\r", {});
  }
  AttributeValue& add_attribute();
  void add_current_attributes(const AttributeList& list);
  void send_comments(std::string_view declaration, const Span& where);

  const Dialect& dialect_;
  StructureSink& sink_;
  LineEnds line_ends_ = LineEnds::Any;
  Record record_;
  std::size_t depth_ = 0;
  /// For each open element that is included: its depth, and the record that it interrupts.
  std::vector<std::pair<std::size_t, Record>> interrupted_;
  std::vector<AttributeValue> attributes_;  // Those after the first few are kept for their memory.
  std::size_t attribute_count_ = 0;
  std::set<std::string, std::less<>> undeclared_;
  std::map<const char*, AttributeValue> current_;  // By definition, which a name group shares.
};

}  // namespace dtdcheck::core
