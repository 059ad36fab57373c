// A tag was left out, is one too many, has the wrong name or the wrong slash, or is no tag at all.
// It is the tag at the error, one of those just before, or one of an element that is still open.
#include <algorithm>
#include <set>

#include "repair/content/candidates.hpp"

namespace dtdcheck::core::repair {
namespace {

constexpr std::size_t kNearLevels = 8;
constexpr std::size_t kNearPlaces = 40;
constexpr std::size_t kNearTags = 24;
constexpr std::size_t kFarthest = 4000;

class NestingCandidates {
 public:
  NestingCandidates(const ErrorSite& site, std::vector<Repair>& candidates)
      : site_(site),
        reader_(site.reader),
        lexed_(reader_.lexed),
        at_(site.at()),
        places_(likely_places()),
        candidates_(candidates) {
    for (const Frame* frame = &site.top(); frame->can_end && open_.size() < kNearLevels;
         frame = frame->outer)
      open_.push_back(frame);
  }

  void add() {
    close_elements();
    close_inner_elements();
    change_several_ends();
    open_elements();
    rename_tags();
    for (const ItemIndex tag : suspects_of(site_)) change_tag(tag);
    move_root_end();
  }

 private:
  using Kind = Repair::Kind;

  void close_at(const Reading& reading) {
    const Frame* frame = &reading.top;
    while (reader_.may_omit_end(*frame) && reader_.may_omit_end(*frame->outer))
      frame = frame->outer;
    if (reader_.may_omit_end(*frame) && frame->outer->can_end) frame = frame->outer;
    if (!frame->can_end) return;
    close(frame->symbol, frame->start, reading.at);
  }

  /// The first item with that name, or the last that it is worth looking at.
  std::size_t next_of(Symbol name, ItemIndex first) {
    const auto [known, is_new] = next_.try_emplace({name, first}, first);
    std::size_t& at = known->second;
    while (is_new && at < first + kFarthest && at < at_ && lexed_.items[at].symbol != name) ++at;
    return at;
  }

  void close(Symbol name, ItemIndex start, ItemIndex before) {
    const bool is_empty = start != kNoItem && start + 1 == before;
    const bool is_declared_empty = reader_.automaton.start(name) == State::Nothing;
    const bool is_likely =
        !is_empty || is_declared_empty || !lexed_.attributes_of(lexed_[start].token).empty();
    // Another of its name inside it may be the one that has lost its end tag.
    const bool is_nested = next_of(name, start == kNoItem ? 0 : start + 1) < before;
    candidates_.push_back({.kind = Kind::CloseElement,
                           .cost = is_empty && is_declared_empty
                                       ? kPlainMistake
                                       : kCloseElement + (is_likely ? 0 : kLessLikely),
                           .changes = {{before, Change::Kind::InsertEnd, name}},
                           .grounds = {is_likely ? RepairKind::MissingTag : RepairKind::Guesswork,
                                       doubt_if(is_nested, Doubt::Rival)},
                           .subject = start});
  }

  /// Whether the layout has left the element by there.
  [[nodiscard]] bool is_outdented(const Reading& reading) const {
    return reading.top.indent != Item::kInLine && lexed_[reading.at].indent <= reading.top.indent;
  }

  /// The last few places, and at each open level the first few and the first that are not indented.
  /// The nearest come first.
  [[nodiscard]] std::set<const Reading*, std::greater<>> likely_places() const {
    constexpr std::size_t kEarly = 3;
    constexpr std::size_t kMostAtLevel = 8;
    std::span<const Reading> rest = site_.checkpoints;
    std::set<const Reading*, std::greater<>> places;
    for (const Reading& near : rest.last(std::min(rest.size(), kNearPlaces))) places.insert(&near);
    while (!rest.empty() && site_.top().depth - rest.back().top.depth < kNearLevels) {
      const std::span level(
          std::ranges::partition_point(
              rest, [&](const Reading& one) { return one.top.depth < rest.back().top.depth; }),
          rest.end());
      for (std::size_t i = 0, found = 0; i < level.size() && found < kMostAtLevel; ++i) {
        if (i == kFarthest) i = std::max(i, level.size() - kFarthest);
        if (i >= kEarly && level[i - kEarly].top.start == level[i].top.start &&
            (!is_outdented(level[i]) || is_outdented(level[i - 1])))
          continue;
        places.insert(&level[i]);
        ++found;
      }
      rest = rest.first(rest.size() - level.size());
    }
    return places;
  }

