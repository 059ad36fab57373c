// The edits to an element's children that keep its tags paired and all its text: a child is
// renamed, wrapped or unwrapped, an end tag is moved, or the children that are missing are added.
// Those are a shortest path through the parent's automaton.
#include <algorithm>
#include <set>

#include "syntax/candidates.hpp"
#include "syntax/skeleton.hpp"
#include "text/invisible.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core::syntax {
namespace {

constexpr std::size_t kMostAlternatives = 10;
constexpr std::size_t kLongestRun = 2000;

class ContentCandidates {
 public:
  ContentCandidates(const ErrorSite& site, const Frame& parent, std::vector<Repair>& candidates)
      : reader_(site.reader),
        automaton_(reader_.automaton),
        lexed_(reader_.lexed),
        parent_(parent),
        at_(site.at()),
        item_(lexed_[at_]),
        is_child_(item_.is_element() || item_.kind == Item::Kind::Text),
        earlier_(last_children(reader_, parent_, kLongestRun)),
        later_(siblings_from(reader_, at_, kLongestRun)),
        candidates_(candidates) {}

  void add() {
    const Word expected = parent_.symbol == kNoName && automaton_.element(reader_.root) != nullptr
                              ? Word{reader_.root}
                              : automaton_.expected(parent_.symbol, parent_.state);
    if (item_.is_element() && !later_.empty()) rename(expected);
    if (parent_.symbol == kNoName && parent_.state != State::Anything) return fill_empty_tag();
    if (item_.kind == Item::Kind::Text) remove_stray_text();
    split();
    fill_empty_tag();
    for (const Word& names :
         missing(parent_.symbol, parent_.state, is_child_ ? item_.symbol : kNoName))
      insert(names, at_, {});
    wrap(later_, parent_.state, 1);
    for (std::size_t back = 1; back <= earlier_.size(); ++back) {
      if (back > 3 && back < earlier_.size() - 1) continue;
      std::vector<ItemIndex> run(earlier_.end() - static_cast<std::ptrdiff_t>(back),
                                 earlier_.end());
      run.insert(run.end(), later_.begin(), later_.end());
      wrap(run, reader_.places[run.front()].before, back + (is_child_ ? 1 : 0));
    }
    move_end_tags(earlier_.empty() ? kNoItem : earlier_.back());
    if (item_.is_element() && !later_.empty()) remove();
  }

 private:
  using Kind = Repair::Kind;

  void remove_stray_text() {
    const bool is_invisible = first_visible(item_.text) == item_.text.size();
    if (is_invisible || item_.text == ">")
      candidates_.push_back({Kind::Remove,
                             kRemoveStrayText,
                             {{at_, Change::Kind::Drop}},
                             {is_invisible ? RepairKind::Invisible : RepairKind::Slip}});
  }

  /// Its children start again, so they go in pairs that must not be sorted apart.
  void split() {
    const Element* element = automaton_.element(parent_.symbol);
    if (parent_.start != kNoItem && parent_.start + 1 < at_ && item_.is_element() &&
        automaton_.is_complete(parent_.state) &&
        automaton_.step(parent_.outer->symbol, parent_.outer->state, parent_.symbol) !=
            State::Refused &&
        parent_.outer->symbol != kNoName &&
        std::ranges::any_of(
            later_, [&](ItemIndex child) { return lexed_[child].symbol == parent_.last_name; }) &&
        lexed_[parent_.start + 1].symbol == item_.symbol && parent_.last_name != item_.symbol &&
        element != nullptr && element->attributes.required == 0)
      candidates_.push_back({.kind = Kind::Split,
                             .cost = kReorder,
                             .changes = {{at_, Change::Kind::InsertEnd, parent_.symbol},
                                         {at_, Change::Kind::InsertStart, parent_.symbol}},
                             .subject = parent_.start});
  }

  [[nodiscard]] ItemIndex after(ItemIndex child) const { return reader_.places[child].after; }

  /// None for an empty tag, or where SGML leaves it out.
  [[nodiscard]] ItemIndex end_tag_of(ItemIndex child) const {
    return child != kNoItem && lexed_[child].kind == Item::Kind::Start
               ? reader_.places[child].end_tag
               : kNoItem;
  }

  [[nodiscard]] bool is_paired(ItemIndex child) const {
    const ItemIndex end = end_tag_of(child);
    return lexed_[child].kind != Item::Kind::Start || !lexed_.is_xml() ||
           (end != kNoItem && lexed_[end].symbol == lexed_[child].symbol);
  }

