// The reader that every XML message comes from.
#pragma once

#include <span>

#include "load/body.hpp"

namespace dtdcheck::core {

/// Text up to this length waits for its end, so that no message depends on where a window ends.
inline constexpr std::size_t kLongestCarried = 4096;

/// The rest of a document, or of an entity that is open.
struct Unread {
  Span text;
  std::uint64_t at = 0;   ///< Counts from the start of `text`.
  std::size_t floor = 0;  ///< How many elements were open at that start.
};

/// Reads the body with libxml2, and returns the document's length. Throws Abort at a syntax error.
/// libxml2 is spared what comes before `well_formed`, which is 0 or the offset of a Scan.
template <EventSink Sink>
std::uint64_t read_xml(Body& body, Sink& sink, std::uint64_t well_formed);
/// The same from where the scanner gave up on a document with a trail, for the same sink.
template <EventSink Sink>
std::uint64_t resume_xml(Body& body, Sink& sink, std::span<const Unread> unread);

}  // namespace dtdcheck::core
