#include "syntax/plan.hpp"

#include <algorithm>

#include <map>
#include "syntax/candidates.hpp"

namespace dtdcheck::core::syntax {
namespace {

constexpr std::size_t kStepsAhead = 250;
constexpr std::size_t kMostRepairsAtOneError = 4;

class Planner {
 public:
  Planner(LexedChunk& lexed, ContentAutomaton& automaton, Nesting nesting)
      : reader_(lexed, automaton),
        lexed_(lexed),
        nesting_(nesting),
        work_(std::min(3'000'000 + 40 * Cost{lexed.size()}, lexed.chunk.most_work)) {
    plan_.is_unrepaired.resize(lexed.size());
    plan_.work = work_;
  }

  Plan run() {
    for (Reading reading = reader_.start; (plan_.end = reading.at) < lexed_.size(); --work_) {
      checkpoints_.push_back(reading);
      // An error must leave no trace, if it is to be repaired.
      Reading tried = reading;
      const ErrorKind error = work_ > 0 && !plan_.is_unrepaired[reading.at]
                                  ? reader_.step(tried, Reader::Purpose::Trial)
                                  : ErrorKind::None;
      if (error == ErrorKind::Nesting && nesting_ == Nesting::IsSound) break;
      if (std::optional<Repair> repair = error == ErrorKind::None ? std::nullopt : choose(error)) {
        reading = take_back_to(repair->changes.front().at);
        for (const Change& change : repair->changes) reader_.commit(change);
        plan_.repairs.push_back(std::move(*repair));
        continue;
      }
      if (reader_.step(reading, Reader::Purpose::Decision) != ErrorKind::None)
        plan_.is_unrepaired[plan_.end] = true;
      while (checkpoints_.size() > 1 && checkpoints_.back().top.depth > reading.top.depth)
        checkpoints_.pop_back();
    }
    std::ranges::stable_sort(plan_.repairs, {}, &Repair::error_at);
    plan_.work -= work_;
    plan_.places = std::move(reader_.places);
    return std::move(plan_);
  }

 private:
  /// What is still to pay from a reading on.
  struct Outlook {
    Cost cost = 0;
    ErrorKind new_error = ErrorKind::None;  ///< The worst.
  };

  [[nodiscard]] std::vector<Reading>::const_iterator before(ItemIndex item) const {
    return std::ranges::upper_bound(checkpoints_.begin() + 1, checkpoints_.end(), item, {},
                                    &Reading::at) -
           1;
  }

  Reading take_back_to(ItemIndex item) {
    const Reading reading = *before(item);
    checkpoints_.erase(before(item), checkpoints_.end());
    return reading;
  }

  /// Reads on with no repair, which sets the distance for the trials. Returns what that costs.
  Cost look_ahead(ErrorSite& site) {
    constexpr std::size_t kMostMismatches = 3;
    std::vector<std::pair<std::uint64_t, Cost>> passed;
    Reading reading = checkpoints_.back();
    known_errors_.clear();
    outlooks_.clear();
    while (reading.at < lexed_.size() && passed.size() < kStepsAhead) {
      const Mismatch here{reading.at, reading.top.start};
      const ErrorKind error = reader_.step(reading, Reader::Purpose::Trial);
      if (error != ErrorKind::None) known_errors_[here.end_tag] = error;
      if (error == ErrorKind::Nesting && lexed_[here.end_tag].kind == Item::Kind::End &&
          site.mismatches.size() < kMostMismatches)
        site.mismatches.push_back(here);
      passed.emplace_back(reading.hash(), reading.cost);
    }
    for (const auto& [hash, cost] : passed)
      outlooks_[hash] = {reading.cost - cost, ErrorKind::None};
    work_ -= 2 * std::ssize(passed);
    horizon_ = reading;
    return reading.cost;
  }

