// Which of its parent's children of that name each open element is, for the field `xpath`.
#pragma once

#include <cstdint>
#include <vector>

#include "model/particle.hpp"

namespace dtdcheck::core {

class SiblingCounts {
 public:
  /// Deeper elements get no path, so that the tables stay small.
  static constexpr std::size_t kDeepest = 256;

  /// The root is at level 1.
  void enter(std::size_t level, Symbol name) {
    if (level > kDeepest) return;
    if (level + 1 >= levels_.size()) levels_.resize(level + 2);
    Level& own = levels_[level];
    if (index_of(name) >= own.counts.size() && index_of(name) < kMostNames)
      own.counts.resize(index_of(name) + 1);
    own.position = next_position(level, name);
    if (own.position > 0) own.counts[index_of(name)] = {own.parent, own.position};
    levels_[level + 1].parent = ++elements_;
  }

  /// From 1, or 0 if it is not known.
  [[nodiscard]] std::uint64_t position(std::size_t level) const {
    return level > kDeepest ? 0 : levels_[level].position;
  }
  /// The same for a child that is about to start.
  [[nodiscard]] std::uint64_t next_position(std::size_t level, Symbol name) const {
    if (level > kDeepest || index_of(name) >= kMostNames) return 0;
    if (level >= levels_.size() || index_of(name) >= levels_[level].counts.size()) return 1;
    const Count& count = levels_[level].counts[index_of(name)];
    return count.parent == levels_[level].parent ? count.count + 1 : 1;
  }

 private:
  static constexpr std::size_t kMostNames = 8192;

  struct Count {
    std::uint64_t parent = 0;  // A count from another parent is out of date.
    std::uint64_t count = 0;
  };
  struct Level {
    std::uint64_t parent = 0;
    std::uint64_t position = 0;
    std::vector<Count> counts;  // By name.
  };

  std::vector<Level> levels_;
  std::uint64_t elements_ = 0;
};

}  // namespace dtdcheck::core
