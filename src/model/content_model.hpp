// A declared model with what is derived from it. Safe to share between threads.
#pragma once

#include <memory>
#include <mutex>
#include <optional>

#include "model/ambiguity.hpp"
#include "model/matcher.hpp"

namespace dtdcheck::core {

class ContentModel {
 public:
  /// Most models repeat no name, and then finding their conflict costs nothing.
  ContentModel(Particle tree, bool repeats_a_name)
      : tree_(std::move(tree)), repeats_a_name_(repeats_a_name) {}

  [[nodiscard]] const Particle& tree() const { return tree_; }
  [[nodiscard]] const Glushkov& glushkov() const { return analysis().glushkov; }
  /// Null if the model is unambiguous.
  [[nodiscard]] const Conflict* conflict() const {
    if (!repeats_a_name_) return nullptr;
    const std::optional<Conflict>& found = analysis().conflict;
    return found ? &*found : nullptr;
  }

  /// How documents are matched: an ambiguous model is judged by its language.
  [[nodiscard]] Matcher::Policy policy() const {
    return conflict() == nullptr ? Matcher::Policy::Greedy : Matcher::Policy::Exhaustive;
  }

 private:
  struct Analysis {
    explicit Analysis(const Particle& tree) : glushkov(tree), conflict(find_conflict(glushkov)) {}
    Glushkov glushkov;
    std::optional<Conflict> conflict;
  };

  const Analysis& analysis() const {
    std::call_once(once_, [this] { analysis_ = std::make_unique<Analysis>(tree_); });
    return *analysis_;
  }

  Particle tree_;
  bool repeats_a_name_;
  mutable std::once_flag once_;
  mutable std::unique_ptr<Analysis> analysis_;
};

}  // namespace dtdcheck::core
