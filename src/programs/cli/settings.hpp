// What the user asked for, on the command line and in dtdcheck.toml.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "report/writer.hpp"
#include "workspace/explaining.hpp"
#include "workspace/workspace.hpp"

namespace dtdcheck::core {

enum class ExitStatus : std::uint8_t { Success = 0, Failure = 1, Trouble = 2 };

constexpr ExitStatus status_of(Verdict verdict) {
  if (verdict == Verdict::Valid) return ExitStatus::Success;
  return verdict == Verdict::Unchecked ? ExitStatus::Trouble : ExitStatus::Failure;
}

enum class Command : std::uint8_t { Lint, Validate, Explain, Fix, Diff, Rules, Lsp, Init, Convert };
enum class FixMode : std::uint8_t { None, Write, Patch };

struct Settings : ProjectSettings {
  /// What the command takes its inputs for.
  [[nodiscard]] FileKind checks() const {
    if (command == Command::Convert) return kind_converted_to(form);
    return command == Command::Validate ? FileKind::Document : FileKind::Dtd;
  }

  Command command = Command::Lint;
  std::vector<std::string> arguments;

  ReportFormat report_format = ReportFormat::Text;
  ExplainFormat explain_format = ExplainFormat::Text;
  Form form = Form::Xml;
  std::optional<std::string> output_folder;
  bool as_markdown = false;
  std::optional<std::string> files_from;
  std::optional<std::string> only_from;
  std::optional<std::string> model;
  std::optional<std::string> old_tree;
  std::size_t threads = 1;
  Modules modules = Modules::PassOver;  ///< Only those in a folder are left out.
  bool shows_stats = false;
  FixMode fixing = FixMode::None;
  bool takes_unsafe_fixes = false;
  bool writes = false;
  bool allows_wider = false;
  bool downloads = false;
  std::vector<std::string> allowed_hosts;
};

/// The settings; or the text to print instead, for --help and --version. Throws std::runtime_error.
[[nodiscard]] std::variant<Settings, std::string> parse_arguments(
    const std::vector<std::string>& words);

}  // namespace dtdcheck::core
