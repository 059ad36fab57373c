#include "base/text/report.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/text/locate.hpp"

namespace dtdcheck::core {
namespace {

/// Of a message that comes again and again, the first finding stands for all.
void fold_repeats(std::vector<Finding>& findings) {
  constexpr std::size_t kMostNamed = 5;
  // What --fix would mend is not folded with what it would leave.
  std::map<std::tuple<Rule, std::string_view, std::optional<Applicability>>, std::vector<Finding*>>
      groups;
  for (Finding& finding : findings) {
    const auto applicability =
        finding.suggestion ? std::optional(finding.suggestion->applicability) : std::nullopt;
    if (!finding.is_symptom)
      groups[{finding.rule, finding.message, applicability}].push_back(&finding);
  }
  for (const auto& [message, same] : groups) {
    Finding& first = *same.front();
    std::size_t count = 0;
    for (const Finding* one : same) count += one->count;
    if (count <= kMostUnfolded) continue;
    for (Finding* later : std::span(same).subspan(1)) {
      if (first.next_places.size() < kMostNamed) first.next_places.push_back(later->location());
      first.count += std::exchange(later->count, 0);
    }
  }
  std::erase_if(findings, [](const Finding& finding) { return finding.count == 0; });
}

}  // namespace

Finding::Finding(Diagnostic diagnostic, std::optional<Suggestion> chosen)
    : Statement(std::move(static_cast<Statement&>(diagnostic))),
      labels(std::make_move_iterator(diagnostic.labels.begin()),
             std::make_move_iterator(diagnostic.labels.end())),
      suggestion(std::move(chosen)),
      count(1 + (diagnostic.repeats ? *diagnostic.repeats : 0)) {
  if (!suggestion) helps.insert(helps.begin(), diagnostic.hints.begin(), diagnostic.hints.end());
}

void Finding::name_own_file(const std::string& path, LineColumn start) {
  const auto move = [&](std::string& file, std::size_t& line, std::size_t* column) {
    if (file.empty()) file = path;
    if (file != path) return;
    if (column != nullptr && line == 1) *column += start.column - 1;
    line += start.line - 1;
  };
  for (Mark& label : labels) move(label.location.path, label.location.line, &label.location.column);
  if (!suggestion) return;
  for (Hunk& hunk : suggestion->preview) move(hunk.path, hunk.line, nullptr);
  for (Replacement& edit : suggestion->edits) {
    for (LineColumn* end : {&edit.from, &edit.to}) move(edit.path, end->line, &end->column);
  }
}

std::vector<Finding> findings_of(std::vector<Diagnostic> diagnostics) {
  locate(diagnostics);
  return {std::make_move_iterator(diagnostics.begin()), std::make_move_iterator(diagnostics.end())};
}

void Report::add(Diagnostics found,
                 const std::function<std::vector<Finding>(std::vector<Diagnostic>)>& advise) {
  verdict = std::max(verdict, found.verdict());
  omitted_errors += found.error_count();
  ignored_errors += found.ignored_count();
  std::vector<Finding> findings = advise(std::move(found.kept()));
  if (diagnostics.empty()) return diagnostics.swap(findings);
  diagnostics.insert(diagnostics.end(), std::make_move_iterator(findings.begin()),
                     std::make_move_iterator(findings.end()));
}

void Report::add(const Report& part) {
  verdict = std::max(verdict, part.verdict);
  omitted_errors += part.omitted_errors;
  ignored_errors += part.ignored_errors;
  diagnostics.insert(diagnostics.end(), part.diagnostics.begin(), part.diagnostics.end());
}

void Report::finish(std::size_t max_errors, CollectOptions collecting, LineColumn start) {
  for (Finding& finding : diagnostics) finding.name_own_file(path, start);
  if (collecting.folds_repeats) fold_repeats(diagnostics);
  const auto is_decisive = [&](const Finding& finding) { return finding.gives(verdict); };
  const std::size_t room = max_errors == 0 ? npos : max_errors;
  std::size_t decisive_room =
      std::min(room, static_cast<std::size_t>(std::ranges::count_if(diagnostics, is_decisive)));
  std::size_t other_room = room - decisive_room;
  std::erase_if(diagnostics, [&](const Finding& finding) {
    if (finding.severity != Severity::Error) return false;
    std::size_t& left = is_decisive(finding) ? decisive_room : other_room;
    if (left == 0) {
      spare_errors.push_back(finding);
      return true;
    }
    --left;
    omitted_errors -= std::min(omitted_errors, finding.count);
    return false;
  });
}

std::vector<std::size_t> number_causes(const Report& report) {
  std::map<const void*, std::size_t> known;
  std::vector<std::size_t> numbers;
  for (const Finding& finding : report.diagnostics) {
    const void* cause = finding.cause ? static_cast<const void*>(finding.cause.get()) : &finding;
    numbers.push_back(known.try_emplace(cause, known.size() + 1).first->second);
  }
  return numbers;
}

}  // namespace dtdcheck::core