  void close_elements() {
    // A file that stops before its outermost end tag says nothing of where any other is missing.
    const Frame* outermost = &site_.top();
    while (outermost->can_end && outermost->outer->can_end) outermost = outermost->outer;
    if (lexed_[at_].kind == Item::Kind::Finish && at_ > 0 &&
        (lexed_[at_ - 1].kind != Item::Kind::End || lexed_[at_ - 1].symbol != outermost->symbol))
      return close_at(site_.checkpoints.back());
    for (const Reading* place : places_) close_at(*place);
  }

  /// End tags go missing together, and are left behind together.
  void change_several_ends() {
    constexpr std::size_t kMost = 3;
    Repair closing{.kind = Kind::CloseElement,
                   .cost = kCloseElement,
                   .changes = {},
                   .subject = site_.top().start};
    for (const Frame* frame :
         std::span(open_).first(lexed_[at_].is_element() ? std::min(open_.size(), kMost) : 0)) {
      closing.changes.push_back({at_, Change::Kind::InsertEnd, frame->symbol});
      if (closing.changes.size() > 1 && !reader_.may_omit_end(site_.top()))
        candidates_.push_back(closing);
      closing.cost += kLessLikely;
    }
    Repair dropping{Kind::DropEndTag, kDropEndTag, {}};
    for (ItemIndex tag = at_; tag < std::min<std::size_t>(lexed_.size(), at_ + kMost) &&
                              lexed_[tag].kind == Item::Kind::End;
         ++tag) {
      dropping.changes.push_back({tag, Change::Kind::Drop});
      if (tag > at_) candidates_.push_back(dropping);
      dropping.cost += 2 * kLessLikely;
    }
  }

  /// An element inside another of its name may have taken that one's end tag, as its layout shows.
  void close_inner_elements() {
    std::size_t left = kNearLevels;
    for (ItemIndex start = at_; start-- > 0 && at_ - start < kFarthest && left > 0;) {
      const Item& item = lexed_[start];
      const ItemIndex end = reader_.places[start].end_tag;
      if (item.kind != Item::Kind::Start || end >= at_ || !item.starts_line() ||
          lexed_[end].indent >= item.indent ||
          std::ranges::count(open_, item.symbol, &Frame::symbol) == 0)
        continue;
      const std::vector<ItemIndex> children = siblings_from(reader_, start + 1, kFarthest);
      const auto outside = std::ranges::find_if(children, [&](ItemIndex child) {
        return lexed_[child].is_element() && lexed_[child].indent <= item.indent;
      });
      close(item.symbol, start, outside == children.end() ? end : *outside);
      --left;
    }
  }

  void open_elements() {
    std::set<Symbol> names;
    for (const Mismatch& mismatch : site_.mismatches) {
      const Symbol name = lexed_[mismatch.end_tag].symbol;
      const Element* element = reader_.automaton.element(name);
      const bool can_open = element != nullptr ? element->attributes.required == 0 &&
                                                     element->content != ContentKind::Empty
                                               : lexed_.chunk.setting.models == nullptr;
      if (name == kNoName || !can_open || !names.insert(name).second) continue;
      for (const Reading* place : places_) {
        const Reading& reading = *place;
        const bool is_empty = reading.at == mismatch.end_tag;
        const std::uint16_t indent = lexed_[mismatch.end_tag].indent;
        const bool is_out_of_line =
            indent != Item::kInLine && indent > 0 &&
            (!lexed_[reading.at].starts_line() || lexed_[reading.at].indent <= indent);
        if (site_.top().depth - reading.top.depth < 3)
          candidates_.push_back(
              {.kind = Kind::OpenElement,
               .cost = kOpenElement + (is_empty || is_out_of_line ? kLessLikely : 0),
               .changes = {{reading.at, Change::Kind::InsertStart, name}},
               .grounds = {is_empty ? RepairKind::Guesswork : RepairKind::MissingTag},
               .subject = mismatch.end_tag});
      }
    }
  }

  /// A name that is not declared, and that no one key explains, may have run into the text.
  [[nodiscard]] Grounds grounds_to_rename(Symbol written, Symbol meant) const {
    if (equal_ignoring_case(lexed_.name_of(written), lexed_.name_of(meant)))
      return {RepairKind::LetterCase};
    return {RepairKind::WrongTag,
            doubt_if(written != kNoName && lexed_.element(written) == nullptr, Doubt::OtherName) |
                doubt_if(looks_like_text(reader_, at_), Doubt::MayBeText)};
  }

  [[nodiscard]] bool is_unknown(Symbol name) const {
    return lexed_.chunk.setting.models != nullptr && reader_.automaton.element(name) == nullptr;
  }

