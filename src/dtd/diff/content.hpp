// Comparing what one element may hold in two DTDs.
#pragma once

#include "dtd/diff/diff.hpp"
#include "model/automaton.hpp"

namespace dtdcheck::core {

/// What the element may hold, as a model, whichever way it is declared.
[[nodiscard]] Particle model_of(const Dtd& dtd, const Element& element);
[[nodiscard]] Matcher::Policy policy_of(const Element& element);

/// Works in the old DTD's symbols, with the new DTD's other names numbered after them.
class ContentComparer {
 public:
  ContentComparer(const Dtd& old_dtd, const Dtd& new_dtd, std::size_t states);

  void compare(const Element& old, const Element& now, Comparison& result) const;
  [[nodiscard]] bool was_usable(const Element& old) const {
    return usable_before_[index_of(old.symbol)];
  }

 private:
  /// Nothing if a limit was met; otherwise the example, if there is one.
  using Excess = std::optional<std::optional<Word>>;

  struct Content {
    Particle model;
    Matcher::Policy policy;
  };

  [[nodiscard]] Excess excess(const Content& content, const std::vector<bool>& usable,
                              const Content& other) const;
  /// The usable names of one model that the other lacks.
  [[nodiscard]] Names children_only_of(const Particle& model, const std::vector<bool>& usable,
                                       const Particle& other) const;
  [[nodiscard]] std::vector<std::string> names_of(const Word& word) const;
  void compare_models(const Element& old, const Element& now, Comparison& result) const;

  const Dtd& old_;
  const Dtd& new_;
  std::size_t states_;
  std::vector<bool> usable_before_;
  std::vector<bool> usable_now_;
};

}  // namespace dtdcheck::core
