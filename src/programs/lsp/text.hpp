// A file's text, indexed by the protocol's positions and by those of reports.
#pragma once

#include <algorithm>
#include <vector>

#include "base/text/edit.hpp"
#include "programs/lsp/positions.hpp"
#include "report/json.hpp"

namespace dtdcheck::core::lsp {

class Text {
 public:
  explicit Text(std::string utf8 = {});

  /// Without a byte order mark, as the checks see it.
  [[nodiscard]] std::string_view view() const { return text_; }

  /// A position past the end of its line, or of the text, means that end. Throws Json::exception.
  [[nodiscard]] std::size_t offset_at(const Json& position) const;
  /// `more` characters after a place as reports give it.
  [[nodiscard]] std::size_t offset_of(LineColumn place, std::size_t more = 0) const;
  [[nodiscard]] Json position(std::size_t offset) const;
  [[nodiscard]] Json range(std::size_t begin, std::size_t end) const {
    return {{"start", position(begin)}, {"end", position(end)}};
  }

  /// These two are for a part of view().
  [[nodiscard]] std::size_t offset_of(std::string_view part) const {
    return offset_in(text_, part);
  }
  [[nodiscard]] Json range(std::string_view part) const {
    return range(offset_of(part), offset_of(part) + part.size());
  }

  /// Makes all of `contentChanges`, or throws Json::exception and makes none.
  void change(const Json& changes);

 private:
  struct PieceStart {
    std::size_t offset = 0;
    Position position;
    std::size_t characters = 0;  // Before it in the text.
  };

  /// The editor counts a byte order mark as a character of the first line.
  [[nodiscard]] Position origin() const { return {0, has_mark_ ? 1U : 0U}; }
  void index();
  /// The last whose `field` is not beyond `value`.
  template <class Field>
  [[nodiscard]] const PieceStart& piece_at(Field PieceStart::*field, Field value) const {
    return *(std::ranges::upper_bound(pieces_.begin() + 1, pieces_.end(), value, {}, field) - 1);
  }

  std::string text_;
  bool has_mark_ = false;
  std::vector<PieceStart> pieces_;
};

}  // namespace dtdcheck::core::lsp
