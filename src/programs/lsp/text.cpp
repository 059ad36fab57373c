#include "programs/lsp/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/resolve/identifier.hpp"
#include "base/text/chars.hpp"

namespace dtdcheck::core::lsp {
namespace {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

/// A text during a batch of changes: its pieces on two stacks, which meet where the last change
/// was. A change costs its own length, and one step for each piece between it and the one before.
class GapText {
 public:
  GapText(std::string_view text, Position origin) : gap_(origin) { insert(text); }

  void replace(Position from, Position to, const std::string& text) {
    // The pieces on either side are taken too, as the change may join a CR to an LF.
    while (!before_.empty() && gap_ >= from) step_back();
    while (after_.size() > 1 && gap_ + after_.back().length < from) step_on();
    std::string around;
    for (Position end = gap_; !after_.empty() && end <= std::max(from, to); after_.pop_back()) {
      around += after_.back().text;
      end = end + after_.back().length;
    }
    const std::size_t begin = offset_of_position(around, gap_, from);
    insert(
        around.replace(begin, std::max(begin, offset_of_position(around, gap_, to)) - begin, text));
  }

  std::string whole() && {
    while (!after_.empty()) step_on();
    std::string text;
    for (const Piece& piece : before_) text += piece.text;
    return text;
  }

 private:
  struct Piece {
    std::string text;
    Position length;
    Position start;  // Known only before the gap.
  };

  void insert(std::string_view text) {
    const auto first = static_cast<std::ptrdiff_t>(after_.size());
    for (; !text.empty(); text.remove_prefix(after_.back().text.size())) {
      const std::string_view piece = text.substr(0, piece_length(text));
      after_.push_back({std::string(piece), length_of(piece), {}});
    }
    std::reverse(after_.begin() + first, after_.end());
  }

  void step_on() {
    after_.back().start = std::exchange(gap_, gap_ + after_.back().length);
    before_.push_back(std::move(after_.back()));
    after_.pop_back();
  }

  void step_back() {
    gap_ = before_.back().start;
    after_.push_back(std::move(before_.back()));
    before_.pop_back();
  }

  std::vector<Piece> before_;
  std::vector<Piece> after_;  // The next is the last.
  Position gap_;
};

}  // namespace

Text::Text(std::string utf8)
    : text_(std::move(utf8)), has_mark_(text_.starts_with(kByteOrderMark)) {
  if (has_mark_) text_.erase(0, kByteOrderMark.size());
  index();
}

void Text::index() {
  pieces_.assign(1, {0, origin(), 0});
  for (std::string_view rest = text_; piece_length(rest) < rest.size();) {
    const std::string_view piece = rest.substr(0, piece_length(rest));
    const PieceStart last = pieces_.back();
    pieces_.push_back({last.offset + piece.size(), last.position + length_of(piece),
                       last.characters + count_chars(piece)});
    rest.remove_prefix(piece.size());
  }
}

std::size_t Text::offset_at(const Json& position) const {
  const Position wanted = Position::of(position);
  const PieceStart& piece = piece_at(&PieceStart::position, wanted);
  return piece.offset + offset_of_position(view().substr(piece.offset), piece.position, wanted);
}

std::size_t Text::offset_of(LineColumn place, std::size_t more) const {
  const std::size_t line = offset_at({{"line", place.line - 1}, {"character", 0}});
  const PieceStart& first = piece_at(&PieceStart::offset, line);
  const std::size_t wanted = first.characters +
                             count_chars(view().substr(first.offset, line - first.offset)) +
                             place.column - 1 + more;
  const PieceStart& piece = piece_at(&PieceStart::characters, wanted);
  std::size_t at = piece.offset;
  for (std::size_t left = wanted - piece.characters;
       at < text_.size() && (left > 0 || is_continuation(text_[at])); ++at)
    left -= is_continuation(text_[at]) ? 0U : 1U;
  return at;
}

Json Text::position(std::size_t offset) const {
  offset = std::min(offset, text_.size());
  if (offset > 0 && view().substr(offset - 1).starts_with("\r\n")) --offset;
  const PieceStart& piece = piece_at(&PieceStart::offset, offset);
  const Position found =
      piece.position + length_of(view().substr(piece.offset, offset - piece.offset));
  return {{"line", found.line}, {"character", found.units}};
}

void Text::change(const Json& changes) {
  bool has_mark = has_mark_;
  GapText text(text_, origin());
  for (const Json& change : changes) {
    std::string added = change.at("text").get<std::string>();
    if (change.contains("range") && !change.at("range").is_null()) {
      text.replace(Position::of(change.at("range").at("start")),
                   Position::of(change.at("range").at("end")), added);
    } else {
      const Text whole(std::move(added));
      text = GapText(whole.view(), whole.origin());
      has_mark = whole.has_mark_;
    }
  }
  text_ = std::move(text).whole();
  has_mark_ = has_mark;
  index();
}

}  // namespace dtdcheck::core::lsp
