#include "repair/content/plan.hpp"

#include <algorithm>
#include <map>

#include "repair/content/candidates.hpp"

namespace dtdcheck::core::repair {
namespace {

constexpr std::size_t kStepsAhead = 250;
constexpr std::size_t kMostRepairsAtOneError = 4;

enum class Slips : std::uint8_t { MayBeChosen, AreOnlyRivals };

/// The tags from `first` to `last` once the changes are made, with each run of text as one.
std::vector<std::pair<Item::Kind, Symbol>> items_with(std::span<const Change> changes,
                                                      ItemIndex first, ItemIndex last,
                                                      const LexedChunk& lexed) {
  std::vector<std::pair<Item::Kind, Symbol>> items;
  const auto add = [&](Item::Kind kind, Symbol name) {
    if (name == kText && !items.empty() && items.back().second == kText) return;
    if (kind == Item::Kind::Empty && name != kText) items.emplace_back(Item::Kind::Start, name);
    items.emplace_back(name == kText               ? Item::Kind::Text
                       : kind == Item::Kind::Empty ? Item::Kind::End
                                                   : kind,
                       name);
  };
  for (ItemIndex at = first; at <= last && at < lexed.size(); ++at) {
    std::optional<Item> item = lexed[at];
    for (; !changes.empty() && changes.front().at == at; changes = changes.subspan(1)) {
      const auto& [place, kind, name, state] = changes.front();
      if (kind == Change::Kind::InsertEnd) add(Item::Kind::End, name);
      if (kind == Change::Kind::InsertStart) add(Item::Kind::Start, name);
      if (kind == Change::Kind::InsertElement) add(Item::Kind::Empty, name);
      if (item && (kind == Change::Kind::Rename || kind == Change::Kind::MakeText))
        item->symbol = name;
      if (kind == Change::Kind::Drop) item.reset();
    }
    if (item) add(item->kind, item->symbol);
  }
  return items;
}

/// Which of a chunk's errors are the advised ones cannot be told, so those before them count too. A
/// search that stops short casts doubt on all its repairs, so one that gets far goes to the end.
std::size_t errors_to_search(const LexedChunk& lexed) {
  constexpr std::size_t kItemsForEach = 10;
  const ErrorRange advised = lexed.chunk.advised;
  if (advised.first >= lexed.size() || advised.count == 0) return 0;
  return advised.end() >= lexed.size() / kItemsForEach ? SIZE_MAX : advised.end();
}

class Planner {
 public:
  Planner(LexedChunk& lexed, ContentAutomaton& automaton, Nesting nesting, Slips slips)
      : reader_(lexed, automaton),
        lexed_(lexed),
        nesting_(nesting),
        slips_(slips),
        slip_finder_(lexed),
        work_(std::min(3'000'000 + 40 * Cost{lexed.size()}, lexed.chunk.most_work)),
        advised_(errors_to_search(lexed)) {
    plan_.is_unrepaired.resize(lexed.size());
    plan_.work = work_;
  }

  Plan run() {
    bool is_tangled = false;
    for (Reading reading = reader_.start; (plan_.end = reading.at) < lexed_.size(); --work_) {
      checkpoints_.push_back(reading);
      if (advised_ > 0 && work_ < kWorkForAdvice)
        plan_.work += kWorkForAdvice - std::exchange(work_, kWorkForAdvice);
      if (work_ > 0) plan_.searched = std::max(plan_.searched, reading.at + 1);
      // An error must leave no trace, if it is to be repaired.
      Reading tried = reading;
      const ErrorKind error = work_ > 0 && !plan_.is_unrepaired[reading.at]
                                  ? reader_.step(tried, Reader::Purpose::Trial)
                                  : ErrorKind::None;
      if (error == ErrorKind::Nesting && nesting_ == Nesting::IsSound) break;
      const bool may_be_slip = work_ > 0 && slips_ == Slips::MayBeChosen &&
                               lexed_[reading.at].is_broken && !repairs_at_.contains(reading.at) &&
                               !reader_.is_changed(reading.at);
      if (std::optional<Repair> repair =
              error != ErrorKind::None || may_be_slip ? choose(error) : std::nullopt) {
        reading = take_back_to(repair->changes.front().at);
        for (const Change& change : repair->changes) reader_.commit(change);
        plan_.repairs.push_back(std::move(*repair));
        continue;
      }
      if (reader_.step(reading, Reader::Purpose::Decision) != ErrorKind::None)
        plan_.is_unrepaired[plan_.end] = true;
      is_tangled = is_tangled || error == ErrorKind::Nesting;
      while (checkpoints_.size() > 1 && checkpoints_.back().top.depth > reading.top.depth)
        checkpoints_.pop_back();
    }
    std::ranges::stable_sort(plan_.repairs, {}, &Repair::error_at);
    // Once one tag is a guess, so is which of the others belong together.
    const auto is_to_tags = [](const Repair& repair) {
      return repair.is_to_nesting() && (repair.slip == nullptr || repair.changes_sound_tag);
    };
    is_tangled = is_tangled || std::ranges::any_of(plan_.repairs, [&](const Repair& repair) {
                   return is_to_tags(repair) && !repair.grounds.is_plain();
                 });
    for (Repair& repair : plan_.repairs)
      repair.grounds.doubts |= doubt_if(is_tangled && is_to_tags(repair), Doubt::Entangled);
    plan_.work -= work_;
    plan_.places = std::move(reader_.places);
    return std::move(plan_);
  }