  void rename_tags() {
    const Item& item = lexed_[at_];
    const Element* holder = reader_.automaton.element(site_.top().symbol);
    if (holder != nullptr && is_character_data(holder->content) && looks_like_text(reader_, at_))
      return;
    if (item.kind == Item::Kind::End && !open_.empty()) {
      const auto own = std::ranges::find_if(
          open_, [&](const Frame* frame) { return !reader_.may_omit_end(*frame); });
      for (const Frame* frame : std::span(open_.begin(), own == open_.end() ? own : own + 1)) {
        if (is_unknown(frame->symbol) && !is_unknown(item.symbol)) continue;
        candidates_.push_back(
            {.kind = Kind::RenameEndTag,
             .cost = kRenameOneTag + (reader_.may_omit_end(*frame) ? kLessLikely : 0),
             .changes = {{at_, Change::Kind::Rename, frame->symbol}},
             .grounds = grounds_to_rename(item.symbol, frame->symbol),
             .subject = frame->start});
      }
      const ItemIndex next =
          at_ + (at_ + 1 < lexed_.size() && lexed_[at_ + 1].kind == Item::Kind::Text ? 2 : 1);
      if (next < lexed_.size() && lexed_[next].kind == Item::Kind::End &&
          lexed_[next].symbol == open_.front()->symbol && item.symbol != kNoName &&
          item.symbol != lexed_[next].symbol)
        candidates_.push_back({Kind::SwapEndTags,
                               kCloseElement,
                               {{at_, Change::Kind::Rename, lexed_[next].symbol},
                                {next, Change::Kind::Rename, item.symbol}},
                               {RepairKind::WrongTag}});
    }
    for (const auto& [end_tag, open] : site_.mismatches) {
      const Symbol name = lexed_[end_tag].symbol;
      if (open > at_ || name == kNoName || is_unknown(name)) continue;
      // Unlike an end tag, it says what its element is.
      const RepairKind kind = grounds_to_rename(lexed_[open].symbol, name).kind;
      candidates_.push_back(
          {.kind = Kind::RenameStartTag,
           .cost = kRenameOneTag + 1,
           .changes = {{open, Change::Kind::Rename, name}},
           .grounds = {kind, doubt_if(kind != RepairKind::LetterCase, Doubt::OtherName)},
           .subject = end_tag});
    }
  }

  void change_tag(ItemIndex tag) {
    const Item& item = lexed_[tag];
    const bool is_open = tag == at_ || std::ranges::count(open_, tag, &Frame::start) > 0;
    if (item.kind != Item::Kind::End && (item.kind != Item::Kind::Start || !is_open)) return;
    const auto is_repeated = [&](ItemIndex other) {
      return other < lexed_.size() && lexed_[other].symbol == item.symbol &&
             lexed_[other].kind == item.kind;
    };
    const bool is_twice = is_repeated(tag - 1) || is_repeated(tag + 1);
    const bool is_unknown = this->is_unknown(item.symbol);
    const ItemIndex end = reader_.places[tag].end_tag;
    if (is_unknown && end != kNoItem && lexed_[end].symbol == item.symbol) return;
    if (item.kind == Item::Kind::End) drop_end_tag(tag, is_twice);
    // Of two equal start tags it is the first that is unfinished.
    const bool has_attributes = !lexed_.attributes_of(item.token).empty();
    const bool is_last = tag + 1 == at_ && lexed_[at_].kind == Item::Kind::Finish;
    if (item.kind == Item::Kind::Start && !is_unknown && !is_last &&
        (!is_repeated(tag - 1) || !lexed_.attributes_of(lexed_[tag - 1].token).empty())) {
      // Unless the writer has two of these in a row elsewhere, the first may be meant to go on.
      const Frame& top = site_.top();
      const bool interrupts_itself =
          tag == at_ && top.symbol == item.symbol && !reader_.repeats(top.symbol);
      const bool is_costly = has_attributes || reader_.may_omit_end({.symbol = item.symbol});
      candidates_.push_back(
          {Kind::DropStartTag,
           (is_twice ? kPlainMistake : kDropStartTag) + (is_costly ? 3 * kLessLikely : 0),
           {{tag, Change::Kind::Drop}},
           {(is_twice || interrupts_itself) && !is_costly ? RepairKind::ExtraTag
                                                          : RepairKind::Guesswork,
            doubt_if(!is_twice, Doubt::Rival)}});
    }
    escape(tag, is_unknown);
  }

