// What is kept of a text that can be read only once, so that messages can still point into it.
//
// The last few windows stay whole. Before older text goes, the places in it that a message could
// still come to need are located: an open element's tag, say, which is blamed only when it ends.
#pragma once

#include <deque>
#include <map>

#include "base/text/locate.hpp"

namespace dtdcheck::core {

class PipeHistory {
 public:
  /// Text goes `step` bytes or more at a time.
  PipeHistory(const Source& file, std::unique_ptr<Stream> text, std::size_t step)
      : file_(file), unread_(std::move(text)), step_(step) {}

  /// The reader's window. `from` must not be before what the last one has released.
  [[nodiscard]] Window window(std::size_t from, std::size_t step);
  /// For a place that may be needed until the end. They come in order, and only the first few
  /// thousand keep their excerpts.
  void remember(Span place) { pending_.push_back(place); }

  /// Nothing unless its text has gone.
  [[nodiscard]] std::optional<Location> recall(Span place) const;
  /// For the places whose text is still here, or is yet to come.
  [[nodiscard]] Locator locator();

  /// Called before text goes. Returns every place that is needed for now, in any file.
  std::function<std::vector<Span>()> places_in_use;

 private:
  class Reader;
  struct BarePlace {
    std::size_t offset;
    LineColumn where;
  };
  using Locations = std::map<std::size_t, Location>;

  std::size_t read(std::size_t offset, char* into, std::size_t size);
  void release(std::size_t offset);
  void keep_in_use(std::size_t offset);
  void keep_remembered(std::size_t offset);

  const Source& file_;
  std::unique_ptr<Stream> unread_;
  std::size_t step_;
  std::string text_;
  std::size_t begin_ = 0;  // Of text_, which starts a little before passed_, for excerpts.
  TextPosition passed_;
  Locations in_use_;
  std::deque<Span> pending_;
  Locations remembered_;
  std::deque<BarePlace> bare_;
};

}  // namespace dtdcheck::core