  /// Nothing if it does not repair the error, or causes another.
  std::optional<Cost> cost_with(const Repair& repair, ErrorKind original, Cost bound) {
    const ItemIndex at = checkpoints_.back().at;
    const bool may_be_one_of_several =
        original == ErrorKind::Nesting && repair.kind == Repair::Kind::CloseElement;
    // A misspelt name, or a tag that does not nest, may have hidden other errors. But XML that may
    // be well-formed is not made otherwise.
    const bool is_spelling = repair.kind == Repair::Kind::Rename && repair.cost < kRenameToRelative;
    const ErrorKind may_reveal = !repair.is_to_nesting() && !is_spelling ? ErrorKind::None
                                 : original != ErrorKind::Nesting && lexed_.is_xml() && !is_spelling
                                     ? ErrorKind::Content
                                     : ErrorKind::Nesting;
    const ItemIndex last = std::max(at, repair.changes.back().at);
    std::vector<std::pair<std::uint64_t, Cost>> passed;
    Outlook rest;
    Reading reading = *before(repair.changes.front().at);
    for (bool is_known = false; !is_known && (reading.at < horizon_.at || reading.at <= last) &&
                                reading.at < lexed_.size();) {
      const ItemIndex item = reading.at;
      ErrorKind error = reader_.step(reading, Reader::Purpose::Trial, repair.changes);
      if (plan_.is_unrepaired[item]) error = ErrorKind::None;
      if (item < at ? error != ErrorKind::None
                    : item == at && error >= std::min(original, ErrorKind::Content) &&
                          !may_be_one_of_several)
        return std::nullopt;
      if (error != ErrorKind::None &&
          (!known_errors_.contains(item) || known_errors_.at(item) < error))
        rest.new_error = std::max(rest.new_error, error);
      if (--work_ < 0 || reading.cost + repair.cost >= bound || rest.new_error > may_reveal)
        return std::nullopt;
      if (reading.at <= last) continue;
      const auto known = outlooks_.find(reading.hash());
      is_known = known != outlooks_.end();
      if (is_known) rest = {known->second.cost, std::max(rest.new_error, known->second.new_error)};
      if (!is_known) passed.emplace_back(reading.hash(), reading.cost);
      if (!is_known && reading.at >= horizon_.at && reading.top.depth != horizon_.top.depth &&
          lexed_.is_xml())
        rest.cost = kUnconfirmedNesting;
    }
    const Cost total = reading.cost + rest.cost;
    for (const auto& [hash, cost] : passed) outlooks_[hash] = {total - cost, rest.new_error};
    return rest.new_error > may_reveal ? std::nullopt : std::optional(total + repair.cost);
  }

  [[nodiscard]] bool is_possible(const Repair& repair) const {
    return std::ranges::none_of(repair.changes,
                                [&](const Change& change) {
                                  return change.at > lexed_.size() ||
                                         (!change.is_insertion() && reader_.is_changed(change.at));
                                }) &&
           std::ranges::is_sorted(repair.changes, {}, &Change::at);
  }

  std::optional<Repair> choose(ErrorKind error) {
    constexpr Cost kWorkOfCandidate = 8;
    constexpr Cost kWorkOfSibling = 2;
    constexpr Cost kWorkPerError = 1000;
    const ItemIndex at = checkpoints_.back().at;
    if (++repairs_at_[at] > kMostRepairsAtOneError) return std::nullopt;
    const std::size_t frames = reader_.size();
    ErrorSite site{reader_, checkpoints_, {}};
    Cost bound = look_ahead(site) + kGiveUp - kLaterContentError;
    std::vector<Repair> candidates;
    if (nesting_ == Nesting::MayBeBroken) add_nesting_candidates(site, candidates);
    if (error != ErrorKind::Nesting && lexed_.chunk.setting.models != nullptr) {
      add_reorderings(site, candidates);
      add_content_candidates(site, candidates);
    }
    work_ -= kWorkPerError + kWorkOfCandidate * std::ssize(candidates) +
             kWorkOfSibling * std::exchange(reader_.siblings_listed, 0);
    std::ranges::stable_sort(candidates, {}, &Repair::cost);
    Repair* best = nullptr;
    Cost second = bound + kClearLead;
    for (Repair& candidate : candidates) {
      const bool is_new = best == nullptr || best->changes != candidate.changes;
      const std::optional<Cost> cost =
          is_new && is_possible(candidate)
              ? cost_with(candidate, error, std::min(second, bound + kClearLead))
              : std::nullopt;
      if (cost) second = std::min(second, std::max(*cost, bound));
      if (cost && *cost < bound) std::tie(best, bound) = std::pair(&candidate, *cost);
      reader_.forget(frames);
    }
    reader_.forget(frames);
    if (best == nullptr) return std::nullopt;
    best->has_clear_lead = second >= bound + kClearLead && work_ > 0;
    best->error_at = at;
    best->parent = checkpoints_.back().top.start;
    return std::move(*best);
  }

  Reader reader_;
  const LexedChunk& lexed_;
  Nesting nesting_;
  Cost
      work_;  // Once that is spent, errors go unrepaired: a text of nothing else takes linear time.
  Plan plan_;
  std::vector<Reading> checkpoints_;
  std::unordered_map<ItemIndex, std::size_t> repairs_at_;
  // Of the error in hand.
  Reading horizon_;
  std::map<ItemIndex, ErrorKind> known_errors_;
  std::unordered_map<std::uint64_t, Outlook> outlooks_;
};

}  // namespace

Plan plan_repairs(LexedChunk& lexed, ContentAutomaton& automaton, Nesting nesting) {
  return Planner(lexed, automaton, nesting).run();
}

}  // namespace dtdcheck::core::syntax
