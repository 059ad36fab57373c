// The parts that both kinds of HTML page are made of. All that comes from a DTD is escaped here.
#pragma once

#include <map>

#include "base/text/locate.hpp"
#include "dtd/documentation.hpp"
#include "report/explain/article.hpp"

namespace dtdcheck::core {

/// What a reference page is about.
struct Topic {
  enum class Kind : std::uint8_t { Element, Attribute, ParameterEntity, GeneralEntity };

  /// "e-para". Others link to these, so they do not change.
  [[nodiscard]] std::string id() const;
  /// "para", "@href", "%inline;" or "&nbsp;". Escaped, as the others are.
  [[nodiscard]] std::string label() const;
  [[nodiscard]] std::string link() const;

  Kind kind;
  std::string_view name;
};

class HtmlParts {
 public:
  enum class Names : std::uint8_t { Plain, Linked };

  /// Files are named from the folder of `input`.
  HtmlParts(const Dtd& dtd, Names names, std::string input)
      : documentation(dtd), dtd_(dtd), names_(names), input_(std::move(input)) {}

  [[nodiscard]] static std::string page(std::string_view title, std::string_view more_head,
                                        std::string_view body);
  [[nodiscard]] static Topic topic_of(const Element& element) {
    return {Topic::Kind::Element, element.name()};
  }
  [[nodiscard]] std::string link(const Element& element) const;
  /// A comment, with its web addresses linked.
  [[nodiscard]] static std::string prose(std::string_view text);
  /// DTD text, with its references to parameter entities linked, and if it is or holds a model,
  /// the names of elements too.
  [[nodiscard]] std::string code(std::string_view text, bool has_elements) const;
  /// The name of the file where it is written. Not escaped.
  [[nodiscard]] std::string file_of(Span span) const;
  /// "book.dtd, line 12".
  [[nodiscard]] std::string place_of(Span span) const;
  /// A declaration as it is written.
  [[nodiscard]] std::string source_of(Span written, bool has_elements) const;
  /// Where it is, and its text as it is written.
  [[nodiscard]] std::string declaration(Span written, bool has_elements) const;
  [[nodiscard]] std::string article(std::span<const Block> blocks) const;

  std::string operator()(const block::Heading& heading) const;
  std::string operator()(const block::Paragraph& paragraph) const;
  std::string operator()(const block::Code& code) const;
  std::string operator()(const block::Model& model) const { return code(model.text, true); }
  std::string operator()(const block::Places& places) const;
  std::string operator()(const block::Picture& picture) const;
  std::string operator()(const block::Table& table) const;

  Documentation documentation;

 private:
  std::string linked(std::string_view text, bool has_elements) const;

  const Dtd& dtd_;
  Names names_;
  std::string input_;
  mutable std::map<const Source*, std::map<std::size_t, TextPosition>> positions_;  // By offset.
  mutable std::map<std::string, std::string> file_names_;
};

}  // namespace dtdcheck::core
