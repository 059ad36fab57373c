// Reads the declarations of one subset of a DTD.
#pragma once

#include "subset/dtd_builder.hpp"

namespace dtdcheck::core {

enum class Subset : std::uint8_t { Internal, External };

/// Returns the text that is left: for an internal subset, from its closing `]`. After a syntax
/// error it goes on at the next declaration. Throws Abort if a file is missing or a limit is
/// passed. Unless `text` is whole, reaching its end throws NeedMoreText.
Span read_subset(DtdBuilder& builder, Span text, Subset subset, bool is_whole = true);

}  // namespace dtdcheck::core
