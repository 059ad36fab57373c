#include "document/xinclude/xpath_values.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <sstream>

#include "base/text/wording.hpp"
#include "dtd/attribute.hpp"

namespace dtdcheck::core::xpath {
namespace {

std::string spelled(double number) {
  if (std::isnan(number)) return "NaN";
  if (std::isinf(number)) return number < 0 ? "-Infinity" : "Infinity";
  std::array<char, 400> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(),
                                       number == 0 ? 0 : number, std::chars_format::fixed)
                             .ptr};
}

double rounded(double number) { return std::floor(number + 0.5); }

/// Calls `visit` with each character's bytes, and its place from 0.
template <class Visit>
void for_each_character(std::string_view text, Visit&& visit) {
  for (std::size_t place = 0; !text.empty(); ++place) {
    const std::size_t length = std::max<std::size_t>(decode_utf8(text).length, 1);
    visit(text.substr(0, length), place);
    text.remove_prefix(length);
  }
}

std::string substring(std::string_view text, double first, double end) {
  std::string part;
  for_each_character(text, [&](std::string_view c, std::size_t place) {
    if (const auto number = static_cast<double>(place + 1); number >= first && number < end)
      part += c;
  });
  return part;
}

std::string translated(std::string_view text, std::string_view from, std::string_view to) {
  std::vector<std::string_view> replacements;
  for_each_character(to, [&](std::string_view c, std::size_t) { replacements.push_back(c); });
  std::unordered_map<std::string_view, std::string_view> table;
  for_each_character(from, [&](std::string_view c, std::size_t place) {
    table.emplace(c, place < replacements.size() ? replacements[place] : "");
  });
  std::string result;
  for_each_character(text, [&](std::string_view c, std::size_t) {
    const auto found = table.find(c);
    result += found == table.end() ? c : found->second;
  });
  return result;
}

}  // namespace

double number_in(std::string_view text) {
  text = trim(text);
  if (text.find_first_not_of("-.0123456789") != npos) return std::nan("");
  // Not every C++ library has from_chars for a double, and strtod obeys the caller's locale.
  std::istringstream digits{std::string(text)};
  digits.imbue(std::locale::classic());
  double number = 0;
  return digits >> number && digits.eof() ? number : std::nan("");
}

bool truth_of(const Value& value) {
  if (const auto* nodes = std::get_if<Nodes>(&value)) return !nodes->empty();
  if (const auto* text = std::get_if<std::string>(&value)) return !text->empty();
  if (const auto* number = std::get_if<double>(&value)) return *number != 0 && !std::isnan(*number);
  return std::get<bool>(value);
}

Nodes nodes_of(Value value) {
  if (auto* nodes = std::get_if<Nodes>(&value)) return std::move(*nodes);
  throw Error("its XPath gives a string, a number or a truth value where nodes are needed");
}

void put_in_order(Nodes& nodes) {
  if (!std::ranges::is_sorted(nodes)) std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
}

std::string Values::string_of(const Value& value) const {
  if (const auto* nodes = std::get_if<Nodes>(&value))
    return std::string(nodes->empty() ? "" : text_of(nodes->front()));
  if (const auto* text = std::get_if<std::string>(&value)) return std::string(paid(*text));
  if (const auto* number = std::get_if<double>(&value)) return spelled(*number);
  return truth_of(value) ? "true" : "false";
}

double Values::number_of(const Value& value) const {
  if (const auto* truth = std::get_if<bool>(&value)) return *truth ? 1 : 0;
  const auto* number = std::get_if<double>(&value);
  return number != nullptr ? *number : number_in(string_of(value));
}

bool Values::compare(Operator operation, const Value& left, const Value& right) const {
  const auto either = [&]<class Type>(Type) {
    return std::holds_alternative<Type>(left) || std::holds_alternative<Type>(right);
  };
  for (const Value* side : {&left, &right}) {
    const auto* nodes = std::get_if<Nodes>(side);
    if (nodes == nullptr) continue;
    const auto holds_for = [&](const Value& own) {
      return side == &left ? compare(operation, own, right) : compare(operation, left, own);
    };
    if (either(bool())) return holds_for(!nodes->empty());
    return std::ranges::any_of(*nodes,
                               [&](NodeId node) { return holds_for(std::string(text_of(node))); });
  }
  if (operation == Operator::Equal || operation == Operator::NotEqual) {
    const bool is_equal = either(bool())     ? truth_of(left) == truth_of(right)
                          : either(double()) ? number_of(left) == number_of(right)
                                             : string_of(left) == string_of(right);
    return is_equal == (operation == Operator::Equal);
  }
  const std::partial_ordering order = number_of(left) <=> number_of(right);
  if (std::is_eq(order))
    return operation == Operator::LessOrEqual || operation == Operator::GreaterOrEqual;
  return operation == Operator::Less || operation == Operator::LessOrEqual ? std::is_lt(order)
                                                                           : std::is_gt(order);
}

