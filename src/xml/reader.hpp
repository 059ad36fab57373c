// The reader that every XML message comes from.
#pragma once

#include "load/body.hpp"

namespace dtdcheck::core {

/// Reads the body with libxml2, and returns the document's length. Throws Abort at a syntax error.
/// libxml2 is spared what comes before `well_formed`, which is 0 or the offset of a Scan.
template <EventSink Sink>
std::uint64_t read_xml(Body& body, Sink& sink, std::uint64_t well_formed);

}  // namespace dtdcheck::core
