// One way of reading a chunk's items against the DTD, with some changes made to them.
//
// The stack of open elements is a list that shares its tail, so a reading is a small value that can
// be kept, and taken up again with other changes. At an error it pays, and goes on by the plainest
// guess. It also pays a little wherever the structure goes against the layout or the writer's
// habits.
#pragma once

#include <deque>
#include <map>
#include <unordered_set>

#include "repair/content/repair.hpp"

namespace dtdcheck::core::repair {

struct Frame {
  const Frame* outer = nullptr;
  const Frame* with_exceptions = nullptr;  ///< The nearest outer one with inclusions or exclusions.
  std::uint64_t outer_hash = 0;
  std::uint32_t exceptions_hash = 0;
  std::uint32_t depth = 0;
  Symbol symbol = kNoName;  ///< None for what is outside every element.
  State state = State::Anything;
  Symbol last_name = kNoName;
  ItemIndex start = kNoItem;  ///< None if its start tag is not written in the chunk.
  ItemIndex last_child = kNoItem;
  std::uint16_t indent = Item::kInLine;
  bool can_end = true;  ///< Not if it began in another entity.
  Cost cost_before = 0;
};

struct Reading {
  /// Equal for readings that must go on alike.
  [[nodiscard]] std::uint64_t hash() const;

  Frame top;
  ItemIndex at = 0;
  Cost cost = 0;
};

/// A reading with a stack of its own, so that it outlasts Reader::forget().
class KeptReading {
 public:
  explicit KeptReading(const Reading& reading);

  [[nodiscard]] const Reading& reading() const { return reading_; }

 private:
  Reading reading_;
  std::unique_ptr<std::vector<Frame>> frames_;  // By depth.
};

/// The worse come later.
enum class ErrorKind : std::uint8_t {
  None,
  EmptyTag,  ///< For an element that needs content.
  Content,
  Nesting,
};

/// What the reading that counts found of an item.
struct Place {
  ItemIndex parent = kNoItem;
  ItemIndex previous = kNoItem;  ///< Its sibling.
  ItemIndex end_tag = kNoItem;
  ItemIndex after = kNoItem;      ///< Just past its element. None while that is open.
  State before = State::Unknown;  ///< Its parent's.
  bool is_sound = false;          ///< So its element can be passed in one step.
  bool is_unsure = false;         ///< It was taken only because its parent's state was not known.
  std::uint32_t exceptions_hash = 0;
  std::int32_t inner_cost = 0;
};

class Reader {
 public:
  /// A survey and the reading that counts note each item's place. A trial leaves no trace.
  enum class Purpose : std::uint8_t { Survey, Decision, Trial };

  Reader(LexedChunk& lexed, ContentAutomaton& automaton);

  /// Takes the next item, or a whole element that is known to be sound. `trying` are further
  /// changes.
  ErrorKind step(Reading& reading, Purpose purpose, std::span<const Change> trying = {});
  void commit(const Change& change) {
    committed_[change.at].push_back(change);
    has_commits_[change.at] = true;
  }
  /// Frees the frames of the readings that were made since `size()` said so.
  void forget(std::size_t size) { frames_.resize(size); }
  [[nodiscard]] std::size_t size() const { return frames_.size(); }
  [[nodiscard]] bool is_changed(ItemIndex item) const;
  [[nodiscard]] bool may_omit_end(const Frame& frame) const;
  /// How often the sound parts of the text have this child in this parent.
  [[nodiscard]] std::size_t uses(Symbol parent, Symbol child) const;
  /// Whether they have two of these in a row.
  [[nodiscard]] bool repeats(Symbol name) const { return repeated_.contains(name); }

  const LexedChunk& lexed;
  ContentAutomaton& automaton;
  Reading start;
  std::vector<Place> places;
  Symbol root = kNoName;
  mutable Cost siblings_listed = 0;  ///< For the budget of work.

 private:
  struct Stack;

  void prescan();
  bool skip(Reading& reading, std::span<const Change> trying);
  ErrorKind insert(Reading& reading, const Change& change);
  ErrorKind take(Reading& reading, Item item);
  ErrorKind take_child(Reading& reading, Symbol child, ItemIndex item);
  bool make_room(Reading& reading, Symbol child);
  bool accept(Reading& reading, Symbol child, ItemIndex item);
  [[nodiscard]] bool has_exception(const Frame& frame, const Word Element::*names,
                                   Symbol child) const;
  ErrorKind take_end(Reading& reading, const Item& item, ItemIndex index);
  ErrorKind close_above(Reading& reading, std::uint32_t depth);
  void push(Reading& reading, Symbol symbol, ItemIndex item);
  /// False if its content is not complete.
  bool pop(Reading& reading, ItemIndex end_tag);

  std::deque<Frame> frames_;
  std::map<ItemIndex, std::vector<Change>> committed_;
  std::vector<bool> has_commits_;  // By item. It spares each step a search.
  std::unordered_map<std::uint64_t, std::uint32_t> children_;  // By parent and child.
  std::unordered_set<Symbol> repeated_;
  Purpose purpose_ = Purpose::Survey;
  ItemIndex last_error_ = kNoItem;  // Of the prescan.
  bool is_ending_soundly_ = true;
};

}  // namespace dtdcheck::core::repair
