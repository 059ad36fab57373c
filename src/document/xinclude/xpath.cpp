#include "document/xinclude/xpath.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/text/wording.hpp"

namespace dtdcheck::core::xpath {
namespace {

bool passes(const NodeTree& tree, NodeId node, const Step& step) {
  const TreeNode::Kind kind = tree[node].kind;
  return kind != TreeNode::Kind::Hidden && step.kind.value_or(kind) == kind &&
         (!step.name || local_part(tree.name_of(node).qualified) == *step.name) &&
         (!step.uri || tree.name_of(node).uri == *step.uri);
}

/// Calls `visit` in document order with each node that may be on an axis, and whether it is.
template <class Visit>
void walk(const NodeTree& tree, NodeId from, Axis axis, Visit&& visit) {
  const TreeNode& node = tree[from];
  const auto siblings = [&](NodeId at, NodeId end) {
    for (; at < end && !node.is_in_tag(); at = tree[at].end) visit(at, !tree[at].is_in_tag());
  };
  const auto range = [&](NodeId at, NodeId end, NodeId last_end) {
    for (; at < end; at = at + 1) visit(at, !tree[at].is_in_tag() && tree[at].end <= last_end);
  };
  if (axis == Axis::Self || axis == Axis::DescendantOrSelf) visit(from, true);
  if (axis == Axis::Child) siblings(from + 1, node.end);
  if (axis == Axis::Descendant || axis == Axis::DescendantOrSelf)
    range(from + 1, node.end, node.end);
  if (axis == Axis::Following) range(node.end, tree.end(), tree.end());
  if (axis == Axis::Preceding) range(NodeId::Root + 1, from, from);
  if (axis == Axis::FollowingSibling) siblings(node.end, tree[node.parent].end);
  if (axis == Axis::PrecedingSibling) siblings(node.parent + 1, from);
  if (axis == Axis::Parent && from != NodeId::Root) visit(node.parent, true);
  if (axis == Axis::Attribute || axis == Axis::Namespace) {
    for (NodeId at = from + 1; at < node.end && tree[at].is_in_tag(); at = at + 1)
      visit(at, (tree[at].kind == TreeNode::Kind::Attribute) == (axis == Axis::Attribute));
  }
  if (axis != Axis::Ancestor && axis != Axis::AncestorOrSelf) return;
  Nodes line{from};
  while (line.back() != NodeId::Root) line.push_back(tree[line.back()].parent);
  for (auto at = line.rbegin(); at != line.rend(); ++at)
    visit(*at, *at != from || axis == Axis::AncestorOrSelf);
}

}  // namespace

Nodes Evaluator::select(std::string_view expression, const Prefixes& prefixes, Budget& budget) {
  if (prefixes != prefixes_ || kept_size_ > 4 * tree_.nodes.size()) {
    prefixes_ = prefixes;
    kept_.clear();
    kept_size_ = 0;
  }
  budget_ = &budget;
  predicate_depth_ = 0;
  return nodes_of(evaluate(parse(expression, prefixes), {}));
}

Value Evaluator::evaluate(const Expression& expression, const Context& context) {
  budget_->spend(1);
  switch (expression.kind) {
    case Expression::Kind::Literal:
      return std::string(values().paid(expression.text));
    case Expression::Kind::Number:
      return expression.number;
    case Expression::Kind::Path:
      return follow(expression, context);
    case Expression::Kind::Call: {
      std::vector<Value> arguments;
      for (const Expression& argument : expression.operands)
        arguments.push_back(evaluate(argument, context));
      return values().call(expression.text, std::move(arguments), context);
    }
    case Expression::Kind::Operation:
      break;
  }
  Value value = evaluate(expression.operands.front(), context);
  for (std::size_t i = 0; i < expression.operators.size(); ++i) {
    const Operator operation = expression.operators[i];
    if (operation == (truth_of(value) ? Operator::Or : Operator::And)) return truth_of(value);
    value =
        values().apply(operation, std::move(value), evaluate(expression.operands[i + 1], context));
  }
  return value;
}

Nodes Evaluator::follow(const Expression& path, const Context& context) {
  Nodes nodes{path.is_absolute ? NodeId::Root : context.node};
  // Inside a predicate, each candidate is another start.
  const auto choose_from = [&](std::string steps, std::span<const Expression> predicates,
                               auto find) {
    const bool is_kept = predicate_depth_ == 0 && nodes.size() == 1 && !steps.empty();
    const std::pair key(is_kept ? nodes.front() : NodeId::Root, std::move(steps));
    if (const auto known = is_kept ? kept_.find(key) : kept_.end(); known != kept_.end())
      return choose(known->second, predicates, true);
    Candidates found = find();
    if (!is_kept) return choose(found, predicates, false);
    kept_size_ += found.nodes.size() + 1;
    return choose(kept_[key] = std::move(found), predicates, true);
  };
  if (!path.operands.empty()) {
    const Expression& first = path.operands.front();
    nodes = choose_from(first.kind == Expression::Kind::Path ? '(' + first.text : "",
                        path.predicates, [&] {
                          Candidates all{nodes_of(evaluate(first, context)), {}, {}};
                          all.run_ends.push_back(narrow(all.nodes.size()));
                          return all;
                        });
  }
  for (std::span<const Step> rest = path.steps; !rest.empty();) {
    std::size_t count = 1;
    std::string tests = rest.front().test;
    for (; count < rest.size() && rest[count - 1].predicates.empty(); ++count)
      tests += '/' + rest[count].test;
    nodes = choose_from(std::move(tests), rest[count - 1].predicates,
                        [&] { return candidates_of(nodes, rest.first(count)); });
    rest = rest.subspan(count);
  }
  return nodes;
}

Evaluator::Candidates Evaluator::candidates_of(Nodes from, std::span<const Step> steps) {
  Candidates found;
  for (const Step& step : steps) {
    if (&step != &steps.front()) {
      put_in_order(found.nodes);
      from = std::exchange(found, {}).nodes;
    }
    for (const NodeId start : from) {
      const auto first = static_cast<std::ptrdiff_t>(found.nodes.size());
      budget_->spend(1);
      walk(tree_, start, step.axis, [&](NodeId node, bool is_on_axis) {
        budget_->spend(1);
        if (is_on_axis && passes(tree_, node, step)) found.nodes.push_back(node);
      });
      if (step.axis <= Axis::PrecedingSibling)
        std::reverse(found.nodes.begin() + first, found.nodes.end());
      if (std::ssize(found.nodes) > first) found.run_ends.push_back(narrow(found.nodes.size()));
    }
  }
  return found;
}

Nodes Evaluator::choose(Candidates& candidates, std::span<const Expression> predicates,
                        bool is_kept) {
  if (auto fewer =
          is_kept && !predicates.empty() ? look_up(candidates, predicates.front()) : std::nullopt)
    return choose(*fewer, predicates.subspan(1), false);
  Nodes chosen;
  std::size_t begin = 0;
  for (const std::size_t end : candidates.run_ends) {
    std::ranges::copy(filter(std::span(candidates.nodes).subspan(begin, end - begin), predicates),
                      std::back_inserter(chosen));
    begin = end;
  }
  put_in_order(chosen);
  return chosen;
}

std::optional<Evaluator::Candidates> Evaluator::look_up(Candidates& candidates,
                                                        const Expression& predicate) {
  if (predicate.operators != std::vector{Operator::Equal}) return std::nullopt;
  const bool starts_with_key = predicate.operands.front().kind == Expression::Kind::Path;
  const Expression& key = predicate.operands[starts_with_key ? 0 : 1];
  const Expression& wanted = predicate.operands[starts_with_key ? 1 : 0];
  if (key.kind != Expression::Kind::Path || !key.operands.empty() ||
      wanted.kind != Expression::Kind::Literal)
    return std::nullopt;
  if (!candidates.indexes.contains(key.text)) {
    std::unordered_multimap<std::string_view, std::uint32_t> index;
    ++predicate_depth_;
    for (std::uint32_t place = 0; place < candidates.nodes.size(); ++place) {
      for (const NodeId node : follow(key, {candidates.nodes[place]}))
        index.emplace(values().text_of(node), place);
    }
    --predicate_depth_;
    kept_size_ += index.size();
    candidates.indexes[key.text] = std::move(index);
  }
  std::set<std::uint32_t> places;
  for (auto [hit, end] = candidates.indexes[key.text].equal_range(wanted.text); hit != end; ++hit) {
    budget_->spend(1);
    places.insert(hit->second);
  }
  Candidates fewer;
  std::uint32_t run_end = 0;
  for (const std::uint32_t place : places) {
    if (place >= run_end) fewer.run_ends.emplace_back();
    run_end = *std::ranges::upper_bound(candidates.run_ends, place);
    fewer.nodes.push_back(candidates.nodes[place]);
    fewer.run_ends.back() = narrow(fewer.nodes.size());
  }
  return fewer;
}

Nodes Evaluator::filter(std::span<const NodeId> run, std::span<const Expression> predicates) {
  Nodes passed;
  ++predicate_depth_;
  for (const Expression& predicate : predicates) {
    // A number needs no look at the others.
    const double only = predicate.kind == Expression::Kind::Number ? predicate.number : 0;
    const bool is_direct = only >= 1;
    const std::size_t first = is_direct ? static_cast<std::size_t>(std::min(only, 1e18)) - 1 : 0;
    Nodes next;
    for (std::size_t i = first; i < (is_direct ? std::min(run.size(), first + 1) : run.size());
         ++i) {
      const Value value = evaluate(predicate, {run[i], i + 1, run.size()});
      const auto* position = std::get_if<double>(&value);
      if (position != nullptr ? *position == static_cast<double>(i + 1) : truth_of(value))
        next.push_back(run[i]);
    }
    run = passed = std::move(next);
  }
  --predicate_depth_;
  budget_->spend(1 + run.size());
  return {run.begin(), run.end()};
}

}  // namespace dtdcheck::core::xpath
