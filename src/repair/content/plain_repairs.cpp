// Where the search found no repair, or ran out of work, the plainest one is made: an element is
// closed, an end tag is renamed or dropped, and what stands outside the root becomes a comment. A
// change that the search chose is kept only if it still fits among those. So the tags always nest.
#include <map>

#include "repair/content/plan.hpp"
#include "syntax/tree.hpp"

namespace dtdcheck::core::repair {
namespace {

class PlanCompleter {
 public:
  PlanCompleter(LexedChunk& lexed, Plan& plan)
      : lexed_(lexed), plan_(plan), open_(lexed.tree_at_start()) {
    for (const Repair& repair : plan.repairs) {
      if (!repair.is_to_nesting() || repair.kind == Kind::Slip) continue;
      for (const Change& change : repair.changes)
        chosen_[change.at].emplace(change.kind, Chosen{&change, &repair});
    }
  }

  bool run() {
    for (; at_ < lexed_.size(); ++at_) {
      if (const std::optional<Item> item = with_chosen_changes()) take(*item);
    }
    return std::ranges::none_of(plan_.nesting, [this](const Repair& repair) {
      return std::ranges::any_of(
          repair.changes, [this](const Change& change) { return disturbs_a_correction(change); });
    });
  }

 private:
  using Kind = Repair::Kind;
  struct Chosen {
    const Change* change;
    const Repair* repair;
  };

  [[nodiscard]] bool is_outside_root() const {
    return !open_.top().can_end && lexed_.chunk.outside != Chunk::Outside::Content;
  }
  [[nodiscard]] bool is_after_root() const {
    return is_outside_root() && lexed_.has_had_root(open_);
  }

  [[nodiscard]] bool disturbs_a_correction(const Change& change) const {
    const std::vector<Token>& tokens = lexed_.tokens;
    const auto goes_on = [&](std::size_t token) {
      return token + 1 < tokens.size() && tokens[token].is_corrected() &&
             tokens[token].meant.end() == tokens[token + 1].meant.begin();
    };
    const std::size_t first = lexed_[change.at].token;
    if (change.is_insertion())
      return change.at > 0 && (goes_on(first - 1) || goes_on(lexed_[change.at - 1].token));
    const std::size_t end =
        change.at + 1 < lexed_.size() ? lexed_[change.at + 1].token : tokens.size();
    return change.kind != Change::Kind::Rename &&
           std::ranges::any_of(std::span(tokens).subspan(first, end - first), &Token::is_corrected);
  }

  /// A repair at the item in hand, which may be about the innermost open element.
  void add(Kind kind, Change::Kind change, Grounds grounds = {}) {
    const Tree::Branch& top = open_.top();
    plan_.nesting.push_back(
        {.kind = kind,
         .changes = {{at_, change, top.can_end ? lexed_.symbol_of(top.name) : kNoName}},
         .grounds = grounds,
         .error_at = at_,
         .subject = top.start_tag.empty() ? kNoItem
                                          : lexed_.item_at(lexed_.span_of(top.start_tag).begin)});
  }

  void close_top(Grounds grounds = {}) {
    add(Kind::CloseElement, Change::Kind::InsertEnd, grounds);
    open_.end({});
  }

  bool fits(const Change& change, const Item& item, bool has_opened) {
    if (is_after_root()) return false;
    if (change.kind == Change::Kind::MakeText) return !is_outside_root();
    if (item.kind != Item::Kind::End) return item.kind != Item::Kind::Finish;
    if (change.kind == Change::Kind::InsertStart) return change.symbol == item.symbol;
    return change.kind != Change::Kind::Rename ||
           (!has_opened && open_.is_open(lexed_.name_of(change.symbol)));
  }

  /// False if its repair has lost its first change.
  bool keep(const Chosen& chosen) {
    if (chosen.change == chosen.repair->changes.data()) {
      kept_.emplace(chosen.repair, plan_.nesting.size());
      plan_.nesting.emplace_back(*chosen.repair).changes.clear();
    }
    const auto own = kept_.find(chosen.repair);
    if (own != kept_.end()) plan_.nesting[own->second].changes.push_back(*chosen.change);
    return own != kept_.end();
  }

  /// Nothing if the item is then no tag any more.
  std::optional<Item> with_chosen_changes() {
    Item item = lexed_[at_];
    const auto here = chosen_.find(at_);
    if (here == chosen_.end()) return item;
    bool has_opened = false;
    for (const auto& [kind, chosen] : here->second) {
      // Where the root's end tag goes is known only when all inside it has ended.
      if (kind == Change::Kind::InsertEnd && open_.top().can_end &&
          chosen.repair->kind != Kind::MoveRootEnd)
        close_top(chosen.repair->grounds);
      if (kind == Change::Kind::InsertEnd || !fits(*chosen.change, item, has_opened) ||
          !keep(chosen))
        continue;
      if (kind == Change::Kind::Drop || kind == Change::Kind::MakeText) return std::nullopt;
      if (kind == Change::Kind::Rename) item.symbol = chosen.change->symbol;
      if (kind == Change::Kind::InsertStart) open_.start(lexed_.name_of(chosen.change->symbol), {});
      has_opened = has_opened || kind == Change::Kind::InsertStart;
    }
    return item;
  }

  void take(const Item& item) {
    if (item.kind == Item::Kind::Finish) {
      while (open_.top().can_end) close_top();
    } else if (item.kind == Item::Kind::End && commented_depth_ == 0) {
      take_end(lexed_.name_of(item.symbol));
    } else if (item.is_element() ? is_after_root() : is_outside_root()) {
      commented_depth_ += item.kind == Item::Kind::Start ? 1 : 0;
      commented_depth_ -= item.kind == Item::Kind::End ? 1 : 0;
      add(Kind::CommentOut, Change::Kind::Drop);
    } else if (item.is_element()) {
      open_.start(lexed_.name_of(item.symbol), item.text);
      if (item.kind == Item::Kind::Empty) open_.end({});
    }
  }

  void take_end(std::string_view name) {
    const Tree::Branch* own = open_.ended_by(name);
    const bool is_misspelt = own != nullptr && own->name != name;
    if (own == nullptr || (is_misspelt && lexed_.tokens[lexed_[at_].token].is_corrected()))
      return add(Kind::DropEndTag, Change::Kind::Drop);
    if (is_misspelt) add(Kind::RenameEndTag, Change::Kind::Rename);
    while (&open_.top() != own) close_top();
    open_.end({});
  }

  LexedChunk& lexed_;
  Plan& plan_;
  Tree open_;
  std::unordered_map<ItemIndex, std::multimap<Change::Kind, Chosen>> chosen_;
  std::unordered_map<const Repair*, std::size_t> kept_;  // With their places in the plan.
  ItemIndex at_ = 0;
  std::ptrdiff_t commented_depth_ = 0;
};

}  // namespace

bool complete_plan(LexedChunk& lexed, Plan& plan) { return PlanCompleter(lexed, plan).run(); }

}  // namespace dtdcheck::core::repair
