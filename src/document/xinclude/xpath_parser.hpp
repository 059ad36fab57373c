// The expressions of XPath 1.0, as a tree.
#pragma once

#include <map>
#include <optional>
#include <stdexcept>

#include "document/xinclude/node_tree.hpp"

namespace dtdcheck::core::xpath {

enum class Axis : std::uint8_t {
  Ancestor,
  AncestorOrSelf,
  Preceding,
  PrecedingSibling,  // Up to here they run backwards.
  Attribute,
  Child,
  Descendant,
  DescendantOrSelf,
  Following,
  FollowingSibling,
  Namespace,
  Parent,
  Self,
};

enum class Operator : std::uint8_t {
  Or,
  And,
  Equal,
  NotEqual,
  LessOrEqual,
  Less,
  GreaterOrEqual,
  Greater,
  Plus,
  Minus,
  Times,
  Div,
  Mod,
  Union
};

struct Expression {
  enum class Kind : std::uint8_t { Literal, Number, Call, Operation, Path };

  struct Step {
    Axis axis = Axis::Self;
    std::optional<TreeNode::Kind> kind{};  ///< What is not set matches anything.
    std::optional<std::string> uri{};
    std::optional<std::string> name{};
    std::vector<Expression> predicates{};
    std::string test{};  ///< Equal for steps that differ only in their predicates.
  };

  Kind kind = Kind::Path;
  std::string text{};  ///< A literal, a function's name, or a path as it is written.
  double number = 0;
  /// Arguments; operands, from left to right; or what a path starts from, if not from a node.
  std::vector<Expression> operands{};
  std::vector<Operator> operators{};
  std::vector<Expression> predicates{};  ///< Of what a path starts from.
  bool is_absolute = false;
  std::vector<Step> steps{};
};

using Step = Expression::Step;

/// Namespaces, by prefix.
using Prefixes = std::map<std::string, std::string, std::less<>>;

/// An expression has a syntax error, or a value of the wrong type.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Throws Error.
[[nodiscard]] Expression parse(std::string_view text, const Prefixes& prefixes);

}  // namespace dtdcheck::core::xpath
