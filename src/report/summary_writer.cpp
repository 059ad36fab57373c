// Each distinct error of a whole run on one line, the commonest first.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text/wording.hpp"
#include "report/escape.hpp"
#include "report/writer.hpp"

namespace dtdcheck::core {
namespace {

class SummaryWriter final : public ReportWriter {
 public:
  using ReportWriter::ReportWriter;

  void add(const Report& report) override {
    ++inputs_;
    const News news = news_in(report);
    omitted_ += news.omitted_errors;
    for (const Finding* finding : news.findings) {
      const auto [entry, is_new] =
          rows_by_key_.try_emplace({finding->rule, finding->message}, rows_.size());
      if (const Location& place = finding->location(); is_new)
        rows_.push_back(
            {&entry->first, fmt::format("{}:{}:{}", place.path, place.line, place.column)});
      Row& row = rows_[entry->second];
      row.places += finding->count;
      row.files += std::exchange(row.last_input, inputs_) == inputs_ ? 0U : 1U;
    }
  }

  void finish() override {
    if (rows_.empty()) return;
    std::ranges::stable_sort(rows_, std::greater(), &Row::places);
    std::size_t width = 0;
    for (const Row& row : rows_) width = std::max(width, info(row.key->first).name.size());
    write(fmt::format("{:>7} {:>6}  {:{}}  message, and its first place\n", "places", "files",
                      "rule", width));
    for (const Row& row : rows_)
      write(fmt::format("{:7} {:6}  {:{}}  {}  {}\n", row.places, row.files,
                        info(row.key->first).name, width, printable(row.key->second),
                        printable(row.first_place)));
    if (omitted_ > 0) write(count_of(omitted_, "more error") + "; --max-errors 0 counts all\n");
  }

 private:
  using Key = std::pair<Rule, std::string>;
  struct Row {
    const Key* key;
    std::string first_place;
    std::size_t places = 0;
    std::size_t files = 0;
    std::size_t last_input = 0;
  };

  std::map<Key, std::size_t> rows_by_key_;
  std::vector<Row> rows_;
  std::size_t inputs_ = 0;
  std::size_t omitted_ = 0;
};

}  // namespace

std::unique_ptr<ReportWriter> make_summary_writer(const WriterOptions& options) {
  return std::make_unique<SummaryWriter>(options);
}

}  // namespace dtdcheck::core