 private:
  /// What is still to pay from a reading on.
  struct Outlook {
    Cost cost = 0;
    ErrorKind new_error = ErrorKind::None;  ///< The worst.
    std::size_t errors = 0;
    bool is_unconfirmed = false;  ///< It ends at another depth, and no tag within reach says why.
  };

  [[nodiscard]] std::vector<Reading>::const_iterator before(ItemIndex item) const {
    return std::ranges::upper_bound(checkpoints_.begin() + 1, checkpoints_.end(), item, {},
                                    &Reading::at) -
           1;
  }

  Reading take_back_to(ItemIndex item) {
    const Reading reading = *before(item);
    checkpoints_.erase(before(item), checkpoints_.end());
    std::erase_if(paused_, [&](const auto& trial) { return trial.second.reading().at > item; });
    return reading;
  }

  /// A reading on the way, with what it had paid.
  struct Passed {
    std::uint64_t hash;
    Cost cost;
    std::size_t errors;
  };

  void remember(std::span<const Passed> passed, const Outlook& total) {
    for (const auto& [hash, cost, errors] : passed)
      outlooks_[hash] = {total.cost - cost, total.new_error, total.errors - errors,
                         total.is_unconfirmed};
  }

  /// Many errors in a row may all come from one mistake. But where mistakes have been thick, they
  /// only show more of those.
  [[nodiscard]] std::size_t errors_ahead() const {
    constexpr std::size_t kMany = 16;
    constexpr std::size_t kItemsApart = 20;
    const std::size_t repairs = plan_.repairs.size();
    const bool are_thick =
        repairs >= kMany &&
        plan_.repairs[repairs - kMany].error_at + kMany * kItemsApart > checkpoints_.back().at;
    return are_thick ? kMany : kStepsAhead;
  }

  /// Reads on with no repair, which sets the distance for the trials. Returns what that costs.
  Cost look_ahead(ErrorSite& site) {
    constexpr std::size_t kMostMismatches = 3;
    std::vector<Passed> passed;
    Reading reading = checkpoints_.back();
    known_errors_.clear();
    outlooks_.clear();
    const std::size_t most_errors = errors_ahead();
    while (reading.at < lexed_.size() && passed.size() < kStepsAhead &&
           known_errors_.size() < most_errors) {
      const Mismatch here{reading.at, reading.top.start};
      const ErrorKind error = reader_.step(reading, Reader::Purpose::Trial);
      if (error != ErrorKind::None) known_errors_[here.end_tag] = error;
      if (error == ErrorKind::Nesting && lexed_[here.end_tag].kind == Item::Kind::End &&
          site.mismatches.size() < kMostMismatches)
        site.mismatches.push_back(here);
      passed.push_back({reading.hash(), reading.cost, known_errors_.size()});
    }
    remember(passed, {reading.cost, ErrorKind::None, known_errors_.size()});
    work_ -= 2 * std::ssize(passed);
    horizon_ = reading;
    return reading.cost;
  }

