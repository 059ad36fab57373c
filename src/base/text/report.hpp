// Diagnostics as a report has them. They are located, and outlive the texts that they came from.
#pragma once

#include "base/text/diagnostic.hpp"

namespace dtdcheck::core {

struct Finding : Statement {
  /// The diagnostic is located. Without a suggestion, its hints become help.
  explicit Finding(Diagnostic diagnostic, std::optional<Suggestion> chosen = std::nullopt);

  [[nodiscard]] const Location& location() const { return labels.front().location; }
  /// Places in a prolog carry no path, since documents may share one. This gives them one, and
  /// moves those in that file as far as `start`.
  void name_own_file(const std::string& path, LineColumn start = {});

  std::vector<Mark> labels;  ///< The first is the place of the error.
  std::optional<Suggestion> suggestion;
  std::size_t count = 1;              ///< Of the diagnostics with its message that it stands for.
  std::vector<Location> next_places;  ///< Of the first few others.
};

/// Locates them, so their texts must still exist. Throws ReadError.
[[nodiscard]] std::vector<Finding> findings_of(std::vector<Diagnostic> diagnostics);

/// The result for one input.
struct Report {
  /// `advise` makes findings of those that are kept.
  void add(
      Diagnostics found,
      const std::function<std::vector<Finding>(std::vector<Diagnostic>)>& advise = findings_of);
  void add(const Report& part);
  /// Names its file, in which the input begins at `start`. Folds repeats if asked, and keeps at
  /// most `max_errors` errors, those behind the verdict first.
  void finish(std::size_t max_errors, CollectOptions collecting = {}, LineColumn start = {});

  std::string path{};
  Syntax syntax = Syntax::Xml;
  Verdict verdict = Verdict::Valid;
  std::vector<Finding> diagnostics{};
  std::size_t omitted_errors = 0;  ///< Until it is finished, all of them.
  std::size_t ignored_errors = 0;
  /// Some of those omitted, for a format that leaves out what it has shown for an earlier input.
  std::vector<Finding> spare_errors{};
  std::optional<std::string> dtd{};  ///< The file that was used as the external subset.
  std::size_t bytes = 0;             ///< Of the document that was read, with its entities.
};

/// For each diagnostic, the number of its cause, from 1.
[[nodiscard]] std::vector<std::size_t> number_causes(const Report& report);

}  // namespace dtdcheck::core
