// An element as it is put in whole: with its required attributes and children, and a stop wherever
// something has to be typed.
#pragma once

#include <map>

#include "dtd/least_content.hpp"

namespace dtdcheck::core::lsp {

class Snippets {
 public:
  /// `uses` says how often the writer has each element. `spell` gives a name as they would write
  /// it.
  Snippets(const Dtd& dtd, std::vector<std::size_t> uses,
           std::function<std::string(std::string_view)> spell)
      : dtd_(dtd), least_(dtd), uses_(std::move(uses)), spell_(std::move(spell)) {}

  /// From just after its "<".
  [[nodiscard]] std::string of(const Element& element);

 private:
  void add(const Element& element, std::size_t depth);
  void add_attributes(const Element& element);
  const Word& least_children(const Element& element);

  const Dtd& dtd_;
  LeastContent least_;
  std::vector<std::size_t> uses_;
  std::function<std::string(std::string_view)> spell_;
  std::map<Symbol, Word> children_;
  std::string text_;
  std::size_t stops_ = 0;
  std::size_t elements_ = 0;
};

/// So that a snippet shows it as it is.
[[nodiscard]] std::string as_snippet_text(std::string_view text);

}  // namespace dtdcheck::core::lsp
