// The repairs that are worth trying at an error.
#pragma once

#include <set>

#include "repair/content/reading.hpp"

namespace dtdcheck::core::repair {

/// An end tag that does not fit, if the reading goes on without a repair.
struct Mismatch {
  ItemIndex end_tag;
  ItemIndex open;  ///< The start tag of the innermost element there.
};

struct ErrorSite {
  [[nodiscard]] const Frame& top() const { return checkpoints.back().top; }
  [[nodiscard]] ItemIndex at() const { return checkpoints.back().at; }
  /// No change to the elements around it makes room for such a one.
  [[nodiscard]] bool is_undeclared() const {
    const Item& item = reader.lexed[at()];
    return item.is_element() && !item.stands_for_others &&
           reader.automaton.element(item.symbol) == nullptr;
  }

  Reader& reader;
  /// The readings before each child of each open element. The last is at the error.
  std::span<const Reading> checkpoints;
  ErrorKind error;
  std::vector<Mismatch> mismatches;  ///< The first few, from the error on.
};

/// Each adds the likeliest first.
void add_slips(const ErrorSite& site, SlipFinder& finder, std::vector<Repair>& candidates);
void add_nesting_candidates(const ErrorSite& site, std::vector<Repair>& candidates);
void add_content_candidates(const ErrorSite& site, std::vector<Repair>& candidates);
void add_reorderings(const ErrorSite& site, std::vector<Repair>& candidates);

struct LikelyName {
  Symbol symbol;
  Cost cost;
  Grounds grounds;
};

/// What an element that is not declared, or does not fit, was meant to be.
[[nodiscard]] std::vector<LikelyName> likely_names(Reader& reader, ItemIndex element,
                                                   const Word& expected);
/// The items that may be what is wrong, the nearest first.
[[nodiscard]] std::set<ItemIndex, std::greater<>> suspects_of(const ErrorSite& site);
/// Whether a sound tag stands as a word of code or prose might.
[[nodiscard]] bool looks_like_text(const Reader& reader, ItemIndex tag);
/// From `first` on, as far as they are whole, and at most `most`.
[[nodiscard]] std::vector<ItemIndex> siblings_from(const Reader& reader, ItemIndex first,
                                                   std::size_t most);
/// The last children that a frame has taken, the earliest first.
[[nodiscard]] std::vector<ItemIndex> last_children(const Reader& reader, const Frame& frame,
                                                   std::size_t most);

}  // namespace dtdcheck::core::repair