  void rename(const Word& expected) {
    if (!is_paired(at_)) return;
    std::vector<LikelyName> names = likely_names(reader_, at_, expected);
    constexpr std::size_t kFew = 2;
    const bool is_unknown = automaton_.element(item_.symbol) == nullptr;
    if (expected.size() <= kFew && is_unknown && lexed_.attributes_of(item_.token).empty() &&
        parent_.symbol != kNoName) {
      for (const Symbol name : expected) {
        if (automaton_.element(name)->attributes.required == 0)
          names.push_back({name, kRenameToExpected, {}});
      }
    }
    for (const auto& [name, cost, grounds] : names) {
      Repair& repair = candidates_.emplace_back(
          Repair{Kind::Rename, cost, {{at_, Change::Kind::Rename, name}}, grounds});
      const ItemIndex end = end_tag_of(at_);
      if (end != kNoItem && lexed_[end].symbol != kNoName)
        repair.changes.push_back({end, Change::Kind::Rename, name});
      if (!lexed_.is_xml() && end == kNoItem && automaton_.start(name) == State::Nothing)
        repair.changes.push_back({at_, Change::Kind::MakeEmpty});
    }
  }

  /// The shortest runs of children after which `next` can come, or for kNoName, the content can
  /// end.
  std::vector<Word> missing(Symbol parent, State from, Symbol next) {
    constexpr std::size_t kMostStates = 200;
    std::vector<Word> found;
    if (from < State::FirstInModel) return found;
    std::vector<std::pair<State, Word>> reached{{from, {}}};
    std::set<State> seen{from};
    for (std::size_t i = 0; i < std::min(reached.size(), kMostStates); ++i) {
      const auto [state, way] = reached[i];
      if (!found.empty() && way.size() >= found.front().size()) break;
      for (const Symbol name : automaton_.expected(parent, state)) {
        const State after = automaton_.step(parent, state, name);
        const bool is_goal = next == kNoName
                                 ? automaton_.is_complete(after)
                                 : automaton_.step(parent, after, next) != State::Refused;
        if (after < State::FirstInModel || (!is_goal && !seen.insert(after).second)) continue;
        Word& longer = is_goal ? found.emplace_back(way) : reached.emplace_back(after, way).second;
        longer.push_back(name);
      }
    }
    std::ranges::stable_sort(found, std::greater(),
                             [&](const Word& names) { return reader_.uses(parent, names.back()); });
    found.resize(std::min(found.size(), kMostAlternatives));
    return found;
  }

  void insert(const Word& names, ItemIndex at, std::vector<Change> changes) {
    Cost cost = kInsertElement - kFurtherElement;
    for (const Symbol name : names) {
      const std::optional<Skeleton> skeleton = skeleton_of(lexed_, name);
      if (!skeleton) return;
      cost += kFurtherElement + skeleton->size - 1;
      changes.push_back({at, Change::Kind::InsertElement, name});
    }
    if (at != at_) changes.push_back({at, Change::Kind::InsertEnd, item_.symbol});
    candidates_.push_back(
        {Kind::Insert, std::min(cost, kGiveUp - 2 * kAttributeLostOrInvented), std::move(changes)});
  }

  void fill_empty_tag() {
    if (item_.kind != Item::Kind::Empty || !lexed_.is_xml() || at_ + 1 == lexed_.size() ||
        automaton_.is_complete(automaton_.start(item_.symbol)))
      return;
    for (const Word& names : missing(item_.symbol, automaton_.start(item_.symbol), kNoName))
      insert(names, at_ + 1, {{at_, Change::Kind::MakeStart}});
  }

  /// How many of these children an element can hold: the fewest from `least` on that let its parent
  /// go on, and the most.
  [[nodiscard]] std::set<std::size_t> extents(Symbol wrapper, std::span<const ItemIndex> run,
                                              std::size_t least, State outside) {
    std::set<std::size_t> counts;
    std::size_t most = 0;
    State state = automaton_.start(wrapper);
    for (std::size_t count = 1; count <= run.size() && state != State::Anything; ++count) {
      state = automaton_.step(wrapper, state, lexed_[run[count - 1]].symbol);
      if (state == State::Refused) break;
      if (count < least || !automaton_.is_complete(state)) continue;
      most = count;
      const Symbol next = count < run.size() ? lexed_[run[count]].symbol : kNoName;
      if (counts.empty() &&
          (next == kNoName || automaton_.step(parent_.symbol, outside, next) != State::Refused))
        counts.insert(count);
    }
    if (most > 0) counts.insert(most);
    return counts;
  }

