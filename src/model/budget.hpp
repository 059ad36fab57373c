// Automata can be exponentially larger than their models, so whatever builds one works to a budget.
#pragma once

#include <cstddef>
#include <exception>
#include <optional>
#include <type_traits>

namespace dtdcheck::core {

/// Gives up on one search. Only within_budget() catches it.
struct OutOfBudget : std::exception {};

class Budget {
 public:
  explicit Budget(std::size_t states) : states_(states), work_(states * kWorkPerState) {}
  /// For a search that builds no automaton.
  static Budget of_work(std::size_t work) { return Budget(work / kWorkPerState); }

  [[nodiscard]] std::size_t spent() const { return states_ * kWorkPerState - work_; }
  void spend(std::size_t work) {
    if (work > work_) throw OutOfBudget();
    work_ -= work;
  }
  void require_room_for(std::size_t states) const {
    if (states > states_) throw OutOfBudget();
  }

 private:
  static constexpr std::size_t kWorkPerState = 400;

  std::size_t states_;
  std::size_t work_;
};

/// What `attempt` returns, or nothing if it runs out of budget.
template <class Attempt>
auto within_budget(Attempt&& attempt) -> std::optional<std::invoke_result_t<Attempt>> {
  try {
    return attempt();
  } catch (const OutOfBudget&) {
    return std::nullopt;
  }
}

}  // namespace dtdcheck::core
