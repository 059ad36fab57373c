// An explanation as paragraphs, code and pictures, which the text and HTML forms both print.
#pragma once

#include <set>
#include <string>
#include <variant>
#include <vector>

#include "dtd/lint/explanation.hpp"

namespace dtdcheck::core {

namespace block {

struct Heading {
  std::string text;
};
struct Paragraph {
  std::string text;
};
struct Code {
  std::string text;
};
struct Model {
  std::string text;
};
struct Places {
  const Finding* diagnostic;
};
struct Picture {
  const Particle* model;
  std::set<const Particle*> marked;
};
struct Table {
  std::vector<std::pair<std::string, std::string>> rows;
};

}  // namespace block

using Block = std::variant<block::Heading, block::Paragraph, block::Code, block::Model,
                           block::Places, block::Picture, block::Table>;

/// It points into `explanation`.
[[nodiscard]] std::vector<Block> write_article(const Explanation& explanation);
/// Only what is wrong with the model, for a page that shows the model itself.
[[nodiscard]] std::vector<Block> write_problems(const Explanation& explanation);
/// The example, and what it needs around it. Empty if there is none.
[[nodiscard]] std::vector<Block> write_example(const Explanation& explanation);

/// The names that compete in any conflict.
[[nodiscard]] std::set<const Particle*> competing_names(const Explanation& explanation);

/// What the parts of an article are written with.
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
