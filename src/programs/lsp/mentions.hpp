// The places where a name is written, as a check finds them.
//
// The readers say which parts of a document are markup, and the DTD knows what its declarations
// named. So a name that an entity brings in is found where it is written, and text that only looks
// like markup is not found at all. Only what a DTD does not read is searched here: its entities'
// texts, which may not be used, and the sections that are switched off.
#pragma once

#include "programs/lsp/subject.hpp"

namespace dtdcheck::core::lsp {

struct Mention {
  std::size_t length = 0;
  bool is_definition = false;
  bool is_end_tag = false;
};

/// By file, and in each by offset.
using Mentions = std::map<std::string, std::map<std::size_t, Mention>>;

struct Survey {
  Outcome outcome;
  Mentions found;
  /// Those of its files that are not the writer's to change, each with why.
  std::map<std::string, std::string_view> foreign{};
  bool is_whole = false;  ///< No error has hidden a part of it.
};

/// Checks one root, with these texts in place of their files'. It keeps every error.
[[nodiscard]] Survey survey(const Question& question, const std::string& root,
                            const Meaning& meaning,
                            const std::map<std::string, std::string>& texts = {});

}  // namespace dtdcheck::core::lsp
