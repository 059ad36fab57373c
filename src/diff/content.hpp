// Comparing what one element may hold in two DTDs.
#pragma once

#include "diff/diff.hpp"
#include "model/automaton.hpp"

namespace dtdcheck::core {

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

  [[nodiscard]] Excess excess(const Particle& model, const std::vector<bool>& usable,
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
