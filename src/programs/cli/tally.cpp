#include "programs/cli/tally.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text/wording.hpp"
#include "document/xml/classify.hpp"

namespace dtdcheck::core {

void Tally::add(const Outcome& outcome) {
  ++files_;
  bytes_ += outcome.read_stats.bytes;
  ignored_errors_ += outcome.report.ignored_errors;
  for (const Finding& found : outcome.report.diagnostics) {
    if (found.severity == Severity::Warning && !found.is_symptom) warnings_ += found.count;
    if (found.unresolved) ++missing_dtds_;
    const Suggestion* fix = policy_.suggestion_of(found);
    if (fix == nullptr || (!fix->edits_plain_files && outcome.report.path != kStandardInput))
      continue;
    if (!fix->edits_a_dtd ||
        dtd_fixes_.insert(fmt::format("{} {}", fix->edits.front().path, fix->edits.front().offset))
            .second)
      fixable_.at(fix->applicability) += found.count;
  }
  ++verdicts_[outcome.report.verdict];
  ++readers_used_[outcome.read_stats.reader_used];
  status_ = std::max(status_, status_of(outcome.report.verdict));
}

std::string Tally::summary() const {
  std::vector<std::string> parts;
  for (const auto& [verdict, count] : verdicts_)
    parts.push_back(fmt::format("{} {}", count, name_of(verdict)));
  return fmt::format(
      "{}: {}{}{}", count_of(files_, "file"), join(parts, ", "),
      warnings_ == 0 ? "" : "; " + count_of(warnings_, "warning"),
      ignored_errors_ == 0 ? "" : "; " + count_of(ignored_errors_, "error") + " ignored");
}

std::string Tally::fixable(FixMode mode) const {
  const std::size_t safe = mode == FixMode::None ? fixable_.at(Applicability::Safe) : 0;
  const std::size_t unsafe = fixable_.at(Applicability::Unsafe);
  if (safe == 0)
    return unsafe == 0 ? ""
                       : fmt::format("--fix --unsafe-fixes can mend {} by guessing\n",
                                     count_of(unsafe, "mistake"));
  return fmt::format("--fix can mend {}{}\n", count_of(safe, "mistake"),
                     unsafe == 0 ? "" : fmt::format(", and {} more with --unsafe-fixes", unsafe));
}

std::string Tally::missing_dtds() const {
  return missing_dtds_ < 2
             ? ""
             : fmt::format("`dtdcheck init --download` looks for the DTDs that {} lack\n",
                           count_of(missing_dtds_, "file"));
}

std::string Tally::stats(std::size_t compilations) const {
  const auto count = [&](ReaderUsed reader_used) {
    return readers_used_.contains(reader_used) ? readers_used_.at(reader_used) : 0;
  };
  const double elapsed = seconds();
  std::string reasons;
  std::size_t left = 0;
  for (const auto& [reader_used, why] :
       {std::pair(ReaderUsed::Error, "with a syntax error, or at a limit"),
        std::pair(ReaderUsed::NoDtd, "without a usable DTD"),
        std::pair(ReaderUsed::Requested, "because of --reader libxml2")}) {
    left += count(reader_used);
    if (count(reader_used) > 0) reasons += fmt::format("  {} {}\n", count(reader_used), why);
  }
  return fmt::format(
      "files: {}\nbytes: {}\ntime: {:.3f} s ({:.0f} MB/s)\nDTDs compiled for documents: {}\nSGML "
      "documents: {}\nfast path: {} ({})\nleft the fast path: {}\n{}",
      files_, bytes_, elapsed, static_cast<double>(bytes_) / 1e6 / elapsed, compilations,
      count(ReaderUsed::Sgml), count(ReaderUsed::Scanner), classifiers().front().name, left,
      reasons);
}

}  // namespace dtdcheck::core
