// The fast XML reader. It checks everything, but may only ever answer "valid": on any error, or
// anything unusual, it hands the document to the libxml2 reader, so each message has one source.
#pragma once

#include <cstdint>
#include <variant>

#include "validate/document_job.hpp"
#include "xml/classify.hpp"

namespace dtdcheck::core {

enum class HandOff : std::uint8_t { Error, MarkupEntity };

struct Scanned {
  std::uint64_t length = 0;
};

/// The job must have a DTD that could be read. Throws ReadError.
[[nodiscard]] std::variant<Scanned, HandOff> scan_xml(const DocumentJob& job,
                                                      const Classifier& classifier);

}  // namespace dtdcheck::core
