// The old and new tokens are aligned, so that what stays keeps its spacing and its line breaks.
#include "repair/models/respell.hpp"

#include <algorithm>
#include <optional>

#include "repair/apply/alignment.hpp"

namespace dtdcheck::core {
namespace {

class Layout {
 public:
  Layout(const WrittenParts& old_parts, const Texts& new_parts)
      : old_(old_parts), new_(new_parts), kept_as_(new_parts.size()), is_used_(old_parts.size()) {
    std::vector<std::string_view> old_texts;
    for (const WrittenPart& part : old_) old_texts.push_back(part.text);
    for (const auto& [old_index, new_index] : align(old_texts, {new_.begin(), new_.end()}))
      kept_as_[new_index] = old_index;
    for (std::size_t i = 1; i < old_.size(); ++i) is_spaced_ = is_spaced_ || !gap_before(i).empty();
    is_spaced_ = is_spaced_ || std::ranges::none_of(old_, is_connector, &WrittenPart::text);
  }

  std::string write() {
    constexpr std::size_t kLineWidth = 90;
    constexpr std::size_t kSmallGrowth = 8;  // Tokens.
    const Span start = old_.front().written;
    const std::string_view file = start.source->text;
    // A longer line is full anyway.
    const std::size_t reach = std::min<std::size_t>(start.begin, 2 * kLineWidth);
    std::string_view before = file.substr(start.begin - reach, reach);
    before.remove_prefix(before.find_last_of("\r\n") + 1);
    // New text that would make a line too long goes on in the file's own style.
    const auto line_break = [&] {
      return std::string(first_line_end(file)) + continuation_indent(before);
    };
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
                  ? line_break()
                  : space;
      const auto same = kept_as_[i] ? old_.begin() + static_cast<std::ptrdiff_t>(*kept_as_[i])
                                    : std::ranges::find(old_, new_[i], &WrittenPart::text);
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

  const WrittenParts& old_;
  const Texts& new_;
  std::vector<std::optional<std::size_t>> kept_as_;
  std::vector<bool> is_used_;  // By the part that the gap comes before.
  bool is_spaced_ = false;
};

}  // namespace

Respelling respell(ModelTokens old_tokens, std::size_t depth, const Texts& new_tokens) {
  const WrittenParts old_parts = parts_at(old_tokens, depth);
  const Texts new_parts =
      restore_references(new_tokens, old_parts, references_in(old_tokens, depth));
  const Span first = old_parts.front().written;
  const Span last = old_parts.back().written;
  Layout layout(old_parts, new_parts);
  Respelling result{
      {first.part(0, last.source == first.source ? std::max(first.end(), last.end()) - first.begin
                                                 : first.length),
       layout.write()},
      {},
      layout.moved_hooks(),
      {}};
  for (const WrittenPart& part : old_parts) {
    const bool is_kept = std::ranges::any_of(
        new_parts, [&](const std::string& text) { return text.find(part.text) != npos; });
    if (part.is_reference && !is_kept && std::ranges::count(result.lost_references, part.text) == 0)
      result.lost_references.push_back(part.text);
  }
  return result;
}

}  // namespace dtdcheck::core
