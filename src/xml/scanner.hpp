// The fast XML reader. It checks everything, but may only ever answer "valid": on any error, or
// anything unusual, it hands the document to the libxml2 reader, so each message has one source.
#pragma once

#include <cstdint>

#include "load/body.hpp"
#include "xml/classify.hpp"

namespace dtdcheck::core {

enum class ScanEnd : std::uint8_t { Valid, Error, MarkupEntity };

struct Scan {
  ScanEnd end = ScanEnd::Valid;
  /// If it is valid, the document's length. Otherwise a place between tokens inside the root, up to
  /// which it is well-formed; or 0.
  std::uint64_t offset = 0;
};

/// The body must have a usable DTD, and `sink` must report a name that the DTD does not have.
/// Throws ReadError.
template <EventSink Sink>
[[nodiscard]] Scan scan_xml(Body& body, Sink& sink, const Classifier& classifier);

}  // namespace dtdcheck::core
