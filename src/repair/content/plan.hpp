// Choosing the repairs for a chunk of content.
//
// The items are read until one does not fit. Each candidate is then tried: the reading is taken up
// again from before its first change, and goes on for a bounded distance past the error. The
// cheapest is kept, and the reading goes on with it. Trials soon fall into step with an earlier
// one, and stop there; they pass a sound element in one step; and one that starts far back goes on
// from where it paused at an earlier error. So an error costs time only near itself.
//
// Cost only chooses. Whether the choice was forced is a separate question: every other simple
// repair is tried again, and one that leaves no more errors is noted as a rival.
#pragma once

#include "repair/content/reading.hpp"

namespace dtdcheck::core::repair {

/// In text that is known to be well-formed, a tag that does not nest can only be the end of what is
/// known.
enum class Nesting : std::uint8_t { IsSound, MayBeBroken };

/// The least that the search for an advised error is given. It usually needs far less.
inline constexpr Cost kWorkForAdvice = 30'000;

struct Plan {
  /// The declaration of the element that holds an item; null if that is not known.
  [[nodiscard]] const Element* holder_of(ItemIndex item, const LexedChunk& lexed) const {
    const ItemIndex parent = places[item].parent;
    return parent == kNoItem ? nullptr : lexed.element(lexed[parent].symbol);
  }

  std::vector<Repair> repairs;  ///< By their errors.
  /// For XML that may be broken: those of them that make tags nest, and the plainest repair for
  /// every such error that they leave. In the order of their first changes.
  std::vector<Repair> nesting;
  std::vector<Place> places;
  std::vector<bool> is_unrepaired;  ///< By item: an error for which nothing was good enough.
  Cost work = 0;                    ///< What it took to make, in steps.
  ItemIndex searched = 0;           ///< How far the work lasted.
  ItemIndex end = 0;                ///< How far it was read.
};

/// How many tokens are settled: a quarter is left for the next chunk, but no repair is cut in
/// two.
[[nodiscard]] std::uint32_t settled_tokens(const LexedChunk& lexed, const Plan& plan);
/// Fills in `plan.nesting`. False if that drops a corrected token, or comes between two that one
/// key has changed.
bool complete_plan(LexedChunk& lexed, Plan& plan);

/// The slips that it finds are corrected in `lexed`, whose errors then have their edits.
[[nodiscard]] Plan plan_repairs(LexedChunk& lexed, ContentAutomaton& automaton, Nesting nesting);

}  // namespace dtdcheck::core::repair
