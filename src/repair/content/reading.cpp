#include "repair/content/reading.hpp"

#include <algorithm>

#include "dtd/omitted_tags.hpp"

namespace dtdcheck::core::repair {
namespace {

constexpr std::uint32_t kDeepestSearch = 64;

std::uint64_t hash_of(const Frame& frame) {
  return mix(frame.outer_hash + frame.indent, key_of_pair(frame.symbol, frame.state));
}

}  // namespace

std::uint64_t Reading::hash() const { return mix(hash_of(top), at); }

KeptReading::KeptReading(const Reading& reading)
    : reading_(reading), frames_(std::make_unique<std::vector<Frame>>(reading.top.depth)) {
  for (Frame* inner = &reading_.top; inner->depth > 0;) {
    Frame& outer = frames_->at(inner->depth - 1) = *inner->outer;
    inner->outer = &outer;
    if (inner->with_exceptions != nullptr)
      inner->with_exceptions = &frames_->at(inner->with_exceptions->depth);
    inner = &outer;
  }
}

Reader::Reader(LexedChunk& items, ContentAutomaton& models)
    : lexed(items),
      automaton(models),
      places(items.size()),
      has_commits_(items.size() + std::size_t{1}) {
  const Chunk& chunk = items.chunk;
  if (chunk.root) root = items.symbol_of(*chunk.root);
  start.top.can_end = false;
  if (chunk.outside != Chunk::Outside::Content)
    start.top.state = chunk.outside == Chunk::Outside::BeforeRoot && chunk.open.empty()
                          ? State::Unknown
                          : State::Nothing;
  for (std::size_t level = 0; level < chunk.open.size(); ++level) {
    push(start, items.symbol_of(chunk.open[level].name), kNoItem);
    start.top.state = automaton.somewhere_in(start.top.symbol);
    start.top.can_end = level >= chunk.floor;
  }
  prescan();
}

void Reader::prescan() {
  const std::size_t kept = frames_.size();
  for (Reading reading = start; reading.at < lexed.size();) {
    const ItemIndex at = reading.at;
    if (step(reading, Purpose::Survey) != ErrorKind::None || lexed[at].is_broken) last_error_ = at;
  }
  forget(kept);
  // Only what is sound says what is usual.
  for (ItemIndex at = 0; at < lexed.size(); ++at) {
    const Place& place = places[at];
    if (place.parent == kNoItem || !places[place.parent].is_sound) continue;
    ++children_[key_of_pair(lexed[place.parent].symbol, lexed[at].symbol)];
    if (place.previous != kNoItem && lexed[place.previous].symbol == lexed[at].symbol)
      repeated_.insert(lexed[at].symbol);
  }
}

std::size_t Reader::uses(Symbol parent, Symbol child) const {
  const auto found = children_.find(key_of_pair(parent, child));
  return found == children_.end() ? 0 : found->second;
}

bool Reader::is_changed(ItemIndex item) const {
  const auto found = committed_.find(item);
  return (found != committed_.end() &&
          !std::ranges::all_of(found->second, &Change::is_insertion)) ||
         (lexed[item].token < lexed.tokens.size() &&
          lexed.tokens[lexed[item].token].is_corrected());
}

bool Reader::may_omit_end(const Frame& frame) const {
  if (lexed.is_xml() || frame.symbol == kNoName) return false;
  const Element* element = automaton.element(frame.symbol);
  return element == nullptr || (lexed.chunk.setting.dialect().omits_tags && element->may_omit_end);
}

ErrorKind Reader::step(Reading& reading, Purpose purpose, std::span<const Change> trying) {
  purpose_ = purpose;
  Item item = lexed[reading.at];
  ErrorKind error = ErrorKind::None;
  bool is_dropped = false;
  bool is_changed = false;
  for (const std::span<const Change> changes :
       {has_commits_[reading.at] ? committed_.at(reading.at) : std::span<const Change>(), trying}) {
    for (const Change& change : changes) {
      if (change.at != reading.at) continue;
      if (change.is_insertion()) error = std::max(error, insert(reading, change));
      is_changed = is_changed || !change.is_insertion();
      is_dropped = is_dropped || change.kind == Change::Kind::Drop;
      if (change.kind == Change::Kind::Rename) item.symbol = change.symbol;
      if (change.kind == Change::Kind::MakeEmpty) item.kind = Item::Kind::Empty;
      if (change.kind == Change::Kind::MakeText)
        std::tie(item.kind, item.symbol) = std::pair(Item::Kind::Text, kText);
    }
  }
  if (!is_dropped) error = std::max(error, take(reading, item));
  if (is_changed || item.kind != Item::Kind::Start || !skip(reading, trying)) ++reading.at;
  return error;
}

// The element's start tag has just been taken.
bool Reader::skip(Reading& reading, std::span<const Change> trying) {
  Place& place = places[reading.at];
  const auto committed =
      purpose_ == Purpose::Decision ? committed_.upper_bound(reading.at) : committed_.end();
  if (!place.is_sound || place.exceptions_hash != reading.top.exceptions_hash ||
      (committed != committed_.end() && committed->first < place.after) ||
      std::ranges::any_of(trying, [&](const Change& change) {
        return change.at > reading.at && change.at < place.after;
      })) {
    if (purpose_ != Purpose::Trial) place.is_sound = false;
    return false;
  }
  reading.top = *reading.top.outer;
  reading.cost += place.inner_cost;
  reading.at = place.after;
  return true;
}

ErrorKind Reader::insert(Reading& reading, const Change& change) {
  switch (change.kind) {
    case Change::Kind::InsertEnd:
      return take_end(reading, {Item::Kind::End, false, Item::kInLine, change.symbol, 0, {}},
                      kNoItem);
    case Change::Kind::BeginReordering:
    case Change::Kind::EndReordering:
      reading.top.state = change.kind == Change::Kind::BeginReordering ? State::Anything
                          : reading.top.symbol == change.symbol
                              ? change.state
                              : automaton.somewhere_in(reading.top.symbol);
      return ErrorKind::None;
    default: {
      const ErrorKind error = take_child(reading, change.symbol, kNoItem);
      if (change.kind == Change::Kind::InsertStart) push(reading, change.symbol, kNoItem);
      return error;
    }
  }
}

ErrorKind Reader::take(Reading& reading, Item item) {
  const ItemIndex at = reading.at;
  if (item.kind == Item::Kind::End) return take_end(reading, item, at);
  if (item.kind == Item::Kind::Finish) {
    const Frame* last = &reading.top;
    while (last->can_end) last = last->outer;
    return close_above(reading, last->depth);
  }
  ErrorKind error = ErrorKind::None;
  Frame& top = reading.top;
  if ((item.kind == Item::Kind::Opaque || item.stands_for_others) &&
      (top.symbol != kNoName || top.state == State::Anything || !lexed.is_xml())) {
    if (purpose_ != Purpose::Trial)
      places[at] = {top.start, top.last_child, kNoItem, at + 1, top.state, false, true};
    top.state = automaton.somewhere_in(top.symbol);
    top.last_child = at;
  } else {
    error = take_child(reading, item.stands_for_others ? root : item.symbol, at);
  }
  if (item.starts_line() && item.is_element() && top.indent != Item::kInLine &&
      item.indent <= top.indent)
    reading.cost += kAgainstHabit;
  if (item.kind == Item::Kind::Start) push(reading, item.symbol, at);
  if (item.kind == Item::Kind::Empty && lexed.is_xml() && !item.stands_for_others &&
      !automaton.is_complete(automaton.start(item.symbol))) {
    reading.cost += kLaterError;
    return std::max(error, ErrorKind::EmptyTag);
  }
  return error;
}

bool Reader::has_exception(const Frame& frame, const Word Element::*names, Symbol child) const {
  std::uint32_t searched = 0;
  for (const Frame* own = &frame; own != nullptr && ++searched < kDeepestSearch;
       own = own->with_exceptions) {
    const Element* element = automaton.element(own->symbol);
    if (element != nullptr && std::ranges::count(element->*names, child) > 0) return true;
  }
  return false;
}

bool Reader::accept(Reading& reading, Symbol child, ItemIndex item) {
  Frame& top = reading.top;
  // Outside every element, the state says whether the root is still to come.
  if (top.symbol == kNoName && top.state != State::Anything) {
    const bool is_root =
        top.state == State::Unknown && child != kText && (root == kNoName || root == child);
    if (is_root) top.state = State::Nothing;
    return is_root;
  }
  const bool is_sgml = top.exceptions_hash != 0;
  if (is_sgml && has_exception(top, &Element::exclusions, child)) return false;
  const State next = automaton.step(top.symbol, top.state, child);
  if (next == State::Refused && !(is_sgml && has_exception(top, &Element::inclusions, child)))
    return false;
  if (item != kNoItem && purpose_ != Purpose::Trial) {
    places[item].before = top.state;
    places[item].is_unsure =
        top.state == State::Unknown || (top.state == State::Anything && top.symbol == kNoName);
  }
  if (purpose_ != Purpose::Survey && top.state != State::Anything && child != top.last_name &&
      uses(top.symbol, child) == 0)
    reading.cost += kAgainstHabit;
  if (next != State::Refused) top.state = next;
  return true;
}

struct Reader::Stack {
  using Level = const Frame*;

