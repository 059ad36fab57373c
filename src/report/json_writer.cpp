#include "lint/ambiguity_facts.hpp"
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
  json["conflict"] = {
      {"after", facts.after}, {"name", facts.name}, {"occurrences", facts.occurrences}};
  if (facts.repair) json["fixable"] = facts.repair->fixable ? Json(*facts.repair->fixable) : Json();
  if (facts.equivalent) json["equivalent"] = *facts.equivalent;
  if (facts.wider) json["wider"] = *facts.wider;
}

Json diagnostic_json(const Diagnostic& diagnostic) {
  Json json = Json::object();
  json["rule"] = info(diagnostic.rule).name;
  json["severity"] = name_of(diagnostic.severity);
  json["message"] = headline(diagnostic);
  add_place(json, diagnostic.location());
  if (!diagnostic.element.empty()) json["element"] = diagnostic.element;
  if (diagnostic.ambiguity) add_ambiguity(json, *diagnostic.ambiguity);
  for (const Label& label : std::span(diagnostic.labels).subspan(1)) {
    add_place(json["related"].emplace_back(Json{{"message", label.text}}), label.location);
  }
  if (!diagnostic.notes.empty()) json["notes"] = diagnostic.notes;
  if (!diagnostic.helps.empty()) json["help"] = diagnostic.helps;
  return json;
}

class JsonWriter final : public ReportWriter {
 public:
  explicit JsonWriter(Output output) : output_(std::move(output)) {}

  void add(const Report& report) override {
    Json head{{"path", report.path},
              {"syntax", name_of(report.syntax)},
              {"verdict", name_of(report.verdict)}};
    if (report.omitted_errors > 0) head["omitted_errors"] = report.omitted_errors;
    output_(dump_unclosed(head) + R"(,"diagnostics":[)");
    for (const Diagnostic& diagnostic : report.diagnostics)
      output_((&diagnostic == report.diagnostics.data() ? "" : ",") +
              dump(diagnostic_json(diagnostic)));
    output_("]}\n");
  }

 private:
  Output output_;
};

}  // namespace

std::unique_ptr<ReportWriter> make_json_writer(Output output) {
  return std::make_unique<JsonWriter>(std::move(output));
}

}  // namespace dtdcheck::core
