// Children that are all there, but out of order. One of them has moved, or else they are all put in
// the order in which the model names them.
#include <algorithm>

#include "repair/content/candidates.hpp"

namespace dtdcheck::core::repair {
namespace {

class Reordering {
 public:
  Reordering(const ErrorSite& site, std::vector<Repair>& candidates)
      : reader_(site.reader),
        parent_(site.top()),
        children_(last_children(reader_, parent_, kMostChildren)),
        at_(children_.size()),
        candidates_(candidates) {
    std::ranges::copy(siblings_from(reader_, site.at(), kMostChildren),
                      std::back_inserter(children_));
  }

  // A place before the first wraps round, and is refused as too large.
  void add() {
    constexpr std::size_t kFarthestMove = 24;
    for (std::size_t by = 1; by <= std::min(kFarthestMove, children_.size()); ++by) {
      move(at_, at_ - by);
      move(at_ + by, at_);
      if (by > 1) move(at_, at_ + by);
      if (by > 1) move(at_ - 1, at_ + by - 1);
      move(at_ - by, at_ - by - 1);
    }
    sort();
  }

 private:
  static constexpr std::size_t kMostChildren = 5000;

  [[nodiscard]] Symbol name_of(ItemIndex child) const { return reader_.lexed[child].symbol; }

  void move(std::size_t from, std::size_t to) {
    if (from >= children_.size() || to >= children_.size()) return;
    const std::size_t first = std::min(from, to);
    const auto run = std::span(children_).subspan(first, std::max(from, to) + 1 - first);
    std::vector<ItemIndex> order(run.begin(), run.end());
    std::rotate(order.begin(), from < to ? order.begin() + 1 : order.end() - 1, order.end());
    offer(run, order, kReorder + (run.size() > 2 ? kAgainstHabit : 0));
  }

  void sort() {
    const Element* element = reader_.automaton.element(parent_.symbol);
    if (element == nullptr || !element->model) return;
    std::vector<std::pair<Node, ItemIndex>> ranked;
    for (const ItemIndex child : children_) {
      const auto positions = element->model->glushkov().positions(name_of(child));
      ranked.emplace_back(positions.empty() ? kRoot : positions.front().second, child);
    }
    std::ranges::sort(ranked);
    std::vector<ItemIndex> order;
    for (const auto& [position, child] : ranked) order.push_back(child);
    const auto first =
        static_cast<std::size_t>(std::ranges::mismatch(order, children_).in1 - order.begin());
    const auto end = static_cast<std::size_t>(
        order.rend() - std::mismatch(order.rbegin(), order.rend(), children_.rbegin()).first);
    if (first < end)
      offer(std::span(children_).subspan(first, end - first),
            std::span(order).subspan(first, end - first), kReorder + 3 * kAgainstHabit);
  }

  void offer(std::span<const ItemIndex> run, std::span<const ItemIndex> order, Cost cost) {
    State state = at_ < children_.size() && run.front() == children_[at_]
                      ? parent_.state
                      : reader_.places[run.front()].before;
    for (const ItemIndex child : order) {
      if (state != State::Refused)
        state = reader_.automaton.step(parent_.symbol, state, name_of(child));
    }
    if (state < State::FirstInModel) return;
    for (std::size_t i = 0; i < run.size(); ++i) {
      const Place& place = reader_.places[run[i]];
      const bool is_whole =
          reader_.lexed[run[i]].kind == Item::Kind::Empty || place.end_tag != kNoItem;
      if (!is_whole || reader_.is_changed(run[i]) ||
          (i + 1 < run.size() && place.after != run[i + 1]))
        return;
    }
    Repair& repair = candidates_.emplace_back(Repair{
        Repair::Kind::Reorder,
        cost,
        {{run.front(), Change::Kind::BeginReordering},
         {reader_.places[run.back()].after, Change::Kind::EndReordering, parent_.symbol, state}}});
    for (const ItemIndex child : order)
      repair.order.emplace_back(child, reader_.places[child].after);
  }

  Reader& reader_;
  const Frame& parent_;
  std::vector<ItemIndex> children_;
  std::size_t at_;
  std::vector<Repair>& candidates_;
};

}  // namespace

void add_reorderings(const ErrorSite& site, std::vector<Repair>& candidates) {
  if (site.top().state < State::FirstInModel || site.is_undeclared()) return;
  // No order has room for text, or for an element, that the model does not name.
  const Item& item = site.reader.lexed[site.at()];
  const Element* parent = site.reader.automaton.element(site.top().symbol);
  if ((item.is_element() || item.kind == Item::Kind::Text) && parent != nullptr && parent->model &&
      parent->model->glushkov().positions(item.symbol).empty())
    return;
  Reordering(site, candidates).add();
}

}  // namespace dtdcheck::core::repair
