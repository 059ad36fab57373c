// Reports in each format, written as they arrive.
#pragma once

#include <functional>
#include <memory>
#include <string_view>
#include <unordered_set>

#include "report/repository.hpp"
#include "report/text.hpp"

namespace dtdcheck::core {

enum class ReportFormat : std::uint8_t { Text, Short, Json, Sarif, Github, Junit, Summary };

struct WriterOptions {
  ReportFormat format = ReportFormat::Text;
  std::function<void(std::string_view)> output;
  Colour colour = Colour::Off;
  Repository repository;
  bool shows_all = false;  ///< Even more than a code host accepts.
};

class ReportWriter {
 public:
  explicit ReportWriter(WriterOptions options) : options_(std::move(options)) {}
  virtual ~ReportWriter() = default;

  virtual void add(const Report& report) = 0;
  virtual void finish() {}

 protected:
  struct News {
    std::vector<const Finding*> findings;
    std::size_t omitted_errors = 0;
  };

  /// An error in a DTD that many inputs use is shown with the first of them, and a cause without
  /// its symptoms. An error that is left out makes room for a spare one.
  [[nodiscard]] News news_in(const Report& report);
  void write(std::string_view text) const { options_.output(text); }
  [[nodiscard]] const WriterOptions& options() const { return options_; }

 private:
  WriterOptions options_;
  std::unordered_set<std::string> shown_;
};

[[nodiscard]] std::unique_ptr<ReportWriter> make_writer(const WriterOptions& options);

[[nodiscard]] std::unique_ptr<ReportWriter> make_json_writer(const WriterOptions& options);
[[nodiscard]] std::unique_ptr<ReportWriter> make_sarif_writer(const WriterOptions& options);
[[nodiscard]] std::unique_ptr<ReportWriter> make_github_writer(const WriterOptions& options);
[[nodiscard]] std::unique_ptr<ReportWriter> make_junit_writer(const WriterOptions& options);
[[nodiscard]] std::unique_ptr<ReportWriter> make_summary_writer(const WriterOptions& options);

}  // namespace dtdcheck::core
