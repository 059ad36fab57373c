// Runs the checker on files that exist only in memory.
#pragma once

#include <string>

#include "base/resolve/memory_files.hpp"
#include "check/checker.hpp"
#include "repair/models/fixer.hpp"

namespace dtdcheck::core {

struct Converted {
  std::string text;
  Report report;
};

struct Sandbox {
  /// Causes are left out, so that each error stands as it was found.
  Sandbox() { options.finds_causes = false; }
  Sandbox& add(const std::string& path, std::string content);

  [[nodiscard]] Report lint(std::string dtd, const std::string& path = "main.dtd");
  [[nodiscard]] Outcome run(std::string document, const std::string& path = "doc.xml");
  [[nodiscard]] Report validate(std::string document, const std::string& path = "doc.xml") {
    return run(std::move(document), path).report;
  }
  [[nodiscard]] Converted convert(Form form, std::string input,
                                  const std::string& path = "doc.sgml");

  [[nodiscard]] Fixer fixer(const std::string& path) const;

  MemoryFiles files;
  CheckOptions options;
  bool is_piped = false;  ///< A document is read as a long pipe is.
};

/// Inputs, each with its errors_of().
using Cases = std::initializer_list<std::pair<const char*, const char*>>;

/// Validates XML whose DTD also declares the empty elements a to d.
[[nodiscard]] Report with_letters(const std::string& declarations, const std::string& body);
/// By libxml2.
[[nodiscard]] bool is_well_formed(std::string xml);
/// "valid", or the rule of each error, separated by spaces.
[[nodiscard]] std::string errors_of(const Report& report);
/// Each diagnostic as `path:line:column rule`, separated by commas.
[[nodiscard]] std::string places_of(const Report& report);
/// All of a report, as the command would print it.
[[nodiscard]] std::string text_of(const Report& report);
/// Each argument completes one part of it.
[[nodiscard]] std::string sgml_declaration(std::string_view naming, std::string_view delimiters,
                                           std::string_view features, std::string_view annex = "");
[[nodiscard]] std::string repeat(std::string_view text, std::size_t times);
/// `pattern` for each number below `count`, with `{0}` as the number.
[[nodiscard]] std::string numbered(std::string_view pattern, std::size_t count,
                                   std::string_view separator = "");

}  // namespace dtdcheck::core
