// A chunk of XML content as a tree, whatever its text is: the tokens, nested as the repairs have
// it.
//
// The plan says what the author most likely meant. Where it has nothing to say, the plainest repair
// is made: so the tags always nest, and the suggestions, made together, give well-formed text.
#pragma once

#include "syntax/plan.hpp"

namespace dtdcheck::core::syntax {

/// The nodes stand in the order of the text, with one for each end of an element.
struct TreeNode {
  enum class Role : std::uint8_t {
    Start,
    End,
    Leaf,     ///< A token that is no tag.
    Text,     ///< A tag that is read as text.
    Ignored,  ///< A token that is read as if it were not there.
  };

  static constexpr std::uint32_t kUnwritten = UINT32_MAX;

  Role role;
  std::uint32_t token = kUnwritten;
  Symbol name = kNoName;
  std::uint64_t offset = 0;         ///< In its source.
  bool ends_outer_element = false;  ///< By a repair, an element that began before the chunk.
};

class Tree {
 public:
  Tree(const Chunk& chunk, ContentAutomaton& automaton);

  LexedChunk lexed;
  Plan plan;
  /// Unless the chunk is the last, they stop well before its end, as later text may change the
  /// rest.
  std::vector<TreeNode> nodes;
  /// Each with the node before which it was found. Its guess is its repair.
  std::vector<std::pair<std::size_t, Diagnostic>> errors;
  std::size_t length = 0;        ///< Of the text that the nodes have.
  ItemIndex item_count = 0;      ///< The same in items.
  bool needs_more_text = false;  ///< A token among the nodes may go on past the chunk.
  bool is_finished = false;      ///< The text ends where the nodes do, or another document starts.
};

}  // namespace dtdcheck::core::syntax
