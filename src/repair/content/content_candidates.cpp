// The edits to an element's children that keep its tags paired and all its text: a child is
// renamed, wrapped or unwrapped, an end tag is moved, or the children that are missing are added.
// Those are a shortest path through the parent's automaton.
#include <algorithm>
#include <set>

#include "base/text/invisible.hpp"
#include "base/text/wording.hpp"
#include "repair/content/candidates.hpp"

namespace dtdcheck::core::repair {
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
        is_undeclared_(site.is_undeclared()),
        earlier_(last_children(reader_, parent_, is_undeclared_ ? 0 : kLongestRun)),
        later_(siblings_from(reader_, at_, is_undeclared_ ? 1 : kLongestRun)),
        candidates_(candidates) {}

  void add() {
    const Word expected = parent_.symbol == kNoName && automaton_.element(reader_.root) != nullptr
                              ? Word{reader_.root}
                              : automaton_.expected(parent_.symbol, parent_.state);
    if (item_.is_element() && !later_.empty()) rename(expected);
    if (parent_.symbol == kNoName && parent_.state != State::Anything) return;
    if (is_undeclared_) return later_.empty() ? void() : remove();
    if (item_.kind == Item::Kind::Text) remove_stray_text();
    split();
    for (const Word& names : missing(is_child_ ? item_.symbol : kNoName)) insert(names);
    for (const Symbol name : later_.empty() ? Word() : wrappers()) wrap_in(name);
    move_end_tags(earlier_.empty() ? kNoItem : earlier_.back());
    if (item_.is_element() && !later_.empty()) remove();
  }

 private:
  using Kind = Repair::Kind;

