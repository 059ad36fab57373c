// What a repair does, and what was found that speaks against it. Whoever makes a guess says this
// much. Whether that makes it safe is decided in repair/advice/safety.cpp, and nowhere else.
#pragma once

#include <cstdint>
#include <initializer_list>

namespace dtdcheck::core {

enum class RepairKind : std::uint8_t {
  Guesswork,        ///< It adds, moves or removes something that has a meaning.
  Slip,             ///< One key that was missed, added, wrong, or swapped with the next.
  Spelling,         ///< A name becomes the declared one that it resembles.
  LetterCase,       ///< The same, if only the case differs.
  Punctuation,      ///< The signs and spaces that the syntax needs around what is written.
  Keyword,          ///< The only one that can stand there.
  Escape,           ///< "&" or "<" becomes a reference to itself.
  CharacterNumber,  ///< A character's well-known name becomes its number.
  Invisible,        ///< What cannot be seen is removed.
  MissingTag,
  ExtraTag,
  WrongTag,      ///< One of an element's two tags has another element's name.
  ExactModel,    ///< A model becomes one that accepts the same.
  NeedlessName,  ///< A layer no longer adds a name to a class.
};

enum class Doubt : std::uint8_t {
  Rival,        ///< Another simple repair fits as well, or this one does in another place.
  MayBeText,    ///< What it takes for markup may be code or prose.
  MayBeMarkup,  ///< What it takes for text may be a mistyped tag or reference.
  OtherName,    ///< The name that it corrects is known to mean something else.
  SideEffect,   ///< It also changes what some other part means, or is too long to keep.
  Entangled,    ///< An error that nothing repairs for certain is right beside it.
  AtDamage,     ///< See repair/advice/damage.cpp.
  NoDtd,        ///< It edits a document whose DTD is not known in full.
};

class Doubts {
 public:
  constexpr Doubts() = default;
  constexpr Doubts(std::initializer_list<Doubt> doubts) {
    for (const Doubt doubt : doubts) bits_ |= 1U << static_cast<unsigned>(doubt);
  }

  constexpr Doubts& operator|=(Doubts other) {
    bits_ |= other.bits_;
    return *this;
  }
  [[nodiscard]] friend constexpr Doubts operator|(Doubts left, Doubts right) {
    return left |= right;
  }
  [[nodiscard]] constexpr bool has_any_of(Doubts other) const { return (bits_ & other.bits_) != 0; }
  [[nodiscard]] constexpr bool empty() const { return bits_ == 0; }

 private:
  unsigned bits_ = 0;
};

constexpr Doubts doubt_if(bool holds, Doubt doubt) { return holds ? Doubts{doubt} : Doubts(); }

struct Grounds {
  /// Whether it repairs one simple mistake, as far as its maker can see.
  [[nodiscard]] constexpr bool is_plain() const {
    return kind != RepairKind::Guesswork && doubts.empty();
  }
  /// For two guesses that are made one.
  constexpr void merge(Grounds other) {
    if (other.kind == RepairKind::Guesswork) kind = other.kind;
    doubts |= other.doubts;
  }

  RepairKind kind = RepairKind::Guesswork;
  Doubts doubts{};
};

}  // namespace dtdcheck::core
