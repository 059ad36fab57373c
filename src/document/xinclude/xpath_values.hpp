// The four types of XPath 1.0, with their conversions, operators and functions (sections 3 and 4).
#pragma once

#include <span>
#include <variant>

#include "document/xinclude/xpath_parser.hpp"
#include "model/budget.hpp"

namespace dtdcheck::core::xpath {

/// Nodes are in document order, and each is there once.
using Value = std::variant<Nodes, bool, double, std::string>;

struct Context {
  NodeId node{};
  std::size_t position = 1;
  std::size_t size = 1;
};

/// NaN unless the text is one number.
[[nodiscard]] double number_in(std::string_view text);
[[nodiscard]] bool truth_of(const Value& value);
/// Throws Error for another type.
[[nodiscard]] Nodes nodes_of(Value value);
void put_in_order(Nodes& nodes);

/// Every byte that it reads is paid for, so each function may throw OutOfBudget, as well as Error.
class Values {
 public:
  Values(const NodeTree& tree, Budget& budget) : tree_(tree), budget_(budget) {}

  [[nodiscard]] std::string_view text_of(NodeId node) const { return paid(tree_.value_of(node)); }
  [[nodiscard]] Value apply(Operator operation, Value left, const Value& right) const;
  [[nodiscard]] Value call(std::string_view name, std::vector<Value> arguments,
                           const Context& context) const;
  std::string_view paid(std::string_view text) const {
    budget_.spend(1 + text.size() / 4);
    return text;
  }

 private:
  [[nodiscard]] std::string string_of(const Value& value) const;
  [[nodiscard]] double number_of(const Value& value) const;
  [[nodiscard]] bool compare(Operator operation, const Value& left, const Value& right) const;
  [[nodiscard]] std::optional<Value> call_with_one(std::string_view name, const Value& argument,
                                                   NodeId node) const;
  [[nodiscard]] std::optional<Value> call_on_strings(std::string_view name,
                                                     std::span<const Value> arguments) const;
  [[nodiscard]] Nodes with_ids(const Value& ids) const;
  [[nodiscard]] bool is_in_language(NodeId node, const std::string& language) const;

  const NodeTree& tree_;
  Budget& budget_;
};

}  // namespace dtdcheck::core::xpath
