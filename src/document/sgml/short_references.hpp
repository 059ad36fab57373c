// Recognising short references (ISO 8879, 9.6.1).
//
// The longest delimiter wins whether or not the current map uses it, and one that is not mapped is
// just data. So all the delimiters of the SGML declaration take part.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "dtd/dtd.hpp"
#include "syntax/line_ends.hpp"

namespace dtdcheck::core {

class ShortReferences {
 public:
  struct Match {
    bool found = false;
    std::size_t length = 0;        ///< May be 0, for a record start.
    const Span* entity = nullptr;  ///< Its name, if the map has one for this delimiter.
  };

  explicit ShortReferences(const Dtd& dtd);

  [[nodiscard]] bool can_start(char c) const { return can_start_[byte_of(c)]; }
  [[nodiscard]] Match match(std::string_view text, bool starts_record, LineEnds line_ends,
                            std::optional<MapId> map) const;

 private:
  struct Delimiter {
    std::string pattern;
    std::vector<const Span*> entities;  // By map.
  };

  Delimiter& add(const std::string& pattern, std::size_t maps);

  std::vector<Delimiter> delimiters_;
  std::array<bool, 256> can_start_{};
};

}  // namespace dtdcheck::core
