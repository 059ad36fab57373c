// Reads an SGML document's content, with its tags as they are really written.
#pragma once

#include "document/validate/sgml_validator.hpp"

namespace dtdcheck::core {

/// The body must have a DTD. Returns the document's length. Throws Abort where it cannot go on.
std::size_t read_sgml(Body& body, SgmlValidator& sink);

}  // namespace dtdcheck::core
