// The reader that every XML message comes from.
#pragma once

#include <span>

#include "document/xml/sax_parser.hpp"
#include "dtd/load/body.hpp"
#include "repair/content/content_automaton.hpp"

namespace dtdcheck::core {

using repair::ContentAutomaton;

/// Text up to this length waits for its end, so that no message depends on where a window ends.
inline constexpr std::size_t kLongestCarried = 4096;

/// The rest of a document, or of an entity that is open.
struct Unread {
  Span text;
  std::size_t at = 0;     ///< Counts from the start of `text`.
  std::size_t floor = 0;  ///< How many elements were open at that start.
};

/// What an earlier pass found out about a document.
struct EarlierPass {
  std::size_t well_formed = 0;    ///< At least this far. libxml2 is spared that part.
  std::optional<SaxError> error;  ///< Later on.
};

/// Thrown for a document whose content went wrong long before its syntax did, as it does after a
/// missing end tag. It must be read again, and repaired from there.
struct RepairEarlier {
  EarlierPass earlier;
};

/// Reads the body with libxml2, and from a little before its first syntax error, by the syntax
/// tree. Repairs are chosen by `models`, which for an included file are those of the whole. Returns
/// the document's length.
template <EventSink Sink>
std::size_t read_xml(Body& body, Sink& sink, ContentAutomaton& models, const EarlierPass& earlier);

/// The same from where the scanner gave up on a document with a PipeHistory, for the same sink.
template <EventSink Sink>
std::size_t resume_xml(Body& body, Sink& sink, ContentAutomaton& models,
                       std::span<const Unread> unread);

}  // namespace dtdcheck::core
