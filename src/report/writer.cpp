#include "report/writer.hpp"

#include <fmt/format.h>

#include "base/text/wording.hpp"
#include "report/escape.hpp"

namespace dtdcheck::core {
namespace {

class TextWriter final : public ReportWriter {
 public:
  using ReportWriter::ReportWriter;

  void add(const Report& report) override {
    const bool is_short = options().format == ReportFormat::Short;
    const Colour colour = options().colour;
    const News news = news_in(report);
    for (const Finding* finding : news.findings)
      write(is_short ? render_short(*finding, colour) : render_text(*finding, colour) + '\n');
    if (news.omitted_errors == 0 || is_short) return;
    write(fmt::format("{} has {}; --max-errors 0 shows all\n\n", printable(report.path),
                      count_of(news.omitted_errors, "more error")));
  }
};

}  // namespace

ReportWriter::News ReportWriter::news_in(const Report& report) {
  News news{{}, report.omitted_errors};
  std::vector<std::string> keys;
  const auto is_known = [&](const Finding& finding) {
    if (finding.is_symptom) return true;
    // An error in a document's content is that document's own, even in an entity that it shares.
    if (info(finding.rule).kind == RuleKind::InvalidDocument) return false;
    return shown_.contains(keys.emplace_back(render_short(finding, Colour::Off)));
  };
  std::size_t room = 0;
  for (const Finding& finding : report.diagnostics) {
    if (!is_known(finding)) {
      news.findings.push_back(&finding);
    } else if (finding.severity == Severity::Error) {
      ++room;
    }
  }
  for (const Finding& spare : report.spare_errors) {
    if (room == 0 && !spare.is_symptom) continue;
    news.omitted_errors -= std::min(news.omitted_errors, spare.count);
    if (is_known(spare)) continue;
    news.findings.push_back(&spare);
    --room;
  }
  shown_.insert(keys.begin(), keys.end());
  return news;
}

std::unique_ptr<ReportWriter> make_writer(const WriterOptions& options) {
  switch (options.format) {
    case ReportFormat::Json:
      return make_json_writer(options);
    case ReportFormat::Sarif:
      return make_sarif_writer(options);
    case ReportFormat::Github:
      return make_github_writer(options);
    case ReportFormat::Junit:
      return make_junit_writer(options);
    case ReportFormat::Summary:
      return make_summary_writer(options);
    default:
      return std::make_unique<TextWriter>(options);
  }
}

}  // namespace dtdcheck::core
