// Matching children against a model, one at a time.
//
// A state of the Glushkov automaton (Brueggemann-Klein, 1993) is the last position matched, plus,
// for each & group around it, the set of members already seen. An unambiguous model needs one
// state. An ambiguous one keeps all of them, so its content is judged by its language.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "model/glushkov.hpp"

namespace dtdcheck::core {

struct MatchState {
  Node at = kBeforeContent;
  std::vector<std::uint32_t> seen;

  bool operator==(const MatchState&) const = default;
  bool operator<(const MatchState& other) const {
    return at != other.at ? at < other.at : seen < other.seen;
  }
};

class Matcher {
 public:
  enum class Policy : std::uint8_t {
    Exhaustive,
    Greedy,  ///< The innermost way on wins (ISO 8879, 11.2.4).
  };
  using MoveVisitor = std::function<bool(Node position, MatchState after)>;

  explicit Matcher(const Glushkov& model, Policy policy = Policy::Exhaustive);
  Matcher(const Glushkov& model, std::vector<MatchState> states);

  /// Takes one child. If it cannot come here, returns false and changes nothing.
  bool step(Symbol name);
  [[nodiscard]] bool allows(Symbol name) const;
  /// Whether it would match a name that is neither optional nor an alternative, which an exclusion
  /// cannot take out of a model (ISO 8879, 11.2.5.2).
  [[nodiscard]] bool resists_exclusion(Symbol name) const;
  [[nodiscard]] bool is_complete() const;
  /// Names that can come next, in the model's order; at most `most` of them.
  [[nodiscard]] Word expected(std::size_t most) const;
  /// The element that must come next, all others being optional (ISO 8879, 4.61).
  [[nodiscard]] std::optional<Symbol> required() const;
  /// A shortest content that completes the model.
  [[nodiscard]] Word completion() const;
  /// Offers each position that can come next, for as long as `visit` returns true.
  void for_each_move(const MoveVisitor& visit) const;

  /// Adds the states of another match of the same model.
  void join(const Matcher& other);

  [[nodiscard]] const Glushkov& model() const { return *model_; }
  [[nodiscard]] const std::vector<MatchState>& states() const { return states_; }

 private:
  template <class Visit>
  void for_each_way(std::optional<Symbol> name, Visit&& visit) const;
  void normalise();

  const Glushkov* model_;
  Policy policy_ = Policy::Exhaustive;
  std::vector<MatchState> states_;  // Sorted, and never empty.
};

}  // namespace dtdcheck::core
