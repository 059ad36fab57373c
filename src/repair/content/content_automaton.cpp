#include "repair/content/content_automaton.hpp"

namespace dtdcheck::core::repair {
namespace {

constexpr std::size_t kMostPlaces = 32;  // In one state. Beyond that the place counts as unknown.
constexpr std::size_t kMostExpected = 300;

}  // namespace

State ContentAutomaton::intern(const Matcher& matcher) {
  if (matcher.states().size() > kMostPlaces) return State::Unknown;
  const auto [entry, is_new] =
      known_.try_emplace({&matcher.model(), matcher.states()},
                         State{narrow(index_of(State::FirstInModel) + states_.size())});
  if (is_new)
    states_.push_back({matcher, matcher.is_complete(),
                       dtd_->dialect->is_xml() ? std::nullopt : matcher.required()});
  return entry->second;
}

State ContentAutomaton::start(Symbol parent) {
  if (index_of(parent) < starts_.size() && starts_[index_of(parent)] != State::Refused)
    return starts_[index_of(parent)];
  const Element* declared = element(parent);
  if (declared == nullptr) return State::Anything;
  starts_.resize(dtd_->elements.size());
  return starts_[index_of(parent)] =
             declared->model
                 ? intern(Matcher(declared->model->glushkov(), declared->model->policy()))
             : declared->content == ContentKind::Any   ? State::Anything
             : declared->content == ContentKind::Empty ? State::Nothing
                                                       : State::OnlyText;
}

State ContentAutomaton::after_any(const ContentModel& model, Symbol child,
                                  std::vector<MatchState> states) {
  const Glushkov& positions = model.glushkov();
  if (positions.seen_size() > 0 && states.empty())
    return positions.positions(child).empty() ? State::Refused : State::Unknown;
  for (const auto& [name, position] : positions.positions(child)) {
    if (states.size() > kMostPlaces) return State::Unknown;
    if (positions.seen_size() == 0) states.push_back({positions[position].state, {}});
  }
  return states.empty() ? State::Refused : intern({positions, std::move(states)});
}

State ContentAutomaton::step(Symbol parent, State from, Symbol child) {
  if (from < State::Unknown)
    return from == State::Anything || (from == State::OnlyText && child == kText) ? from
                                                                                  : State::Refused;
  if (from == State::Unknown) return after_any(*element(parent)->model, child, {});
  const auto [entry, is_new] = steps_.try_emplace(key_of_pair(from, child));
  if (!is_new) return entry->second;
  Matcher after = info(from).matcher;
  return entry->second = after.step(child) ? intern(after) : State::Refused;
}

State ContentAutomaton::recover(Symbol parent, State from, Symbol child) {
  if (from < State::FirstInModel) return from;
  const ContentModel& model = *element(parent)->model;
  return model.glushkov().positions(child).empty()
             ? State::Unknown
             : after_any(model, child, info(from).matcher.states());
}

const Word& ContentAutomaton::expected(Symbol parent, State state) {
  const auto declared = [this](Word names) {
    std::erase_if(names, [this](Symbol name) { return element(name) == nullptr; });
    names.resize(std::min(names.size(), kMostExpected));
    return names;
  };
  if (state < State::FirstInModel)
    return scratch_ = state == State::Unknown && element(parent) != nullptr
                          ? declared(distinct_names(element(parent)->model->tree()))
                          : Word();
  Info& own = states_[index_of(state) - index_of(State::FirstInModel)];
  if (!own.expected) own.expected = declared(own.matcher.expected(kMostExpected));
  return *own.expected;
}

}  // namespace dtdcheck::core::repair
