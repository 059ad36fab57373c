// What each repair costs, and what speaks for or against one. The cheapest reading of a text wins.
//
// A repair of about 100 is one typing mistake. Evidence costs little, and so chooses among
// repairs that work equally well.
#pragma once

#include <cstdint>

namespace dtdcheck::core::syntax {

using Cost = std::int64_t;

// Repairs to how tags nest.
inline constexpr Cost kMendBrokenTag = 45;  ///< By one key.
inline constexpr Cost kCloseEmptyElement = 50;
inline constexpr Cost kCorrectSpelling = 50;
inline constexpr Cost kDropRepeatedTag = 70;
inline constexpr Cost kSwapEndTags = 90;
inline constexpr Cost kEscapeUnknownTag = 95;
inline constexpr Cost kCloseElement = 100;
inline constexpr Cost kOpenElement = 104;
inline constexpr Cost kRenameOneTag = 106;
inline constexpr Cost kEscapeEndTag = 108;
inline constexpr Cost kDropEndTag = 110;
inline constexpr Cost kChangeSoundTag = 115;  ///< By one key.
inline constexpr Cost kDropStartTag = 126;
inline constexpr Cost kEscapeKnownTag = 170;

// Repairs to content.
inline constexpr Cost kRemoveStrayText = 30;
inline constexpr Cost kTakeInIndented =
    106;  ///< An end tag moves over what is laid out as its own.
inline constexpr Cost kRenameToRelative = 75;  ///< HTML's name for it, or one that starts alike.
inline constexpr Cost kReorder = 110;
inline constexpr Cost kWrap = 120;
inline constexpr Cost kMoveEndTag = 128;
inline constexpr Cost kRenameToExpected = 140;
inline constexpr Cost kInsertElement = 150;
inline constexpr Cost kUnwrap = 160;
inline constexpr Cost kRemoveElement = 175;
inline constexpr Cost kFurtherElement = 12;  ///< For each after the first that a repair adds.
inline constexpr Cost kAttributeLostOrInvented = 25;

// What is left unrepaired: the error in hand, and each of those that follow.
inline constexpr Cost kGiveUp = 245;
inline constexpr Cost kLaterContentError = 130;
inline constexpr Cost kLaterNestingError = 135;
inline constexpr Cost kUnconfirmedNesting = 60;  ///< No tag within reach shows that one is missing.

// Evidence.
inline constexpr Cost kStartTagOutOfLine = 12;
inline constexpr Cost kChildNotIndented = 3;
inline constexpr Cost kEndTagNotAligned = 4;
inline constexpr Cost kEndTagNotInLine = 1;
inline constexpr Cost kUnusualChild = 4;
inline constexpr Cost kUnusualNeighbour = 2;

}  // namespace dtdcheck::core::syntax
