#include "dtd/lint/ambiguity_facts.hpp"
#include "report/json.hpp"
#include "report/writer.hpp"

namespace dtdcheck::core {
namespace {

void add_place(Json& json, const Location& location) {
  json["path"] = location.path;
  json["line"] = location.line;
  json["column"] = location.column;
}

void add_ambiguity(Json& json, const AmbiguityFacts& facts) {
  if (const std::optional<ConflictFacts>& conflict = facts.conflict) {
    json["conflict"] = {{"after", conflict->after},
                        {"name", conflict->name},
                        {"occurrences", conflict->occurrences}};
    if (const auto& readings = conflict->two_readings)
      json["conflict"]["two_readings"] = *readings ? Json(**readings) : Json();
    if (facts.repair)
      json["fixable"] = facts.repair->fixable ? Json(*facts.repair->fixable) : Json();
  }
  if (facts.equivalent) json["equivalent"] = *facts.equivalent;
  if (facts.wider) json["wider"] = *facts.wider;
}

Json suggestion_json(const Suggestion& suggestion) {
  Json json{{"message", suggestion.message},
            {"applicability", suggestion.applicability == Applicability::Safe ? "safe" : "unsafe"}};
  for (const Replacement& edit : suggestion.edits) {
    json["edits"].push_back({{"path", edit.path},
                             {"line", edit.from.line},
                             {"column", edit.from.column},
                             {"end_line", edit.to.line},
                             {"end_column", edit.to.column},
                             {"text", edit.text}});
  }
  return json;
}

Json diagnostic_json(const Finding& finding, std::size_t cause) {
  Json json = Json::object();
  json["rule"] = info(finding.rule).name;
  json["severity"] = name_of(finding.severity);
  json["message"] = headline(finding);
  add_place(json, finding.location());
  if (!finding.element.empty()) json["element"] = finding.element;
  if (!finding.xpath.empty()) json["xpath"] = finding.xpath;
  if (finding.ambiguity) add_ambiguity(json, *finding.ambiguity);
  for (const Mark& label : std::span(finding.labels).subspan(1)) {
    add_place(json["related"].emplace_back(Json{{"message", label.text}}), label.location);
  }
  if (!finding.notes.empty()) json["notes"] = finding.notes;
  if (const std::vector<std::string> help = help_lines(finding); !help.empty()) json["help"] = help;
  json["cause"] = cause;
  if (finding.suggestion) json["suggestions"].push_back(suggestion_json(*finding.suggestion));
  return json;
}

class JsonWriter final : public ReportWriter {
 public:
  using ReportWriter::ReportWriter;

  void add(const Report& report) override {
    Json head{{"path", report.path},
              {"syntax", name_of(report.syntax)},
              {"verdict", name_of(report.verdict)}};
    if (report.dtd) head["dtd"] = *report.dtd;
    if (report.omitted_errors > 0) head["omitted_errors"] = report.omitted_errors;
    if (report.ignored_errors > 0) head["ignored_errors"] = report.ignored_errors;
    write(dump_unclosed(head) + R"(,"diagnostics":[)");
    const std::vector<std::size_t> causes = number_causes(report);
    for (std::size_t i = 0; i < causes.size(); ++i)
      write((i == 0 ? "" : ",") + dump(diagnostic_json(report.diagnostics[i], causes[i])));
    write("]}\n");
  }
};

}  // namespace

std::unique_ptr<ReportWriter> make_json_writer(const WriterOptions& options) {
  return std::make_unique<JsonWriter>(options);
}

}  // namespace dtdcheck::core
