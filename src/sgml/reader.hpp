// Reads an SGML document's content, with its tags as they are really written.
#pragma once

#include "validate/document_job.hpp"

namespace dtdcheck::core {

/// The job must have a DTD. Returns the document's length. Throws Abort where it cannot go on.
std::uint64_t read_sgml(const DocumentJob& job, Diagnostics& found);

}  // namespace dtdcheck::core
