// GitHub Actions workflow commands. A line break in a file name or a message could start a command
// of its own, so those are percent-encoded, as are the separators inside a property.
#include <fmt/format.h>

#include "report/escape.hpp"
#include "report/writer.hpp"

namespace dtdcheck::core {
namespace {

std::string percent_encode(std::string_view text, std::string_view special) {
  std::string result;
  for (const char c : text)
    result += special.find(c) == npos ? std::string(1, c) : fmt::format("%{:02X}", byte_of(c));
  // The older form of a command may start anywhere in a line.
  for (std::size_t at = 0; (at = result.find("##[", at)) != npos;) result.replace(at + 2, 1, "%5B");
  return printable(result);
}

class GithubWriter final : public ReportWriter {
 public:
  using ReportWriter::ReportWriter;

  void add(const Report& report) override {
    for (const Finding* found : news_in(report).findings) {
      const Finding& finding = *found;
      const Location& at = finding.location();
      const std::string path = options().repository.path_of(at.path);
      write(fmt::format("::{} file={},line={},col={},endColumn={},title={}::{}\n",
                        name_of(finding.severity), percent_encode(path, "%\r\n:,"), at.line,
                        at.column, at.column + std::max<std::size_t>(marked_length(at), 1) - 1,
                        info(finding.rule).name, percent_encode(full_message(finding), "%\r\n")));
    }
  }
};

}  // namespace

std::unique_ptr<ReportWriter> make_github_writer(const WriterOptions& options) {
  return std::make_unique<GithubWriter>(options);
}

}  // namespace dtdcheck::core
