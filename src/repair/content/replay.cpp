#include "repair/content/replay.hpp"

#include <algorithm>

#include "base/text/invisible.hpp"
#include "repair/content/guesses.hpp"

namespace dtdcheck::core::repair {
namespace {

class Replayer {
 public:
  Replayer(LexedChunk& lexed, const Plan& plan)
      : lexed_(lexed), plan_(plan), chunk_(lexed.chunk), result_{lexed.tree_at_start()} {
    for (const Repair& repair : plan.nesting) {
      for (const Change& change : repair.changes)
        changes_[change.at].emplace_back(&change, &repair);
    }
  }

  Replay run() {
    const std::uint32_t count = settled_tokens(lexed_, plan_);
    auto error = lexed_.errors.begin();
    for (;
         token_ < std::min<std::size_t>(count, lexed_.tokens.size()) && !starts_another_document();
         ++token_) {
      const Role role = take_token();
      for (; error != lexed_.errors.end() && error->first == token_; ++error) {
        if (token().is_corrected() && role == Role::End &&
            start_of(*tree_.nodes.back().branch).length > 0)
          error->second.also(start_of(*tree_.nodes.back().branch), "it starts here");
        // There is no repair for a wrong encoding.
        if (role < Role::Text ||
            (error->second.rule == Rule::BadEncoding && error->second.guesses.empty()))
          add_error(std::move(error->second), first_node_);
      }
      result_.length += token().text.size();
      result_.needs_more_text |= token().is_cut || result_.length == chunk_.text.size();
    }
    result_.needs_more_text &= !chunk_.is_last && !chunk_.is_settled;
    if (!result_.is_finished && item_ < lexed_.size() && lexed_[item_].kind == Item::Kind::Finish)
      finish();
    std::ranges::stable_sort(errors_, {}, &std::pair<std::size_t, Diagnostic>::first);
    return std::move(result_);
  }

 private:
  using Role = Tree::Node::Role;

  [[nodiscard]] const Token& token() const { return lexed_.tokens[token_]; }
  [[nodiscard]] std::string_view rest() const { return chunk_.text.substr(result_.length); }
  [[nodiscard]] bool has_root() const { return lexed_.has_had_root(tree_); }

  /// Empty if a repair has added it.
  [[nodiscard]] Span start_of(const Tree::Branch& element) const {
    return element.start_tag.data() == nullptr ? chunk_.open[chunk_.floor + element.depth - 1].span
                                               : lexed_.span_of(element.start_tag);
  }

  /// Two insertions at one place would not say which comes first, so they are made one.
  [[nodiscard]] Diagnostic* continued_by(const Guess& guess) const {
    constexpr std::size_t kRecent = 8;
    for (std::size_t back = 1; back <= std::min(errors_.size(), kRecent); ++back) {
      Diagnostic& error = errors_[errors_.size() - back].second;
      const Span last = error.guesses.empty() ? Span() : error.guesses.front().edits.back().place;
      if (last.length == 0 && last == guess.edits.front().place) return &error;
    }
    return nullptr;
  }

  void add_error(Diagnostic error, std::size_t node) {
    Diagnostic* earlier = error.guesses.empty() ? nullptr : continued_by(error.guesses.front());
    if (earlier == nullptr) return void(errors_.emplace_back(node, std::move(error)));
    Guess* last = &earlier->guesses.front();
    Guess& next = error.guesses.front();
    last->message.clear();
    last->grounds.merge(next.grounds);
    append_edits(*last, std::move(next.edits));
    earlier->note("also, " + error.message);
  }

