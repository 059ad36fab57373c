// A repair is how the reading went on at an error, and it is also the suggestion.
#pragma once

#include "syntax/content_automaton.hpp"
#include "syntax/costs.hpp"
#include "syntax/lexed_chunk.hpp"

namespace dtdcheck::core::syntax {

/// One change to the items.
struct Change {
  enum class Kind : std::uint8_t {
    // Before the item.
    InsertEnd,
    InsertStart,
    InsertElement,
    BeginReordering,  ///< Until its end, the parent takes any child.
    EndReordering,
    // To the item.
    Drop,
    Rename,
    MakeEnd,
    MakeStart,
    MakeEmpty,  ///< In SGML, as its new name is declared so.
    MakeText,
  };

  bool operator==(const Change&) const = default;
  [[nodiscard]] bool is_insertion() const { return kind <= Kind::EndReordering; }

  ItemIndex at = 0;
  Kind kind = Kind::Drop;
  Symbol symbol{};
  State state = State::Refused;  ///< The parent's, after a reordering.
};

struct Repair {
  enum class Kind : std::uint8_t {
    // To how tags nest. In XML these repair syntax errors.
    CloseElement,
    OpenElement,
    DropEndTag,
    DropStartTag,
    RenameEndTag,
    RenameStartTag,
    AddSlash,
    RemoveSlash,
    SwapEndTags,
    EscapeTag,
    MoveRootEnd,
    CommentOut,
    // To content.
    Rename,
    Insert,
    Wrap,
    Unwrap,
    Remove,
    MoveEndTag,
    Reorder,
  };

  [[nodiscard]] bool is_to_nesting() const { return kind <= Kind::CommentOut; }

  Kind kind;
  Cost cost = 0;
  std::vector<Change> changes;  ///< In order.
  /// For a reordering: the children, as ranges of items, in their new order.
  std::vector<std::pair<ItemIndex, ItemIndex>> order{};
  bool has_clear_lead = false;  ///< No other repair came close.
  ItemIndex error_at = 0;       ///< Where the reading stuck.
  ItemIndex parent = kNoItem;   ///< The start tag of the element that was open there.
  ItemIndex subject = kNoItem;  ///< The start tag of an element that it closes.
};

}  // namespace dtdcheck::core::syntax
