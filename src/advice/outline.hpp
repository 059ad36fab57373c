// The elements of one file as its tags spell them, for guessing edits. It ends at the first end tag
// that does not match, and knows nothing of entities or of tags that SGML implies.
#pragma once

#include <optional>
#include <vector>

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

struct Part {
  [[nodiscard]] bool is_text() const { return name.empty(); }
  /// With its tags.
  [[nodiscard]] Span whole() const {
    return start.part(0, (end ? end->end() : start.end()) - start.begin);
  }

  std::string_view name;
  Span start;               ///< The start tag, or the text without the white space around it.
  std::optional<Span> end;  ///< The end tag. It is empty for an element that needs none.
  const Part* parent = nullptr;
  std::vector<const Part*> children;
  bool has_text = false;  ///< At any depth.
};

class Outline {
 public:
  Outline(Span body, const Dtd& dtd);

  /// The element or text that starts at this offset, or null.
  [[nodiscard]] const Part* at(std::uint64_t offset) const;
  /// The end tag at which the outline ends, if there is one.
  [[nodiscard]] const std::optional<Span>& stray_end() const { return stray_end_; }

 private:
  Part& add(std::string_view name, Span start);
  /// Returns its length.
  std::size_t read_markup(Span rest);
  void close(std::string_view name, Span tag);

  const Dtd& dtd_;
  std::deque<Part> parts_;
  std::vector<Part*> open_;
  std::optional<Span> stray_end_;
};

/// Both its tags, or the one that it has.
[[nodiscard]] Guess rename(const Part& element, std::string_view name);
/// The white space before it, from the line break on if there is one.
[[nodiscard]] Span space_before(Span span);

}  // namespace dtdcheck::core
