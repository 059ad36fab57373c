#include "fix/respell.hpp"

#include <algorithm>
#include <optional>

#include "fix/alignment.hpp"

namespace dtdcheck::core {
namespace {

/// A token, or a reference with the tokens that it stands for.
struct Item {
  std::string text;
  Texts tokens;
  Span written;
  bool is_reference = false;
};

using Items = std::vector<Item>;

std::string reference_text(const Inclusion& use) {
  const std::string text(trim(use.reference.text()));
  return text.ends_with(';') ? text : text + ';';
}

/// From where its first character is written, at this depth, to where its last is.
Span written_at(const ModelToken& token, std::size_t depth) {
  const auto place_of = [&](Span character) {
    Origin origin = trace(character);
    std::erase_if(origin.chain, [](const Inclusion* use) { return use->between_declarations; });
    return origin.chain.size() > depth ? trace(origin.chain[depth]->reference).written
                                       : origin.written;
  };
  const Span first = place_of(token.span.part(0, 1));
  const Span last = place_of(token.span.part(token.span.length - 1, 1));
  return first.part(0, std::max(first.end(), last.end()) - first.begin);
}

Items items_at(ModelTokens tokens, std::size_t depth) {
  Items items;
  const Inclusion* previous = nullptr;
  for (const ModelToken& token : tokens) {
    const Inclusion* use = token.chain.size() > depth ? token.chain[depth] : nullptr;
    if (use == nullptr || use != previous) {
      const Span written = written_at(token, depth);
      items.push_back(
          {use == nullptr ? token.text : reference_text(*use), {}, written, use != nullptr});
    }
    items.back().tokens.push_back(token.text);
    previous = use;
  }
  return items;
}

/// Every reference at or below `depth`, outer ones first.
Items references_in(ModelTokens tokens, std::size_t depth) {
  Items references;
  for (;; ++depth) {
    const std::size_t known = references.size();
    std::ranges::copy_if(items_at(tokens, depth), std::back_inserter(references),
                         &Item::is_reference);
    if (references.size() == known) return references;
  }
}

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
std::optional<std::pair<std::string, std::size_t>> fold_at(const Texts& tokens, std::size_t at,
                                                           std::size_t end,
                                                           const Items& references) {
  const auto rest = std::span(tokens).subspan(at, end - at);
  const auto has_indicator = [&](std::size_t length) {
    return at + length < tokens.size() && is_indicator(tokens[at + length]);
  };
  std::optional<std::pair<std::string, std::size_t>> best;
  for (const Item& reference : references) {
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

/// The indicator that applies to the item at `at`, also through brackets around it alone.
template <class TextAt>
std::string indicator_after(std::size_t at, std::size_t size, TextAt&& text_at) {
  const bool is_bracketed =
      at > 0 && at + 2 < size && text_at(at - 1) == "(" && text_at(at + 1) == ")";
  const std::size_t next = at + (is_bracketed ? 2 : 1);
  return next < size && is_indicator(text_at(next)) ? text_at(next) : "";
}

/// Where the author wrote one name both plainly and as a reference, its indicator tells which is
/// which.
bool is_the_referenced_one(const Texts& tokens, std::size_t at, const Items& old_items,
                           const Texts& written) {
  const auto reference = std::ranges::find_if(old_items, [&](const Item& item) {
    return item.is_reference && item.tokens == Texts{tokens[at]};
  });
  if (reference == old_items.end() || std::ranges::count(old_items, tokens[at], &Item::text) == 0)
    return true;
  const std::string wanted =
      indicator_after(static_cast<std::size_t>(reference - old_items.begin()), old_items.size(),
                      [&](std::size_t i) { return old_items[i].text; });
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
         std::ranges::count(old_items, reference->text, &Item::text);
}

Texts fold(const Texts& tokens, const Items& old_items, const Items& references) {
  Texts head;

  std::size_t at = 0;
  const std::size_t end = tokens.size();
  std::size_t first = 0;
  const auto can_stay = [&](const Item& item, std::size_t start, const Item* old_next) {
    const std::size_t after = start + item.tokens.size();
    const bool gains_indicator = after < tokens.size() && is_indicator(tokens[after]) &&
                                 (old_next == nullptr || !is_indicator(old_next->text));
    return starts_with(std::span(tokens).subspan(start, end - start), item.tokens) &&
           !(item.is_reference && gains_indicator);
  };
  // A longer reference may start among items that would otherwise stay.
  const auto is_inside_reference = [&](const Item& item) {
    const auto found = item.is_reference ? std::nullopt : fold_at(tokens, at, end, references);
    return found && found->second > 1;
  };
  for (; first < old_items.size() &&
         can_stay(old_items[first], at,
                  first + 1 < old_items.size() ? &old_items[first + 1] : nullptr) &&
         !is_inside_reference(old_items[first]);
       ++first) {
    head.push_back(old_items[first].text);
    at += old_items[first].tokens.size();
  }

  while (at < end) {
    auto found = fold_at(tokens, at, end, references);
    if (found && found->second == 1 && !is_the_referenced_one(tokens, at, old_items, head))
      found.reset();
    head.push_back(found ? found->first : tokens[at]);
    at += found ? found->second : 1;
  }
  return head;
}

class Layout {
 public:
  Layout(const Items& old_items, const Texts& new_items)
      : old_(old_items), new_(new_items), kept_as_(new_items.size()), is_used_(old_items.size()) {
    std::vector<std::string_view> old_texts;
    for (const Item& item : old_) old_texts.push_back(item.text);
    for (const auto& [old_index, new_index] : align(old_texts, {new_.begin(), new_.end()}))
      kept_as_[new_index] = old_index;
    for (std::size_t i = 1; i < old_.size(); ++i) is_spaced_ = is_spaced_ || !gap_before(i).empty();
    is_spaced_ = is_spaced_ || std::ranges::none_of(old_, is_connector, &Item::text);
  }

  std::string write() {
    constexpr std::size_t kLineWidth = 90;
    constexpr std::size_t kSmallGrowth = 8;  // Tokens.
    const Span start = old_.front().written;
    const std::string_view file = start.source->text;
    std::string_view before = file.substr(0, start.begin);
    before.remove_prefix(before.find_last_of("\r\n") + 1);
    // New text that would make a line too long goes on in the file's own style.
    const std::string line_break = (file.find("\r\n") != npos ? "\r\n"
                                    : file.find('\r') != npos ? "\r"
                                                              : "\n") +
                                   continuation_indent(before);
    std::string text;
    for (std::size_t i = 0; i < new_.size(); ++i) {
      const bool is_new_gap =
          i > 0 && (!kept_as_[i] || !kept_as_[i - 1] || *kept_as_[i - 1] + 1 != *kept_as_[i]);
      const std::string space = i > 0 ? gap(i) : "";
      const std::size_t line_start = text.find_last_of("\r\n");
      const bool is_full = new_.size() > old_.size() + kSmallGrowth &&
                           (line_start == npos ? before.size() + text.size()
                                               : text.size() - line_start) > kLineWidth;
      text += is_new_gap && is_full && is_connector(new_[i - 1]) &&
                      (new_[i] == "(" || !has_group_soon(i)) && (space.empty() || space == " ")
                  ? line_break
                  : space;
      const auto same = kept_as_[i] ? old_.begin() + static_cast<std::ptrdiff_t>(*kept_as_[i])
                                    : std::ranges::find(old_, new_[i], &Item::text);
      text += same == old_.end() ? new_[i] : std::string(same->written.text());
    }
    return text;
  }

  [[nodiscard]] Texts moved_hooks() const {
    Texts hooks;
    for (std::size_t i = 1; i < old_.size(); ++i) {
      const auto kept = std::ranges::find(kept_as_, i);
      const bool stays = kept != kept_as_.end() && kept != kept_as_.begin() && *(kept - 1) == i - 1;
      if (!stays && !trim(gap_before(i)).empty()) hooks.push_back(collapse_space(gap_before(i)));
    }
    return hooks;
  }

 private:
  /// That of the model's own later lines, if it has any.
  [[nodiscard]] std::string continuation_indent(std::string_view first_line) const {
    for (std::size_t i = 1; i < old_.size(); ++i) {
      const std::string_view gap = gap_before(i);
      if (gap.find_first_of("\r\n") != npos && trim(gap).empty())
        return std::string(gap.substr(gap.find_last_of("\r\n") + 1));
    }
    return std::string(first_line.substr(0, skip_space(first_line))) + "    ";
  }

  /// A line is better broken before a group than inside one.
  [[nodiscard]] bool has_group_soon(std::size_t index) const {
    constexpr std::size_t kSoon = 10;
    const auto ahead = std::span(new_).subspan(index, std::min(kSoon, new_.size() - index));
    return ahead.size() < kSoon || std::ranges::count(ahead, "(") > 0;
  }

  [[nodiscard]] std::string_view gap_before(std::size_t index) const {
    const Span left = old_[index - 1].written;
    const Span right = old_[index].written;
    return left.source == right.source && left.end() <= right.begin
               ? Span{left.source, left.end(), right.begin - left.end()}.text()
               : "";
  }

  /// A gap may hold references to empty entities, which are hooks for customisation and must stay.
  std::string hooks_up_to(std::size_t end) {
    std::string hooks;
    for (std::size_t i = 1; i < end; ++i) {
      if (!is_used_[i] && !trim(gap_before(i)).empty())
        hooks += " " + std::string(trim(gap_before(i)));
      is_used_[i] = true;
    }
    return hooks;
  }

  std::string gap(std::size_t index) {
    const std::optional<std::size_t> left = kept_as_[index - 1];
    const std::optional<std::size_t> right = kept_as_[index];
    if (left && right && *left + 1 == *right) {
      is_used_[*right] = true;
      return std::string(gap_before(*right));
    }
    if (is_indicator(new_[index])) return {};
    const std::string hooks = hooks_up_to(right                      ? *right + 1
                                          : index + 1 == new_.size() ? old_.size()
                                                                     : 0);
    const std::string_view before = new_[index - 1];
    const bool follows_connector = is_connector(before);
    const bool is_open = follows_connector || new_[index] == "|" || new_[index] == "&" ||
                         (new_[index].starts_with('%') && before != "(");
    for (const std::size_t old_gap : {right.value_or(0), left ? *left + 1 : 0}) {
      if (old_gap == 0 || old_gap >= old_.size() || !is_open || !trim(gap_before(old_gap)).empty())
        continue;
      if (gap_before(old_gap).find_first_of("\r\n") != npos &&
          is_connector(old_[old_gap - 1].text) == follows_connector)
        return hooks + std::string(gap_before(old_gap));
    }
    return hooks + (is_open && is_spaced_ ? " " : "");
  }

  const Items& old_;
  const Texts& new_;
  std::vector<std::optional<std::size_t>> kept_as_;
  std::vector<bool> is_used_;  // By the item that the gap comes before.
  bool is_spaced_ = false;
};

}  // namespace

Respelling respell(ModelTokens old_tokens, std::size_t depth, const Texts& new_tokens) {
  const Items old_items = items_at(old_tokens, depth);
  const Texts new_items = fold(new_tokens, old_items, references_in(old_tokens, depth));
  const Span first = old_items.front().written;
  const Span last = old_items.back().written;
  Layout layout(old_items, new_items);
  Respelling result{
      {first.part(0, last.source == first.source ? std::max(first.end(), last.end()) - first.begin
                                                 : first.length),
       layout.write()},
      {},
      layout.moved_hooks(),
      {}};
  for (const Item& item : old_items) {
    const bool is_kept = std::ranges::any_of(
        new_items, [&](const std::string& text) { return text.find(item.text) != npos; });
    if (item.is_reference && !is_kept && std::ranges::count(result.lost_references, item.text) == 0)
      result.lost_references.push_back(item.text);
  }
  return result;
}

}  // namespace dtdcheck::core
