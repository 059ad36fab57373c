// Evaluates XPath 1.0 within a budget. libxml2's evaluator cannot be held to one, as it does not
// count the text that it reads, and its tree takes several times the memory.
//
// A book may have thousands of pointers into one file that differ only in a number or a key, as
// //p[7] and //p[@id='n7'] do. So the candidates for a predicate are kept from one pointer to the
// next, with an index by each key that is asked for, and each such pointer then takes constant
// time.
#pragma once

#include "document/xinclude/xpath_values.hpp"

namespace dtdcheck::core::xpath {

class Evaluator {
 public:
  explicit Evaluator(const NodeTree& tree) : tree_(tree) {}

  /// Throws Error and OutOfBudget.
  [[nodiscard]] Nodes select(std::string_view expression, const Prefixes& prefixes, Budget& budget);

 private:
  /// What a step finds from each node before its predicates. A position counts within one run.
  struct Candidates {
    Nodes nodes;
    std::vector<std::uint32_t> run_ends;
    /// By a key's path, and then by its value: places in `nodes`.
    std::map<std::string, std::unordered_multimap<std::string_view, std::uint32_t>> indexes;
  };

  Value evaluate(const Expression& expression, const Context& context);
  Nodes follow(const Expression& path, const Context& context);
  /// All but the last of the steps have no predicates.
  Candidates candidates_of(Nodes from, std::span<const Step> steps);
  Nodes choose(Candidates& candidates, std::span<const Expression> predicates, bool is_kept);
  /// Only the candidates whose key has that value, if that is what the predicate asks.
  std::optional<Candidates> look_up(Candidates& candidates, const Expression& predicate);
  Nodes filter(std::span<const NodeId> run, std::span<const Expression> predicates);
  [[nodiscard]] Values values() const { return {tree_, *budget_}; }

  const NodeTree& tree_;
  Budget* budget_ = nullptr;
  std::size_t predicate_depth_ = 0;
  Prefixes prefixes_;                                          // Those that `kept_` is for.
  std::map<std::pair<NodeId, std::string>, Candidates> kept_;  // By their start and their steps.
  std::size_t kept_size_ = 0;
};

}  // namespace dtdcheck::core::xpath
