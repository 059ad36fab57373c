// The fast XML reader. It checks that a document is well-formed, but never says what is wrong: on
// any doubt it gives up, and the libxml2 reader starts again. So each message has one source.
#pragma once

#include <cstdint>

#include "load/body.hpp"
#include "xml/classify.hpp"

namespace dtdcheck::core {

struct Scan {
  bool is_whole = true;  ///< If not, it gave up, and what the sink was sent counts for nothing.
  /// If it is whole, the document's length. Otherwise a place between tokens inside the root, up to
  /// which it is well-formed; or 0.
  std::uint64_t offset = 0;
};

/// Throws ReadError.
template <EventSink Sink>
[[nodiscard]] Scan scan_xml(Body& body, Sink& sink, const Classifier& classifier);

}  // namespace dtdcheck::core
