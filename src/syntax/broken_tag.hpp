// What the author of an XML tag with a syntax error meant.
#pragma once

#include "syntax/lexer.hpp"

namespace dtdcheck::core {

struct TagSite {
  std::string_view text;  ///< From the "<" on.
  Span where;
  const Declared& declared;
  Expecting expecting;
};

/// Gives the tag as it is once the guesses of `errors` are made. False if it is more likely text.
[[nodiscard]] bool read_broken_tag(const TagSite& site, StartTag& tag,
                                   std::vector<Diagnostic>& errors);
/// For a tag of the right shape: whether a value has lost its closing quote, and runs on to
/// another's.
[[nodiscard]] bool has_swallowed_a_tag(const StartTag& tag);
void drop_repeated_attributes(StartTag& tag, std::string_view text, Span where,
                              std::vector<Diagnostic>& errors);

}  // namespace dtdcheck::core
