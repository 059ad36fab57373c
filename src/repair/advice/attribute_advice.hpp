// The guesses about attributes that need the document's text, which the validator does not have.
#pragma once

#include "repair/advice/content_advice.hpp"

namespace dtdcheck::core {

/// Guesses that an undeclared attribute is to go, if nothing better is known. A namespace
/// declaration stays while its prefix is in use.
void guess_attribute_removals(std::span<Diagnostic> diagnostics, const DocumentContent& document,
                              FileTexts& texts);
/// A DTD may bind a prefix by a default, but most programs do not read it. So a guess that brings
/// in a prefix also binds it, and is withdrawn if the DTD does not allow that.
void bind_prefixes(std::span<Diagnostic> diagnostics, const DocumentContent& document,
                   FileTexts& texts);

}  // namespace dtdcheck::core
