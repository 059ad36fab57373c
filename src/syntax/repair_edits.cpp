#include "syntax/repair_edits.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "syntax/phrase.hpp"
#include "syntax/skeleton.hpp"
#include "text/invisible.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core::syntax {
namespace {

class Editor {
 public:
  Editor(const Repair& repair, const Outline& outline, const Plan& plan)
      : repair_(repair), outline_(outline), plan_(plan), first_(repair.changes.front()) {}

  Guess run() {
    if (repair_.kind == Kind::Reorder) {
      reorder();
    } else if (repair_.kind == Kind::Remove) {
      remove(text_between(first_.at, repair_.changes.back().at + 1),
             outline_[first_.at].starts_line());
    } else {
      for (const Change& change : repair_.changes) make(change);
    }
    repair_.is_to_nesting() ? describe_nesting() : describe_content();
    guess_.applicability = safe_if(repair_.has_clear_lead &&
                                   outline_.stretch.setting.models != nullptr && is_plain_slip());
    return std::move(guess_);
  }

 private:
  using Kind = Repair::Kind;

  /// Text beside the tag that is added could as well be on its other side, if the parent takes
  /// text.
  [[nodiscard]] bool has_one_place(ItemIndex element, ItemIndex beside) const {
    if (element == kNoItem || beside >= outline_.size()) return false;
    const Item& text = outline_[beside];
    if (text.kind != Item::Kind::Text ||
        std::ranges::none_of(text.text, [](char c) { return is_space(c) || c == ',' || c == ')'; }))
      return !text.text.ends_with('.') || !takes_text(element);
    return !takes_text(element);
  }

  [[nodiscard]] bool takes_text(ItemIndex child) const {
    const ItemIndex parent = plan_.places[child].parent;
    const Element* holder =
        parent == kNoItem
            ? nullptr
            : outline_.stretch.setting.element(outline_.name_of(outline_[parent].symbol));
    return holder == nullptr || holder->content != ContentKind::Elements;
  }

  /// Then what ended its element early may be the mistake.
  [[nodiscard]] bool may_be_implied(Symbol name) const {
    const Element* element = outline_.stretch.setting.element(outline_.name_of(name));
    return !outline_.is_xml() && (element == nullptr || element->may_omit_end);
  }

  /// One that adds no element, takes none away, and moves no text.
  [[nodiscard]] bool is_plain_slip() const {
    switch (repair_.kind) {
      case Kind::CloseElement:
        return !cuts_text_ && has_one_place(repair_.subject, first_.at - 1);
      case Kind::OpenElement:
        return !cuts_text_ && has_one_place(first_.at, first_.at);
      case Kind::DropEndTag:
        return repair_.cost == kDropRepeatedTag || !may_be_implied(outline_[first_.at].symbol);
      case Kind::RenameEndTag:
      case Kind::AddSlash:
      case Kind::SwapEndTags:
        return true;
      case Kind::DropStartTag:
        return repair_.cost == kDropRepeatedTag;
      case Kind::RenameStartTag:
        return repair_.subject != kNoItem && repair_.cost < kRenameToRelative;
      case Kind::Rename:
        return repair_.cost == kCorrectSpelling;
      case Kind::Remove:
        return repair_.cost == kRemoveInvisibleText;
      default:
        return false;
    }
  }

  [[nodiscard]] std::string tag(Symbol name) const {
    return name == kText ? "the text" : fmt::format("<{}>", abridge(outline_.name_of(name)));
  }
  [[nodiscard]] std::string end_tag(Symbol name) const {
    return fmt::format("</{}>", outline_.name_of(name));
  }
  [[nodiscard]] std::string_view text_between(ItemIndex first, ItemIndex end) const {
    return {outline_[first].text.begin(), outline_[end - 1].text.end()};
  }
  [[nodiscard]] std::string line_start(ItemIndex item) const {
    const std::string_view space = outline_.space_before(outline_[item].text);
    return std::string(is_line_end(peek(space, 0)) ? space : "");
  }
  /// As far as the end of its name.
  [[nodiscard]] Span head_of(ItemIndex item) const {
    const Token& token = outline_.tokens[outline_[item].token];
    return outline_.span_of(outline_[item].is_element() &&
                                    !outline_.attributes_of(outline_[item].token).empty()
                                ? std::string_view(token.text.begin(), token.name.end())
                                : outline_[item].text);
  }

  void put(std::string_view place, std::string text) {
    append_edits(guess_, {{outline_.span_of(place), std::move(text)}});
  }
  void put_before(std::string_view part, std::string text) {
    put(part.substr(0, 0), std::move(text));
  }
  void put_after(std::string_view part, std::string text) {
    put(part.substr(part.size()), std::move(text));
  }
  void put_after_previous(ItemIndex item, std::string text) {
    item == 0 ? put_before(outline_.stretch.text, std::move(text))
              : put_after(outline_[item - 1].text, std::move(text));
  }

