// A repair as edits to the text, which keep its indentation and its line ends.
#include <fmt/format.h>

#include <algorithm>

#include "repair/content/guesses.hpp"

namespace dtdcheck::core::repair {
namespace {

class RepairEditor {
 public:
  RepairEditor(const Repair& repair, const LexedChunk& lexed, const Plan& plan)
      : repair_(repair), lexed_(lexed), plan_(plan), first_(repair.changes.front()) {}

  Guess run() {
    guess_.grounds = repair_.grounds;
    if (repair_.kind == Kind::Reorder) {
      reorder();
    } else if (repair_.kind == Kind::Remove) {
      remove(text_between(first_.at, repair_.changes.back().at + 1),
             lexed_[first_.at].starts_line());
    } else {
      for (const Change& change : repair_.changes) make(change);
    }
    describe_repair(repair_, lexed_, plan_, guess_);
    const bool may_move =
        (repair_.kind == Kind::CloseElement && !has_one_place(repair_.subject, first_.at - 1)) ||
        (repair_.kind == Kind::OpenElement && !has_one_place(first_.at, first_.at));
    guess_.grounds.doubts |= doubt_if(cuts_text_ || may_move, Doubt::Rival);
    return std::move(guess_);
  }

 private:
  using Kind = Repair::Kind;

  /// Text beside the tag that is added could as well be on its other side, if the parent takes
  /// text.
  [[nodiscard]] bool has_one_place(ItemIndex element, ItemIndex beside) const {
    if (element == kNoItem || beside >= lexed_.size()) return false;
    const Item& text = lexed_[beside];
    if (text.kind != Item::Kind::Text ||
        std::ranges::none_of(text.text, [](char c) { return is_space(c) || c == ',' || c == ')'; }))
      return !text.text.ends_with('.') || !takes_text(element);
    return !takes_text(element);
  }

  [[nodiscard]] bool takes_text(ItemIndex child) const {
    const Element* holder = plan_.holder_of(child, lexed_);
    return holder == nullptr || holder->content != ContentKind::Elements;
  }

  [[nodiscard]] std::string_view text_between(ItemIndex first, ItemIndex end) const {
    return {lexed_[first].text.begin(), lexed_[end - 1].text.end()};
  }
  [[nodiscard]] std::string line_start(ItemIndex item) const {
    const std::string_view space = lexed_.space_before(lexed_[item].text);
    return std::string(is_line_end(peek(space, 0)) ? space : "");
  }

  void put(std::string_view place, std::string text) {
    append_edits(guess_, {{lexed_.span_of(place), std::move(text)}});
  }
  void put_before(std::string_view part, std::string text) {
    put(part.substr(0, 0), std::move(text));
  }
  void put_after(std::string_view part, std::string text) {
    put(part.substr(part.size()), std::move(text));
  }
  void put_after_previous(ItemIndex item, std::string text) {
    const std::string_view all = lexed_.chunk.text;
    // At the end of the text, comments are its content too.
    const bool is_last = lexed_[item].kind == Item::Kind::Finish;
    put_after(is_last     ? trim(all)
              : item == 0 ? all.substr(0, 0)
                          : lexed_[item - 1].text,
              std::move(text));
  }

  /// With its line, if it has that to itself.
  void remove(std::string_view part, bool starts_line) {
    const std::string_view rest(part.end(), lexed_.chunk.text.end());
    // Its neighbours must not join to make "]]>", nor words that an empty element kept apart.
    const char before = part.begin() == lexed_.chunk.text.begin() ? ' ' : *(part.begin() - 1);
    const auto is_in_word = [](char c) { return is_letter(c) || is_digit(c); };
    if (rest.starts_with('>') || rest.starts_with("]>") ||
        (repair_.kind == Kind::Remove && is_in_word(before) && is_in_word(peek(rest, 0))))
      return put(part, " ");
    const bool ends_line = is_line_end(peek(rest, rest.find_first_not_of(" \t")));
    const std::string_view line(lexed_.space_before(part).begin(), part.end());
    put(starts_line && ends_line && lexed_.can_start_token(line) ? line : part, "");
  }

