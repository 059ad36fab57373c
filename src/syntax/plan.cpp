#include "syntax/plan.hpp"

#include <algorithm>

#include <map>
#include "syntax/candidates.hpp"

namespace dtdcheck::core::syntax {
namespace {

constexpr std::size_t kStepsAhead = 250;
constexpr std::size_t kMostRepairsAtOneFault = 4;

class Planner {
 public:
  Planner(Outline& outline, ContentAutomaton& automaton, Nesting nesting)
      : reader_(outline, automaton),
        outline_(outline),
        nesting_(nesting),
        work_(std::min(3'000'000 + 40 * Cost{outline.size()}, outline.stretch.most_work)) {
    plan_.is_unrepaired.resize(outline.size());
    plan_.work = work_;
  }

  Plan run() {
    for (Reading reading = reader_.start; (plan_.end = reading.at) < outline_.size(); --work_) {
      trail_.push_back(reading);
      // A fault must leave no trace, if it is to be repaired.
      Reading tried = reading;
      const Fault fault = work_ > 0 && !plan_.is_unrepaired[reading.at]
                              ? reader_.step(tried, Reader::Purpose::Trial)
                              : Fault::None;
      if (fault == Fault::Nesting && nesting_ == Nesting::IsSound) break;
      if (std::optional<Repair> repair = fault == Fault::None ? std::nullopt : choose(fault)) {
        reading = take_back_to(repair->changes.front().at);
        for (const Change& change : repair->changes) reader_.commit(change);
        plan_.repairs.push_back(std::move(*repair));
        continue;
      }
      if (reader_.step(reading, Reader::Purpose::Decision) != Fault::None)
        plan_.is_unrepaired[plan_.end] = true;
      while (trail_.size() > 1 && trail_.back().top.depth > reading.top.depth) trail_.pop_back();
    }
    std::ranges::stable_sort(plan_.repairs, {}, &Repair::fault);
    plan_.work -= work_;
    plan_.places = std::move(reader_.places);
    return std::move(plan_);
  }

 private:
  /// What is still to pay from a reading on.
  struct Outlook {
    Cost cost = 0;
    Fault new_fault = Fault::None;  ///< The worst.
  };

  [[nodiscard]] std::vector<Reading>::const_iterator before(ItemIndex item) const {
    return std::ranges::upper_bound(trail_.begin() + 1, trail_.end(), item, {}, &Reading::at) - 1;
  }

  Reading take_back_to(ItemIndex item) {
    const Reading reading = *before(item);
    trail_.erase(before(item), trail_.end());
    return reading;
  }

  /// Reads on with no repair, which sets the distance for the trials. Returns what that costs.
  Cost look_ahead(FaultSite& site) {
    constexpr std::size_t kMostMismatches = 3;
    std::vector<std::pair<std::uint64_t, Cost>> passed;
    Reading reading = trail_.back();
    known_faults_.clear();
    outlooks_.clear();
    while (reading.at < outline_.size() && passed.size() < kStepsAhead) {
      const Mismatch here{reading.at, reading.top.start};
      const Fault fault = reader_.step(reading, Reader::Purpose::Trial);
      if (fault != Fault::None) known_faults_[here.end_tag] = fault;
      if (fault == Fault::Nesting && outline_[here.end_tag].kind == Item::Kind::End &&
          site.mismatches.size() < kMostMismatches)
        site.mismatches.push_back(here);
      passed.emplace_back(reading.hash(), reading.cost);
    }
    for (const auto& [hash, cost] : passed) outlooks_[hash] = {reading.cost - cost, Fault::None};
    work_ -= 2 * std::ssize(passed);
    horizon_ = reading;
    return reading.cost;
  }

