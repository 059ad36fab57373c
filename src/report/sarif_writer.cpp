// SARIF 2.1.0. The numbers are those of its sections.
#include <fmt/format.h>

#include "base/resolve/identifier.hpp"
#include "base/text/index.hpp"
#include "base/text/wording.hpp"
#include "report/json.hpp"
#include "report/writer.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kMostResults = 25'000;  // GitHub rejects a run that has more.

Json artifact(const Repository& repository, const std::string& file) {
  return {{"uri", uri_of_path(repository.path_of(file))}};
}

/// Brackets would make a link (3.11.6), and braces a placeholder (3.11.5).
Json sarif_message(std::string_view text) {
  const bool looks_like_link = text.find("](") != npos;
  std::string escaped;
  for (const char c : text) {
    if (looks_like_link && (c == '[' || c == ']' || c == '\\')) escaped += '\\';
    escaped.append(c == '{' || c == '}' ? 2 : 1, c);
  }
  return {{"text", escaped}};
}

Json sarif_location(const Repository& repository, const Mark& label) {
  const Location& at = label.location;
  Json region{{"startLine", at.line},
              {"startColumn", at.column},
              {"endColumn", at.column + marked_length(at)}};
  Json json{{"physicalLocation",
             {{"artifactLocation", artifact(repository, at.path)}, {"region", region}}}};
  if (!label.text.empty()) json["message"] = sarif_message(label.text);
  return json;
}

Json sarif_fix(const Repository& repository, const Suggestion& suggestion) {
  std::map<std::string, Json> by_file;
  for (const Replacement& r : suggestion.edits) {
    const Json region{{"startLine", r.from.line},
                      {"startColumn", r.from.column},
                      {"endLine", r.to.line},
                      {"endColumn", r.to.column}};
    by_file[r.path].push_back({{"deletedRegion", region}, {"insertedContent", {{"text", r.text}}}});
  }
  Json fix{{"description", sarif_message(suggestion.message)}};
  for (const auto& [path, changes] : by_file)
    fix["artifactChanges"].push_back(
        {{"artifactLocation", artifact(repository, path)}, {"replacements", changes}});
  return fix;
}

Json sarif_result(const Repository& repository, const Finding& finding) {
  Json result{{"ruleId", info(finding.rule).name},
              {"ruleIndex", index_of(finding.rule)},
              {"level", name_of(finding.severity)},
              {"message", sarif_message(full_message(finding))},
              {"locations", Json::array({sarif_location(repository, finding.labels.front())})}};
  for (std::size_t i = 1; i < finding.labels.size(); ++i)
    result["relatedLocations"].emplace_back(sarif_location(repository, finding.labels[i]))["id"] =
        i;
  if (finding.suggestion && finding.suggestion->edits_plain_files)
    result["fixes"].push_back(sarif_fix(repository, *finding.suggestion));
  return result;
}

Json sarif_tool() {
  Json driver{{"name", "dtdcheck"}, {"version", DTDCHECK_VERSION}};
  for (const RuleInfo& rule : all_rules()) {
    driver["rules"].push_back({{"id", rule.name},
                               {"shortDescription", {{"text", rule.reason}}},
                               {"fullDescription", {{"text", rule.reason}}},
                               {"help", {{"text", rule.repair}}},
                               {"defaultConfiguration",
                                {{"level", is_warning(rule.kind) ? "warning" : "error"},
                                 {"enabled", rule.kind != RuleKind::OptionalWarning}}}});
  }
  return {{"driver", driver}};
}

class SarifWriter final : public ReportWriter {
 public:
  explicit SarifWriter(const WriterOptions& options)
      : ReportWriter(options), room_(options.shows_all ? npos : kMostResults) {
    write(dump_unclosed({{"$schema",
                          "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                          "sarif-schema-2.1.0.json"},
                         {"version", "2.1.0"}}) +
          R"(,"runs":[)" +
          dump_unclosed({{"tool", sarif_tool()},
                         {"columnKind", "unicodeCodePoints"},
                         {"newlineSequences", {"\r\n", "\n", "\r"}}}) +
          R"(,"results":[)");
  }

  void add(const Report& report) override {
    checked_all_ = checked_all_ && report.verdict != Verdict::Unchecked;
    for (const Finding* finding : news_in(report).findings) {
      ++results_;
      if (written_ == room_) continue;
      // Warnings wait, so that they never take the place of an error.
      if (finding->severity == Severity::Error) {
        add_result(dump(sarif_result(options().repository, *finding)));
      } else if (warnings_.size() < room_) {
        warnings_.push_back(dump(sarif_result(options().repository, *finding)));
      }
    }
  }

  void finish() override {
    warnings_.resize(std::min(warnings_.size(), room_ - written_));
    for (const std::string& warning : warnings_) add_result(warning);
    Json invocation{{"executionSuccessful", checked_all_}};
    if (results_ > written_) {
      invocation["toolExecutionNotifications"].push_back(
          {{"level", "warning"},
           {"message", sarif_message(fmt::format(
                           "{} left out, as GitHub takes at most {}; --max-errors 0 gives all",
                           count_of(results_ - written_, "result"), kMostResults))}});
    }
    write(fmt::format("\n],\"invocations\":[{}]}}]}}\n", dump(invocation)));
  }

 private:
  void add_result(const std::string& result) { write((written_++ == 0 ? "\n" : ",\n") + result); }

  std::size_t room_;
  std::vector<std::string> warnings_;
  std::size_t results_ = 0;
  std::size_t written_ = 0;
  bool checked_all_ = true;
};

}  // namespace

std::unique_ptr<ReportWriter> make_sarif_writer(const WriterOptions& options) {
  return std::make_unique<SarifWriter>(options);
}

}  // namespace dtdcheck::core
