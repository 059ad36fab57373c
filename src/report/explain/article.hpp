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

}  // namespace dtdcheck::core