  void wrap(std::span<const ItemIndex> run, State before, std::size_t least) {
    if (run.empty()) return;
    const Symbol first = lexed_[run.front()].symbol;
    const std::size_t known = candidates_.size();
    for (const Symbol name : wrappers(parent_.symbol, before, first))
      wrap_in({name}, run, least, automaton_.step(parent_.symbol, before, name));
    // Only what the model requires is worth a wrapper of its own.
    const Word outer = automaton_.expected(parent_.symbol, before);
    for (const Symbol name : candidates_.size() == known && outer.size() <= 3 ? outer : Word()) {
      for (const Symbol inner : wrappers(name, automaton_.start(name), first))
        wrap_in({name, inner}, run, least, automaton_.step(parent_.symbol, before, name));
    }
  }

  [[nodiscard]] bool has_child(Symbol name) const {
    const auto is_one = [&](ItemIndex child) {
      return child != at_ && lexed_[child].symbol == name;
    };
    return std::ranges::any_of(earlier_, is_one) || std::ranges::any_of(later_, is_one);
  }

  /// Those that add no meaning: the writer uses them so, or they are the only way, or only a
  /// paragraph.
  Word wrappers(Symbol parent, State state, Symbol child) {
    Word names = automaton_.expected(parent, state);
    std::erase_if(names, [&](Symbol name) {
      return automaton_.start(name) == State::Anything ||
             automaton_.step(name, automaton_.start(name), child) == State::Refused;
    });
    const bool is_in_text = automaton_.step(parent, state, kText) != State::Refused;
    const bool is_only_way = names.size() == 1 && names.front() != parent && !is_in_text;
    std::erase_if(names, [&](Symbol name) {
      const std::string own = lower(lexed_.name_of(name));
      const bool is_usual =
          (reader_.uses(parent, name) > 0 || (parent == parent_.symbol && has_child(name))) &&
          (!is_in_text || reader_.uses(name, child) > 0);
      return !is_usual && !is_only_way && own != "p" && own != "para";
    });
    return names;
  }

  void wrap_in(const Word& wrappers, std::span<const ItemIndex> run, std::size_t least,
               State outside) {
    for (const std::size_t count : extents(wrappers.back(), run, least, outside)) {
      Repair repair{
          Kind::Wrap, kWrap + 2 * kFurtherElement * static_cast<Cost>(wrappers.size() - 1), {}};
      for (const Symbol name : wrappers) {
        if (!start_tag_of(lexed_, name)) return;
        repair.cost +=
            automaton_.element(name)->attributes.required > 0 ? kAttributeLostOrInvented : 0;
        repair.changes.push_back({run.front(), Change::Kind::InsertStart, name});
      }
      for (auto name = wrappers.rbegin(); name != wrappers.rend(); ++name)
        repair.changes.push_back({after(run[count - 1]), Change::Kind::InsertEnd, *name});
      candidates_.push_back(std::move(repair));
    }
  }

  /// Whether it is indented as far as the children of that element, whose end tag has its own line.
  [[nodiscard]] bool is_laid_out_inside(ItemIndex element, ItemIndex end_tag,
                                        ItemIndex later) const {
    const std::vector<ItemIndex> children = siblings_from(reader_, element + 1, kMostAlternatives);
    const ItemIndex own = children.empty() ? kNoItem : children.back();
    return own != kNoItem && lexed_[end_tag].starts_line() && lexed_[later].starts_line() &&
           lexed_[own].starts_line() && lexed_[later].indent >= lexed_[own].indent;
  }

  /// Over the first few of these children, or all.
  void extend(ItemIndex element, ItemIndex end_tag, std::span<const ItemIndex> children) {
    for (std::size_t i = 0; i < children.size() && element != kNoItem && end_tag != kNoItem; ++i) {
      if (i < kMostAlternatives || i + 1 == children.size())
        candidates_.push_back(
            {.kind = Kind::MoveEndTag,
             .cost =
                 is_laid_out_inside(element, end_tag, children[i]) ? kTakeInIndented : kMoveEndTag,
             .changes = {{end_tag, Change::Kind::Drop},
                         {after(children[i]), Change::Kind::InsertEnd, lexed_[element].symbol}},
             .subject = element});
    }
  }

