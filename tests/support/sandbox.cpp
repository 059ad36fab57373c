#include "support/sandbox.hpp"

#include <fmt/format.h>

#include "base/text/wording.hpp"
#include "report/text.hpp"
#include "workspace/workspace.hpp"

namespace dtdcheck::core {

Sandbox& Sandbox::add(const std::string& path, std::string content) {
  files.add(path, std::move(content));
  return *this;
}

Report Sandbox::lint(std::string dtd, const std::string& path) {
  add(path, std::move(dtd));
  const Checker checker(files, options);
  return checker.lint(checker.input(path));
}

Outcome Sandbox::run(std::string document, const std::string& path) {
  add(path, std::move(document));
  AutomataCache automata_cache;
  const Checker checker(files, options);
  Input input = checker.input(path);
  if (is_piped) input.open_stored_last = input.open_stored;
  return checker.validate(input, automata_cache);
}

Converted Sandbox::convert(Form form, std::string input, const std::string& path) {
  add(path, std::move(input));
  AutomataCache automata_cache;
  const Checker checker(files, options);
  Converted converted;
  Output output([&](std::string_view text) { converted.text += text; });
  converted.report =
      core::convert(form, checker, checker.input(path), automata_cache, output).report;
  return converted;
}

bool is_well_formed(std::string xml) {
  Sandbox sandbox;
  sandbox.options.reader.choice = XmlReaderChoice::Libxml2;
  return is_readable(sandbox.validate(std::move(xml)).verdict);
}

Fixer Sandbox::fixer(const std::string& path) const {
  const Checker checker(files, options);
  return {files, options.search, options.load, {{path, checker.load(checker.input(path))}}};
}

Report with_letters(const std::string& declarations, const std::string& body) {
  return Sandbox().validate(
      "<!DOCTYPE r [<!ELEMENT a EMPTY><!ELEMENT b EMPTY><!ELEMENT c EMPTY><!ELEMENT d EMPTY>" +
      declarations + "]>" + body);
}

std::string errors_of(const Report& report) {
  std::vector<std::string> rules;
  for (const Finding& diagnostic : report.diagnostics) {
    if (diagnostic.severity == Severity::Error) rules.emplace_back(info(diagnostic.rule).name);
  }
  return rules.empty() ? std::string(name_of(report.verdict)) : join(rules, " ");
}

std::string places_of(const Report& report) {
  std::vector<std::string> places;
  for (const Finding& diagnostic : report.diagnostics) {
    const Location& at = diagnostic.location();
    places.push_back(
        fmt::format("{}:{}:{} {}", at.path, at.line, at.column, info(diagnostic.rule).name));
  }
  return join(places, ", ");
}

std::string text_of(const Report& report) {
  std::string text = fmt::format("{}\n", name_of(report.verdict));
  for (const Finding& diagnostic : report.diagnostics) text += render_text(diagnostic, Colour::Off);
  return text;
}

std::string sgml_declaration(std::string_view naming, std::string_view delimiters,
                             std::string_view features, std::string_view annex) {
  return fmt::format(
      "<!SGML 'ISO 8879:1986{}' CHARSET BASESET 'x' DESCSET 0 9 UNUSED 9 118 9 CAPACITY SGMLREF "
      "TOTALCAP 1 SCOPE DOCUMENT SYNTAX FUNCTION RE 13 RS 10 SPACE 32 TAB SEPCHAR 9 NAMING {} "
      "DELIM "
      "GENERAL SGMLREF {} {} NAMES SGMLREF QUANTITY SGMLREF NAMELEN 1 FEATURES MINIMIZE {} APPINFO "
      "NONE>",
      annex, naming, delimiters, delimiters.find("SHORTREF") == npos ? "SHORTREF SGMLREF" : "",
      features);
}

std::string repeat(std::string_view text, std::size_t times) {
  std::string result;
  result.reserve(text.size() * times);
  for (std::size_t i = 0; i < times; ++i) result += text;
  return result;
}

std::string numbered(std::string_view pattern, std::size_t count, std::string_view separator) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) {
    if (i > 0) result += separator;
    result += fmt::format(fmt::runtime(pattern), i, i + 1);
  }
  return result;
}

}  // namespace dtdcheck::core