  void report(const Repair& repair) {
    Guess guess = guess_for(repair, lexed_, plan_);
    RevisedError revised_error = *std::exchange(guess.revised_error, std::nullopt);
    const Tree::Branch& top = tree_.top();
    if (repair.kind == Repair::Kind::MoveRootEnd) moved_root_end_ = errors_.size();
    if (repair.kind == Repair::Kind::CloseElement && top.depth == 1 &&
        moved_root_end_ < errors_.size() && continued_by(guess) == nullptr)
      return append_edits(errors_[moved_root_end_].second.guesses.front(), std::move(guess.edits));
    const bool is_about_top =
        repair.kind == Repair::Kind::CloseElement || repair.kind == Repair::Kind::RenameEndTag;
    if (is_about_top && repair.subject == kNoItem && start_of(top).length > 0)
      revised_error.start = start_of(top);
    if (repair.kind == Repair::Kind::DropEndTag && repair.grounds.kind == RepairKind::Guesswork &&
        chunk_.outside == Chunk::Outside::Content && !top.can_end)
      revised_error.message += " in the same entity";
    // End tags that are missing at one place are one mistake.
    if (repair.kind == Repair::Kind::CloseElement && closed_at_ == item_ &&
        errors_.back().second.guesses.front().edits.back().place.end() <=
            guess.edits.front().place.begin) {
      Diagnostic& first = errors_.back().second;
      constexpr std::size_t kMostNamed = 4;
      if (first.labels.size() <= kMostNamed)
        first.also(revised_error.start.value_or(revised_error.place), "this has no end tag either");
      first.guesses.front().message = "add the end tags";
      first.guesses.front().grounds.merge(guess.grounds);
      return append_edits(first.guesses.front(), std::move(guess.edits));
    }
    closed_at_ = repair.kind == Repair::Kind::CloseElement ? item_ : kNoItem;
    Diagnostic error(Rule::SyntaxError, revised_error.place, std::move(revised_error.message));
    if (revised_error.start) error.also(*revised_error.start, "it starts here");
    add_error(std::move(error.guess(std::move(guess))), tree_.nodes.size());
  }

  /// The white space after the tag of an element that holds nothing is not inside it.
  void close(const Repair& repair) {
    tree_.end(rest().substr(0, 0));
    for (auto node = tree_.nodes.rbegin();
         repair.subject != kNoItem && repair.subject + 1 == item_ && node[1].role == Role::Leaf;
         ++node) {
      node->text = node[1].text.substr(0, 0);
      std::iter_swap(node, node + 1);
    }
  }

  /// Makes the changes at the next item. Returns what its token then is, and its name.
  std::pair<Role, Symbol> take_changes() {
    const Item& item = lexed_[item_];
    Role role = item.is_element() ? Role::Start : Role::Leaf;
    if (item.kind == Item::Kind::End) role = Role::End;
    Symbol name = item.symbol;
    const auto here = changes_.find(item_);
    if (here == changes_.end()) return {role, name};
    for (const auto& [change, repair] : here->second) {
      if (repair->kind == Repair::Kind::CommentOut) return {Role::Outside, name};
      if (change == repair->changes.data()) report(*repair);
      if (change->kind == Change::Kind::InsertEnd) close(*repair);
      if (change->kind == Change::Kind::InsertStart)
        tree_.start(lexed_.name_of(change->symbol), rest().substr(0, 0));
      if (change->kind == Change::Kind::Rename) name = change->symbol;
      if (change->kind == Change::Kind::Drop) role = Role::Ignored;
      if (change->kind == Change::Kind::MakeText) role = Role::Text;
    }
    return {role, name};
  }

  Role take_token() {
    Role role = Role::Leaf;
    Symbol name = kNoName;
    if (item_ < lexed_.size() && lexed_[item_].token == token_) {
      std::tie(role, name) = take_changes();
      is_item_outside_ = role == Role::Outside;
      ++item_;
    } else if (is_item_outside_ && token().kind != Token::Kind::Comment &&
               token().kind != Token::Kind::Instruction && !trim(token().as_read()).empty()) {
      role = Role::Outside;
    }
    first_node_ = tree_.nodes.size();
    if (role == Role::Start) tree_.start(lexed_.name_of(name), token().text, token_);
    if (role == Role::End || (role == Role::Start && token().kind == Token::Kind::EmptyTag))
      tree_.end(token().text, token_);
    if (role > Role::End) tree_.add_leaf(role, token().text, token_);
    if (role == Role::Outside) comment_out();
    return role;
  }