  void remove_stray_text() {
    const bool is_invisible = first_visible(item_.text) == item_.text.size();
    if (is_invisible || item_.text == ">")
      candidates_.push_back({Kind::Remove,
                             kPlainMistake,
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
    for (const auto& [name, cost, grounds] : likely_names(reader_, at_, expected)) {
      Repair& repair = candidates_.emplace_back(
          Repair{Kind::Rename, cost, {{at_, Change::Kind::Rename, name}}, grounds});
      const ItemIndex end = end_tag_of(at_);
      if (end != kNoItem && lexed_[end].symbol != kNoName)
        repair.changes.push_back({end, Change::Kind::Rename, name});
      // Unless both tags are misspelt alike, it is for the slips to say how.
      repair.grounds.doubts |= doubt_if(
          !lexed_.is_xml() && (end == kNoItem || lexed_[end].symbol != item_.symbol), Doubt::Rival);
      if (!lexed_.is_xml() && end == kNoItem && automaton_.start(name) == State::Nothing)
        repair.changes.push_back({at_, Change::Kind::MakeEmpty});
    }
  }

  /// The shortest runs of children after which `next` can come, or for kNoName, the content can
  /// end.
  std::vector<Word> missing(Symbol next) {
    const Symbol parent = parent_.symbol;
    const State from = parent_.state;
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
    found.resize(std::min(found.size(), kMostAlternatives));
    return found;
  }

  void insert(const Word& names) {
    Repair repair{Kind::Insert, kChangeElement, {}};
    for (const Symbol name : names) {
      std::optional<std::string> markup = lexed_.skeleton(name, automaton_.least());
      if (!markup) return;
      repair.markup.push_back(std::move(*markup));
      repair.changes.push_back({at_, Change::Kind::InsertElement, name});
    }
    candidates_.push_back(std::move(repair));
  }

  /// Those that add no meaning: the writer uses them so, or they are the only way, or only a
  /// paragraph.
  Word wrappers() {
    Word names = automaton_.expected(parent_.symbol, parent_.state);
    std::erase_if(names, [&](Symbol name) {
      return automaton_.start(name) == State::Anything || !lexed_.start_tag(name) ||
             automaton_.step(name, automaton_.start(name), item_.symbol) == State::Refused;
    });
    const bool is_in_text = automaton_.step(parent_.symbol, parent_.state, kText) != State::Refused;
    const bool is_only_way = names.size() == 1 && names.front() != parent_.symbol && !is_in_text;
    std::erase_if(names, [&](Symbol name) {
      const auto is_one = [&](ItemIndex child) {
        return child != at_ && lexed_[child].symbol == name;
      };
      const bool is_usual =
          (reader_.uses(parent_.symbol, name) > 0 || std::ranges::any_of(earlier_, is_one) ||
           std::ranges::any_of(later_, is_one)) &&
          (!is_in_text || reader_.uses(name, item_.symbol) > 0);
      const std::string own = lower(lexed_.name_of(name));
      return !is_usual && !is_only_way && own != "p" && own != "para";
    });
    return names;
  }

  /// It holds the fewest children after which its parent can go on, or the most that it can.
  void wrap_in(Symbol wrapper) {
    const State outside = automaton_.step(parent_.symbol, parent_.state, wrapper);
    std::vector<ItemIndex> ends;
    State state = automaton_.start(wrapper);
    bool is_first_final = false;
    for (const ItemIndex child : later_) {
      if ((state = automaton_.step(wrapper, state, lexed_[child].symbol)) == State::Refused) break;
      if (!automaton_.is_complete(state)) continue;
      ends.resize(is_first_final ? 1 : 0);
      ends.push_back(after(child));
      is_first_final =
          is_first_final || child == later_.back() ||
          automaton_.step(parent_.symbol, outside, lexed_[after(child)].symbol) != State::Refused;
    }
    for (const ItemIndex end : ends)
      candidates_.push_back(
          {Kind::Wrap,
           kWrap,
           {{at_, Change::Kind::InsertStart, wrapper}, {end, Change::Kind::InsertEnd, wrapper}}});
  }

  /// Over the first few of these children, or all.
  void extend(ItemIndex element, ItemIndex end_tag, std::span<const ItemIndex> children) {
    for (std::size_t i = 0; i < children.size() && element != kNoItem && end_tag != kNoItem; ++i) {
      const bool is_indented =
          lexed_[children[i]].starts_line() && lexed_[children[i]].indent > lexed_[end_tag].indent;
      if (i < kMostAlternatives || i + 1 == children.size())
        candidates_.push_back(
            {.kind = Kind::MoveEndTag,
             .cost = kMoveEndTag - (is_indented ? kLessLikely : 0),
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
           .cost = kMoveEndTag + (previous == kNoItem ? 2 * kLessLikely : kAgainstHabit),
           .changes = {{at_, Change::Kind::InsertEnd, parent_.symbol}, {end, Change::Kind::Drop}},
           .subject = parent_.start});
  }

  void remove() {
    const ItemIndex end = end_tag_of(at_);
    const bool has_id = std::ranges::any_of(
        lexed_.attributes_of(item_.token),
        [](const auto& given) { return equal_ignoring_case(local_part(given.name), "id"); });
    if (!is_paired(at_) || has_id || parent_.symbol == kNoName) return;
    if (end != kNoItem && end > at_ + 1)
      return candidates_.push_back(
          {Kind::Unwrap, kLoseElement, {{at_, Change::Kind::Drop}, {end, Change::Kind::Drop}}});
    // One that its parent can have is only out of place, unless it is the second.
    const Element* holder = automaton_.element(parent_.symbol);
    if ((end == kNoItem && item_.kind != Item::Kind::Empty) ||
        (holder != nullptr && holder->model && parent_.last_name != item_.symbol &&
         !holder->model->glushkov().positions(item_.symbol).empty()))
      return;
    Repair& removal =
        candidates_.emplace_back(Repair{Kind::Remove, kLoseElement, {{at_, Change::Kind::Drop}}});
    if (end != kNoItem) removal.changes.push_back({end, Change::Kind::Drop});
  }

  Reader& reader_;
  ContentAutomaton& automaton_;
  const LexedChunk& lexed_;
  const Frame& parent_;
  ItemIndex at_;
  const Item& item_;
  bool is_child_;
  bool is_undeclared_;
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

}  // namespace dtdcheck::core::repair
