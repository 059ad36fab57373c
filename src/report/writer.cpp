#include "report/writer.hpp"

#include <fmt/core.h>

#include "base/text/wording.hpp"
#include "report/escape.hpp"
#include "report/shown_diagnostics.hpp"

namespace dtdcheck::core {
namespace {

class TextWriter final : public ReportWriter {
 public:
  TextWriter(ReportFormat format, Colour colour, Output output)
      : is_short_(format == ReportFormat::Short), colour_(colour), output_(std::move(output)) {}

  void add(const Report& report) override {
    const ShownDiagnostics::News news = shown_.take(report);
    for (const Finding* finding : news.diagnostics)
      output_(is_short_ ? render_short(*finding, colour_) : render_text(*finding, colour_) + '\n');
    if (news.omitted_errors == 0 || is_short_) return;
    output_(fmt::format("{} has {}; --max-errors 0 shows all\n\n", printable(report.path),
                        count_of(news.omitted_errors, "more error")));
  }

 private:
  bool is_short_;
  Colour colour_;
  Output output_;
  ShownDiagnostics shown_;
};

}  // namespace

std::unique_ptr<ReportWriter> make_writer(ReportFormat format, const WriterOptions& options,
                                          Output output) {
  switch (format) {
    case ReportFormat::Json:
      return make_json_writer(std::move(output));
    case ReportFormat::Sarif:
      return make_sarif_writer(options, std::move(output));
    case ReportFormat::Github:
      return make_github_writer(options, std::move(output));
    case ReportFormat::Junit:
      return make_junit_writer(std::move(output));
    case ReportFormat::Summary:
      return make_summary_writer(std::move(output));
    default:
      return std::make_unique<TextWriter>(format, options.colour, std::move(output));
  }
}

}  // namespace dtdcheck::core
