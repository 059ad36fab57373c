// The ways in which one key makes a sound tag of what is written.
#pragma once

#include "base/text/keystroke.hpp"
#include "repair/content/lexed_chunk.hpp"

namespace dtdcheck::core::repair {

struct Slip {
  std::string_view written;  ///< A part of the chunk.
  Keystroke key;             ///< In that part.
  /// What the part is then.
  std::vector<std::pair<Item::Kind, Symbol>> items;
  bool drops_text = false;            ///< The key is beside the tag, not in it.
  bool opens_character_data = false;  ///< So what looks like markup after it is text.
};

class SlipFinder {
 public:
  explicit SlipFinder(const LexedChunk& lexed) : lexed_(lexed) {}

  /// At an item, or between it and the next. No two read alike, and the likeliest come first. Each
  /// fits the DTD's names and attributes, but perhaps not the tags around it.
  const std::vector<Slip>& at(ItemIndex item);

  /// The runs of text that may have the remains of a tag.
  std::span<const ItemIndex> remains_between(ItemIndex first, ItemIndex end);

  std::int64_t keys_tried = 0;  ///< For the budget of work.

 private:
  const LexedChunk& lexed_;
  std::unordered_map<ItemIndex, std::vector<Slip>> known_;
  std::vector<ItemIndex> remains_;
  ItemIndex searched_ = 0;  // For those.
};

/// Whether all that it changes is the name in a start tag, which is not declared.
[[nodiscard]] bool respells_unknown_name(const Slip& slip, const LexedChunk& lexed);
[[nodiscard]] Correction correction_of(const Slip& slip, Doubts doubts, const LexedChunk& lexed);

}  // namespace dtdcheck::core::repair
