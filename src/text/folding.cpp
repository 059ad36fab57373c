#include "text/folding.hpp"

#include <algorithm>
#include <map>

namespace dtdcheck::core {

void fold_repeats(std::vector<Diagnostic>& diagnostics, const std::string& own_path) {
  constexpr std::size_t kMostNamed = 5;
  // What --fix would mend is not folded with what it would leave.
  using Key = std::tuple<Rule, std::string_view, std::optional<Applicability>>;
  std::map<Key, std::vector<Diagnostic*>> groups;
  for (Diagnostic& diagnostic : diagnostics) {
    Key key{diagnostic.rule, diagnostic.message, std::nullopt};
    if (!diagnostic.suggestions.empty())
      std::get<2>(key) = diagnostic.suggestions.front().applicability;
    if (!diagnostic.is_symptom) groups[key].push_back(&diagnostic);
  }
  std::vector<bool> is_folded(diagnostics.size());
  for (const auto& [message, same] : groups) {
    Diagnostic& first = *same.front();
    std::size_t count = 0;
    for (const Diagnostic* one : same) count += count_places(*one);
    if (count <= kMostUnfolded) continue;
    first.repeats = std::make_shared<std::size_t>(count - 1);
    for (Diagnostic* later : std::span(same).subspan(1)) {
      name_own_file(*later, own_path);
      if (first.next_places.size() < kMostNamed) first.next_places.push_back(later->location());
      is_folded[static_cast<std::size_t>(later - diagnostics.data())] = true;
    }
  }
  std::vector<Diagnostic> kept;
  for (std::size_t i = 0; i < diagnostics.size(); ++i) {
    if (!is_folded[i]) kept.push_back(std::move(diagnostics[i]));
  }
  diagnostics = std::move(kept);
}

}  // namespace dtdcheck::core