Value Values::apply(Operator operation, Value left, const Value& right) const {
  switch (operation) {
    case Operator::Or:
      return truth_of(left) || truth_of(right);
    case Operator::And:
      return truth_of(left) && truth_of(right);
    case Operator::Plus:
      return number_of(left) + number_of(right);
    case Operator::Minus:
      return number_of(left) - number_of(right);
    case Operator::Times:
      return number_of(left) * number_of(right);
    case Operator::Div:
      return number_of(left) / number_of(right);
    case Operator::Mod:
      return std::fmod(number_of(left), number_of(right));
    case Operator::Union: {
      Nodes both;
      std::ranges::set_union(nodes_of(std::move(left)), nodes_of(right), std::back_inserter(both));
      budget_.spend(both.size());
      return both;
    }
    default:
      return compare(operation, left, right);
  }
}

Nodes Values::with_ids(const Value& ids) const {
  Nodes found;
  const auto add = [&](std::string_view list) {
    for_each_token(collapse_space(list), [&](std::string_view id) {
      if (const auto known = tree_.ids.find(std::string(id)); known != tree_.ids.end())
        found.push_back(known->second);
    });
  };
  if (const auto* nodes = std::get_if<Nodes>(&ids)) {
    for (const NodeId node : *nodes) add(text_of(node));
  } else {
    add(string_of(ids));
  }
  put_in_order(found);
  return found;
}

bool Values::is_in_language(NodeId node, const std::string& language) const {
  for (; node != NodeId::Root; node = tree_[node].parent) {
    budget_.spend(1);
    for (NodeId at = node + 1; at < tree_[node].end && tree_[at].is_in_tag(); at = at + 1) {
      if (paid(tree_.name_of(at).qualified) == "xml:lang")
        return starts_ignoring_case(std::string(text_of(at)) + '-', language + '-');
    }
  }
  return false;
}

std::optional<Value> Values::call_with_one(std::string_view name, const Value& argument,
                                           NodeId node) const {
  if (name == "string") return string_of(argument);
  if (name == "number") return number_of(argument);
  if (name == "boolean" || name == "not") return truth_of(argument) == (name == "boolean");
  if (name == "string-length") return static_cast<double>(count_chars(string_of(argument)));
  if (name == "normalize-space") return collapse_space(string_of(argument));
  if (name == "floor") return std::floor(number_of(argument));
  if (name == "ceiling") return std::ceil(number_of(argument));
  if (name == "round") return rounded(number_of(argument));
  if (name == "id") return with_ids(argument);
  if (name == "lang") return is_in_language(node, string_of(argument));
  if (name == "count") return static_cast<double>(nodes_of(argument).size());
  if (name == "sum") {
    double sum = 0;
    for (const NodeId term : nodes_of(argument)) sum += number_in(text_of(term));
    return sum;
  }
  if (name != "name" && name != "local-name" && name != "namespace-uri") return std::nullopt;
  const Nodes nodes = nodes_of(argument);
  const NodeName& first = tree_.name_of(nodes.empty() ? NodeId::Root : nodes.front());
  return std::string(paid(name == "name"         ? first.qualified
                          : name == "local-name" ? local_part(first.qualified)
                                                 : first.uri));
}

std::optional<Value> Values::call_on_strings(std::string_view name,
                                             std::span<const Value> arguments) const {
  std::string text = string_of(arguments[0]);
  if (name == "concat") {
    for (const Value& more : arguments.subspan(1)) text += string_of(more);
    return text;
  }
  if (name == "substring" && arguments.size() <= 3) {
    const double first = rounded(number_of(arguments[1]));
    return substring(text, first,
                     arguments.size() == 2 ? HUGE_VAL : first + rounded(number_of(arguments[2])));
  }
  const std::string other = string_of(arguments[1]);
  if (name == "translate" && arguments.size() == 3)
    return translated(text, other, string_of(arguments[2]));
  if (arguments.size() != 2) return std::nullopt;
  if (name == "starts-with") return text.starts_with(other);
  budget_.spend(text.size() / 16 * (other.size() / 16));  // A search may be quadratic.
  const std::size_t at = text.find(other);
  if (name == "contains") return at != npos;
  if (name == "substring-before") return text.substr(0, at == npos ? 0 : at);
  if (name == "substring-after") return text.substr(at == npos ? text.size() : at + other.size());
  return std::nullopt;
}

Value Values::call(std::string_view name, std::vector<Value> arguments,
                   const Context& context) const {
  if (arguments.empty()) {
    if (name == "position" || name == "last")
      return static_cast<double>(name == "last" ? context.size : context.position);
    if (name == "true" || name == "false") return name == "true";
    arguments.emplace_back(Nodes{context.node});
  }
  std::optional<Value> result = arguments.size() == 1
                                    ? call_with_one(name, arguments[0], context.node)
                                    : call_on_strings(name, arguments);
  if (!result) throw Error("XPath 1.0 has no function " + quote(name) + " with those arguments");
  return std::move(*result);
}

}  // namespace dtdcheck::core::xpath