  /// With its line, if it has that to itself.
  void remove(std::string_view part, bool starts_line) {
    const std::string_view rest(part.end(), outline_.stretch.text.end());
    // Its neighbours must not join to make "]]>".
    if (std::string_view(outline_.stretch.text.begin(), part.begin()).ends_with(']') &&
        (rest.starts_with('>') || rest.starts_with(']')))
      return put(part, " ");
    const bool ends_line = is_line_end(peek(rest, rest.find_first_not_of(" \t")));
    put(starts_line && ends_line ? std::string_view(outline_.space_before(part).begin(), part.end())
                                 : part,
        "");
  }

  void make(const Change& change) {
    if (change.kind == Change::Kind::InsertEnd) return insert_end(change);
    if (change.kind == Change::Kind::InsertStart) return insert_start(change);
    if (change.kind == Change::Kind::InsertElement) return insert_element(change);
    const Item& item = outline_[change.at];
    const Token& token = outline_.tokens[item.token];
    if (change.kind == Change::Kind::Drop) remove(item.text, item.starts_line());
    if (change.kind == Change::Kind::Rename) rename(token, change.symbol);
    if (change.kind == Change::Kind::MakeEnd) put_after(token.text.substr(0, 1), "/");
    if (change.kind == Change::Kind::MakeStart)
      put(token.text.substr(item.kind == Item::Kind::End ? 1 : token.text.rfind('/'), 1), "");
    if (change.kind == Change::Kind::MakeText) put(token.text, escaped(token.text));
  }

  [[nodiscard]] std::string escaped(std::string_view text) const {
    std::string plain;
    for (const char c : text) {
      const std::string name = c == '<' ? "lt" : c == '>' ? "gt" : c == '&' ? "amp" : "";
      const bool has_name =
          outline_.is_xml() ||
          (!name.empty() && outline_.stretch.setting.entities.find(name) != nullptr);
      plain += name.empty() ? std::string(1, c)
               : has_name   ? '&' + name + ';'
                            : fmt::format("&#{};", int{c});
    }
    return plain;
  }

  void rename(const Token& token, Symbol name) {
    if (!token.text.starts_with('<')) return;  // SGML's null end tag.
    put(token.name.empty() ? token.text.substr(2, 0) : token.name,
        std::string(outline_.name_of(name)));
    const Element* element = outline_.stretch.setting.element(outline_.name_of(name));
    if (repair_.kind != Kind::Rename || token.kind == Token::Kind::EndTag ||
        element->attributes.required != 1)
      return;
    const Attribute& required = *std::ranges::find(element->attributes.all, DefaultKind::Required,
                                                   &Attribute::default_kind);
    std::vector<std::string_view> unknown;
    std::string scratch;
    for (const StartTag::Attribute& given : outline_.attributes_of(outline_[first_.at].token)) {
      const Attribute* declared =
          given.name.empty()
              ? nullptr
              : element->attributes.find(
                    outline_.stretch.setting.dialect().naming.key(given.name, scratch));
      if (declared == &required) return;
      if (declared == nullptr && !given.name.empty()) unknown.push_back(given.name);
    }
    if (unknown.size() == 1) put(unknown.front(), std::string(required.name()));
  }

  /// Whether the element that is closed, or the one that is added, has its tags on lines of their
  /// own.
  [[nodiscard]] bool is_block(ItemIndex end) const {
    if (repair_.kind == Kind::Wrap)
      return outline_[first_.at].starts_line() && outline_[first_.at].is_element();
    const ItemIndex start = repair_.subject;
    return start != kNoItem && start + 1 < end && outline_[start].starts_line() &&
           outline_[start + 1].starts_line();
  }

  void insert_end(const Change& change) {
    const ItemIndex start = repair_.kind == Kind::Wrap ? first_.at : repair_.subject;
    const bool is_closing =
        repair_.kind == Kind::CloseElement && start != kNoItem && repair_.changes.size() == 1;
    if (is_closing && start + 1 == change.at && outline_.is_xml() &&
        !outline_.tokens[outline_[start].token].is_broken)
      return put_before(outline_[start].text.substr(outline_[start].text.size() - 1), "/");
    if (is_closing && start + 2 == change.at) {
      const std::optional<std::string_view> phrase = leading_phrase(outline_, plan_, start);
      cuts_text_ = phrase && phrase->size() < outline_[start + 1].text.size();
      if (phrase) return put_after(*phrase, end_tag(change.symbol));
    }
    std::string text = (is_block(change.at) ? line_start(start) : "") + end_tag(change.symbol);
    // At the end of the text, comments are its content too.
    const auto last = std::find_if(outline_.tokens.rbegin(), outline_.tokens.rend(),
                                   [](const Token& token) { return !trim(token.text).empty(); });
    const bool is_after_comment = outline_[change.at].kind == Item::Kind::Finish &&
                                  last != outline_.tokens.rend() &&
                                  last->kind == Token::Kind::Comment;
    is_after_comment ? put_after(last->text, std::move(text))
                     : put_after_previous(change.at, std::move(text));
  }

