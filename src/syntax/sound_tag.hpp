// A tag with nothing wrong in it: neither its syntax, nor its attributes as the DTD declares them.
#pragma once

#include "syntax/lexed_chunk.hpp"

namespace dtdcheck::core::syntax {

struct SoundTag {
  Item::Kind kind = Item::Kind::End;
  std::string_view name{};
  std::vector<StartTag::Attribute> attributes{};
  std::size_t length = 0;
  bool enables_null_end = false;
};

/// Nothing unless the text starts with one. Without a DTD, any name will do.
[[nodiscard]] std::optional<SoundTag> read_sound_tag(std::string_view text, const Setting& setting);

}  // namespace dtdcheck::core::syntax
