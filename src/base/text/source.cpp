#include "base/text/source.hpp"

#include <algorithm>

namespace dtdcheck::core {
namespace {

const Piece& piece_at(const Source& source, std::size_t offset) {
  const auto after = std::ranges::upper_bound(source.pieces, offset, {}, &Piece::at);
  return after == source.pieces.begin() ? *after : *std::prev(after);
}

std::size_t original_offset(const Piece& piece, std::size_t offset) {
  return piece.from.begin + std::min(offset - std::min(offset, piece.at), piece.from.length);
}

}  // namespace

void Source::append(std::string_view content, Span from, const Inclusion* via) {
  if (content.empty()) return;
  pieces.push_back({text.size(), from, via});
  text += content;
}

Origin trace(Span span) {
  Origin origin;
  while (!span.source->pieces.empty()) {
    const Piece& first = piece_at(*span.source, span.begin);
    const Piece& last = piece_at(*span.source, span.length == 0 ? span.begin : span.end() - 1);
    const std::size_t begin = original_offset(first, span.begin);
    const bool joined = first.via == last.via && first.from.source == last.from.source;
    const std::size_t end = joined ? original_offset(last, span.end()) : first.from.end();
    const auto known = static_cast<std::ptrdiff_t>(origin.chain.size());
    for (const Inclusion* use = first.via; use != nullptr; use = use->outer) {
      origin.chain.insert(origin.chain.begin() + known, use);
    }
    span = {first.from.source, begin, std::max(begin, end) - begin};
  }
  origin.written = span;
  return origin;
}

std::vector<const Inclusion*> entities_holding(Span span) {
  std::vector<const Inclusion*> chain = trace(span).chain;
  std::erase_if(chain, [](const Inclusion* use) { return use->between_declarations; });
  return chain;
}

}  // namespace dtdcheck::core
