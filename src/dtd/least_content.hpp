// The smallest valid content of every element, and so also which elements can be valid at all.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

class LeastContent {
 public:
  /// Higher for the element to choose, among those of one size.
  using Preference = std::function<std::size_t(Symbol)>;

  /// Elements in `banned` cannot be children, though their own content is still worked out.
  explicit LeastContent(const Dtd& dtd, const Word& banned = {});

  /// Whether it is declared and has some finite content that is valid. Text has.
  [[nodiscard]] bool is_possible(Symbol element) const {
    return sizes_[index_of(element)] != kImpossible;
  }
  /// Nothing if no content fits its model.
  [[nodiscard]] std::optional<Word> children_of(Symbol element,
                                                const Preference& preference = {}) const;

 private:
  /// Elements and required attributes, counted together.
  using Size = std::uint64_t;
  static constexpr Size kImpossible = UINT64_MAX;
  class Search;
  struct Content;

  [[nodiscard]] Content content_for(const Particle& particle, const Preference& preference) const;

  const Dtd* dtd_;
  std::vector<bool> is_banned_;
  std::vector<Size> sizes_;
};

/// The elements that their own exclusions defeat, each with what is possible under those.
using Defeated = std::map<Symbol, std::shared_ptr<const LeastContent>>;
[[nodiscard]] Defeated defeated_by_exclusions(const Dtd& dtd);
/// By symbol: whether its model can be met with satisfiable children that it does not exclude.
[[nodiscard]] std::vector<bool> satisfiable_elements(const Dtd& dtd, const Defeated& defeated);

}  // namespace dtdcheck::core
