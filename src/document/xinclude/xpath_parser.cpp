// Recursive descent. Where an operator may stand, "*" and "div" are operators; elsewhere they are
// names (XPath 1.0, 3.7).
#include "document/xinclude/xpath_parser.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/text/naming.hpp"
#include "base/text/wording.hpp"
#include "document/xinclude/xpath_values.hpp"

namespace dtdcheck::core::xpath {
namespace {

struct Spelling {
  std::string_view text;
  int precedence;
};

/// In the order of Operator and of Axis.
constexpr auto kOperators = std::to_array<Spelling>({{"or", 0},
                                                     {"and", 1},
                                                     {"=", 2},
                                                     {"!=", 2},
                                                     {"<=", 3},
                                                     {"<", 3},
                                                     {">=", 3},
                                                     {">", 3},
                                                     {"+", 4},
                                                     {"-", 4},
                                                     {"*", 5},
                                                     {"div", 5},
                                                     {"mod", 5},
                                                     {"|", 6}});
constexpr auto kAxes = std::to_array<std::string_view>(
    {"ancestor", "ancestor-or-self", "preceding", "preceding-sibling", "attribute", "child",
     "descendant", "descendant-or-self", "following", "following-sibling", "namespace", "parent",
     "self"});

class Parser {
 public:
  Parser(std::string_view text, const Prefixes& prefixes) : text_(text), prefixes_(prefixes) {}

  Expression whole() {
    Expression all = nested();
    if (!rest().empty()) fail();
    return all;
  }

 private:
  static constexpr int kOfUnion = kOperators.back().precedence;

  [[noreturn]] void fail() {
    throw Error(rest().empty() ? "its XPath ends too soon"
                               : "its XPath has an error at " + quote(rest()));
  }

  std::string_view rest() { return text_.substr(at_ = skip_space(text_, at_)); }

  bool take(std::string_view token) {
    const bool is_here = rest().starts_with(token);
    if (is_here) at_ += token.size();
    return is_here;
  }

  void expect(std::string_view token) {
    if (!take(token)) fail();
  }

  /// Without a prefix.
  std::string_view next_name() {
    const std::string_view name = Naming::xml().name_at(rest(), 0);
    return name.substr(0, name.find(':'));
  }

  bool is_next_after(std::string_view name, std::string_view token) {
    return !name.empty() && text_.substr(skip_space(text_, at_ + name.size())).starts_with(token);
  }

  Expression nested() {
    constexpr std::size_t kDeepest = 32;
    if (++depth_ > kDeepest) throw Error("its XPath is nested too deeply");
    Expression inner = operation(0);
    --depth_;
    return inner;
  }

  Expression operation(int precedence) {
    if (precedence > kOfUnion) return path();
    std::size_t signs = 0;
    while (precedence == kOfUnion && take("-")) ++signs;
    Expression all{Expression::Kind::Operation};
    all.operands.push_back(operation(precedence + 1));
    for (;;) {
      const auto found = std::ranges::find_if(kOperators, [&](const Spelling& spelling) {
        return spelling.precedence == precedence && take(spelling.text);
      });
      if (found == kOperators.end()) break;
      all.operators.push_back(static_cast<Operator>(found - kOperators.begin()));
      all.operands.push_back(operation(precedence + 1));
    }
    if (signs == 0) return all.operators.empty() ? std::move(all.operands.front()) : std::move(all);
    Expression product{.kind = Expression::Kind::Operation, .operators = {Operator::Times}};
    product.operands.push_back(std::move(all));
    product.operands.push_back({Expression::Kind::Number, {}, signs % 2 == 0 ? 1.0 : -1.0});
    return product;
  }

  static bool is_node_type(std::string_view name) {
    return name == "node" || name == "text" || name == "comment" ||
           name == "processing-instruction";
  }

  std::string literal() {
    const std::size_t close = is_quote(peek(rest(), 0)) ? text_.find(text_[at_], at_ + 1) : npos;
    if (close == npos) fail();
    const std::size_t open = std::exchange(at_, close + 1);
    return std::string(text_.substr(open + 1, close - open - 1));
  }