  void insert_start(const Change& change) {
    const std::string start = start_tag_of(outline_, change.symbol).value_or("");
    if (repair_.kind == Kind::Wrap)
      return put_before(outline_[change.at].text,
                        start + (is_block(change.at) ? line_start(change.at) : ""));
    const ItemIndex end = repair_.subject;
    if (outline_[end].starts_line() && outline_[change.at].starts_line() && change.at > 0)
      return put_before(outline_.space_before(outline_[change.at].text), line_start(end) + start);
    const std::optional<std::string_view> phrase =
        change.at + 1 == end ? trailing_phrase(outline_, plan_, end) : std::nullopt;
    cuts_text_ = phrase && phrase->size() < outline_[change.at].text.size();
    put_before(phrase.value_or(outline_[change.at].text), start);
  }

  void insert_element(const Change& change) {
    const std::string text = skeleton_of(outline_, change.symbol).value_or(Skeleton()).text;
    const bool is_last = first_.kind == Change::Kind::MakeStart ||
                         outline_[change.at].kind == Item::Kind::End ||
                         outline_[change.at].kind == Item::Kind::Finish;
    if (!is_last) return put_before(outline_[change.at].text, text + line_start(change.at));
    // It lines up with the last child, or else is one step further in than the end tag.
    ItemIndex last = repair_.parent == kNoItem ? change.at : repair_.parent + 1;
    while (last < change.at && plan_.places[last].after < change.at &&
           plan_.places[last].after > last)
      last = plan_.places[last].after;
    const std::string space =
        first_.kind == Change::Kind::MakeStart ? "" : line_start(std::min(last, change.at));
    put_after_previous(
        change.at,
        space + (last >= change.at && !space.empty() ? (space.ends_with('\t') ? "\t" : "  ") : "") +
            text);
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
      guess_.diagnosis = {head_of(repair_.fault),
                          fmt::format("the children of {} are out of order", parent())};
      return;
    }
    // Of two neighbours, the shorter moves.
    const bool is_back = moves_back && (!moves_on || text_of(places.back()).size() <=
                                                         text_of(places.front()).size());
    const auto moved = is_back ? places.back() : places.front();
    const auto other = is_back ? places.front() : places.back();
    const std::string text(text_of(moved));
    if (is_back) put_before(text_of(other), text + line_start(other.first));
    remove(text_of(moved), outline_[moved.first].starts_line());
    if (!is_back) put_after(text_of(other), line_start(other.first) + text);
    const std::string where = (is_back ? "before " : "after ") + tag(outline_[other.first].symbol);
    guess_.message = fmt::format("move {} {}", tag(outline_[moved.first].symbol), where);
    // What a reader looks for is the one that comes too late.
    const auto late = moves_back ? places.back() : moved;
    guess_.diagnosis = {
        head_of(late.first),
        fmt::format("{} must come {} in {}", tag(outline_[late.first].symbol),
                    moves_back ? "before " + tag(outline_[places.front().first].symbol) : where,
                    parent())};
  }

  [[nodiscard]] std::string parent() const {
    return repair_.parent == kNoItem ? "their parent" : tag(outline_[repair_.parent].symbol);
  }

  void describe_content() {
    const Item& item = outline_[repair_.fault];
    std::vector<std::string> added;
    for (const Change& change : repair_.changes) {
      if (change.kind == Change::Kind::InsertElement || change.kind == Change::Kind::InsertStart)
        added.push_back(tag(change.symbol));
    }
    if (repair_.kind == Kind::Rename) guess_.message = "write " + tag(first_.symbol);
    if (repair_.kind == Kind::Insert) guess_.message = "add " + list_of(added, "and");
    if (repair_.kind == Kind::Wrap) {
      const bool is_one =
          first_.at == repair_.fault && plan_.places[first_.at].after == repair_.changes.back().at;
      guess_.message = fmt::format("put {} inside {}", is_one ? "it" : "these", join(added, ""));
    }
    if (repair_.kind == Kind::Unwrap) guess_.message = "remove its tags, and keep what it holds";
    if (repair_.kind == Kind::Remove) guess_.message = "remove it";
    if (repair_.kind == Kind::Remove && first_visible(item.text) > 0)
      guess_.diagnosis = {outline_.span_of(item.text),
                          fmt::format("{} is text, which cannot come here in {}",
                                      describe_invisible(decode_utf8(item.text).code), parent())};
    if (repair_.kind == Kind::MoveEndTag)
      guess_.message = fmt::format("move {} {}", end_tag(outline_[repair_.subject].symbol),
                                   first_.kind == Change::Kind::Drop ? "further on" : "before it");
  }

