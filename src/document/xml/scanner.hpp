// The fast XML reader. It checks that a document is well-formed, but never says what is wrong: on
// any doubt it gives up, and the libxml2 reader starts again. So each message has one source.
//
// A document with a PipeHistory cannot be started again. There the scanner makes sure of each tag
// before it sends any of it, so that the libxml2 reader can go on from the token where it gave up.
#pragma once

#include <cstdint>

#include "document/xml/classify.hpp"
#include "document/xml/reader.hpp"
#include "dtd/load/body.hpp"

namespace dtdcheck::core {

struct Scan {
  bool is_whole = true;  ///< If not, it gave up.
  /// If it is whole, the document's length. Otherwise a place between tokens inside the root, up to
  /// which it is well-formed; or 0.
  std::size_t offset = 0;
  /// Where it gave up, the innermost entity first and the document last. Of use only with a
  /// PipeHistory.
  std::vector<Unread> unread{};
};

/// Throws ReadError; and with a PipeHistory, Abort.
template <EventSink Sink>
[[nodiscard]] Scan scan_xml(Body& body, Sink& sink, const Classifier& classifier);

}  // namespace dtdcheck::core
