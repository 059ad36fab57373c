// What the parts of an article are written with.
#include <fmt/format.h>

#include "base/text/wording.hpp"
#include "report/escape.hpp"
#include "report/explain/article.hpp"
#include "report/explain/model_layout.hpp"

namespace dtdcheck::core {
namespace {

std::string ordinal(std::size_t number) {
  const std::size_t last = number % 100 / 10 == 1 ? 0 : number % 10;
  return fmt::format("{}{}", number, last == 1 ? "st" : last == 2 ? "nd" : last == 3 ? "rd" : "th");
}

std::string bare_element(const Dtd& dtd, Symbol name) {
  if (name == kText) return "text";
  if (dtd.dialect->is_xml()) return fmt::format("<{}/>", dtd[name].name());
  return dtd.tag(name) +
         (dtd[name].content == ContentKind::Empty ? "" : fmt::format("</{}>", dtd[name].name()));
}

}  // namespace

void ArticleWriter::show(const Particle& model, const std::optional<std::set<Symbol>>& kept) {
  blocks.emplace_back(block::Model{lay_out(model, dtd.speller(), kept)});
}

std::string ArticleWriter::markup_of(const Word& children, std::size_t marked,
                                     std::string_view label) const {
  constexpr std::size_t kWidth = 76;
  std::string text;
  std::string line = tag;
  std::string under;
  for (std::size_t i = 0; i <= children.size(); ++i) {
    const std::string part =
        i < children.size() ? bare_element(dtd, children[i]) : fmt::format("</{}>", element.name());
    if (display_width(line) + display_width(part) > kWidth)
      text += std::exchange(line, "  ") + std::exchange(under, "") + '\n';
    if (i == marked)
      under = fmt::format("\n{}{} {}", std::string(display_width(line), ' '),
                          std::string(display_width(part), '^'), label);
    line += part;
  }
  return text + line + under;
}

std::string ArticleWriter::name_of(std::span<const Node> positions) const {
  const Glushkov& model = element.model->glushkov();
  const Symbol name = model.symbol(positions.front());
  if (model.positions(name).size() == 1) return std::string(dtd[name].name());
  std::vector<std::string> ordinals;
  for (const Node position : positions) ordinals.push_back(ordinal(model.occurrence(position)));
  return fmt::format("the {} {}", list_of(ordinals, "or"), dtd[name].name());
}

}  // namespace dtdcheck::core
