// Content models as automata that can also go on after an error, and from a place that is not
// known. They grow as they are walked, and are kept from one document to the next.
#pragma once

#include <deque>
#include <map>
#include <unordered_map>

#include "dtd/least_markup.hpp"
#include "model/matcher.hpp"

namespace dtdcheck::core::repair {

enum class State : std::uint32_t {
  Refused,
  Anything,  ///< Of an element that is declared ANY, or not at all.
  Nothing,
  OnlyText,
  Unknown,  ///< Anywhere in its element's model.
  FirstInModel,
};

class ContentAutomaton {
 public:
  /// Without a DTD, anything goes.
  explicit ContentAutomaton(const Dtd* dtd) : dtd_(dtd) {}

  [[nodiscard]] const Dtd* dtd() const { return dtd_; }
  /// Null unless it is declared.
  [[nodiscard]] const Element* element(Symbol symbol) const {
    return dtd_ == nullptr ? nullptr : dtd_->declaration(symbol);
  }
  State start(Symbol parent);
  /// For an element whose start was not seen.
  State somewhere_in(Symbol parent) {
    return start(parent) >= State::FirstInModel ? State::Unknown : start(parent);
  }
  State step(Symbol parent, State from, Symbol child);
  /// After a child that was refused: it was extra, or what should come before it is missing.
  State recover(Symbol parent, State from, Symbol child);
  [[nodiscard]] bool is_complete(State state) const {
    return state < State::FirstInModel || info(state).is_complete;
  }
  /// The declared elements that can come next.
  const Word& expected(Symbol parent, State state);
  [[nodiscard]] std::optional<Symbol> required(State state) const {
    return state < State::FirstInModel ? std::nullopt : info(state).required;
  }
  /// For the elements that repairs add. There must be a DTD.
  LeastMarkup& least() { return least_ ? *least_ : least_.emplace(*dtd_); }
  [[nodiscard]] std::size_t size() const { return states_.size() + steps_.size(); }

 private:
  struct Info {
    Matcher matcher;
    bool is_complete;
    std::optional<Symbol> required;
    std::optional<Word> expected{};
  };

  [[nodiscard]] const Info& info(State state) const {
    return states_[index_of(state) - index_of(State::FirstInModel)];
  }
  State intern(const Matcher& matcher);
  /// Adds the places just after `child`.
  State after_any(const ContentModel& model, Symbol child, std::vector<MatchState> states);

  const Dtd* dtd_;
  std::deque<Info> states_;
  std::map<std::pair<const Glushkov*, std::vector<MatchState>>, State> known_;
  std::unordered_map<std::uint64_t, State> steps_;
  std::vector<State> starts_;  // By symbol.
  Word scratch_;
  std::optional<LeastMarkup> least_;
};

}  // namespace dtdcheck::core::repair
