// One input in, one report out. This is where the loader, the readers and the rules meet.
#pragma once

#include <map>
#include <mutex>

#include "lint/lint.hpp"
#include "load/loader.hpp"
#include "validate/dtd_automata.hpp"
#include "xml/classify.hpp"

namespace dtdcheck::core {

enum class XmlReaderChoice : std::uint8_t { Auto, Libxml2 };

struct CheckOptions {
  SearchOptions search;
  LoadOptions load;
  RuleChoice rules;
  XmlReaderChoice reader = XmlReaderChoice::Auto;
  // These two are for tests, which put the edges of windows everywhere on each instruction set.
  std::size_t window_step = Window::kDefaultStep;
  Classifier classifier = classifiers().front();
};

/// Which reader a document ended with, and why.
enum class Route : std::uint8_t { NotRead, Scanner, Sgml, Requested, NoDtd, Error, MarkupEntity };

struct Outcome {
  Report report;
  std::uint64_t bytes = 0;
  Route route = Route::NotRead;
};

/// Safe to share between threads, if each has its own Workspace. Every fault ends up in a report.
class Checker {
 public:
  Checker(const Files& files, CheckOptions options);
  Checker(const Checker&) = delete;
  Checker& operator=(const Checker&) = delete;
  ~Checker() = default;

  [[nodiscard]] Report lint(const Input& input) const;
  [[nodiscard]] Report lint(const Input& input, const DocumentType& type) const;
  [[nodiscard]] Outcome validate(const Input& input, Workspace& workspace) const;

  /// A DTD, or a document's DTD. One that cannot be read is empty but for that fault.
  [[nodiscard]] DocumentType load(const Input& input) const;
  [[nodiscard]] const CheckOptions& options() const { return options_; }
  [[nodiscard]] const ConfinedFiles& files() const { return resolver_.files(); }
  /// A file that the user names.
  [[nodiscard]] Input input(const std::string& path) const { return resolver_.input({path}); }
  [[nodiscard]] std::size_t compilations() const { return loader_.compilations(); }

 private:
  using Warnings = std::shared_ptr<const std::vector<Diagnostic>>;

  void check_document(const DocumentType& type, std::deque<Source>& sources, Workspace& workspace,
                      Diagnostics& found, Outcome& outcome) const;
  void read_body(const DocumentType& type, std::deque<Source>& sources, DtdAutomata& automata,
                 Diagnostics& found, Outcome& outcome) const;
  [[nodiscard]] Warnings warnings_for(const std::shared_ptr<const Dtd>& dtd) const;
  void add_by_rules(Diagnostics& found, Diagnostic diagnostic) const;

  CheckOptions options_;
  Resolver resolver_;
  Loader loader_;
  mutable std::mutex mutex_;
  mutable std::map<std::weak_ptr<const Dtd>, Warnings, std::owner_less<>> warnings_;
};

}  // namespace dtdcheck::core
