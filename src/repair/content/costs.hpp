// The costs from which each candidate makes up its own. The cheapest reading of a text wins.
// Costs choose the suggestion, and say nothing of whether it is safe.
#pragma once

#include <cstdint>

namespace dtdcheck::core::repair {

using Cost = std::int64_t;

// What cannot well be meant as it is written: a broken tag, an unknown name, a tag that is doubled.
inline constexpr Cost kPlainMistake = 50;
inline constexpr Cost kRenameToRelative = 75;  ///< It has HTML's name, or an abbreviation.

// One tag, among sound ones.
inline constexpr Cost kEscapeUnknownTag = 95;
inline constexpr Cost kCloseElement = 100;
inline constexpr Cost kOpenElement = 104;
inline constexpr Cost kRenameOneTag = 106;
inline constexpr Cost kDropEndTag = 110;
inline constexpr Cost kChangeSoundTag = 115;  ///< By one key.
inline constexpr Cost kDropStartTag = 126;

// Content.
inline constexpr Cost kReorder = 110;
inline constexpr Cost kWrap = 120;
inline constexpr Cost kMoveEndTag = 128;
inline constexpr Cost kChangeElement = 150;  ///< It is added, or gets another declared name.
inline constexpr Cost kLoseElement = 170;    ///< It is unwrapped, removed or made text.

// What is left unrepaired: the error in hand, and each of those that follow.
inline constexpr Cost kGiveUp = 245;
inline constexpr Cost kLaterError = 132;

// Evidence costs little, and so chooses among repairs that work equally well.
inline constexpr Cost kLessLikely = 25;   ///< Also for each further tag that a repair changes.
inline constexpr Cost kAgainstHabit = 4;  ///< That of the text's layout, or of its other elements.

}  // namespace dtdcheck::core::repair
