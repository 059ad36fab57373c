// GitHub Actions workflow commands. A line break in a file name or a message could start a command
// of its own, so those are percent-encoded, as are the separators inside a property.
#include <fmt/core.h>

#include "report/escape.hpp"
#include "report/writer.hpp"

namespace dtdcheck::core {
namespace {

std::string percent_encode(std::string_view text, std::string_view special) {
  std::string result;
  for (const char c : text)
    result += special.find(c) == npos ? std::string(1, c) : fmt::format("%{:02X}", byte_of(c));
  return printable(result);
}

class GithubWriter final : public ReportWriter {
 public:
  explicit GithubWriter(Sink sink) : sink_(std::move(sink)) {}

  void add(const Report& report) override {
    for (const Diagnostic& diagnostic : report.diagnostics) {
      const Location& at = diagnostic.location();
      std::string_view path = at.path;
      while (path.starts_with("./")) path.remove_prefix(2);
      sink_(fmt::format("::{} file={},line={},col={},endColumn={},title={}::{}\n",
                        name_of(diagnostic.severity), percent_encode(path, "%\r\n:,"), at.line,
                        at.column, at.column + std::max<std::size_t>(marked_length(at), 1) - 1,
                        info(diagnostic.rule).name,
                        percent_encode(full_message(diagnostic), "%\r\n")));
    }
  }

 private:
  Sink sink_;
};

}  // namespace

std::unique_ptr<ReportWriter> make_github_writer(Sink sink) {
  return std::make_unique<GithubWriter>(std::move(sink));
}

}  // namespace dtdcheck::core
