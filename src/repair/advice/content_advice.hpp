// Repairs for the errors that the validator found in text that the syntax tree never saw: XML that
// is well-formed, and SGML. Only the text around each is read.
#pragma once

#include <span>

#include "dtd/load/document_type.hpp"
#include "repair/advice/file_texts.hpp"
#include "repair/content/content_automaton.hpp"

namespace dtdcheck::core {

struct DocumentContent {
  const DocumentType& type;
  const Source& text;
  repair::ContentAutomaton& automaton;
};

/// Gives them guesses, and causes. Throws ReadError.
void guess_content(std::span<Diagnostic> diagnostics, const DocumentContent& document,
                   FileTexts& texts);

}  // namespace dtdcheck::core
