// What the parts of an article are written with.
#pragma once

#include "report/explain/article.hpp"

namespace dtdcheck::core {

class ArticleWriter {
 public:
  explicit ArticleWriter(const Explanation& explanation)
      : about(explanation),
        dtd(*explanation.dtd),
        element(*explanation.element),
        tag(dtd.tag(element.symbol)) {}

  void head(std::string text) { blocks.emplace_back(block::Heading{std::move(text)}); }
  void say(std::string text) { blocks.emplace_back(block::Paragraph{std::move(text)}); }
  void show(std::string code) { blocks.emplace_back(block::Code{std::move(code)}); }
  void show(const Particle& model, const std::optional<std::set<Symbol>>& kept = {});

  /// The element with these children, as markup. `label` is written under the child at `marked`.
  [[nodiscard]] std::string markup_of(const Word& children, std::size_t marked = npos,
                                      std::string_view label = {}) const;
  /// "note", or "the 1st or 3rd note". The positions have one name.
  [[nodiscard]] std::string name_of(std::span<const Node> positions) const;

  const Explanation& about;
  const Dtd& dtd;
  const Element& element;
  const std::string tag;
  std::vector<Block> blocks;
};

/// The verdict and the repair, and then the reasons.
void write_ambiguity(ArticleWriter& writer, bool shows_model);

}  // namespace dtdcheck::core
