// A chunk of XML content as a tree, whatever its text is. The plan's repairs are made as its tokens
// are nested, and each becomes an error whose guess it is. Made together, those give well-formed
// text.
#pragma once

#include "repair/content/plan.hpp"

namespace dtdcheck::core::repair {

struct Replay {
  /// Unless the chunk is the last, it stops well before its end, as later text may change the rest.
  Tree tree;
  std::vector<std::pair<std::size_t, Diagnostic>>
      errors{};                  ///< Each with the node that follows it.
  std::size_t length = 0;        ///< Of the text that the tree has.
  ItemIndex item_count = 0;      ///< The same in items.
  bool needs_more_text = false;  ///< One of its tokens may go on past the chunk.
  bool is_finished = false;      ///< The text ends where the tree does, or another document starts.
};

/// Takes the errors out of `lexed`.
[[nodiscard]] Replay replay(LexedChunk& lexed, const Plan& plan);

}  // namespace dtdcheck::core::repair
