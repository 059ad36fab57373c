// The fast XML reader. It checks everything, but may only ever answer "valid": on any error, or
// anything unusual, it hands the document to the libxml2 reader, so each message has one source.
#pragma once

#include <cstdint>

#include "validate/document_job.hpp"
#include "xml/classify.hpp"

namespace dtdcheck::core {

enum class ScanEnd : std::uint8_t { Valid, Error, MarkupEntity };

struct Scan {
  ScanEnd end = ScanEnd::Valid;
  /// If it is valid, the document's length. Otherwise a place between tokens inside the root, up to
  /// which it is well-formed; or 0.
  std::uint64_t offset = 0;
};

/// The job must have a DTD that could be read. Throws ReadError.
[[nodiscard]] Scan scan_xml(const DocumentJob& job, const Classifier& classifier);

}  // namespace dtdcheck::core
