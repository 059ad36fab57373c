// `diff --ignore`: changes that are meant.
#include <algorithm>

#include "base/text/ignored_rules.hpp"
#include "dtd/diff/diff.hpp"

namespace dtdcheck::core {

void accept(std::span<const AcceptedChange> accepted, Syntax syntax, Comparison& comparison) {
  const auto covers = [&](ChangeKind kind, std::string_view name) {
    return std::ranges::any_of(accepted, [&](const AcceptedChange& own) {
      return own.kind == kind && (own.pattern.empty() || matches_name(own.pattern, name, syntax));
    });
  };
  const auto is_named = [&](const DtdChange& change) {
    return covers(change.kind, change.name.empty() ? change.element : change.name);
  };
  const auto is_meant_removal = [&](const std::string& child) {
    return covers(ChangeKind::ElementRemoved, child);
  };
  for (DtdChange& change : comparison.changes) {
    if (change.impact == Impact::Compatible) continue;
    bool rest_passes = true;
    for (DtdChange& rest : change.besides_removals) {
      rest.is_accepted = rest.impact != Impact::Compatible && (is_named(rest) || is_named(change));
      rest_passes = rest.is_accepted || rest.impact == Impact::Compatible;
    }
    change.is_accepted =
        is_named(change) || (!change.removed_children.empty() && rest_passes &&
                             std::ranges::all_of(change.removed_children, is_meant_removal));
  }
}

}  // namespace dtdcheck::core
