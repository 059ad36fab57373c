// Finding the parts of a start tag.
#pragma once

#include <string_view>
#include <vector>

namespace dtdcheck::core {

struct StartTag {
  struct Attribute {
    std::string_view name;   ///< Empty if the value stands alone, as SGML allows.
    std::string_view value;  ///< As written, without its quotes.
    bool is_broken = false;  ///< Its value has a syntax error, which is already reported.
  };

  /// `text` starts with `<`. False if it does not go on to a whole tag of the right shape.
  bool read(std::string_view text);
  /// The first attribute whose name an earlier one has.
  [[nodiscard]] const Attribute* find_repeated() const;

  std::string_view name;
  std::vector<Attribute> attributes;
  std::size_t length = 0;
  bool is_empty = false;
};

/// Tags with more attributes than this are checked for repeats here, not by libxml2.
inline constexpr std::size_t kManyAttributes = 100;

}  // namespace dtdcheck::core
