// Which tags, or text, can imply other tags in a document of an SGML DTD.
//
// The answers err towards "it can": they take no account of which elements really nest, and past a
// budget of work they are not looked for.
#pragma once

#include <map>
#include <vector>

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

class ImpliedTags {
 public:
  explicit ImpliedTags(const Dtd& dtd);

  /// Whether `name` can imply the start tag of `required`, an element that must come next.
  [[nodiscard]] bool can_start(std::optional<Symbol> required, Symbol name);
  /// Whether `name` can imply the end tag of `element`.
  [[nodiscard]] bool can_end(Symbol element, Symbol name);
  [[nodiscard]] bool can_imply_any(Symbol name);

  /// By any element.
  [[nodiscard]] bool is_included(Symbol name) const { return included_.contains(name); }
  [[nodiscard]] bool is_excluded(Symbol name) const { return excluded_.contains(name); }

 private:
  [[nodiscard]] bool has_omissible_end(Symbol element) const;
  [[nodiscard]] bool can_follow(const Glushkov& model, Node position, Symbol name);
  [[nodiscard]] bool is_out_of_budget() { return ++work_ > kMostWork; }

  static constexpr std::size_t kMostWork = 5'000'000;

  const Dtd& dtd_;
  std::vector<std::vector<std::pair<Symbol, Node>>> uses_;  // By symbol: each parent and position.
  std::set<Symbol> included_;
  std::set<Symbol> excluded_;
  bool has_any_content_ = false;
  std::map<Symbol, bool> implies_any_;
  std::size_t work_ = 0;
};

}  // namespace dtdcheck::core
