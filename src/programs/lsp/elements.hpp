// The elements of a text that may be half typed, as its repairs have them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "dtd/load/document_type.hpp"

namespace dtdcheck::core::lsp {

struct Extent {
  [[nodiscard]] bool holds(std::size_t offset) const { return begin <= offset && offset <= end; }

  std::size_t begin = 0;
  std::size_t end = 0;
};

struct ElementNode {
  std::string_view name;
  Extent start_tag;
  std::optional<Extent> end_tag;  ///< If it is written.
  std::size_t end = 0;
};

/// In the order of their starts. `type` is that of the book, if the text is a part of one.
[[nodiscard]] std::vector<ElementNode> elements_of(std::string_view text, const DocumentType& type);

/// Whether it holds the title of its parent.
[[nodiscard]] bool is_title_holder(std::string_view name);

/// The words of the title that comes first in an element whose content is at the start of `text`.
[[nodiscard]] std::string title_at(std::string_view text, const Declared& declared);

}  // namespace dtdcheck::core::lsp
