// One pass over a document's content: what its reader and its sink share.
#pragma once

#include <deque>

#include "base/text/pipe_history.hpp"
#include "dtd/load/document_type.hpp"

namespace dtdcheck::core {

struct Body {
  /// `sources` starts with the document, and keeps the external entities that are read.
  Body(const DocumentType& document_type, const ReadOptions& options, std::deque<Source>& sources,
       std::size_t step, Diagnostics& diagnostics)
      : type(document_type),
        limits(options.limits),
        text(sources.front()),
        window_step(step),
        found(diagnostics),
        entities(type.entities(), limits,
                 {options, *type.dtd->dialect, sources, diagnostics, type.is_xml_1_1}, found),
        stops_at_probe(options.stops_at_probe),
        finds_xpaths(options.finds_xpaths),
        on_markup(options.on_markup) {}

  /// Opens a window in which the content starts.
  [[nodiscard]] Window open() const {
    Window window =
        text.history ? text.history->window(0, window_step) : Window(text.open(), window_step);
    while (window.end() <= type.body && window.advance(window.end())) {
    }
    return window;
  }

  /// For a tag, a reference, or a marked section's opening with any text that it switches off.
  void show_markup(std::string_view markup, Span place) const {
    if (on_markup) on_markup(markup, place, *type.dtd, text.path);
  }

  [[noreturn]] void abort(Diagnostic why) const {
    throw Abort(std::move(entities.in_context(why)));
  }

  const DocumentType& type;
  const Limits& limits;
  const Source& text;  ///< The whole document, which is streamed.
  std::size_t window_step;
  Diagnostics& found;
  EntityExpander entities;
  bool stops_at_probe;
  bool finds_xpaths;
  const OnMarkup& on_markup;
  bool follows_includes = false;
  /// In SGML: a file's first line end decides what its others mean, as it does for OpenSP.
  bool first_line_end_decides = false;
};

}  // namespace dtdcheck::core
