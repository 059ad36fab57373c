// Reports in each format, written as they arrive.
#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "report/repository.hpp"
#include "report/text.hpp"

namespace dtdcheck::core {

using Output = std::function<void(std::string_view)>;

class ReportWriter {
 public:
  virtual ~ReportWriter() = default;
  virtual void add(const Report& report) = 0;
  virtual void finish() {}
};

enum class ReportFormat : std::uint8_t { Text, Short, Json, Sarif, Github, Junit, Summary };

struct WriterOptions {
  Colour colour = Colour::Off;
  Repository repository;
  bool shows_all = false;  ///< Even more than a code host accepts.
};

[[nodiscard]] std::unique_ptr<ReportWriter> make_writer(ReportFormat format,
                                                        const WriterOptions& options,
                                                        Output output);

[[nodiscard]] std::unique_ptr<ReportWriter> make_json_writer(Output output);
[[nodiscard]] std::unique_ptr<ReportWriter> make_sarif_writer(const WriterOptions& options,
                                                              Output output);
[[nodiscard]] std::unique_ptr<ReportWriter> make_github_writer(const WriterOptions& options,
                                                               Output output);
[[nodiscard]] std::unique_ptr<ReportWriter> make_junit_writer(Output output);
[[nodiscard]] std::unique_ptr<ReportWriter> make_summary_writer(Output output);

}  // namespace dtdcheck::core