  /// What stands outside the root keeps its words in a comment.
  void comment_out() {
    const std::string_view text =
        token().kind == Token::Kind::Text ? trim(token().text) : token().text;
    const Span place = lexed_.span_of(text);
    std::string words(text);
    for (std::size_t at = 0; (at = words.find("--", at)) != npos;) words.insert(++at, " ");
    for (std::size_t at = 0; (at = find_non_xml_char(words)) != npos;) words[at] = ' ';
    const bool is_invisible = first_visible(text) == text.size();
    Edit edit{place, is_invisible ? "" : "<!-- " + words + " -->"};
    if (decode_utf8(text).length == 0) return;
    if (commented_in_ == std::pair(errors_.size(), has_root())) {
      Guess& guess = errors_.back().second.guesses.front();
      if (!is_invisible) guess.grounds = {};
      Edit& last = guess.edits.back();
      if (last.place.end() != place.begin || !last.text.ends_with(" -->") || is_invisible)
        return guess.edits.push_back(std::move(edit));
      last.place.length += place.length;
      last.text.replace(last.text.size() - 4, 4,
                        (words.starts_with('-') ? " " : "") + words + " -->");
      return;
    }
    const std::string message =
        is_invisible
            ? describe_invisible(decode_utf8(text).code) + " cannot stand outside the root element"
        : !has_root() ? "expected the root element's start tag"
                      : "only comments may follow the end of the root element";
    Diagnostic error(Rule::SyntaxError, place, message);
    add_error(
        std::move(error.guess({{std::move(edit)}, is_invisible ? "remove it" : "make it a comment"})
                      .on_grounds(is_invisible ? RepairKind::Invisible : RepairKind::Guesswork)),
        tree_.nodes.size());
    closed_at_ = kNoItem;
    commented_in_ = {errors_.size(), has_root()};
  }

  bool starts_another_document() {
    result_.is_finished = !tree_.top().can_end && chunk_.outside != Chunk::Outside::Content &&
                          has_root() &&
                          (rest().starts_with("<?xml ") || rest().starts_with("<!DOCTYPE"));
    if (result_.is_finished)
      add_error(Diagnostic(Rule::SyntaxError, lexed_.span_of(rest().substr(0, 5)),
                           "a second document starts here")
                    .help("give --concatenated, or put each document in a file of its own"),
                tree_.nodes.size());
    return result_.is_finished;
  }

  void finish() {
    take_changes();
    ++item_;
    result_.is_finished = true;
    if (has_root() || chunk_.outside == Chunk::Outside::Content) return;
    if (errors_.empty())
      add_error({Rule::SyntaxError, lexed_.span_of(rest()), "the document has no root element"},
                tree_.nodes.size());
    // No comment would make it a document.
    for (auto& [node, error] : errors_) error.guesses.clear();
  }

  LexedChunk& lexed_;
  const Plan& plan_;
  const Chunk& chunk_;
  Replay result_;
  Tree& tree_ = result_.tree;
  std::vector<std::pair<std::size_t, Diagnostic>>& errors_ = result_.errors;
  ItemIndex& item_ = result_.item_count;  // The next.
  std::unordered_map<ItemIndex, std::vector<std::pair<const Change*, const Repair*>>> changes_;
  std::uint32_t token_ = 0;
  std::size_t first_node_ = 0;  // Of the token in hand.
  bool is_item_outside_ = false;
  ItemIndex closed_at_ = kNoItem;      // If the last error is a missing end tag.
  std::size_t moved_root_end_ = npos;  // Among the errors.
  std::optional<std::pair<std::size_t, bool>>
      commented_in_;  // The count of errors, and has_root().
};

}  // namespace

Replay replay(LexedChunk& lexed, const Plan& plan) { return Replayer(lexed, plan).run(); }

}  // namespace dtdcheck::core::repair
