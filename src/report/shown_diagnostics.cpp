#include "report/shown_diagnostics.hpp"

#include "report/text.hpp"

namespace dtdcheck::core {

ShownDiagnostics::News ShownDiagnostics::take(const Report& report) {
  News news{{}, report.omitted_errors};
  std::vector<std::string> keys;
  const auto is_known = [&](const Finding& finding) {
    if (finding.is_symptom) return true;
    // An error in a document's content is that document's own, even in an entity that it shares.
    if (info(finding.rule).kind == RuleKind::InvalidDocument) return false;
    return shown_.contains(keys.emplace_back(render_short(finding, Colour::Off)));
  };
  std::size_t room = 0;
  for (const Finding& finding : report.diagnostics) {
    if (!is_known(finding)) {
      news.diagnostics.push_back(&finding);
    } else if (finding.severity == Severity::Error) {
      ++room;
    }
  }
  for (const Finding& spare : report.spare_errors) {
    if (room == 0 && !spare.is_symptom) continue;
    news.omitted_errors -= std::min(news.omitted_errors, spare.count);
    if (is_known(spare)) continue;
    news.diagnostics.push_back(&spare);
    --room;
  }
  shown_.insert(keys.begin(), keys.end());
  return news;
}

}  // namespace dtdcheck::core