  std::optional<Expression> primary() {
    const std::string_view text = rest();
    if (is_quote(peek(text, 0))) return Expression{Expression::Kind::Literal, literal()};
    if (is_digit(peek(text, text.starts_with('.') ? 1 : 0))) {
      const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789."));
      at_ += digits.size();
      return Expression{Expression::Kind::Number, {}, number_in(digits)};
    }
    const std::string_view name = next_name();
    if (take("(")) {
      Expression inner = nested();
      expect(")");
      return inner;
    }
    if (!is_next_after(name, "(") || is_node_type(name)) return std::nullopt;
    Expression call{Expression::Kind::Call, std::string(name)};
    expect(name);
    expect("(");
    while (!take(")")) {
      if (!call.operands.empty()) expect(",");
      call.operands.push_back(nested());
    }
    return call;
  }

  std::vector<Expression> predicates() {
    std::vector<Expression> all;
    while (take("[")) {
      all.push_back(nested());
      expect("]");
    }
    return all;
  }

  Expression path() {
    Expression path;
    const std::size_t start = skip_space(text_, at_);
    if (std::optional<Expression> first = primary()) {
      path.predicates = predicates();
      if (path.predicates.empty() && !rest().starts_with('/')) return std::move(*first);
      path.operands.push_back(std::move(*first));
    } else if (rest().starts_with('/')) {
      path.is_absolute = true;
      const std::string_view after = text_.substr(skip_space(text_, at_ + 1));
      if (after.find_first_of("/.@*") != 0 && !Naming::xml().starts_name(after)) ++at_;
    } else {
      path.steps.push_back(step());
    }
    while (rest().starts_with('/')) {
      take("//") ? path.steps.push_back({.axis = Axis::DescendantOrSelf, .test = "//"})
                 : expect("/");
      path.steps.push_back(step());
    }
    path.text = text_.substr(start, at_ - start);
    return path;
  }

  Step step() {
    if (take("..")) return {.axis = Axis::Parent, .test = ".."};
    if (take(".")) return {.axis = Axis::Self, .test = "."};
    const std::size_t start = at_;
    Step step{take("@") ? Axis::Attribute : Axis::Child};
    if (const std::string_view name = next_name();
        step.axis == Axis::Child && is_next_after(name, "::")) {
      const auto axis = std::ranges::find(kAxes, name);
      if (axis == kAxes.end()) fail();
      step.axis = static_cast<Axis>(axis - kAxes.begin());
      expect(name);
      expect("::");
    }
    const std::string_view name = next_name();
    is_node_type(name) && is_next_after(name, "(") ? type_test(name, step) : name_test(name, step);
    step.test = text_.substr(start, at_ - start);
    step.predicates = predicates();
    return step;
  }

  void type_test(std::string_view type, Step& step) {
    expect(type);
    expect("(");
    if (type != "node")
      step.kind = type == "text"      ? TreeNode::Kind::Text
                  : type == "comment" ? TreeNode::Kind::Comment
                                      : TreeNode::Kind::Instruction;
    if (step.kind == TreeNode::Kind::Instruction && !rest().starts_with(')')) step.name = literal();
    expect(")");
  }

  void name_test(std::string_view name, Step& step) {
    step.kind = step.axis == Axis::Attribute   ? TreeNode::Kind::Attribute
                : step.axis == Axis::Namespace ? TreeNode::Kind::Namespace
                                               : TreeNode::Kind::Element;
    if (!name.empty() && peek(text_, at_ + name.size()) == ':') {
      const auto prefix = prefixes_.find(name);
      if (prefix == prefixes_.end()) throw Error("no xmlns() declares the prefix " + quote(name));
      step.uri = prefix->second;
      at_ += name.size() + 1;
      name = next_name();
    }
    if (name.empty()) return expect("*");
    expect(name);
    step.name = name;
    step.uri = step.uri.value_or("");
  }

  std::string_view text_;
  const Prefixes& prefixes_;
  std::size_t at_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace

Expression parse(std::string_view text, const Prefixes& prefixes) {
  return Parser(text, prefixes).whole();
}

}  // namespace dtdcheck::core::xpath
