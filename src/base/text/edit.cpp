#include "base/text/edit.hpp"

#include <fmt/format.h>

namespace dtdcheck::core {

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
