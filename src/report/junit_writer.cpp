// JUnit XML, with one test case for each input. The counts come first, so cases wait in memory.
#include <fmt/format.h>

#include <algorithm>

#include "report/escape.hpp"
#include "report/writer.hpp"

namespace dtdcheck::core {
namespace {

class JunitWriter final : public ReportWriter {
 public:
  using ReportWriter::ReportWriter;

  void add(const Report& report) override {
    ++tests_;
    std::string details;
    for (const Finding& finding : report.diagnostics)
      details += finding.is_symptom ? "" : escape_markup(render_text(finding, Colour::Off));
    cases_ += fmt::format(R"(    <testcase classname="dtdcheck" name="{}" time="0">)",
                          escape_markup(printable(report.path)));
    const auto error = std::ranges::min_element(report.diagnostics, {}, [](const Finding& found) {
      return std::pair(found.severity != Severity::Error, found.is_symptom);
    });
    if (error != report.diagnostics.end() && error->severity == Severity::Error) {
      const bool is_unchecked = report.verdict == Verdict::Unchecked;
      ++(is_unchecked ? errors_ : failures_);
      cases_ += fmt::format(R"(<{0} type="{1}" message="{2}">{3}</{0}>)",
                            is_unchecked ? "error" : "failure", info(error->rule).name,
                            escape_markup(printable(error->message)), details);
    } else if (!details.empty()) {
      cases_ += fmt::format("<system-out>{}</system-out>", details);
    }
    cases_ += "</testcase>\n";
  }

  void finish() override {
    const std::string counts = fmt::format(
        R"(name="dtdcheck" tests="{}" failures="{}" errors="{}")", tests_, failures_, errors_);
    write(
        fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite "
                    "{0} skipped=\"0\">\n",
                    counts));
    write(cases_);
    write("  </testsuite>\n</testsuites>\n");
  }

 private:
  std::string cases_;
  std::size_t tests_ = 0;
  std::size_t failures_ = 0;
  std::size_t errors_ = 0;
};

}  // namespace

std::unique_ptr<ReportWriter> make_junit_writer(const WriterOptions& options) {
  return std::make_unique<JunitWriter>(options);
}

}  // namespace dtdcheck::core
