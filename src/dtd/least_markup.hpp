// The smallest valid instance of an element, as markup: for an example, a repair or a snippet.
#pragma once

#include <map>
#include <set>

#include "dtd/least_content.hpp"

namespace dtdcheck::core {

/// What differs from one use to another.
struct MarkupStyle {
  std::function<std::string(const Element&)> name;
  /// Appends them to the markup so far. False if one needs a value that cannot be made up.
  std::function<bool(const Element&, std::string&)> add_attributes;
  /// What stands in an element that needs no children. Nothing for XML's empty-element tag.
  std::function<std::optional<std::string>(const Element&)> filling;
  std::size_t most_elements;
  std::string_view indent{};  ///< If it is empty, all is on one line.
  LeastContent::Preference preference{};
  bool may_be_partial = false;  ///< It leaves out what is too much, or impossible, and never fails.
};

class LeastMarkup {
 public:
  explicit LeastMarkup(const Dtd& dtd);

  /// Nothing if it cannot be valid, or is too large.
  [[nodiscard]] std::optional<std::string> of(const Element& element, const MarkupStyle& style);

 private:
  struct Writing {
    const MarkupStyle& style;
    std::string markup{};
    std::size_t elements = 0;
  };

  std::optional<Word> children_of(const Element& element, const std::set<Symbol>& banned,
                                  Writing& writing);
  bool add(const Element& element, std::set<Symbol> banned, const std::string& line_start,
           Writing& writing);

  const Dtd* dtd_;
  std::set<Symbol> defeated_;
  std::map<std::set<Symbol>, LeastContent> least_;  // By what is banned.
};

}  // namespace dtdcheck::core
