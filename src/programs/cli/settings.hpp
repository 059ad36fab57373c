// What the user asked for, on the command line and in dtdcheck.toml.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/resolve/path_patterns.hpp"
#include "check/checker.hpp"
#include "report/writer.hpp"

namespace dtdcheck::core {

enum class ExitStatus : std::uint8_t { Success = 0, Failure = 1, Trouble = 2 };

constexpr ExitStatus status_of(Verdict verdict) {
  if (verdict == Verdict::Valid) return ExitStatus::Success;
  return verdict == Verdict::Unchecked ? ExitStatus::Trouble : ExitStatus::Failure;
}

enum class Command : std::uint8_t { Lint, Validate, Explain, Fix, Diff, Rules, Lsp, Init };
enum class FixMode : std::uint8_t { None, Write, Patch };
enum class ExplainFormat : std::uint8_t { Text, Svg, Html, Dot };

inline constexpr auto kDocumentExtensions =
    std::to_array<std::string_view>({".xml", ".nxml", ".dita", ".ditamap", ".bookmap", ".dbk",
                                     ".docbook", ".xhtml", ".sgml", ".sgm", ".html", ".htm"});

[[nodiscard]] bool is_named_as_document(std::string_view path);

/// One `[[documents]]` table, with all the other settings that apply to its files.
struct DocumentSettings {
  PathPatterns patterns;
  CheckOptions check;
  bool is_concatenated = false;
  bool is_plain = false;  ///< It says no more than those that `init` writes.
};

struct Settings {
  /// The last `[[documents]]` table that matches it, if any.
  [[nodiscard]] const DocumentSettings* for_document(const std::string& path) const;
  /// Whether `validate` would take it from a folder, by its name.
  [[nodiscard]] bool counts_as_document(const std::string& path) const;
  [[nodiscard]] bool excludes(const std::string& path) const { return matches(excluded, path); }
  [[nodiscard]] bool matches(const PathPatterns& patterns, const std::string& path) const;

  Command command = Command::Lint;
  std::vector<std::string> arguments;
  CheckOptions check;

  ReportFormat report_format = ReportFormat::Text;
  ExplainFormat explain_format = ExplainFormat::Text;
  bool as_markdown = false;
  std::optional<std::string> files_from;
  std::optional<std::string> only_from;
  std::optional<std::string> model;
  std::optional<std::string> old_tree;
  std::size_t threads = 1;
  bool is_concatenated = false;
  bool seeks_modules = false;  ///< That takes time, and only those in a folder are left out.
  bool shows_stats = false;
  FixMode fixing = FixMode::None;
  bool takes_unsafe_fixes = false;
  bool writes = false;
  bool allows_wider = false;
  bool downloads = false;
  std::vector<std::string> allowed_hosts;

  std::optional<std::string> config;
  bool reads_config = true;
  std::string config_folder;
  bool mentions_xinclude = false;
  PathPatterns excluded;  ///< From `config_folder`.
  std::vector<DocumentSettings> documents;
};

/// Throws std::runtime_error if there is no such rule.
[[nodiscard]] Rule named_rule(const std::string& name);
/// These two also throw if that cannot be done to it. The second takes RULE or RULE:PATTERN.
[[nodiscard]] Rule rule_to_enable(const std::string& name);
[[nodiscard]] IgnoredRule rule_to_ignore(const std::string& text);

/// The settings; or the text to print instead, for --help and --version. Throws std::runtime_error.
[[nodiscard]] std::variant<Settings, std::string> parse_arguments(
    const std::vector<std::string>& words);

inline constexpr std::string_view kConfigName = "dtdcheck.toml";

/// Adds the settings of the nearest dtdcheck.toml to those of the command line, which win. Throws
/// std::runtime_error, with the place of the error.
/// The search starts in `folder`, or else in the working folder. Also adds the system's catalogs.
void apply_config(Settings& settings, const std::string& folder = {},
                  const Files& files = disk_files());

}  // namespace dtdcheck::core
