// The reader that every XML message comes from.
#pragma once

#include "validate/document_job.hpp"

namespace dtdcheck::core {

/// Reads the body with libxml2, and returns the document's length. Throws Abort at a syntax error.
/// libxml2 is spared what comes before `sound`, which is 0 or the offset of a Scan.
std::uint64_t read_xml(const DocumentJob& job, std::uint64_t sound, Diagnostics& found);

}  // namespace dtdcheck::core