  /// Nothing if it does not mend the fault, or causes another.
  std::optional<Cost> cost_with(const Repair& repair, Fault original, Cost bound) {
    const ItemIndex at = trail_.back().at;
    const bool may_be_one_of_several =
        original == Fault::Nesting && repair.kind == Repair::Kind::CloseElement;
    // A misspelt name, or a tag that does not nest, may have hidden other faults. But XML that may
    // be well-formed is not made otherwise.
    const bool is_spelling = repair.kind == Repair::Kind::Rename && repair.cost < kRenameToRelative;
    const Fault may_reveal = !repair.is_to_nesting() && !is_spelling ? Fault::None
                             : original != Fault::Nesting && outline_.is_xml() && !is_spelling
                                 ? Fault::Content
                                 : Fault::Nesting;
    const ItemIndex last = std::max(at, repair.changes.back().at);
    std::vector<std::pair<std::uint64_t, Cost>> passed;
    Outlook rest;
    Reading reading = *before(repair.changes.front().at);
    for (bool is_known = false; !is_known && (reading.at < horizon_.at || reading.at <= last) &&
                                reading.at < outline_.size();) {
      const ItemIndex item = reading.at;
      Fault fault = reader_.step(reading, Reader::Purpose::Trial, repair.changes);
      if (plan_.is_unrepaired[item]) fault = Fault::None;
      if (item < at
              ? fault != Fault::None
              : item == at && fault >= std::min(original, Fault::Content) && !may_be_one_of_several)
        return std::nullopt;
      if (fault != Fault::None && (!known_faults_.contains(item) || known_faults_.at(item) < fault))
        rest.new_fault = std::max(rest.new_fault, fault);
      if (--work_ < 0 || reading.cost + repair.cost >= bound || rest.new_fault > may_reveal)
        return std::nullopt;
      if (reading.at <= last) continue;
      const auto known = outlooks_.find(reading.hash());
      is_known = known != outlooks_.end();
      if (is_known) rest = {known->second.cost, std::max(rest.new_fault, known->second.new_fault)};
      if (!is_known) passed.emplace_back(reading.hash(), reading.cost);
      if (!is_known && reading.at >= horizon_.at && reading.top.depth != horizon_.top.depth &&
          outline_.is_xml())
        rest.cost = kUnconfirmedNesting;
    }
    const Cost total = reading.cost + rest.cost;
    for (const auto& [hash, cost] : passed) outlooks_[hash] = {total - cost, rest.new_fault};
    return rest.new_fault > may_reveal ? std::nullopt : std::optional(total + repair.cost);
  }

  [[nodiscard]] bool is_possible(const Repair& repair) const {
    return std::ranges::none_of(repair.changes,
                                [&](const Change& change) {
                                  return change.at > outline_.size() ||
                                         (!change.is_insertion() && reader_.is_changed(change.at));
                                }) &&
           std::ranges::is_sorted(repair.changes, {}, &Change::at);
  }

  std::optional<Repair> choose(Fault fault) {
    constexpr Cost kWorkOfCandidate = 8;
    constexpr Cost kWorkOfSibling = 2;
    constexpr Cost kWorkOfFault = 1000;
    const ItemIndex at = trail_.back().at;
    if (++repairs_at_[at] > kMostRepairsAtOneFault) return std::nullopt;
    const std::size_t frames = reader_.size();
    FaultSite site{reader_, trail_, {}};
    Cost bound = look_ahead(site) + kGiveUp - kLaterContentFault;
    std::vector<Repair> candidates;
    if (nesting_ == Nesting::MayBeBroken) add_nesting_candidates(site, candidates);
    if (fault != Fault::Nesting && outline_.stretch.setting.models != nullptr) {
      add_reorderings(site, candidates);
      add_content_candidates(site, candidates);
    }
    work_ -= kWorkOfFault + kWorkOfCandidate * std::ssize(candidates) +
             kWorkOfSibling * std::exchange(reader_.siblings_listed, 0);
    std::ranges::stable_sort(candidates, {}, &Repair::cost);
    Repair* best = nullptr;
    Cost second = bound + kClearLead;
    for (Repair& candidate : candidates) {
      const bool is_new = best == nullptr || best->changes != candidate.changes;
      const std::optional<Cost> cost =
          is_new && is_possible(candidate)
              ? cost_with(candidate, fault, std::min(second, bound + kClearLead))
              : std::nullopt;
      if (cost) second = std::min(second, std::max(*cost, bound));
      if (cost && *cost < bound) std::tie(best, bound) = std::pair(&candidate, *cost);
      reader_.forget(frames);
    }
    reader_.forget(frames);
    if (best == nullptr) return std::nullopt;
    best->has_clear_lead = second >= bound + kClearLead && work_ > 0;
    best->fault = at;
    best->parent = trail_.back().top.start;
    return std::move(*best);
  }

  Reader reader_;
  const Outline& outline_;
  Nesting nesting_;
  Cost
      work_;  // Once that is spent, faults go unrepaired: a text of nothing else takes linear time.
  Plan plan_;
  std::vector<Reading> trail_;
  std::unordered_map<ItemIndex, std::size_t> repairs_at_;
  // Of the fault in hand.
  Reading horizon_;
  std::map<ItemIndex, Fault> known_faults_;
  std::unordered_map<std::uint64_t, Outlook> outlooks_;
};

}  // namespace

Plan plan_repairs(Outline& outline, ContentAutomaton& automaton, Nesting nesting) {
  return Planner(outline, automaton, nesting).run();
}

}  // namespace dtdcheck::core::syntax
