#include "report/writer.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "report/escape.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

class TextWriter final : public ReportWriter {
 public:
  TextWriter(ReportFormat format, Colour colour, Sink sink)
      : is_short_(format == ReportFormat::Short), colour_(colour), sink_(std::move(sink)) {}

  void add(const Report& report) override {
    std::vector<std::string> shared;
    for (const Diagnostic& diagnostic : report.diagnostics) {
      // A fault in a module that many inputs use is shown with the first of them.
      if (diagnostic.labels.back().location.path != report.path ||
          diagnostic.location().path != report.path) {
        if (shown_.contains(shared.emplace_back(key_of(diagnostic, report)))) continue;
      }
      sink_(is_short_ ? render_short(diagnostic, colour_)
                      : render_text(diagnostic, colour_) + '\n');
    }
    shown_.insert(shared.begin(), shared.end());
    if (report.omitted_errors == 0 || is_short_) return;
    sink_(fmt::format("{} has {}; --max-errors 0 shows all\n\n", printable(report.path),
                      count_of(report.omitted_errors, "more error")));
  }

 private:
  /// An error in a document's use of an entity is that document's own.
  static std::string key_of(const Diagnostic& diagnostic, const Report& report) {
    const bool is_in_content =
        diagnostic.rule >= Rule::NoDtd && diagnostic.rule <= Rule::NotStandalone;
    return render_short(diagnostic, Colour::Off) + (is_in_content ? report.path : "");
  }

  bool is_short_;
  Colour colour_;
  Sink sink_;
  std::unordered_set<std::string> shown_;
};

}  // namespace

std::unique_ptr<ReportWriter> make_writer(ReportFormat format, Colour colour, Sink sink) {
  switch (format) {
    case ReportFormat::Json:
      return make_json_writer(std::move(sink));
    case ReportFormat::Sarif:
      return make_sarif_writer(std::move(sink));
    case ReportFormat::Github:
      return make_github_writer(std::move(sink));
    case ReportFormat::Junit:
      return make_junit_writer(std::move(sink));
    default:
      return std::make_unique<TextWriter>(format, colour, std::move(sink));
  }
}

}  // namespace dtdcheck::core
