// A repair in words: what was really wrong, and what to do about it.
#include <fmt/format.h>

#include "base/text/invisible.hpp"
#include "base/text/wording.hpp"
#include "repair/content/guesses.hpp"

namespace dtdcheck::core::repair {
namespace {

class RepairDescriber {
 public:
  RepairDescriber(const Repair& repair, const LexedChunk& lexed, const Plan& plan, Guess& guess)
      : repair_(repair),
        lexed_(lexed),
        plan_(plan),
        first_(repair.changes.front()),
        guess_(guess) {}

  void run() { repair_.is_to_nesting() ? describe_nesting() : describe_content(); }

 private:
  using Kind = Repair::Kind;

  [[nodiscard]] std::string tag(Symbol name) const { return lexed_.describe(name); }

  [[nodiscard]] bool is_repeated() const {
    return first_.at > 0 && lexed_[first_.at - 1].text == lexed_[first_.at].text;
  }

  /// For the help of a repair that drops tags.
  [[nodiscard]] std::string lost_attributes() const {
    std::vector<std::string> names;
    for (const Change& change : repair_.changes) {
      for (const StartTag::Attribute& given : lexed_.attributes_of(lexed_[change.at].token))
        names.push_back(quote(given.name.empty() ? given.value : given.name));
    }
    return names.empty() ? ""
                         : fmt::format(" (this drops the attribute{} {})",
                                       names.size() > 1 ? "s" : "", list_of(names, "and", 4));
  }

  void describe_content() {
    const Item& item = lexed_[repair_.error_at];
    std::vector<std::string> added;
    for (const Change& change : repair_.changes) {
      if (change.kind == Change::Kind::InsertElement || change.kind == Change::Kind::InsertStart)
        added.push_back(tag(change.symbol));
    }
    if (repair_.kind == Kind::Rename) guess_.message = "write " + tag(first_.symbol);
    if (repair_.kind == Kind::Insert) guess_.message = "add " + list_of(added, "and");
    if (repair_.kind == Kind::Wrap) {
      const bool is_one = plan_.places[first_.at].after == repair_.changes.back().at;
      guess_.message = fmt::format("put {} inside {}", is_one ? "it" : "these", join(added, ""));
    }
    if (repair_.kind == Kind::Split)
      guess_.message = fmt::format("start another {} here", tag(first_.symbol));
    if (repair_.kind == Kind::Unwrap)
      guess_.message = "remove its tags, and keep what it holds" + lost_attributes();
    if (repair_.kind == Kind::Remove) guess_.message = "remove it" + lost_attributes();
    if (repair_.kind == Kind::Remove && first_visible(item.text) > 0)
      guess_.revised_error = {lexed_.span_of(item.text),
                              fmt::format("{} is text, which cannot come here in {}",
                                          describe_invisible(decode_utf8(item.text).code),
                                          describe_parent(repair_, lexed_))};
    if (repair_.kind == Kind::MoveEndTag)
      guess_.message = fmt::format("move {} {}", lexed_.end_tag(lexed_[repair_.subject].symbol),
                                   first_.kind == Change::Kind::Drop ? "further on" : "before it");
  }

  void revise_error(ItemIndex item, std::string message, std::string advice = {}) {
    guess_.revised_error = {lexed_.head_of(item), std::move(message)};
    guess_.message = std::move(advice);
  }

  void describe_missing_end() {
    const Span place = guess_.edits.front().place;
    std::string end;
    for (const Change& change : repair_.changes) end += abridge(lexed_.end_tag(change.symbol));
    guess_.message = guess_.edits.front().text == "/" ? "end the tag with \"/>\"" : "add " + end;
    // The place to look at is where the element ends, if that is on another line.
    constexpr std::size_t kLongestLine = 2000;
    const bool is_near = repair_.subject != kNoItem &&
                         place.begin - lexed_.head_of(repair_.subject).begin < kLongestLine &&
                         lexed_.chunk.text.substr(0, place.begin - lexed_.chunk.where.begin)
                                 .find_first_of("\r\n", lexed_.head_of(repair_.subject).begin -
                                                            lexed_.chunk.where.begin) == npos;
    guess_.revised_error =
        is_near ? RevisedError{lexed_.head_of(repair_.subject),
                               fmt::format("this {} has no end tag", tag(first_.symbol))}
                : RevisedError{place, fmt::format("{} is missing here", end)};
    if (!is_near && repair_.subject != kNoItem)
      guess_.revised_error->start = lexed_.head_of(repair_.subject);
  }

  void describe_nesting() {
    const Symbol written = first_.at < lexed_.size() ? lexed_[first_.at].symbol : kNoName;
    const std::string own_end = abridge(lexed_.end_tag(written));
    switch (repair_.kind) {
      case Kind::CloseElement:
        return describe_missing_end();
      case Kind::OpenElement:
        return revise_error(repair_.subject,
                            abridge(lexed_.end_tag(first_.symbol)) + " has no start tag",
                            "add " + tag(first_.symbol));
      case Kind::DropEndTag:
        return revise_error(
            first_.at,
            own_end + (first_.at == repair_.error_at && !is_repeated() ? " has no start tag"
                                                                       : " is one too many"),
            repair_.changes.size() > 1 ? "remove these end tags" : "remove it");
      case Kind::DropStartTag:
        return revise_error(first_.at, fmt::format("this {} is one too many", tag(written)),
                            "remove it" + lost_attributes());
      case Kind::RenameEndTag:
        revise_error(first_.at,
                     written == kNoName ? "in XML, an end tag must have its element's name"
                                        : fmt::format("{} does not match the open {}", own_end,
                                                      tag(first_.symbol)),
                     "write " + lexed_.end_tag(first_.symbol));
        if (repair_.subject != kNoItem)
          guess_.revised_error->start = lexed_.head_of(repair_.subject);
        return;
      case Kind::RenameStartTag:
        return revise_error(
            first_.at, fmt::format("{} ends with {}", tag(written), lexed_.end_tag(first_.symbol)),
            "write " + tag(first_.symbol));
      case Kind::SwapEndTags:
        return revise_error(
            first_.at,
            fmt::format("{} must come before {}", lexed_.end_tag(first_.symbol), own_end),
            "swap the two end tags");
      case Kind::EscapeTag:
        return revise_error(first_.at,
                            lexed_[first_.at].kind == Item::Kind::End
                                ? own_end + " has no start tag, and may be meant as text"
                                : tag(written) + " has no end tag, and may be meant as text",
                            "as text, write " + abridge(guess_.edits.front().text));
      default:
        return revise_error(repair_.error_at,
                            "only comments may follow the end of the root element",
                            "move " + own_end + " to the end");
    }
  }

  const Repair& repair_;
  const LexedChunk& lexed_;
  const Plan& plan_;
  const Change& first_;
  Guess& guess_;
};

}  // namespace

void describe_repair(const Repair& repair, const LexedChunk& lexed, const Plan& plan,
                     Guess& guess) {
  RepairDescriber(repair, lexed, plan, guess).run();
}

std::string describe_parent(const Repair& repair, const LexedChunk& lexed) {
  return repair.parent == kNoItem ? "their parent" : lexed.describe(lexed[repair.parent].symbol);
}

}  // namespace dtdcheck::core::repair