  void diagnose(ItemIndex item, std::string message, std::string advice = {}) {
    guess_.diagnosis = {head_of(item), std::move(message)};
    guess_.message = std::move(advice);
  }

  void describe_missing_end() {
    const Span place = guess_.edits.front().place;
    std::string end;
    for (const Change& change : repair_.changes) end += abridge(end_tag(change.symbol));
    guess_.message = guess_.edits.front().text == "/" ? "end the tag with \"/>\"" : "add " + end;
    // The place to look at is where the element ends, if that is on another line.
    constexpr std::uint64_t kLongestLine = 2000;
    const bool is_near = repair_.subject != kNoItem &&
                         place.begin - head_of(repair_.subject).begin < kLongestLine &&
                         outline_.stretch.text.substr(0, place.begin - outline_.stretch.where.begin)
                                 .find_first_of("\r\n", head_of(repair_.subject).begin -
                                                            outline_.stretch.where.begin) == npos;
    guess_.diagnosis = is_near
                           ? Diagnosis{head_of(repair_.subject),
                                       fmt::format("this {} has no end tag", tag(first_.symbol))}
                           : Diagnosis{place, fmt::format("{} is missing here", end)};
    if (!is_near && repair_.subject != kNoItem) guess_.diagnosis->start = head_of(repair_.subject);
  }

  void describe_nesting() {
    const Symbol written = first_.at < outline_.size() ? outline_[first_.at].symbol : kNoName;
    const std::string own_end = abridge(end_tag(written));
    switch (repair_.kind) {
      case Kind::CloseElement:
        return describe_missing_end();
      case Kind::OpenElement:
        return diagnose(repair_.subject, abridge(end_tag(first_.symbol)) + " has no start tag",
                        "add " + tag(first_.symbol));
      case Kind::DropEndTag:
        return diagnose(first_.at,
                        own_end + (first_.at == repair_.fault && repair_.cost != kDropRepeatedTag
                                       ? " has no start tag"
                                       : " is one too many"),
                        repair_.changes.size() > 1 ? "remove these end tags" : "remove it");
      case Kind::DropStartTag:
        return diagnose(first_.at, fmt::format("this {} is one too many", tag(written)),
                        "remove it");
      case Kind::RenameEndTag:
        diagnose(first_.at,
                 written == kNoName
                     ? "in XML, an end tag must have its element's name"
                     : fmt::format("{} does not match the open {}", own_end, tag(first_.symbol)),
                 "write " + end_tag(first_.symbol));
        if (repair_.subject != kNoItem) guess_.diagnosis->start = head_of(repair_.subject);
        return;
      case Kind::RenameStartTag:
        return diagnose(first_.at,
                        repair_.subject == kNoItem
                            ? tag(written) + " is not declared"
                            : fmt::format("{} ends with {}", tag(written), end_tag(first_.symbol)),
                        "write " + tag(first_.symbol));
      case Kind::AddSlash:
        return diagnose(first_.at, "this end tag lacks its \"/\"", "write " + own_end);
      case Kind::RemoveSlash:
        return diagnose(first_.at, "this start tag has a \"/\", which ends its element",
                        "remove the \"/\"");
      case Kind::SwapEndTags:
        return diagnose(first_.at,
                        fmt::format("{} must come before {}", end_tag(first_.symbol), own_end),
                        "swap the two end tags");
      case Kind::EscapeTag:
        return diagnose(first_.at,
                        fmt::format("{} has no end tag, and may be meant as text", tag(written)),
                        "as text, write " + abridge(guess_.edits.front().text));
      default:
        return diagnose(repair_.fault, "only comments may follow the end of the root element",
                        "move " + own_end + " to the end");
    }
  }

  const Repair& repair_;
  const Outline& outline_;
  const Plan& plan_;
  const Change& first_;
  Guess guess_;
  bool cuts_text_ = false;
};

}  // namespace

Guess guess_for(const Repair& repair, const Outline& outline, const Plan& plan) {
  return Editor(repair, outline, plan).run();
}

}  // namespace dtdcheck::core::syntax
