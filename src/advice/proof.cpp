#include "advice/proof.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace dtdcheck::core {
namespace {

/// Whether the finding is at an edit, or in an element or declaration that was open there.
bool touches(const Findings::Finding& finding, std::span<const Edit> edits) {
  constexpr std::uint64_t kNear = 16;
  std::uint64_t growth = kNear;
  for (const Edit& edit : edits) growth += edit.text.size();
  return std::ranges::any_of(edits, [&](const Edit& edit) {
    return edit.place.source->path == finding.path && finding.from <= edit.place.end() + growth &&
           finding.to + kNear >= edit.place.begin;
  });
}

}  // namespace

Findings::Findings(const Diagnostics& found, const std::string& own_path)
    : uncollected_errors(found.error_count()), hides_some(!is_readable(found.verdict())) {
  for (const Diagnostic& diagnostic : found.kept()) {
    Finding& finding = all.emplace_back();
    finding.key =
        fmt::format("{} {} {}", info(diagnostic.rule).name, diagnostic.element, diagnostic.message);
    finding.is_error = diagnostic.severity == Severity::Error;
    uncollected_errors -= finding.is_error ? 1 : 0;
    hides_some = hides_some || diagnostic.rule == Rule::UndeclaredEntity;
    if (!diagnostic.labels.front().span) continue;
    const Span place = trace(*diagnostic.labels.front().span).written;
    const Span scope = trace(diagnostic.scope.value_or(place)).written;
    finding.path = place.source->path.empty() ? own_path : place.source->path;
    finding.to = place.end();
    finding.from = scope.source == place.source ? std::min(scope.begin, place.begin) : place.begin;
  }
  hides_some = hides_some || uncollected_errors > 0;
}

std::optional<Effect> effect_of(std::span<const Edit> edits, std::size_t finding,
                                const Findings& before, const Findings& after) {
  Effect effect;
  for (const Findings::Finding& known : before.all) ++effect.mended[known.key];
  std::size_t revealed_errors = 0;
  for (const Findings::Finding& now : after.all) {
    if (std::size_t& count = effect.mended[now.key]; count > 0) {
      --count;
    } else if (!before.hides_some || (now.is_error && touches(now, edits))) {
      return std::nullopt;
    } else {
      ++effect.revealed;
      revealed_errors += now.is_error ? 1 : 0;
    }
  }
  const std::size_t uncollected = after.uncollected_errors + revealed_errors;
  effect.mended_uncollected =
      before.uncollected_errors - std::min(before.uncollected_errors, uncollected);
  // Where the list was cut short, another finding with the same words may have taken its place.
  if (std::size_t& own = effect.mended[before.all[finding].key]; own == 0) {
    if (effect.mended_uncollected == 0) return std::nullopt;
    --effect.mended_uncollected;
    own = 1;
  }
  effect.left = after.all.size() + after.uncollected_errors;
  return effect;
}

}  // namespace dtdcheck::core
