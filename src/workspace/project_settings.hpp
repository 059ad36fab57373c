// How a project's files are checked: what the caller gives, and what dtdcheck.toml adds.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/resolve/path_patterns.hpp"
#include "check/checker.hpp"
#include "dtd/diff/diff.hpp"

namespace dtdcheck::core {

inline constexpr auto kDocumentExtensions =
    std::to_array<std::string_view>({".xml", ".nxml", ".dita", ".ditamap", ".bookmap", ".dbk",
                                     ".docbook", ".xhtml", ".sgml", ".sgm", ".html", ".htm"});

[[nodiscard]] bool is_named_as_document(std::string_view path);

using Ignored = std::variant<IgnoredRule, AcceptedChange>;

/// One `[[documents]]` table, with all the other settings that apply to its files.
struct DocumentSettings {
  PathPatterns patterns;
  CheckOptions check;
  bool is_concatenated = false;
  bool is_plain = false;  ///< It says no more than those that `init` writes.
};

struct ProjectSettings {
  /// The last `[[documents]]` table that matches it, if any.
  [[nodiscard]] const DocumentSettings* for_document(const std::string& path) const;
  /// `own` is from for_document().
  [[nodiscard]] const CheckOptions& options_for(const DocumentSettings* own) const {
    return own != nullptr ? own->check : check;
  }
  /// Whether `validate` would take it from a folder, by its name.
  [[nodiscard]] bool counts_as_document(const std::string& path) const;
  [[nodiscard]] bool excludes(const std::string& path) const { return matches(excluded, path); }
  [[nodiscard]] bool matches(const PathPatterns& patterns, const std::string& path) const;
  void ignore(const Ignored& ignored);

  CheckOptions check;
  std::vector<AcceptedChange> accepted_changes;
  bool is_concatenated = false;
  std::optional<std::string> config;
  bool reads_config = true;
  bool uses_system_catalogs = true;
  std::string config_folder;
  bool mentions_xinclude = false;
  PathPatterns excluded;  ///< From `config_folder`.
  std::vector<DocumentSettings> documents;
};

/// Throws std::runtime_error if there is no such rule.
[[nodiscard]] Rule named_rule(const std::string& name);
/// These two also throw if that cannot be done to it. The second takes a rule or a kind of change,
/// with any `:PATTERN`.
[[nodiscard]] Rule rule_to_enable(const std::string& name);
[[nodiscard]] Ignored what_to_ignore(const std::string& text);

/// Throws std::runtime_error if the encoding or an entity to include cannot be one.
void require_sound(const ReadOptions& options);
/// For files on the disk. Throws std::runtime_error if `--restrict` could not be kept to.
void require_confinement(const SearchOptions& search);
/// For `lint`. Throws std::runtime_error if a rule needs the root element and none is given.
void require_roots(const RuleChoice& rules);

inline constexpr std::string_view kConfigName = "dtdcheck.toml";

/// Adds the settings of the nearest dtdcheck.toml to those given, which win. Throws
/// std::runtime_error, with the place of the error.
/// The search starts in `folder`, or else in the working folder. Also adds the system's catalogs.
void apply_config(ProjectSettings& settings, const std::string& folder = {},
                  const Files& files = disk_files());

}  // namespace dtdcheck::core
