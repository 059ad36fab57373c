// Files, and the settings under which they are checked. The command line and the library both
// check through this, so that they give the same reports.
#pragma once

#include <map>
#include <mutex>

#include "dtd/diff/diff.hpp"
#include "workspace/owners.hpp"
#include "workspace/project_settings.hpp"

namespace dtdcheck::core {

/// Safe to share between threads. It keeps the catalogs and DTDs that it has read.
class Workspace {
 public:
  /// Both must outlive it.
  Workspace(const Files& files, const ProjectSettings& settings)
      : files_(files), settings_(settings), owners_(checker().files()) {}

  /// `own` is from ProjectSettings::for_document().
  [[nodiscard]] const Checker& checker(const DocumentSettings* own = nullptr);
  /// For a file that the user has named.
  void tell_if_part(Report& report, FileKind checked_as) {
    owners_.tell_if_part(report, checked_as);
  }

 private:
  const Files& files_;
  const ProjectSettings& settings_;
  std::mutex mutex_;
  std::map<const DocumentSettings*, Checker> checkers_;
  Owners owners_;
};

enum class Modules : std::uint8_t { PassOver, Seek };

/// Lints a DTD, or validates a document. Seeking all of a DTD's modules, as its parts, takes time.
[[nodiscard]] Outcome check_as(FileKind kind, const Checker& checker, const Input& input,
                               AutomataCache& automata_cache, Modules modules = Modules::PassOver);

/// The same, and writes the input in that form, if it can be read. Throws what `output` throws.
[[nodiscard]] Outcome convert(Form form, const Checker& checker, const Input& input,
                              AutomataCache& automata_cache, Output& output);
constexpr FileKind kind_converted_to(Form form) {
  return form == Form::Dtd ? FileKind::Dtd : FileKind::Document;
}

/// Why a DTD could not be read whole, if so.
[[nodiscard]] std::optional<Report> why_unusable(const DocumentType& type, const std::string& path);

/// One of the two DTDs that `diff` compares.
struct DtdVersion {
  DtdVersion(const Checker& checker, const Input& input);

  DocumentType type;
  std::optional<Report> unusable;
};

[[nodiscard]] Comparison compare(const DtdVersion& old_version, const DtdVersion& new_version,
                                 const ProjectSettings& settings);

}  // namespace dtdcheck::core