  void make(const Change& change) {
    if (change.kind == Change::Kind::InsertEnd) return insert_end(change);
    if (change.kind == Change::Kind::InsertStart) return insert_start(change);
    if (change.kind == Change::Kind::InsertElement) return insert_element(change);
    const Item& item = lexed_[change.at];
    const Token& token = lexed_.tokens[item.token];
    if (change.kind == Change::Kind::Drop) remove(item.text, item.starts_line());
    if (change.kind == Change::Kind::Rename) rename(token, change.symbol);
    if (change.kind == Change::Kind::MakeText) put(token.text, escaped(token.text));
  }

  [[nodiscard]] std::string escaped(std::string_view text) const {
    std::string plain;
    for (const char c : text) plain += lexed_.chunk.setting.entities.escape(c);
    return plain;
  }

  void rename(const Token& token, Symbol name) {
    if (!token.text.starts_with('<')) return;  // SGML's null end tag.
    put(token.name.empty() ? token.text.substr(2, 0) : token.name,
        std::string(lexed_.name_of(name)));
  }

  /// Whether the element that is closed, or the one that is added, has its tags on lines of their
  /// own.
  [[nodiscard]] bool is_block(ItemIndex end) const {
    if (repair_.kind == Kind::Wrap)
      return lexed_[first_.at].starts_line() && lexed_[first_.at].is_element();
    const ItemIndex start = repair_.subject;
    return start != kNoItem && start + 1 < end && lexed_[start].starts_line() &&
           lexed_[start + 1].starts_line();
  }

  void insert_end(const Change& change) {
    const ItemIndex start = repair_.kind == Kind::Wrap ? first_.at : repair_.subject;
    const bool is_closing = repair_.kind == Kind::CloseElement && start != kNoItem &&
                            repair_.changes.size() == 1 &&
                            lexed_[change.at].kind != Item::Kind::Finish;
    if (is_closing && start + 1 == change.at && lexed_.is_xml() &&
        !lexed_.tokens[lexed_[start].token].is_broken)
      return put_before(lexed_[start].text.substr(lexed_[start].text.size() - 1), "/");
    if (is_closing && start + 2 == change.at && change.at < plan_.searched) {
      const std::optional<std::string_view> phrase = leading_phrase(lexed_, plan_, start);
      cuts_text_ = phrase && phrase->size() < lexed_[start + 1].text.size();
      if (phrase) return put_after(*phrase, lexed_.end_tag(change.symbol));
    }
    put_after_previous(
        change.at, (is_block(change.at) ? line_start(start) : "") + lexed_.end_tag(change.symbol));
  }

  void insert_start(const Change& change) {
    const std::string start = lexed_.start_tag(change.symbol).value_or("");
    if (repair_.kind == Kind::Wrap)
      return put_before(lexed_[change.at].text,
                        start + (is_block(change.at) ? line_start(change.at) : ""));
    if (repair_.kind == Kind::Split)
      return put_after_previous(change.at,
                                (is_block(change.at) ? line_start(repair_.subject) : "") + start);
    const ItemIndex end = repair_.subject;
    // Several at one place must stay in their order.
    const auto is_here = [&](const Repair& other) { return other.changes.front().at == change.at; };
    if (lexed_[end].starts_line() && lexed_[change.at].starts_line() && change.at > 0 &&
        std::ranges::count_if(plan_.repairs, is_here) == 1)
      return put_before(lexed_.space_before(lexed_[change.at].text), line_start(end) + start);
    put_before(lexed_[change.at].text, start);
  }

