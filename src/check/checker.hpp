// One input in, one report out. This is where the loader, the readers and the rules meet.
#pragma once

#include <map>
#include <mutex>

#include "advice/causes.hpp"
#include "check/document_check.hpp"
#include "lint/lint.hpp"

namespace dtdcheck::core {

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

struct Outcome {
  Report report;
  ReadStats read_stats{};
  std::vector<std::string>
      parts{};                 ///< The files that it takes in: modules, entities and includes.
  bool may_be_a_part = false;  ///< Another input could take it in.
};

/// Safe to share between threads, if each has its own AutomataCache. Every error ends up in a
/// report.
class Checker {
 public:
  Checker(const Files& files, CheckOptions options);
  Checker(const Checker&) = delete;
  Checker& operator=(const Checker&) = delete;
  ~Checker() = default;

  [[nodiscard]] Report lint(const Input& input) const;
  [[nodiscard]] Report lint(const Input& input, const DocumentType& type) const;
  [[nodiscard]] Outcome validate(const Input& input, AutomataCache& automata_cache) const;

  /// A DTD, or a document's DTD. One that cannot be read is empty but for that error.
  [[nodiscard]] DocumentType load(const Input& input) const;
  [[nodiscard]] const CheckOptions& options() const { return options_; }
  [[nodiscard]] const ConfinedFiles& files() const { return resolver_.files(); }
  [[nodiscard]] const Resolver& resolver() const { return resolver_; }
  /// A file that the user names.
  [[nodiscard]] Input input(const std::string& path) const { return resolver_.input({path}); }
  [[nodiscard]] std::size_t compilations() const { return loader_.compilations(); }

 private:
  /// One check of one input, with the texts that its diagnostics point into.
  struct Run {
    DocumentType type;
    std::deque<Source> sources;
    Diagnostics found;
    ReadStats read_stats;
    IncludedFiles included{};
  };

  void run_lint(const Input& input, Repairs repairs, Run& run) const;
  void run_validate(const Input& input, AutomataCache& automata_cache, Run& run) const;
  /// What `validate` says of the DTD that documents share.
  [[nodiscard]] Diagnostics dtd_diagnostics(const DocumentType& type) const;
  /// The same with their causes, worked out once.
  [[nodiscard]] Diagnostics known_dtd_diagnostics(const Input& input,
                                                  const DocumentType& type) const;
  /// Guesses the edits that put each ambiguous model's repair in its place.
  void guess_repairs(const Input& input, const DocumentType& type, Diagnostics& found) const;
  void advise(Diagnostics& found, const Input& input, const DocumentType& type,
              std::optional<DocumentContent> content = {}) const;
  void add_by_rules(Diagnostics& found, Diagnostic diagnostic) const;
  [[nodiscard]] Report report_on(const Input& input, Run& run) const;

  const Files& files_;
  CheckOptions options_;
  Resolver resolver_;
  Loader loader_;
  mutable std::mutex mutex_;
  mutable std::map<std::weak_ptr<const Dtd>, Diagnostics, std::owner_less<>> dtd_diagnostics_;
};

}  // namespace dtdcheck::core
