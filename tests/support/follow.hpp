// Following a suggestion, as an editor would.
#pragma once

#include "repair/apply/fix_loop.hpp"
#include "support/sandbox.hpp"

namespace dtdcheck::core {

inline Sandbox advising() {
  Sandbox sandbox;
  sandbox.options.finds_causes = true;
  return sandbox;
}

/// Makes edits that do not overlap in the sandbox's files, which must be UTF-8.
inline void follow(std::vector<Replacement> edits, Sandbox& sandbox) {
  const auto place = [](const Replacement& edit) {
    return std::tie(edit.from.line, edit.from.column, edit.to.line, edit.to.column);
  };
  std::ranges::stable_sort(edits, {}, place);
  for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
    std::string& text = sandbox.files.contents.at(edit->path);
    const auto offset = [&](LineColumn where) {
      std::size_t at = 0;
      while (--where.line > 0) {
        at = text.find_first_of("\r\n", at);
        at += text.compare(at, 2, "\r\n") == 0 ? 2U : 1U;
      }
      while (--where.column > 0)
        at += std::max<std::size_t>(decode_utf8(std::string_view(text).substr(at)).length, 1);
      return at;
    };
    text.replace(offset(edit->from), offset(edit->to) - offset(edit->from), edit->text);
  }
}

inline void follow(const Suggestion& suggestion, Sandbox& sandbox) {
  follow(suggestion.edits, sandbox);
}

/// Follows the first suggestion of every diagnostic, all together, and returns the text of `path`.
inline std::string with_all_suggestions(const Report& report, Sandbox& sandbox,
                                        const std::string& path) {
  std::vector<Replacement> edits;
  for (const Finding& diagnostic : report.diagnostics) {
    if (diagnostic.suggestion)
      std::ranges::copy(diagnostic.suggestion->edits, std::back_inserter(edits));
  }
  follow(std::move(edits), sandbox);
  return sandbox.files.contents.at(path);
}

/// What --fix makes of a document, or of a file whose name ends in ".dtd".
inline std::string after_fixing(Sandbox sandbox, const std::string& path, const std::string& text,
                                Applicability least = Applicability::Safe,
                                std::size_t* checks = nullptr) {
  sandbox.add(path, text);
  const bool is_dtd = path.ends_with(".dtd");
  Draft draft(sandbox.files);
  const auto original = [&](const std::string& file) {
    return input_for(sandbox.files, file).open_stored;
  };
  const auto check = [&](ErrorRange round) {
    if (checks != nullptr) ++*checks;
    const Checker checker(draft, options_for_fixing(sandbox.options, round));
    AutomataCache automata;
    return is_dtd ? checker.lint(checker.input(path))
                  : checker.validate(checker.input(path), automata).report;
  };
  std::ignore = apply_fixes(check(kUsualRound), {draft, {least, is_dtd}, check, original});
  return read_all(*draft.open(path));
}

inline std::size_t count_causes(const Report& report) {
  return static_cast<std::size_t>(
      std::ranges::count(report.diagnostics, false, &Finding::is_symptom));
}

/// The text of `path` after following the one message of the report, or else what is wrong with
/// that.
inline std::string with_suggestion(const Report& report, Sandbox& sandbox,
                                   const std::string& path) {
  const auto leader = std::ranges::find(report.diagnostics, false, &Finding::is_symptom);
  if (std::ranges::count(report.diagnostics, false, &Finding::is_symptom) != 1 ||
      !leader->suggestion || leader->location().path != path)
    return "not one message with a suggestion there: " + text_of(report);
  follow(*leader->suggestion, sandbox);
  return sandbox.files.contents.at(path);
}

}  // namespace dtdcheck::core