  /// A misspelt name, or a tag that does not nest, may have hidden other errors. But XML that may
  /// be well-formed is not made otherwise.
  [[nodiscard]] ErrorKind may_reveal(const Repair& repair, ErrorKind original) const {
    if ((repair.kind == Repair::Kind::Rename && repair.grounds.kind != RepairKind::Guesswork) ||
        (repair.slip != nullptr && repair.slip->opens_character_data))
      return ErrorKind::Nesting;
    if (!repair.is_to_nesting() || repair.kind == Repair::Kind::Slip) return ErrorKind::None;
    return original != ErrorKind::Nesting && lexed_.is_xml() ? ErrorKind::Content
                                                             : ErrorKind::Nesting;
  }

  ErrorKind try_step(Reading& reading, const Repair& repair) {
    const bool is_unrepaired = plan_.is_unrepaired[reading.at];
    const ErrorKind error = reader_.step(reading, Reader::Purpose::Trial, repair.changes);
    return is_unrepaired ? ErrorKind::None : error;
  }

  /// Reads with the repair until the error is near. A change at the start of a long element is
  /// tried at every error in it, so such a trial goes on from where the last one paused.
  Reading approach(const Repair& repair, Cost bound) {
    constexpr ItemIndex kNear = 100;
    constexpr std::size_t kMostPaused = 256;
    const auto paused = paused_.find(repair.changes);
    Reading reading =
        paused == paused_.end() ? *before(repair.changes.front().at) : paused->second.reading();
    std::size_t steps = 0;
    for (Reading next = reading;
         next.at + kNear < checkpoints_.back().at && try_step(next, repair) == ErrorKind::None &&
         next.cost + repair.cost <= bound && --work_ >= 0;
         ++steps)
      reading = next;
    if (steps < kNear + reading.top.depth) return reading;
    KeptReading kept(reading);
    if (paused_.size() == kMostPaused) paused_.clear();
    return paused_.insert_or_assign(repair.changes, std::move(kept)).first->second.reading();
  }

  /// Nothing if it does not repair the error, causes another, or costs more than `bound`.
  std::optional<Outlook> try_out(const Repair& repair, ErrorKind original, Cost bound) {
    const ItemIndex at = checkpoints_.back().at;
    const bool may_be_one_of_several =
        original == ErrorKind::Nesting && repair.kind == Repair::Kind::CloseElement;
    const ErrorKind worst = may_reveal(repair, original);
    const ItemIndex last = std::max(at, repair.changes.back().at);
    std::vector<Passed> passed;
    Outlook total;
    Reading reading = approach(repair, bound);
    while ((reading.at < horizon_.at || reading.at <= last) && reading.at < lexed_.size()) {
      const ItemIndex item = reading.at;
      if (const ErrorKind error = try_step(reading, repair); error != ErrorKind::None) {
        if (item < at || (item == at && error >= std::min(original, ErrorKind::Content) &&
                          !may_be_one_of_several))
          return std::nullopt;
        ++total.errors;
        if (!known_errors_.contains(item) || known_errors_.at(item) < error)
          total.new_error = std::max(total.new_error, error);
      }
      if (--work_ < 0 || reading.cost + repair.cost > bound || total.new_error > worst)
        return std::nullopt;
      if (reading.at <= last) continue;
      if (const auto known = outlooks_.find(reading.hash()); known != outlooks_.end()) {
        const Outlook& rest = known->second;
        total = {rest.cost, std::max(total.new_error, rest.new_error), total.errors + rest.errors,
                 rest.is_unconfirmed};
        break;
      }
      passed.push_back({reading.hash(), reading.cost, total.errors});
      total.is_unconfirmed =
          reading.at >= horizon_.at && reading.top.depth != horizon_.top.depth && lexed_.is_xml();
      total.cost = total.is_unconfirmed ? 2 * kLessLikely : 0;
    }
    total.cost += reading.cost;
    remember(passed, total);
    total.cost += repair.cost;
    return total.new_error > worst || total.cost > bound ? std::nullopt : std::optional(total);
  }

