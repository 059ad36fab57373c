// Following a suggestion, as an editor would.
#pragma once

#include "support/sandbox.hpp"

namespace dtdcheck::core {

inline Sandbox advising() {
  Sandbox sandbox;
  sandbox.options.finds_causes = true;
  return sandbox;
}

/// Makes the edits in the sandbox's files, which must be ASCII with LF line ends.
inline void follow(const Suggestion& suggestion, Sandbox& sandbox) {
  for (auto edit = suggestion.edits.rbegin(); edit != suggestion.edits.rend(); ++edit) {
    std::string& text = sandbox.files.contents.at(edit->path);
    const auto offset = [&](LineColumn place) {
      std::size_t at = 0;
      while (--place.line > 0) at = text.find('\n', at) + 1;
      return at + place.column - 1;
    };
    text.replace(offset(edit->from), offset(edit->to) - offset(edit->from), edit->text);
  }
}

/// The text of `path` after following the one message of the report, or else what is wrong with
/// that.
inline std::string mended(const Report& report, Sandbox& sandbox, const std::string& path) {
  const auto leader = std::ranges::find(report.diagnostics, false, &Diagnostic::is_symptom);
  if (std::ranges::count(report.diagnostics, false, &Diagnostic::is_symptom) != 1 ||
      leader->suggestions.empty() || leader->location().path != path)
    return "not one message with a suggestion there: " + text_of(report);
  follow(leader->suggestions.front(), sandbox);
  return sandbox.files.contents.at(path);
}

}  // namespace dtdcheck::core
