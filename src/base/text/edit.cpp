#include "base/text/edit.hpp"

#include <fmt/format.h>

#include "base/text/encoding.hpp"

namespace dtdcheck::core {
namespace {

/// The fewest of `bytes` that decode to `text`. This asks nothing of the encoding but decoding.
std::size_t bytes_for(std::string_view text, std::string_view bytes, Encoding encoding) {
  if (encoding.name == kUtf8 || text.empty()) return std::min(text.size(), bytes.size());
  constexpr std::size_t kMostBytesEach = 8;  // With the shifts of a stateful encoding.
  encoding.mark_length = 0;
  std::size_t low = 0;
  std::size_t high = std::min(bytes.size(), kMostBytesEach * text.size());
  while (low < high) {
    const std::size_t middle = low + (high - low) / 2;
    if (decode(std::string(bytes.substr(0, middle)), encoding).starts_with(text)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

}  // namespace

Span whole_lines(Span span) {
  const std::string_view text = span.source->text;
  const std::size_t begin = span.begin == 0 ? 0 : text.find_last_not_of(" \t", span.begin - 1) + 1;
  std::size_t end = std::min(text.find_first_not_of(" \t", span.end()), text.size());
  if ((begin > 0 && !is_line_end(text[begin - 1])) || !is_line_end(peek(text, end))) return span;
  end += text.substr(end).starts_with("\r\n") ? 2U : 1U;
  return {span.source, begin, end - begin};
}

std::string edited_text(std::string_view text, std::size_t offset, std::span<const Edit> edits) {
  std::string result;
  std::size_t at = 0;
  for (const Edit& edit : edits) {
    result.append(text.substr(at, edit.place.begin - offset - at)).append(edit.text);
    at = edit.place.end() - offset;
  }
  return result.append(text.substr(at));
}

Source edited_source(Span text, std::span<const Edit> edits, const Inclusion* via) {
  Source result;
  for (const Edit& edit : edits) {
    const Span kept = text.part(0, edit.place.begin - text.begin);
    result.append(kept.text(), kept, via);
    result.append(edit.text, edit.place, via);
    text = text.from(edit.place.end() - text.begin);
  }
  result.append(text.text(), text, via);
  return result;
}

std::optional<std::string> edited_bytes(const std::string& bytes, std::span<const Edit> edits) {
  const Span last = edits.back().place;
  const Encoding encoding = known_encoding(bytes, last.source->encoding);
  const std::string text = decode(bytes, encoding);
  // The file may have changed since it was read.
  if (!text.starts_with(std::string_view(last.source->text).substr(0, last.end())))
    return std::nullopt;

  std::string edited = bytes.substr(0, encoding.mark_length);
  std::string_view rest = std::string_view(bytes).substr(encoding.mark_length);
  std::size_t at = 0;
  for (const auto& [place, new_text] : edits) {
    const std::optional<std::string> replacement = encode(new_text, encoding.name);
    if (!replacement || place.begin < at || place.end() > text.size()) return std::nullopt;
    const std::size_t kept =
        bytes_for(std::string_view(text).substr(at, place.begin - at), rest, encoding);
    edited.append(rest.substr(0, kept)).append(*replacement);
    rest.remove_prefix(kept);
    rest.remove_prefix(
        bytes_for(std::string_view(text).substr(place.begin, place.length), rest, encoding));
    at = place.end();
  }
  edited += rest;
  if (decode(edited, encoding) != edited_text(text, 0, edits)) return std::nullopt;
  return edited;
}

void append_edits(Guess& guess, std::vector<Edit> edits) {
  for (Edit& edit : edits) {
    Edit* last = guess.edits.empty() ? nullptr : &guess.edits.back();
    if (last == nullptr || last->place.source != edit.place.source ||
        last->place.end() != edit.place.begin) {
      guess.edits.push_back(std::move(edit));
    } else {
      last->place.length += edit.place.length;
      last->text += edit.text;
    }
  }
}

std::string signature_of(const Edit& edit) {
  return fmt::format("{} {} {} {}\n", edit.place.source->path, edit.place.begin, edit.place.length,
                     edit.text);
}

}  // namespace dtdcheck::core
