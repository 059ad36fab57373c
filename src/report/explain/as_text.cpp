#include "report/escape.hpp"
#include "report/explain/article.hpp"
#include "report/explain/formats.hpp"

namespace dtdcheck::core {
namespace {

struct BlockAsText {
  std::string operator()(const block::Heading& heading) const {
    return paint(printable(heading.text), Ink::Strong, colour) + '\n';
  }
  std::string operator()(const block::Paragraph& paragraph) const {
    return wrap(paragraph.text, "", "");
  }
  std::string operator()(const block::Places& places) const {
    return render_excerpts(*places.diagnostic, colour);
  }
  std::string operator()(const block::Picture& /*picture*/) const { return {}; }
  std::string operator()(const block::Code& code) const {
    std::string text = "    ";
    for (const char c : printable_lines(code.text))
      text += c == '\n' ? "\n    " : std::string(1, c);
    return text + '\n';
  }
  std::string operator()(const block::Model& model) const {
    return (*this)(block::Code{model.text});
  }
  std::string operator()(const block::Table& table) const {
    std::string text;
    for (const auto& [place, names] : table.rows)
      text += wrap(place + ": " + names, "  ", "      ");
    return text;
  }

  Colour colour;
};

}  // namespace

std::string explanation_text(const Explanation& explanation, Colour colour) {
  std::string text;
  for (const Block& block : write_article(explanation)) {
    const std::string part = std::visit(BlockAsText{colour}, block);
    const bool follows_directly =
        text.empty() || part.empty() || std::holds_alternative<block::Places>(block);
    text += (follows_directly ? "" : "\n") + part;
  }
  return text;
}

}  // namespace dtdcheck::core
