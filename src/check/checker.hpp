// One input in, one report out. This is where the loader, the readers and the rules meet.
#pragma once

#include <map>
#include <mutex>

#include "check/document_check.hpp"
#include "dtd/lint/lint.hpp"
#include "repair/advice/advice.hpp"

namespace dtdcheck::core {

class Fixer;

enum class Suggest : std::uint8_t {
  Nothing,  ///< Causes are still grouped by their places, which is quick.
  SafeEdits,
  WiderModelsToo,
};

struct CheckOptions {
  SearchOptions search;
  LoadOptions load;
  RuleChoice rules;
  ReaderOptions reader;
  bool finds_causes = true;
  Suggest suggests = Suggest::SafeEdits;
};

/// Options with which a check finds every suggestion that it can for a DTD's errors, and for these
/// of a document's.
[[nodiscard]] CheckOptions options_for_fixing(CheckOptions options, ErrorRange errors);

struct Outcome {
  Report report;
  ReadStats read_stats{};
  std::vector<std::string>
      parts{};                 ///< The files that it takes in: modules, entities and includes.
  bool may_be_a_part = false;  ///< Another input could take it in.
  bool has_own_dtd = false;    ///< Then it is a part only as a chapter.
  /// The parts that its DTD speaks for: not text, nor what a book without a DTD includes.
  std::vector<std::string> chapters{};
  // These two are for a conversion.
  std::vector<std::string> data_files{};  ///< Those that its entities name, read or not.
  bool is_cut_short = false;
};

/// Safe to share between threads, if each has its own AutomataCache. Every error ends up in a
/// report.
class Checker {
 public:
  Checker(const Files& files, CheckOptions options);

  [[nodiscard]] Report lint(const Input& input) const;
  [[nodiscard]] Report lint(const Input& input, const DocumentType& type) const;
  [[nodiscard]] Outcome validate(const Input& input, AutomataCache& automata_cache,
                                 Conversion* conversion = nullptr) const;

  /// A DTD, or a document's DTD. One that cannot be read is empty but for that error.
  [[nodiscard]] DocumentType load(const Input& input) const;
  [[nodiscard]] const CheckOptions& options() const { return options_; }
  [[nodiscard]] const ConfinedFiles& files() const { return resolver_.files(); }
  [[nodiscard]] const Resolver& resolver() const { return resolver_; }
  [[nodiscard]] const Loader& loader() const { return loader_; }
  /// A file that the user names.
  [[nodiscard]] Input input(const std::string& path) const { return resolver_.input({path}); }
  [[nodiscard]] std::size_t compilations() const { return loader_.cache().compilations(); }

 private:
  [[nodiscard]] Diagnostics lint_diagnostics(const DocumentType& type) const;
  /// What `validate` says of the DTD that documents share. It is worked out once, and the
  /// result is true that time.
  bool add_dtd_findings(Report& report, const Input& input, const DocumentType& type) const;
  /// None if the input is no file, or no suggestions are wanted.
  [[nodiscard]] std::unique_ptr<Fixer> fixer_for(const Input& input,
                                                 const DocumentType& type) const;
  void add_advised(Report& report, Diagnostics found, const Input& input, const DocumentType& type,
                   std::optional<DocumentContent> content = {}) const;
  /// Without the errors that are ignored, now or when they are added.
  [[nodiscard]] Diagnostics by_rules(Diagnostics all, const Dtd& dtd) const;
  [[nodiscard]] Diagnostics errors_of(const Dtd& dtd) const;
  void apply_rules_to_warnings(Diagnostics& found) const;
  void add_by_rules(Diagnostics& found, Diagnostic diagnostic) const;
  /// `check` adds to the report. `type` is read only after it has run.
  [[nodiscard]] Report report_on(const Input& input, const DocumentType& type,
                                 const std::function<void(Report&)>& check) const;

  const Files& files_;
  CheckOptions options_;
  Resolver resolver_;
  Loader loader_;
  mutable std::mutex mutex_;
  mutable std::map<std::weak_ptr<const Dtd>, Report, std::owner_less<>> dtd_reports_;
};

}  // namespace dtdcheck::core
