// Writing runs of tokens that a parameter entity stood for as that reference again.
#include <algorithm>
#include <optional>

#include "repair/models/model_text.hpp"

namespace dtdcheck::core {
namespace {

bool starts_with(std::span<const std::string> tokens, std::span<const std::string> prefix) {
  return prefix.size() <= tokens.size() && std::ranges::equal(tokens.first(prefix.size()), prefix);
}

/// What is inside the brackets, if the tokens are one group with no indicator.
std::span<const std::string> inside_of(const Texts& tokens) {
  if (tokens.size() < 3 || tokens.front() != "(" || tokens.back() != ")") return {};
  const auto inside = std::span(tokens).subspan(1, tokens.size() - 2);
  return is_balanced(inside) ? inside : std::span<const std::string>();
}

/// The longest reference that can stand for the tokens from `at`, and how many it stands for.
std::optional<std::pair<std::string, std::size_t>> reference_at(const Texts& tokens, std::size_t at,
                                                                const WrittenParts& references) {
  const auto rest = std::span(tokens).subspan(at);
  const auto has_indicator = [&](std::size_t length) {
    return at + length < tokens.size() && is_indicator(tokens[at + length]);
  };
  std::optional<std::pair<std::string, std::size_t>> best;
  for (const WrittenPart& reference : references) {
    const auto offer = [&](std::string text, std::size_t length) {
      if (!best || length > best->second) best = {std::move(text), length};
    };
    const auto inside = inside_of(reference.tokens);
    if (starts_with(rest, reference.tokens)) {
      // An indicator cannot follow a reference in a declaration, which is padded with spaces.
      if (!has_indicator(reference.tokens.size())) offer(reference.text, reference.tokens.size());
      if (reference.tokens.size() == 1 || !inside.empty())
        offer("(" + reference.text + ")", reference.tokens.size());
    } else if (!inside.empty() && starts_with(rest, inside) && !has_indicator(inside.size())) {
      offer(reference.text, inside.size());
    }
  }
  return best;
}

/// The indicator that applies to the part at `at`, also through brackets around it alone.
template <class TextAt>
std::string indicator_after(std::size_t at, std::size_t size, TextAt&& text_at) {
  const bool is_bracketed =
      at > 0 && at + 2 < size && text_at(at - 1) == "(" && text_at(at + 1) == ")";
  const std::size_t next = at + (is_bracketed ? 2 : 1);
  return next < size && is_indicator(text_at(next)) ? text_at(next) : "";
}

/// Where the author wrote one name both plainly and as a reference, its indicator tells which is
/// which.
bool is_the_referenced_one(const Texts& tokens, std::size_t at, const WrittenParts& old_parts,
                           const Texts& written) {
  const auto reference = std::ranges::find_if(old_parts, [&](const WrittenPart& part) {
    return part.is_reference && part.tokens == Texts{tokens[at]};
  });
  if (reference == old_parts.end() ||
      std::ranges::count(old_parts, tokens[at], &WrittenPart::text) == 0)
    return true;
  const std::string wanted =
      indicator_after(static_cast<std::size_t>(reference - old_parts.begin()), old_parts.size(),
                      [&](std::size_t i) { return old_parts[i].text; });
  const auto fits = [&](std::size_t index) {
    return tokens[index] == tokens[at] && indicator_after(index, tokens.size(), [&](std::size_t i) {
                                            return tokens[i];
                                          }) == wanted;
  };
  for (std::size_t later = at + 1; later < tokens.size() && !fits(at); ++later) {
    if (fits(later)) return false;
  }
  const auto is_reference = [&](const std::string& text) {
    return text.find(reference->text) != npos;
  };
  return std::ranges::count_if(written, is_reference) <
         std::ranges::count(old_parts, reference->text, &WrittenPart::text);
}

}  // namespace

Texts restore_references(const Texts& tokens, const WrittenParts& old_parts,
                         const WrittenParts& references) {
  Texts written;
  std::size_t at = 0;
  std::size_t first = 0;
  const auto can_stay = [&](const WrittenPart& part, std::size_t start,
                            const WrittenPart* old_next) {
    const std::size_t after = start + part.tokens.size();
    const bool gains_indicator = after < tokens.size() && is_indicator(tokens[after]) &&
                                 (old_next == nullptr || !is_indicator(old_next->text));
    return starts_with(std::span(tokens).subspan(start), part.tokens) &&
           !(part.is_reference && gains_indicator);
  };
  // A longer reference may start among parts that would otherwise stay.
  const auto is_inside_reference = [&](const WrittenPart& part) {
    const auto found = part.is_reference ? std::nullopt : reference_at(tokens, at, references);
    return found && found->second > 1;
  };
  for (; first < old_parts.size() &&
         can_stay(old_parts[first], at,
                  first + 1 < old_parts.size() ? &old_parts[first + 1] : nullptr) &&
         !is_inside_reference(old_parts[first]);
       ++first) {
    written.push_back(old_parts[first].text);
    at += old_parts[first].tokens.size();
  }

  while (at < tokens.size()) {
    auto found = reference_at(tokens, at, references);
    if (found && found->second == 1 && !is_the_referenced_one(tokens, at, old_parts, written))
      found.reset();
    written.push_back(found ? found->first : tokens[at]);
    at += found ? found->second : 1;
  }
  return written;
}

}  // namespace dtdcheck::core