  void drop_end_tag(ItemIndex tag, bool is_twice) {
    const Symbol name = lexed_[tag].symbol;
    const Element* holder = reader_.automaton.element(site_.top().symbol);
    const bool follows_own =
        tag > 0 && lexed_[tag - 1].kind == Item::Kind::Empty && lexed_[tag - 1].symbol == name;
    if (!is_twice && holder != nullptr && is_character_data(holder->content)) return;
    // In SGML, what ended its element early may be the mistake.
    const bool is_alone = !is_twice && !follows_own;
    candidates_.push_back(
        {Kind::DropEndTag,
         is_twice ? kPlainMistake : kDropEndTag,
         {{tag, Change::Kind::Drop}},
         {RepairKind::ExtraTag,
          doubt_if(is_alone && reader_.may_omit_end({.symbol = name}), Doubt::Rival) |
              doubt_if(looks_like_text(reader_, tag), Doubt::MayBeText)}});
  }

  void escape(ItemIndex tag, bool is_unknown) {
    const Item& item = lexed_[tag];
    const Element* holder = reader_.automaton.element(site_.top().symbol);
    const bool is_likely = looks_like_text(reader_, tag);
    if ((lexed_.is_xml() && find_non_xml_char(item.text) != npos) || !item.text.starts_with('<') ||
        (item.kind == Item::Kind::End && !is_likely) ||
        (holder != nullptr && holder->content == ContentKind::Cdata))
      return;
    candidates_.push_back(
        {Kind::EscapeTag,
         is_unknown                     ? kEscapeUnknownTag
         : item.kind == Item::Kind::End ? kDropEndTag - 1
                                        : kLoseElement,
         {{tag, Change::Kind::MakeText}},
         {is_likely ? RepairKind::Escape : RepairKind::Guesswork, {Doubt::MayBeMarkup}}});
  }

  void move_root_end() {
    const ItemIndex last = lexed_.size() - 1;
    if (!open_.empty() || at_ == 0 || lexed_[at_ - 1].kind != Item::Kind::End ||
        lexed_[last].kind != Item::Kind::Finish || lexed_[at_].kind == Item::Kind::End)
      return;
    candidates_.push_back(
        {Kind::MoveRootEnd,
         kMoveEndTag,
         {{at_ - 1, Change::Kind::Drop}, {last, Change::Kind::InsertEnd, lexed_[at_ - 1].symbol}}});
  }

  const ErrorSite& site_;
  Reader& reader_;
  const LexedChunk& lexed_;
  ItemIndex at_;
  std::set<const Reading*, std::greater<>> places_;
  std::vector<const Frame*> open_;  // The innermost first.
  std::vector<Repair>& candidates_;
  std::map<std::pair<Symbol, ItemIndex>, std::size_t> next_;
};

}  // namespace

std::set<ItemIndex, std::greater<>> suspects_of(const ErrorSite& site) {
  std::set<ItemIndex, std::greater<>> suspects;
  for (ItemIndex at = site.at(); site.at() - at < kNearTags && at != kNoItem; --at)
    suspects.insert(at);
  for (const Frame* frame = &site.top();
       frame->can_end && site.top().depth - frame->depth < kNearLevels; frame = frame->outer)
    suspects.insert(frame->start);
  for (const ItemIndex child : last_children(site.reader, site.top(), kNearLevels))
    suspects.insert({child, site.reader.places[child].end_tag});
  suspects.erase(kNoItem);
  return suspects;
}

bool looks_like_text(const Reader& reader, ItemIndex tag) {
  const LexedChunk& lexed = reader.lexed;
  const Item& item = lexed[tag];
  ItemIndex first = tag;
  while (first > 0 && tag - first < 4 && lexed[first - 1].kind == Item::Kind::End &&
         lexed[first - 1].text.end() == lexed[first].text.begin() && reader.is_changed(first - 1))
    --first;
  if (first == 0 || lexed[first].starts_line() || lexed[first - 1].kind != Item::Kind::Text)
    return false;
  const std::string_view after(item.text.end(), lexed.chunk.text.end());
  const char before = *(lexed[first].text.begin() - 1);
  const bool is_set_off = is_space(before) || is_quote(before) || before == '(';
  if (item.kind == Item::Kind::End)
    return (is_set_off || is_quote(peek(after, 0))) && !is_line_end(peek(after, 0)) &&
           peek(after, 0) != '\0';
  return lexed.element(item.symbol) == nullptr ? item.text.find('=') == npos
                                               : is_set_off && is_space(peek(after, 0));
}

void add_nesting_candidates(const ErrorSite& site, std::vector<Repair>& candidates) {
  NestingCandidates(site, candidates).add();
}

}  // namespace dtdcheck::core::repair
