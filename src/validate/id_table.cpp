#include "validate/id_table.hpp"

#include <fmt/core.h>

#include "text/trail.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {

std::pair<IdTable::Id, IdTable::Entry*> IdTable::entry_for(std::string_view id) {
  const auto [number, is_new] = names_.intern(id);
  if (is_new) entries_.emplace_back();
  return {number, &entries_[index_of(number)]};
}

std::optional<Span> IdTable::define(std::string_view id, Span where) {
  Entry& entry = *entry_for(id).second;
  if (entry.is_defined) return Span{entry.source, entry.begin, entry.length};
  entry = {where.source, where.begin, narrow(where.length), true, false};
  if (where.source->trail) where.source->trail->remember(where);
  return std::nullopt;
}

void IdTable::refer(std::string_view id, std::string_view written, Span where) {
  const auto [number, entry] = entry_for(id);
  if (entry->is_defined) return;
  waiting_.push_back({number, where, std::string(written == id ? "" : written)});
  if (waiting_.size() < sweep_at_) return;
  std::erase_if(waiting_, [&](const Waiting& reference) {
    return entries_[index_of(reference.id)].is_defined;
  });
  sweep_at_ = std::max(sweep_at_, 2 * waiting_.size());
}

std::vector<Span> IdTable::waiting_references() const {
  std::vector<Span> places;
  for (const Waiting& reference : waiting_) {
    if (!entries_[index_of(reference.id)].is_defined) places.push_back(reference.where);
  }
  return places;
}

void IdTable::report_unknown(Diagnostics& found) const {
  constexpr std::size_t kMostComparisons = 300'000;
  std::size_t comparisons = 0;
  for (const Waiting& reference : waiting_) {
    const Entry& entry = entries_[index_of(reference.id)];
    if (entry.is_defined || entry.is_excused || found.drops(Rule::UnknownId)) continue;
    const std::string_view id = names_.name(reference.id);
    Diagnostic& error =
        found.add(Rule::UnknownId, reference.where,
                  fmt::format("no element has the ID {}",
                              quote(reference.written.empty() ? id : reference.written)));
    if ((comparisons += entries_.size()) > kMostComparisons) continue;
    NearestName nearest(id);
    for (std::size_t i = 0; i < entries_.size(); ++i) {
      if (entries_[i].is_defined) nearest.offer(names_.name(static_cast<Id>(i)));
    }
    error.guess_names(reference.where, nearest.names(), "\"{}\"");
  }
}

}  // namespace dtdcheck::core