  /// Whether both leave the same tags, and text between the same ones.
  [[nodiscard]] bool read_alike(const Repair& one, const Repair& other) const {
    if (one.slip != nullptr && other.slip != nullptr)
      return one.slip->key.edit_in(lexed_.span_of(one.slip->written)).place ==
                 other.slip->key.edit_in(lexed_.span_of(other.slip->written)).place &&
             one.slip->key.text == other.slip->key.text;
    // A swap that mends a tag has moved a character into or out of a value, or the text.
    if (other.changes_sound_tag && other.slip->key.kind == Keystroke::Kind::Swap) return false;
    const ItemIndex first = std::min(one.changes.front().at, other.changes.front().at);
    const ItemIndex last = std::max(one.changes.back().at, other.changes.back().at);
    return items_with(one.changes, first, last, lexed_) ==
           items_with(other.changes, first, last, lexed_);
  }

  /// Once one key explains a tag, only another key or plain text is as simple.
  bool has_rival(const Repair& best, std::size_t errors, std::span<const Repair> candidates,
                 ErrorKind error) {
    const std::size_t frames = reader_.size();
    return work_ <= 0 || std::ranges::any_of(candidates, [&](const Repair& other) {
             if (other.grounds.kind == RepairKind::Guesswork || &other == &best ||
                 (best.slip != nullptr && other.slip == nullptr &&
                  other.kind != Repair::Kind::EscapeTag) ||
                 (best.grounds.kind == RepairKind::LetterCase &&
                  other.grounds.kind != RepairKind::LetterCase))
               return false;
             const std::optional<Outlook> outlook = try_out(other, error, INT64_MAX);
             reader_.forget(frames);
             return work_ <= 0 ||
                    (outlook && outlook->errors <= errors && !read_alike(best, other));
           });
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
    advised_ -= std::min<std::size_t>(advised_, 1);
    const std::size_t frames = reader_.size();
    ErrorSite site{reader_, checkpoints_, error, {}};
    Outlook least{look_ahead(site) + kGiveUp - kLaterError};
    std::vector<Repair> candidates;
    if (nesting_ == Nesting::MayBeBroken) add_slips(site, slip_finder_, candidates);
    if (nesting_ == Nesting::MayBeBroken && error != ErrorKind::None)
      add_nesting_candidates(site, candidates);
    if (error != ErrorKind::Nesting && error != ErrorKind::None &&
        lexed_.chunk.setting.models != nullptr) {
      add_content_candidates(site, candidates);
      if (std::ranges::count(candidates, Repair::Kind::Split, &Repair::kind) == 0)
        add_reorderings(site, candidates);
    }
    work_ -= kWorkPerError + kWorkOfCandidate * std::ssize(candidates) +
             kWorkOfSibling * (std::exchange(reader_.siblings_listed, 0) +
                               std::exchange(slip_finder_.keys_tried, 0));
    std::erase_if(candidates, [this](const Repair& repair) { return !is_possible(repair); });
    std::ranges::stable_sort(candidates, {}, &Repair::cost);
    Repair* best = nullptr;
    for (Repair& candidate : candidates) {
      if (candidate.slip != nullptr && slips_ == Slips::AreOnlyRivals) continue;
      const std::optional<Outlook> outlook = try_out(candidate, error, least.cost);
      reader_.forget(frames);
      if (outlook && outlook->cost < least.cost) {
        std::tie(best, least) = std::pair(&candidate, *outlook);
      } else if (outlook && best != nullptr && !best->is_to_nesting() &&
                 best->kind == candidate.kind && best->kind != Repair::Kind::Reorder &&
                 !std::ranges::equal(best->changes, candidate.changes, {}, &Change::symbol,
                                     &Change::symbol)) {
        best->has_equals = true;
      }
    }
    if (best == nullptr) return std::nullopt;
    best->parent = checkpoints_.back().top.start;
    // A lone character may be a stray key, and a tag with no ">" may not be meant to be open.
    const bool is_sign_astray =
        (best->slip == nullptr ? best->kind != Repair::Kind::Remove : best->changes_sound_tag) &&
        (lexed_[at].text.size() == 1 ||
         (best->parent < at && !lexed_[best->parent].text.ends_with('>')));
    best->grounds.doubts |=
        doubt_if(best->grounds.is_plain() && (least.is_unconfirmed || is_sign_astray ||
                                              has_rival(*best, least.errors, candidates, error)),
                 Doubt::Rival) |
        doubt_if(lexed_[at].kind == Item::Kind::Finish, Doubt::AtDamage);
    best->error_at = at;
    return std::move(*best);
  }