  void insert_element(const Change& change) {
    const std::string& text = repair_.markup[static_cast<std::size_t>(&change - &first_)];
    const bool is_last =
        lexed_[change.at].kind == Item::Kind::End || lexed_[change.at].kind == Item::Kind::Finish;
    if (!is_last) return put_before(lexed_[change.at].text, text + line_start(change.at));
    // It lines up with the child before it, or else is one step further in than the end tag.
    const bool is_first = change.at - 1 == repair_.parent;
    ItemIndex last = repair_.parent == kNoItem || is_first ? change.at : repair_.parent + 1;
    while (plan_.places[last].after < change.at && plan_.places[last].after > last)
      last = plan_.places[last].after;
    std::string space = line_start(last);
    if (is_first && !space.empty()) space += space.ends_with('\t') ? "\t" : "  ";
    put_after_previous(change.at, space + text);
  }

  /// What stands between the children stays where it is.
  void reorder() {
    std::vector<std::pair<ItemIndex, ItemIndex>> places = repair_.order;
    std::ranges::sort(places);
    const auto text_of = [&](const auto& child) { return text_between(child.first, child.second); };
    const auto& order = repair_.order;
    const bool moves_back = order.front() == places.back() &&
                            std::equal(order.begin() + 1, order.end(), places.begin());
    const bool moves_on = order.back() == places.front() &&
                          std::equal(places.begin() + 1, places.end(), order.begin());
    if (!moves_back && !moves_on) {
      for (std::size_t i = 0; i < places.size(); ++i) {
        if (places[i] != order[i]) put(text_of(places[i]), std::string(text_of(order[i])));
      }
      guess_.message = "put them in the order of the model";
      guess_.revised_error = {
          lexed_.head_of(repair_.error_at),
          fmt::format("the children of {} are out of order", describe_parent(repair_, lexed_))};
      return;
    }
    // Of two neighbours, the shorter moves.
    const bool is_back = moves_back && (!moves_on || text_of(places.back()).size() <=
                                                         text_of(places.front()).size());
    const auto moved = is_back ? places.back() : places.front();
    const auto other = is_back ? places.front() : places.back();
    const std::string text(text_of(moved));
    if (is_back) put_before(text_of(other), text + line_start(other.first));
    remove(text_of(moved), lexed_[moved.first].starts_line());
    if (!is_back) put_after(text_of(other), line_start(other.first) + text);
    const std::string where =
        (is_back ? "before " : "after ") + lexed_.describe(lexed_[other.first].symbol);
    guess_.message = fmt::format("move {} {}", lexed_.describe(lexed_[moved.first].symbol), where);
    // What a reader looks for is the one that comes too late.
    const auto late = moves_back ? places.back() : moved;
    const auto early = std::ranges::find_if(places, [&](const auto& child) {
      return lexed_[child.first].symbol != lexed_[late.first].symbol;
    });
    guess_.revised_error = {
        lexed_.head_of(late.first),
        fmt::format("{} must come {} in {}", lexed_.describe(lexed_[late.first].symbol),
                    moves_back && early != places.end()
                        ? "before " + lexed_.describe(lexed_[early->first].symbol)
                        : where,
                    describe_parent(repair_, lexed_))};
  }

  const Repair& repair_;
  const LexedChunk& lexed_;
  const Plan& plan_;
  const Change& first_;
  Guess guess_;
  bool cuts_text_ = false;
};

}  // namespace

Guess guess_for(const Repair& repair, const LexedChunk& lexed, const Plan& plan) {
  if (repair.kind == Repair::Kind::Slip) {
    const auto& [token, error] =
        *(std::ranges::upper_bound(lexed.errors, lexed[repair.changes.front().at].token, {},
                                   &std::pair<std::uint32_t, Diagnostic>::first) -
          1);
    Guess guess = error.guesses.front();
    guess.revised_error = {*error.place(), error.message};
    return guess;
  }
  return RepairEditor(repair, lexed, plan).run();
}

}  // namespace dtdcheck::core::repair
