// A repair is how the reading went on at an error, and it is also the suggestion.
#pragma once

#include <tuple>

#include "repair/content/content_automaton.hpp"
#include "repair/content/costs.hpp"
#include "repair/content/slips.hpp"

namespace dtdcheck::core::repair {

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
    MakeEmpty,  ///< In SGML, as its new name is declared so.
    MakeText,
  };

  bool operator==(const Change&) const = default;
  bool operator<(const Change& other) const {
    return std::tie(at, kind, symbol, state) <
           std::tie(other.at, other.kind, other.symbol, other.state);
  }
  [[nodiscard]] bool is_insertion() const { return kind <= Kind::EndReordering; }

  ItemIndex at = 0;
  Kind kind = Kind::Drop;
  Symbol symbol{};
  State state = State::Refused;  ///< The parent's, after a reordering.
};

struct Repair {
  enum class Kind : std::uint8_t {
    // To how tags nest. In XML these repair syntax errors.
    Slip,
    CloseElement,
    OpenElement,
    DropEndTag,
    DropStartTag,
    RenameEndTag,
    RenameStartTag,
    SwapEndTags,
    EscapeTag,
    MoveRootEnd,
    CommentOut,  ///< What stands outside the root.

    // To content.
    Rename,
    Insert,
    Wrap,
    Unwrap,
    Remove,
    MoveEndTag,
    Split,
    Reorder,
  };

  [[nodiscard]] bool is_to_nesting() const { return kind <= Kind::CommentOut; }

  Kind kind;
  Cost cost = 0;
  std::vector<Change> changes;  ///< In order.
  Grounds grounds{};  ///< One that is more than guesswork is also a rival to any other that fits.
  /// For a reordering: the children, as ranges of items, in their new order.
  std::vector<std::pair<ItemIndex, ItemIndex>> order{};
  std::vector<std::string> markup{};   ///< For an insertion: that of each element.
  const Slip* slip = nullptr;          ///< Only while the plan is made.
  bool changes_sound_tag = false;      ///< For a slip: nothing but the tags around it shows that.
  bool respells_unknown_name = false;  ///< For a slip: the validator has words for that.
  bool has_equals = false;      ///< Others that add or name other elements are just as likely.
  ItemIndex error_at = 0;       ///< Where the reading stuck.
  ItemIndex parent = kNoItem;   ///< The start tag of the element that was open there.
  ItemIndex subject = kNoItem;  ///< The start tag of an element that it closes.
};

}  // namespace dtdcheck::core::repair