  Reader reader_;
  const LexedChunk& lexed_;
  Nesting nesting_;
  Slips slips_;
  SlipFinder slip_finder_;
  Cost
      work_;  // Once that is spent, errors go unrepaired: a text of nothing else takes linear time.
  std::size_t advised_;  // So many more errors get a search, even once that is spent.
  Plan plan_;
  std::vector<Reading> checkpoints_;
  std::unordered_map<ItemIndex, std::size_t> repairs_at_;
  std::map<std::vector<Change>, KeptReading> paused_;
  // Of the error in hand.
  Reading horizon_;
  std::map<ItemIndex, ErrorKind> known_errors_;
  std::unordered_map<std::uint64_t, Outlook> outlooks_;
};

/// A slip that is corrected in `lexed`, as a repair that names the tags which it has changed.
Repair as_corrected(const Slip& slip, ItemIndex noticed_at, const LexedChunk& lexed) {
  const Span written = lexed.span_of(slip.written);
  Repair repair{.kind = Repair::Kind::Slip,
                .changes = {},
                .respells_unknown_name = respells_unknown_name(slip, lexed),
                .error_at = noticed_at};
  for (ItemIndex at = lexed.item_at(written.begin);
       at < lexed.size() && lexed.span_of(lexed[at].text).begin < written.end(); ++at) {
    if (lexed[at].kind != Item::Kind::Text && lexed[at].kind != Item::Kind::Finish &&
        lexed.tokens[lexed[at].token].is_corrected())
      repair.changes.push_back({at, Change::Kind::Drop});
  }
  return repair;
}

}  // namespace

std::uint32_t settled_tokens(const LexedChunk& lexed, const Plan& plan) {
  if (lexed.size() > 0 && lexed.items.back().kind == Item::Kind::Finish)
    return narrow(lexed.tokens.size());
  if (lexed.chunk.is_settled) return narrow(lexed.tokens.size());
  std::vector<std::pair<ItemIndex, ItemIndex>> ranges;
  for (const Repair& repair : plan.repairs)
    ranges.emplace_back(repair.changes.front().at,
                        std::max(repair.error_at, repair.changes.back().at));
  std::ranges::sort(ranges);
  const auto token_of = [&](ItemIndex item) {
    return item < lexed.size() ? lexed[item].token : narrow(lexed.tokens.size());
  };
  std::uint32_t count = narrow(lexed.tokens.size() - lexed.tokens.size() / 4);
  for (const auto& [first, last] : ranges) {
    if (token_of(first) < count) count = std::max(count, token_of(last) + 1);
  }
  while (count < lexed.tokens.size() && lexed.tokens[count].is_corrected()) ++count;
  return std::min<std::uint32_t>(count, narrow(std::max<std::size_t>(lexed.tokens.size(), 2) - 1));
}

Plan plan_repairs(LexedChunk& lexed, ContentAutomaton& automaton, Nesting nesting) {
  const auto plan_again = [&](const Plan& earlier, std::vector<Correction> corrections) {
    lexed.correct(std::move(corrections));
    Plan plan = Planner(lexed, automaton, nesting, Slips::AreOnlyRivals).run();
    plan.work += earlier.work;
    return plan;
  };
  Planner planner(lexed, automaton, nesting, Slips::MayBeChosen);
  Plan plan = planner.run();
  std::vector<Correction> corrections;
  std::vector<std::pair<const Slip*, std::size_t>> slips;  // With where each was noticed.
  for (const Repair& repair : plan.repairs) {
    if (repair.slip == nullptr) continue;
    corrections.push_back(correction_of(*repair.slip, repair.grounds.doubts, lexed));
    slips.emplace_back(repair.slip, lexed.span_of(lexed[repair.error_at].text).begin);
  }
  // The other repairs are planned again, among the tags as they were meant.
  if (!slips.empty()) plan = plan_again(plan, std::move(corrections));
  for (const auto& [slip, noticed] : slips) {
    if (Repair made = as_corrected(*slip, lexed.item_at(noticed), lexed); !made.changes.empty())
      plan.repairs.push_back(std::move(made));
  }
  std::ranges::stable_sort(plan.repairs, {}, &Repair::error_at);
  if (nesting == Nesting::IsSound || !lexed.is_xml() || complete_plan(lexed, plan)) return plan;
  plan = plan_again(plan, {});
  complete_plan(lexed, plan);
  return plan;
}

}  // namespace dtdcheck::core::repair
