// What every reader of a document is given.
#pragma once

#include <deque>

#include "entity/entity_files.hpp"
#include "validate/validator.hpp"

namespace dtdcheck::core {

struct DocumentJob {
  /// Opens a window at the start of the body.
  [[nodiscard]] Window open_body() const {
    Window window(open_text(), window_step);
    while (window.end() <= type.body && window.advance(window.end())) {
    }
    return window;
  }

  const DocumentType& type;
  const ReadOptions& options;
  DtdAutomata& automata;
  StreamOpener open_text;       ///< The whole document, decoded.
  std::deque<Source>& sources;  ///< Keeps external entities for as long as spans point into them.
  std::size_t window_step = Window::kDefaultStep;
};

}  // namespace dtdcheck::core