  static std::optional<Level> outer(Level frame) {
    return frame->symbol == kNoName ? std::nullopt : std::optional(frame->outer);
  }
  bool is_complete(Level frame) { return automaton.is_complete(frame->state); }
  bool may_end_before(Level frame, Symbol /*child*/) {
    return reader.may_omit_end(*frame) && frame->can_end && depth - frame->depth < kDeepestSearch;
  }
  bool takes(Level frame, Symbol child) {
    Reading trial{*frame};
    return reader.accept(trial, child, kNoItem);
  }
  bool is_included(Level frame, Symbol child) {
    return reader.has_exception(*frame, &Element::inclusions, child);
  }
  bool is_excluded(Level frame, Symbol child) {
    return reader.has_exception(*frame, &Element::exclusions, child);
  }
  bool can_start_with(const Element& element, Symbol child) {
    return automaton.step(element.symbol, automaton.start(element.symbol), child) != State::Refused;
  }
  Word required(Level frame) {
    if (frame->symbol == kNoName)
      return frame->state == State::Unknown ? Word{reader.root} : Word();
    const std::optional<Symbol> name = automaton.required(frame->state);
    return name ? Word{*name} : Word();
  }

  Reader& reader;
  std::uint32_t depth;
  ContentAutomaton& automaton = reader.automaton;
};

bool Reader::make_room(Reading& reading, Symbol child) {
  Stack stack{*this, reading.top.depth};
  Word starts;
  const std::optional<const Frame*> room = find_room<const Frame*>(
      *lexed.chunk.setting.entities.dtd, stack, &reading.top, child, starts);
  if (!room) return false;
  close_above(reading, (*room)->depth);
  for (const Symbol implied : starts) {
    accept(reading, implied, kNoItem);
    push(reading, implied, kNoItem);
  }
  return true;
}

ErrorKind Reader::take_child(Reading& reading, Symbol child, ItemIndex item) {
  Frame& top = reading.top;
  const bool is_known = child == kText || lexed.chunk.setting.models == nullptr ||
                        automaton.element(child) != nullptr;
  ErrorKind error = ErrorKind::None;
  if (!is_known ||
      !(accept(reading, child, item) ||
        (!lexed.is_xml() && make_room(reading, child) && accept(reading, child, item)))) {
    const bool is_outside = top.symbol == kNoName && top.state != State::Anything;
    error = is_outside && (child == kText || top.state == State::Nothing) && lexed.is_xml()
                ? ErrorKind::Nesting
                : ErrorKind::Content;
    reading.cost += kLaterError;
    if (item != kNoItem && purpose_ != Purpose::Trial) places[item].before = top.state;
    top.state = !is_outside      ? automaton.recover(top.symbol, top.state, child)
                : child == kText ? top.state
                                 : State::Nothing;
  }
  top.last_name = child;
  if (item == kNoItem) return error;
  if (purpose_ != Purpose::Trial) {
    Place& place = places[item];
    place.parent = top.start;
    place.previous = top.last_child;
    if (lexed[item].kind != Item::Kind::Start) place.after = item + 1;
  }
  top.last_child = item;
  return error;
}

void Reader::push(Reading& reading, Symbol symbol, ItemIndex item) {
  const Frame& outer = frames_.emplace_back(reading.top);
  const auto has_exceptions = [this](Symbol name) {
    const Element* element = lexed.is_xml() ? nullptr : automaton.element(name);
    return element != nullptr && (!element->inclusions.empty() || !element->exclusions.empty());
  };
  reading.top = {
      .outer = &outer,
      .with_exceptions = has_exceptions(outer.symbol) ? &outer : outer.with_exceptions,
      .outer_hash = hash_of(outer),
      .exceptions_hash = has_exceptions(symbol)
                             ? narrow(mix(outer.exceptions_hash, index_of(symbol)) >> 33U) | 1U
                             : outer.exceptions_hash,
      .depth = outer.depth + 1,
      .symbol = symbol,
      .state = automaton.start(symbol),
      .start = item,
      .indent = item == kNoItem ? Item::kInLine : lexed[item].indent,
      .cost_before = reading.cost};
}

bool Reader::pop(Reading& reading, ItemIndex end_tag) {
  const Frame& top = reading.top;
  const bool is_complete = automaton.is_complete(top.state);
  if (!is_complete) reading.cost += kLaterError;
  if (end_tag != kNoItem && lexed[end_tag].starts_line() && top.indent != Item::kInLine &&
      top.indent != lexed[end_tag].indent)
    reading.cost += kAgainstHabit;
  if (top.start != kNoItem && purpose_ != Purpose::Trial) {
    Place& place = places[top.start];
    place.end_tag = end_tag;
    place.after = end_tag == kNoItem ? reading.at : end_tag + 1;
    place.is_sound =
        end_tag != kNoItem && is_complete && is_ending_soundly_ &&
        (purpose_ == Purpose::Decision || last_error_ == kNoItem || last_error_ <= top.start);
    place.exceptions_hash = top.exceptions_hash;
    place.inner_cost =
        static_cast<std::int32_t>(std::min<Cost>(reading.cost - top.cost_before, INT32_MAX));
  }
  reading.top = *top.outer;
  return is_complete;
}

ErrorKind Reader::close_above(Reading& reading, std::uint32_t depth) {
  ErrorKind error = ErrorKind::None;
  while (reading.top.depth > depth) {
    if (!may_omit_end(reading.top)) {
      error = ErrorKind::Nesting;
      reading.cost += kLaterError;
    }
    if (!pop(reading, kNoItem)) error = std::max(error, ErrorKind::Content);
  }
  return error;
}

ErrorKind Reader::take_end(Reading& reading, const Item& item, ItemIndex index) {
  const Frame* own = ended_by(item.symbol, reading.top, kDeepestSearch,
                              [this](Symbol name) { return lexed.name_of(name); });
  // SGML's "</>" needs no name.
  const bool is_paired =
      own != nullptr && (own->symbol == item.symbol || (item.symbol == kNoName && !lexed.is_xml()));
  ErrorKind error = is_paired ? ErrorKind::None : ErrorKind::Nesting;
  if (error == ErrorKind::Nesting) reading.cost += kLaterError;
  if (own == nullptr) return error;
  error = std::max(error, close_above(reading, own->depth));
  is_ending_soundly_ = error == ErrorKind::None;
  return std::max(error, pop(reading, index) ? ErrorKind::None : ErrorKind::Content);
}

}  // namespace dtdcheck::core::repair
