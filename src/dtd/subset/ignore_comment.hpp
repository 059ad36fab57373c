// `<!-- dtdcheck: ignore RULE, RULE -->` turns rules off for the next declaration.
#pragma once

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

/// `comment` is any comment, after its `<!--`.
void read_ignore_comment(Span comment, DeclarationId next, Dtd& dtd);

}  // namespace dtdcheck::core
