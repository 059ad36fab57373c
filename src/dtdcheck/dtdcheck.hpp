// The dtdcheck library: load a DTD, lint it, validate documents, and analyse a content model.
//
// Mistakes in the input are results, never exceptions. Every function may be called from several
// threads at once. Structs may gain members at their ends.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#define DTDCHECK_API __attribute__((visibility("default")))

namespace dtdcheck {

enum class Verdict : std::uint8_t { Valid, Invalid, Unchecked, Malformed };
enum class Severity : std::uint8_t { Warning, Error };
enum class Syntax : std::uint8_t { Xml, Sgml };

struct Options {
  std::optional<Syntax> syntax;            ///< Detected if unset.
  std::optional<std::string> dtd;          ///< The external subset, whatever a DOCTYPE names.
  std::vector<std::string> catalogs;       ///< Consulted before the system's.
  std::vector<std::string> paths;          ///< Folders to search for what is not found otherwise.
  std::optional<std::string> restrict_to;  ///< The folder that inputs may name files in.
  std::size_t max_errors = 100;            ///< For each input; 0 is no limit.
};

/// Text to put in place of everything from the first position up to, but not including, the second.
struct Edit {
  std::string path;
  std::uint64_t line = 1;
  std::uint64_t column = 1;
  std::uint64_t end_line = 1;
  std::uint64_t end_column = 1;
  std::string text;
};

/// Edits that do not overlap. Nor do those of the first suggestions in one report.
struct Suggestion {
  std::string message;
  std::vector<Edit> edits;
};

struct Diagnostic {
  std::string rule;  ///< As `dtdcheck rules` lists them.
  Severity severity = Severity::Error;
  std::string message;
  std::string path;
  std::uint64_t line = 1;
  std::uint64_t column = 1;  ///< In characters.
  std::string text;          ///< As the command prints it, with source lines and help.
  std::size_t cause = 0;     ///< Equal for the diagnostics of one report that one mistake explains.
  bool is_symptom = false;   ///< Another diagnostic speaks for that mistake.
  std::vector<Suggestion> suggestions{};
};

struct Report {
  Verdict verdict = Verdict::Valid;
  std::vector<Diagnostic> diagnostics;
  std::optional<std::string> dtd{};  ///< The file that was used as the external subset.
};

/// A DTD with all its modules. Copies share it.
class Dtd {
 public:
  /// From a DTD's file, or from a document's DOCTYPE. If that fails, lint() says why.
  [[nodiscard]] DTDCHECK_API static Dtd load(const std::string& path, const Options& options = {});

  /// The declared elements, in order.
  [[nodiscard]] DTDCHECK_API std::vector<std::string> elements() const;
  [[nodiscard]] DTDCHECK_API Report lint() const;

 private:
  struct State;
  explicit Dtd(std::shared_ptr<const State> state);
  std::shared_ptr<const State> state_;
};

/// Compiles each distinct DTD once, so keep one for many documents. Copies share that work.
class Validator {
 public:
  DTDCHECK_API explicit Validator(const Options& options = {});

  [[nodiscard]] DTDCHECK_API Report validate_file(const std::string& path) const;
  /// `path` names the document in the report, and relative identifiers start from its folder.
  [[nodiscard]] DTDCHECK_API Report validate_bytes(std::string_view bytes,
                                                   const std::string& path) const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

struct ModelAnalysis {
  struct Conflict {
    std::vector<std::string> after;  ///< A shortest content that reaches it.
    std::string name;                ///< The child that could match two places.
    /// A shortest whole content that matches in two ways. Unset if the model only needs look-ahead,
    /// or if a limit stopped the search.
    std::optional<std::vector<std::string>> two_readings{};
    bool knows_two_readings = false;  ///< False if a limit stopped that search.
  };

  Report report;  ///< Malformed if the text is not a model; invalid if the model is ambiguous.
  std::optional<Conflict> conflict;
  std::optional<bool> fixable;            ///< Unset if there is no conflict, or a limit was met.
  std::optional<std::string> equivalent;  ///< An unambiguous model with the same language.
  std::optional<std::string> wider;       ///< One that accepts more.
};

/// `model` is in DTD notation, such as `(a, (b | c)*)`.
[[nodiscard]] DTDCHECK_API ModelAnalysis analyse_model(std::string_view model);

[[nodiscard]] DTDCHECK_API std::string_view version();

}  // namespace dtdcheck