  void move_end_tags(ItemIndex previous) {
    if (item_.kind == Item::Kind::End)
      return extend(parent_.start, at_, siblings_from(reader_, at_ + 1, kMostAlternatives));
    extend(previous, end_tag_of(previous), later_);
    if (const ItemIndex end = end_tag_of(parent_.start); is_child_ && end != kNoItem && end > at_ &&
                                                         is_paired(parent_.start) &&
                                                         parent_.outer->can_end)
      candidates_.push_back(
          {.kind = Kind::MoveEndTag,
           .cost =
               kMoveEndTag + (previous == kNoItem ? 2 * kAttributeLostOrInvented : kUnusualChild),
           .changes = {{at_, Change::Kind::InsertEnd, parent_.symbol}, {end, Change::Kind::Drop}},
           .subject = parent_.start});
  }

  void remove() {
    constexpr ItemIndex kLargest = 12;
    if (!is_paired(at_) || parent_.symbol == kNoName) return;
    Repair removal{Kind::Remove, kRemoveElement, {}};
    for (ItemIndex at = at_; at < std::min(after(at_), at_ + kLargest); ++at) {
      const auto attributes = lexed_.attributes_of(lexed_[at].token);
      const bool has_id = std::ranges::any_of(attributes, [](const auto& given) {
        return equal_ignoring_case(local_part(given.name), "id");
      });
      if (has_id || lexed_[at].kind == Item::Kind::Text || lexed_[at].kind == Item::Kind::Opaque)
        break;
      removal.cost += attributes.empty() ? 0 : kAttributeLostOrInvented;
      removal.changes.push_back({at, Change::Kind::Drop});
    }
    if (!removal.changes.empty() && end_tag_of(at_) != kNoItem && end_tag_of(at_) > at_ + 1) {
      const Cost cost =
          kUnwrap + (lexed_.attributes_of(item_.token).empty() ? 0 : kAttributeLostOrInvented);
      candidates_.push_back(
          {Kind::Unwrap, cost, {{at_, Change::Kind::Drop}, {end_tag_of(at_), Change::Kind::Drop}}});
    }
    // One that its parent can have is only out of place, unless it is the second.
    const Element* holder = automaton_.element(parent_.symbol);
    const bool is_wanted = holder != nullptr && holder->model &&
                           parent_.last_name != item_.symbol &&
                           !holder->model->glushkov().positions(item_.symbol).empty();
    if (!is_wanted && removal.changes.size() == after(at_) - at_)
      candidates_.push_back(std::move(removal));
  }

  Reader& reader_;
  ContentAutomaton& automaton_;
  const LexedChunk& lexed_;
  const Frame& parent_;
  ItemIndex at_;
  const Item& item_;
  bool is_child_;
  std::vector<ItemIndex> earlier_;
  std::vector<ItemIndex> later_;  // The child at the error, and its later siblings.
  std::vector<Repair>& candidates_;
};

}  // namespace

std::vector<ItemIndex> siblings_from(const Reader& reader, ItemIndex first, std::size_t most) {
  std::vector<ItemIndex> siblings;
  for (ItemIndex at = first; at < reader.lexed.size() && siblings.size() < most;
       at = reader.places[at].after) {
    const Item::Kind kind = reader.lexed[at].kind;
    const ItemIndex after = reader.places[at].after;
    if (kind == Item::Kind::End || kind == Item::Kind::Finish || kind == Item::Kind::Opaque ||
        after <= at || after == kNoItem)
      break;
    siblings.push_back(at);
  }
  reader.siblings_listed += std::ssize(siblings);
  return siblings;
}

std::vector<ItemIndex> last_children(const Reader& reader, const Frame& frame, std::size_t most) {
  std::vector<ItemIndex> children;
  for (ItemIndex at = frame.last_child;
       at != kNoItem && children.size() < most && reader.lexed[at].kind != Item::Kind::Opaque;
       at = reader.places[at].previous)
    children.push_back(at);
  reader.siblings_listed += std::ssize(children);
  return {children.rbegin(), children.rend()};
}

void add_content_candidates(const ErrorSite& site, std::vector<Repair>& candidates) {
  constexpr std::size_t kMostLevels = 3;
  const Frame* parent = &site.top();
  for (std::size_t level = 0; level < kMostLevels; ++level, parent = parent->outer) {
    ContentCandidates(site, *parent, candidates).add();
    if (!site.reader.may_omit_end(*parent) || !site.reader.automaton.is_complete(parent->state))
      break;
  }
}

}  // namespace dtdcheck::core::syntax
