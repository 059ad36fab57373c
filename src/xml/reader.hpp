// The reader that every XML message comes from.
#pragma once

#include "validate/document_job.hpp"

namespace dtdcheck::core {

/// Reads the body with libxml2, and returns the document's length. Throws Stop at a syntax error.
std::uint64_t read_xml(const DocumentJob& job, Diagnostics& found);

}  // namespace dtdcheck::core
