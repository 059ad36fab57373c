// The dtdcheck library: validate, fix and convert documents, and lint, fix, compare, explain and
// flatten DTDs.
//
// Mistakes in the input are results, never exceptions. A mistake in the options or the request
// throws std::invalid_argument. Every function may be called from several threads at once, and
// needs little of its caller's stack. Structs may gain members at their ends.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <map>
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
enum class Applicability : std::uint8_t { Unsafe, Safe };

/// The command's options.
struct Options {
  std::optional<Syntax> syntax;            ///< Detected if unset.
  std::optional<std::string> dtd;          ///< The external subset, whatever a DOCTYPE names.
  std::vector<std::string> catalogs;       ///< Consulted before the system's.
  std::vector<std::string> paths;          ///< Folders to search for what is not found otherwise.
  std::optional<std::string> restrict_to;  ///< The folder that inputs may name files in.
  std::size_t max_errors = 100;            ///< For each input; 0 is no limit.
  std::optional<std::string> sgml_declaration{};  ///< For SGML that has none of its own.
  std::optional<std::string> encoding{};          ///< For files that do not state theirs.
  std::vector<std::string> include{};  ///< Parameter entities to declare first, as INCLUDE.
  bool xinclude = false;
  std::vector<std::string> ignore{};  ///< Rules and kinds of change, each with any :PATTERN.
  std::vector<std::string> enable{};
  std::vector<std::string> roots{};
  bool warnings_as_errors = false;
  std::map<std::string, std::size_t> limits{};  ///< By their options' names, such as "max-depth".
  std::optional<std::string> config{};          ///< A dtdcheck.toml to read.
  bool finds_config = false;  ///< Otherwise read the nearest one, as the command does.
  /// Bytes by path. If set, these are all the files that there are: the disk is not read.
  std::optional<std::map<std::string, std::string>> files{};
  /// Where the relative paths above start. It must be absolute. By default it is the working folder
  /// of the time when they are given.
  std::optional<std::string> folder{};
};

/// One document or DTD. `path` names it in reports, and relative identifiers start from its folder.
struct Input {
  std::string path;
  std::optional<std::string_view> bytes{};  ///< If set, these are read instead of that file.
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
  Applicability applicability = Applicability::Unsafe;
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
  std::string element{};  ///< The one that it is about, if any.
  std::string xpath{};    ///< Of its place, if that is in a document's body.
};

struct Report {
  Verdict verdict = Verdict::Valid;
  std::vector<Diagnostic> diagnostics;
  std::optional<std::string> dtd{};  ///< The file that was used as the external subset.
  std::string path{};
  Syntax syntax = Syntax::Xml;
  std::size_t omitted_errors = 0;  ///< Beyond Options::max_errors.
  std::size_t ignored_errors = 0;
  std::string json{};  ///< The line that `--format json` prints, which has further fields.
};

enum class Kind : std::uint8_t { Document, Dtd };

struct FixOptions {
  bool unsafe = false;  ///< Also make the suggestions that are guesses.
  bool write = false;   ///< Change the files on the disk, with all the care that `--fix` takes.
  std::optional<Kind> kind{};  ///< If unset, it is a DTD only if it is named .dtd, .mod or .ent.
};

struct FixResult {
  Report report;                     ///< Of what remains.
  std::size_t fixed = 0;             ///< How many mistakes.
  std::optional<std::string> bytes;  ///< The input as it is now; unset if it cannot be read.
  std::map<std::string, std::string> files;  ///< The new bytes of each that changes, by path.
  std::string patch;                         ///< For `git apply`.
  std::vector<std::string> refusals;         ///< Each file that was left alone, and why.
};

/// Whether a document that was valid could now be invalid.
enum class Impact : std::uint8_t { Compatible, Undecided, Breaking };

struct Change {
  std::string kind;  ///< As in `dtdcheck diff --format json`.
  Impact impact = Impact::Compatible;
  std::string message;
  std::string element;  ///< Empty if it is not about one.
  std::string name;     ///< Of the attribute, entity or notation, if any.
};

struct Comparison {
  Impact verdict = Impact::Compatible;  ///< Without the changes that Options::ignore accepts.
  std::vector<Change> changes;
  std::vector<Report> unreadable;  ///< For each DTD that could not be read whole, why not.
  std::string text;                ///< These two are as the command prints them.
  std::string json;
};

enum class ExplainFormat : std::uint8_t { Text, Svg, Html, Dot };

struct Explanation {
  std::string text;
  std::optional<Report>
      unreadable;  ///< Why the DTD or the model could not be read. There is then no text.
};

/// What `dtdcheck convert --to` takes.
enum class Form : std::uint8_t { Xml, Esis, Dtd };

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
/// A DTD or catalog that it has read is not read again, so make a new one when those change.
class Validator {
 public:
  DTDCHECK_API explicit Validator(const Options& options = {});

  [[nodiscard]] DTDCHECK_API Report validate_file(const std::string& path) const;
  /// `path` names the document in the report, and relative identifiers start from its folder.
  [[nodiscard]] DTDCHECK_API Report validate_bytes(std::string_view bytes,
                                                   const std::string& path) const;
  /// A DTD, or a document's DTD.
  [[nodiscard]] DTDCHECK_API Report lint(const Input& input) const;
  /// As `validate --fix` for a document, and as `lint --fix` for a DTD.
  [[nodiscard]] DTDCHECK_API FixResult fix(const Input& input, const FixOptions& how = {}) const;
  [[nodiscard]] DTDCHECK_API Comparison diff(const Input& old_dtd, const Input& new_dtd) const;
  /// `name` is an element, or a parameter entity as `%name;`. With Html it may be left out, for
  /// the reference pages. A name that is not declared is a mistake in the request.
  [[nodiscard]] DTDCHECK_API Explanation explain(const Input& dtd,
                                                 const std::optional<std::string>& name,
                                                 ExplainFormat format = ExplainFormat::Text) const;
  [[nodiscard]] DTDCHECK_API Explanation
  explain_model(std::string_view model, ExplainFormat format = ExplainFormat::Text) const;
  /// Writes an SGML document as XML or ESIS while it is read, or a DTD as one file, in UTF-8. The
  /// report is that of validating or linting it. Whether `out` has failed is for the caller to ask.
  [[nodiscard]] DTDCHECK_API Report convert(const Input& input, Form to, std::ostream& out) const;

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
