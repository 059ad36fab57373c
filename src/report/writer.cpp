#include "report/writer.hpp"

#include <fmt/core.h>

#include "report/escape.hpp"
#include "report/shown_faults.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

class TextWriter final : public ReportWriter {
 public:
  TextWriter(ReportFormat format, Colour colour, Sink sink)
      : is_short_(format == ReportFormat::Short), colour_(colour), sink_(std::move(sink)) {}

  void add(const Report& report) override {
    const ShownFaults::News news = shown_.take(report);
    for (const Diagnostic* diagnostic : news.diagnostics)
      sink_(is_short_ ? render_short(*diagnostic, colour_)
                      : render_text(*diagnostic, colour_) + '\n');
    if (news.omitted_errors == 0 || is_short_) return;
    sink_(fmt::format("{} has {}; --max-errors 0 shows all\n\n", printable(report.path),
                      count_of(news.omitted_errors, "more error")));
  }

 private:
  bool is_short_;
  Colour colour_;
  Sink sink_;
  ShownFaults shown_;
};

}  // namespace

std::unique_ptr<ReportWriter> make_writer(ReportFormat format, const WriterOptions& options,
                                          Sink sink) {
  switch (format) {
    case ReportFormat::Json:
      return make_json_writer(std::move(sink));
    case ReportFormat::Sarif:
      return make_sarif_writer(options, std::move(sink));
    case ReportFormat::Github:
      return make_github_writer(options, std::move(sink));
    case ReportFormat::Junit:
      return make_junit_writer(std::move(sink));
    default:
      return std::make_unique<TextWriter>(format, options.colour, std::move(sink));
  }
}

}  // namespace dtdcheck::core
