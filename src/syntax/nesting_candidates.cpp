// A tag was left out, is one too many, has the wrong name or the wrong slash, or is no tag at all.
// It is the tag at the error, one of those just before, or one of an element that is still open.
#include <algorithm>
#include <set>

#include "syntax/candidates.hpp"
#include "text/encoding.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core::syntax {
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
    std::set<ItemIndex, std::greater<>> suspects;
    for (ItemIndex at = at_; at_ - at < kNearTags && at != kNoItem; --at) suspects.insert(at);
    for (const Frame* frame : open_) suspects.insert(frame->start);
    for (const ItemIndex child : last_children(reader_, site_.top(), kNearLevels))
      suspects.insert(reader_.places[child].end_tag);
    suspects.erase(kNoItem);
    for (const ItemIndex tag : suspects) change_tag(tag);
    move_root_end();
  }

 private:
  using Kind = Repair::Kind;

  [[nodiscard]] bool is_empty_by_habit(Symbol name) const {
    return reader_.uses(name, kNoName) > 0;
  }
  [[nodiscard]] bool is_near(Symbol written, Symbol meant) const {
    return written == kNoName || NearestName(lexed_.name_of(written)).offer(lexed_.name_of(meant));
  }

  void close_at(const Reading& reading) {
    const Frame* frame = &reading.top;
    while (reader_.may_omit_end(*frame) && reader_.may_omit_end(*frame->outer))
      frame = frame->outer;
    if (reader_.may_omit_end(*frame) && frame->outer->can_end) frame = frame->outer;
    if (!frame->can_end) return;
    close(frame->symbol, frame->start, reading.at);
  }

  void close(Symbol name, ItemIndex start, ItemIndex before) {
    const bool is_empty = start != kNoItem && start + 1 == before;
    const Cost cost =
        !is_empty ? kCloseElement
        : reader_.automaton.start(name) == State::Nothing
            ? kCloseEmptyElement
            : kCloseElement + (is_empty_by_habit(name) ? -kFurtherElement : 2 * kFurtherElement);
    candidates_.push_back({.kind = Kind::CloseElement,
                           .cost = cost,
                           .changes = {{before, Change::Kind::InsertEnd, name}},
                           .subject = start});
  }

  /// The last few places, and in each open element the first few and the first that is not
  /// indented.
  template <class Visit>
  void for_each_place(Visit&& visit) const {
    const auto checkpoints = site_.checkpoints.last(std::min(site_.checkpoints.size(), kFarthest));
    for (std::size_t i = checkpoints.size(); i-- > 0;) {
      const auto is_outside = [&](const Reading& reading) {
        return reading.top.indent != Item::kInLine &&
               lexed_[reading.at].indent <= reading.top.indent;
      };
      const bool is_early = i < 3 || checkpoints[i - 3].top.start != checkpoints[i].top.start;
      if (checkpoints.size() - i <= kNearPlaces ||
          (site_.top().depth - checkpoints[i].top.depth < kNearLevels &&
           (is_early || (is_outside(checkpoints[i]) && !is_outside(checkpoints[i - 1])))))
        visit(checkpoints[i]);
    }
  }

  void close_elements() {
    const auto first = static_cast<std::ptrdiff_t>(candidates_.size());
    for_each_place([this](const Reading& reading) { close_at(reading); });
    // Of places that are as good, a block takes the last, and an element inside text the first.
    const auto is_block = [&](const Repair& repair) {
      return repair.subject == kNoItem || repair.subject == 0 ||
             lexed_[repair.subject - 1].kind != Item::Kind::Text;
    };
    std::reverse(std::stable_partition(candidates_.begin() + first, candidates_.end(), is_block),
                 candidates_.end());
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
      closing.cost += kAttributeLostOrInvented;
    }
    Repair dropping{Kind::DropEndTag, kDropEndTag, {}};
    for (ItemIndex tag = at_; tag < std::min<std::size_t>(lexed_.size(), at_ + kMost) &&
                              lexed_[tag].kind == Item::Kind::End;
         ++tag) {
      dropping.changes.push_back({tag, Change::Kind::Drop});
      if (tag > at_) candidates_.push_back(dropping);
      dropping.cost += 2 * kAttributeLostOrInvented;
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
      for_each_place([&](const Reading& reading) {
        const Item& first = lexed_[reading.at];
        const Item& end = lexed_[mismatch.end_tag];
        const bool is_out_of_line =
            end.starts_line() &&
            (!first.starts_line() || (first.indent <= end.indent && end.indent > 0));
        const Cost cost = kOpenElement + (reading.at == mismatch.end_tag ? kFurtherElement
                                          : is_out_of_line               ? kStartTagOutOfLine
                                                                         : 0);
        if (site_.top().depth - reading.top.depth < 3)
          candidates_.push_back({.kind = Kind::OpenElement,
                                 .cost = cost,
                                 .changes = {{reading.at, Change::Kind::InsertStart, name}},
                                 .subject = mismatch.end_tag});
      });
    }
  }

  void rename_start(ItemIndex start, Symbol name, Cost cost, ItemIndex end_tag) {
    if (start != kNoItem && name != kNoName &&
        (reader_.automaton.element(name) != nullptr || lexed_.chunk.setting.models == nullptr))
      candidates_.push_back({.kind = Kind::RenameStartTag,
                             .cost = cost + 2,
                             .changes = {{start, Change::Kind::Rename, name}},
                             .subject = end_tag});
  }

  void rename_tags() {
    const Item& item = lexed_[at_];
    if (item.kind == Item::Kind::End && !open_.empty()) {
      const auto own = std::ranges::find_if(
          open_, [&](const Frame* frame) { return !reader_.may_omit_end(*frame); });
      for (const Frame* frame : std::span(open_.begin(), own == open_.end() ? own : own + 1)) {
        candidates_.push_back(
            {.kind = Kind::RenameEndTag,
             .cost = is_near(item.symbol, frame->symbol)
                         ? kCorrectSpelling
                         : kRenameOneTag +
                               (reader_.may_omit_end(*frame) ? kAttributeLostOrInvented : 0),
             .changes = {{at_, Change::Kind::Rename, frame->symbol}},
             .subject = frame->start});
      }
      const ItemIndex next =
          at_ + (at_ + 1 < lexed_.size() && lexed_[at_ + 1].kind == Item::Kind::Text ? 2 : 1);
      if (next < lexed_.size() && lexed_[next].kind == Item::Kind::End &&
          lexed_[next].symbol == open_.front()->symbol && item.symbol != kNoName)
        candidates_.push_back({Kind::SwapEndTags,
                               kSwapEndTags,
                               {{at_, Change::Kind::Rename, lexed_[next].symbol},
                                {next, Change::Kind::Rename, item.symbol}}});
    }
    for (const auto& [end_tag, open] : site_.mismatches) {
      const Symbol name = lexed_[end_tag].symbol;
      if (open <= at_)
        rename_start(open, name,
                     is_near(name, lexed_[open].symbol) ? kCorrectSpelling : kRenameOneTag,
                     end_tag);
    }
    // It is misspelt, and also has no end tag.
    if (lexed_.is_xml() && item.kind == Item::Kind::Start && !has_own_end_tag(at_)) {
      for (const auto& [name, cost] : likely_names(reader_, at_, {}))
        rename_start(at_, name, cost, kNoItem);
    }
  }

  [[nodiscard]] bool has_own_end_tag(ItemIndex start) const {
    const ItemIndex end = reader_.places[start].end_tag;
    return end != kNoItem && lexed_[end].symbol == lexed_[start].symbol;
  }

  /// A list's start tag in the middle of one, where the writer never has two lists in a row.
  [[nodiscard]] bool splits_a_list() const {
    const Frame& top = site_.top();
    if (top.symbol != lexed_[at_].symbol || at_ + 1 == lexed_.size() ||
        reader_.repeats(top.outer->symbol, top.symbol))
      return false;
    const std::vector<ItemIndex> last = last_children(reader_, top, 3);
    const Item& next = lexed_[at_ + 1];
    return next.is_element() && !last.empty() &&
           std::ranges::all_of(
               last, [&](ItemIndex child) { return lexed_[child].symbol == next.symbol; }) &&
           reader_.automaton.step(next.symbol, reader_.automaton.start(next.symbol), kText) ==
               State::Refused;
  }

  void change_tag(ItemIndex tag) {
    const Item& item = lexed_[tag];
    const auto offer = [&](Kind kind, Cost cost, Change::Kind change) {
      candidates_.push_back({kind, cost, {{tag, change}}});
    };
    const auto is_repeated = [&](ItemIndex other) {
      return other < lexed_.size() && lexed_[other].kind == item.kind &&
             lexed_[other].symbol == item.symbol;
    };
    const bool is_twice = is_repeated(tag - 1) || is_repeated(tag + 1);
    const bool is_wanted_open = std::ranges::any_of(site_.mismatches, [&](const Mismatch& later) {
      return later.end_tag > tag && lexed_[later.end_tag].symbol == item.symbol;
    });
    if (item.kind == Item::Kind::End)
      offer(Kind::DropEndTag, is_twice ? kDropRepeatedTag : kDropEndTag, Change::Kind::Drop);
    if (is_wanted_open && item.symbol != kNoName &&
        (item.kind == Item::Kind::End || (item.kind == Item::Kind::Empty && lexed_.is_xml())))
      offer(Kind::RemoveSlash,
            item.kind != Item::Kind::End ? kRemoveSlash
            : tag + 1 < lexed_.size() && !lexed_[tag + 1].starts_line()
                ? kRemoveSlash - kFurtherElement
                : kRemoveSlash + kStartTagOutOfLine,
            Change::Kind::MakeStart);
    if (item.kind != Item::Kind::Start) return;
    const bool has_attributes = !lexed_.attributes_of(item.token).empty();
    if (!has_attributes && std::ranges::any_of(open_, [&](const Frame* frame) {
          return frame->symbol == item.symbol && frame->start != tag;
        }))
      offer(Kind::AddSlash, kAddSlash, Change::Kind::MakeEnd);
    if (tag != at_ && std::ranges::count(open_, tag, &Frame::start) == 0) return;
    const bool is_unknown =
        lexed_.chunk.setting.models != nullptr && reader_.automaton.element(item.symbol) == nullptr;
    // Of two equal start tags it is the first that is unfinished.
    if ((is_unknown && has_own_end_tag(tag)) ||
        (is_repeated(tag - 1) && lexed_.attributes_of(lexed_[tag - 1].token).empty() &&
         !splits_a_list()))
      return;
    if (!is_unknown)
      offer(Kind::DropStartTag,
            (is_twice ? kDropRepeatedTag : kDropStartTag) +
                (has_attributes || reader_.may_omit_end({.symbol = item.symbol})
                     ? 2 * kAttributeLostOrInvented
                     : 0),
            Change::Kind::Drop);
    if (tag == at_ && !has_attributes && splits_a_list())
      offer(Kind::DropStartTag, kCloseElement - kUnusualChild, Change::Kind::Drop);
    if (lexed_.is_xml() && find_non_xml_char(item.text) != npos)
      return;  // It cannot be text either.
    const bool is_misspelt = is_unknown && !likely_names(reader_, tag, {}).empty();
    offer(Kind::EscapeTag,
          is_unknown && !is_misspelt
              ? kEscapeUnknownTag
              : kEscapeKnownTag + (is_misspelt ? kAttributeLostOrInvented : 0),
          Change::Kind::MakeText);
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
  std::vector<const Frame*> open_;  // The innermost first.
  std::vector<Repair>& candidates_;
};

}  // namespace

void add_nesting_candidates(const ErrorSite& site, std::vector<Repair>& candidates) {
  NestingCandidates(site, candidates).add();
}

}  // namespace dtdcheck::core::syntax
