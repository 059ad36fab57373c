// A state is a position. With & groups it is a position and the members seen, so one position may
// appear several times.
#include <fmt/format.h>

#include <map>

#include "model/budget.hpp"
#include "model/matcher.hpp"
#include "report/escape.hpp"
#include "report/explain/article.hpp"
#include "report/explain/formats.hpp"

namespace dtdcheck::core {
namespace {

std::string dot_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : printable(text))
    quoted += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
  return quoted + '"';
}

}  // namespace

std::string explanation_dot(const Explanation& explanation, std::size_t states) {
  const Glushkov& model = explanation.element->model->glushkov();
  const std::set<const Particle*> rivals = competing_names(explanation);
  Budget budget(states);
  using State = std::pair<Node, MatchState>;
  std::vector<State> found{{kBeforeContent, Matcher(model).states().front()}};
  std::map<State, std::size_t> numbers;
  std::string dot = fmt::format(
      "digraph {} {{\n  rankdir=LR;\n  node [shape=box, style=rounded, fontname=monospace];\n",
      dot_string(explanation.element->name()));
  for (std::size_t from = 0; from < found.size(); ++from) {
    const Node position = found[from].first;
    const Matcher matcher(model, {found[from].second});
    std::string label = "(start)";
    if (from > 0) label = explanation.dtd->speller()(model.symbol(position));
    if (from > 0 && model.positions(model.symbol(position)).size() > 1)
      label += fmt::format(" ({})", model.occurrence(position));
    dot += fmt::format(
        "  s{} [label={}{}{}];\n", from, dot_string(label),
        matcher.is_complete() ? ", peripheries=2" : "",
        from > 0 && rivals.contains(model[position].particle) ? ", color=red, fontcolor=red" : "");
    std::map<Symbol, std::set<Node>> choices;
    std::set<std::size_t> targets;
    matcher.for_each_move([&](Node to, MatchState after) {
      budget.spend(4 + after.seen.size());
      const auto [entry, is_new] = numbers.try_emplace({to, std::move(after)}, found.size());
      if (is_new) found.push_back(entry->first);
      budget.require_room_for(found.size());
      choices[model.symbol(to)].insert(to);
      targets.insert(entry->second);
      return true;
    });
    for (const std::size_t to : targets)
      dot += fmt::format(
          "  s{} -> s{}{};\n", from, to,
          choices[model.symbol(found[to].first)].size() > 1 ? " [color=red, penwidth=2]" : "");
  }
  return dot + "}\n";
}

}  // namespace dtdcheck::core
