#include "syntax/tree.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "syntax/repair_edits.hpp"
#include "text/invisible.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core::syntax {
namespace {

constexpr std::size_t kRecent = 8;  // Of the errors that a later repair may change.

class TreeBuilder {
 public:
  explicit TreeBuilder(Tree& tree)
      : tree_(tree), lexed_(tree.lexed), chunk_(lexed_.chunk), outside_(chunk_.outside) {
    for (const OpenTag& tag : std::span(chunk_.open).subspan(chunk_.floor))
      push({lexed_.symbol_of(tag.name), kNoItem, tag.span});
    for (const Repair& repair : tree.plan.repairs) {
      for (const Change& change : repair.is_to_nesting() && repair.kind != Repair::Kind::Slip
                                      ? std::span(repair.changes)
                                      : std::span<const Change>())
        changes_[change.at].emplace_back(&change, &repair);
    }
    // What is added before a tag may put it outside the root, where it keeps its name.
    for (auto& [item, planned] : changes_)
      std::stable_partition(planned.begin(), planned.end(),
                            [](Planned one) { return one.first->kind != Change::Kind::Rename; });
  }

  void run() {
    const std::uint32_t count =
        std::min<std::uint32_t>(settled_tokens(lexed_, tree_.plan), narrow(lexed_.tokens.size()));
    auto error = lexed_.errors.begin();
    for (token_ = 0; token_ < count && !starts_another_document(); ++token_) {
      const bool is_item = item_ < lexed_.size() && lexed_[item_].token == token_;
      is_item ? take_item() : take_leaf();
      const bool is_replaced =
          tree_.nodes.back().token == token_ && tree_.nodes.back().role >= TreeNode::Role::Text;
      for (; error != lexed_.errors.end() && error->first == token_; ++error) {
        // There is no repair for a wrong encoding.
        const bool is_encoding =
            error->second.rule == Rule::BadEncoding && error->second.guesses.empty();
        if (token().is_corrected() && token().kind == Token::Kind::EndTag && last_ended_.length > 0)
          error->second.also(last_ended_, "it starts here");
        if (!is_replaced || is_encoding) add_error(std::move(error->second), first_node_);
      }
      item_ += is_item ? 1 : 0;
      tree_.length += token().text.size();
      tree_.needs_more_text =
          tree_.needs_more_text || token().is_cut || tree_.length == chunk_.text.size();
    }
    tree_.needs_more_text = tree_.needs_more_text && !chunk_.is_last && !chunk_.is_settled;
    if (!tree_.is_finished && item_ < lexed_.size() && lexed_[item_].kind == Item::Kind::Finish)
      finish();
    tree_.item_count = item_;
    std::ranges::stable_sort(tree_.errors, {}, &std::pair<std::size_t, Diagnostic>::first);
  }

 private:
  using Role = TreeNode::Role;

  struct Open {
    Symbol name;
    ItemIndex start;
    Span tag;
  };

  [[nodiscard]] const Token& token() const { return lexed_.tokens[token_]; }
  [[nodiscard]] std::uint64_t offset() const { return chunk_.where.begin + tree_.length; }
  [[nodiscard]] bool is_outside_root() const {
    return open_.empty() && outside_ != Chunk::Outside::Content;
  }

  void add_node(Role role, std::uint32_t token, Symbol name = kNoName) {
    tree_.nodes.push_back({role, token, name, offset()});
  }
  /// Two insertions at one place would not say which comes first, so they are made one.
  [[nodiscard]] Diagnostic* continued_by(const Guess& guess) const {
    for (std::size_t back = 1; back <= std::min(tree_.errors.size(), kRecent); ++back) {
      Diagnostic& error = tree_.errors[tree_.errors.size() - back].second;
      const Span last = error.guesses.empty() ? Span() : error.guesses.front().edits.back().place;
      if (last.length == 0 && last == guess.edits.front().place) return &error;
    }
    return nullptr;
  }

  void add_error(Diagnostic error, std::size_t node) {
    Diagnostic* earlier = error.guesses.empty() ? nullptr : continued_by(error.guesses.front());
    if (earlier == nullptr) return void(tree_.errors.emplace_back(node, std::move(error)));
    Guess* last = &earlier->guesses.front();
    Guess& next = error.guesses.front();
    last->message.clear();
    last->grounds.merge(next.grounds);
    append_edits(*last, std::move(next.edits));
    earlier->note("also, " + error.message);
  }

  void push(Open open) {
    ++open_names_[open.name];
    open_.push_back(open);
    if (outside_ == Chunk::Outside::BeforeRoot) outside_ = Chunk::Outside::AfterRoot;
  }

  void pop(std::uint32_t token) {
    add_node(Role::End, token, open_.back().name);
    tree_.nodes.back().ends_outer_element =
        token == TreeNode::kUnwritten && open_.back().start == kNoItem;
    last_ended_ = open_.back().tag;
    --open_names_[open_.back().name];
    open_.pop_back();
  }

  void report(const Repair& repair) {
    Guess guess = guess_for(repair, lexed_, tree_.plan);
    RevisedError revised_error = *std::exchange(guess.revised_error, std::nullopt);
    // Where the root's end tag goes is known only when all inside it has ended.
    if (repair.kind == Repair::Kind::MoveRootEnd) {
      guess.edits.pop_back();
      moved_root_end_ = tree_.errors.size();
    } else if (repair.kind == Repair::Kind::CloseElement && open_.size() == 1 &&
               moved_root_end_ < tree_.errors.size() && continued_by(guess) == nullptr) {
      return append_edits(tree_.errors[moved_root_end_].second.guesses.front(),
                          std::move(guess.edits));
    }
    const bool is_about_top =
        repair.kind == Repair::Kind::CloseElement || repair.kind == Repair::Kind::RenameEndTag;
    if (is_about_top && repair.subject == kNoItem && open_.back().tag.length > 0)
      revised_error.start = open_.back().tag;
    // End tags that are missing at one place are one mistake.
    if (repair.kind == Repair::Kind::CloseElement && closed_at_ == item_ &&
        tree_.errors.back().second.guesses.front().edits.back().place.end() <=
            guess.edits.front().place.begin) {
      Diagnostic& first = tree_.errors.back().second;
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

  /// `planned` is the repair that says so, if one does.
  void close_top(const Repair* planned = nullptr) {
    const Open& top = open_.back();
    if (top.tag == chunk_.where.part(tree_.length, 0)) {  // A repair has only just opened it.
      tree_.errors.back().second.guesses.front().edits.back().text +=
          fmt::format("</{}>", lexed_.name_of(top.name));
      return pop(TreeNode::kUnwritten);
    }
    report({.kind = Repair::Kind::CloseElement,
            .changes = {{item_, Change::Kind::InsertEnd, top.name}},
            .grounds = planned != nullptr ? planned->grounds : Grounds(),
            .error_at = item_,
            .subject = top.start});
    const bool is_empty = top.start != kNoItem && top.start + 1 == item_;
    pop(TreeNode::kUnwritten);
    // Then the white space after its tag is not inside it.
    for (auto node = tree_.nodes.rbegin(); is_empty && std::next(node)->role == Role::Leaf;
         ++node) {
      node->offset = std::next(node)->offset;
      std::iter_swap(node, std::next(node));
    }
  }

  /// Returns the item as the plan has it, or nothing if that is no tag any more.
  std::optional<Item> apply_changes() {
    std::optional<Item> item = lexed_[item_];
    const auto found = changes_.find(item_);
    for (const auto& [change, repair] :
         found == changes_.end() ? std::span<const Planned>() : found->second) {
      if (change->kind == Change::Kind::InsertEnd) {
        if (!open_.empty() && repair->kind != Repair::Kind::MoveRootEnd) close_top(repair);
        continue;
      }
      if (is_outside_root() && outside_ == Chunk::Outside::AfterRoot) break;
      // The plan did not know what the plainest repairs would do before it.
      if (change->kind == Change::Kind::Rename && item->kind == Item::Kind::End &&
          repair->changes.size() == 1 && open_names_[change->symbol] == 0)
        continue;
      if (change->kind == Change::Kind::MakeText && is_outside_root()) continue;
      if (change == repair->changes.data()) report(*repair);
      if (change->kind == Change::Kind::InsertStart) {
        add_node(Role::Start, TreeNode::kUnwritten, change->symbol);
        push({change->symbol, kNoItem, chunk_.where.part(tree_.length, 0)});
      }
      if (change->kind == Change::Kind::Rename) item->symbol = change->symbol;
      if (change->kind == Change::Kind::Drop || change->kind == Change::Kind::MakeText) {
        add_node(change->kind == Change::Kind::Drop ? Role::Ignored : Role::Text, token_);
        return std::nullopt;
      }
    }
    return item;
  }

  void take_item() {
    const bool is_after_root = is_outside_root() && outside_ == Chunk::Outside::AfterRoot;
    const std::optional<Item> item = is_after_root ? lexed_[item_] : apply_changes();
    first_node_ = tree_.nodes.size();
    if (!item) return;
    if (!token().is_tag()) return take_leaf();
    if (commented_depth_ > 0 ||
        (item->is_element() && is_outside_root() && outside_ == Chunk::Outside::AfterRoot)) {
      commented_depth_ += item->kind == Item::Kind::Start ? 1
                          : item->kind == Item::Kind::End ? -1
                                                          : 0;
      forget_edits_to_tag();
      return comment_out();
    }
    if (item->kind == Item::Kind::End) return take_end(item->symbol);
    add_node(Role::Start, token_, item->symbol);
    push({item->symbol, item_, lexed_.span_of(token().text)});
    if (item->kind == Item::Kind::Empty) pop(token_);
  }

  /// For an end tag that the plan has renamed in vain.
  void forget_edits_to_tag() {
    const auto is_inside = [tag = lexed_.span_of(token().text)](const Edit& edit) {
      return edit.place.begin > tag.begin && edit.place.end() <= tag.end();
    };
    for (auto& [node, error] :
         std::span(tree_.errors).last(std::min(tree_.errors.size(), kRecent))) {
      for (Guess& guess : error.guesses) std::erase_if(guess.edits, is_inside);
      std::erase_if(error.guesses, [](const Guess& guess) { return guess.edits.empty(); });
    }
  }

  void take_end(Symbol name) {
    if (open_names_[name] == 0) forget_edits_to_tag();
    const bool is_misspelt =
        !open_.empty() && open_names_[name] == 0 && !token().is_corrected() &&
        (name == kNoName ||
         NearestName(lexed_.name_of(name)).offer(lexed_.name_of(open_.back().name)));
    if (is_misspelt) {
      report({.kind = Repair::Kind::RenameEndTag,
              .changes = {{item_, Change::Kind::Rename, open_.back().name}},
              .subject = open_.back().start});
    } else if (open_names_[name] == 0) {
      report({.kind = Repair::Kind::DropEndTag,
              .changes = {{item_, Change::Kind::Drop}},
              .error_at = item_});
      if (outside_ == Chunk::Outside::Content && open_.empty())
        tree_.errors.back().second.message += " in the same entity";
      return add_node(Role::Ignored, token_);
    }
    while (!is_misspelt && open_.back().name != name) close_top();
    pop(token_);
  }

  void take_leaf() {
    first_node_ = tree_.nodes.size();
    const bool is_misc = token().kind == Token::Kind::Comment ||
                         token().kind == Token::Kind::Instruction ||
                         (token().kind == Token::Kind::Text && trim(token().as_read()).empty());
    is_outside_root() && !is_misc ? comment_out() : add_node(Role::Leaf, token_);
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
    add_node(Role::Ignored, token_);
    if (decode_utf8(text).length == 0) return;
    if (commented_in_ == std::pair(tree_.errors.size(), outside_)) {
      Guess& guess = tree_.errors.back().second.guesses.front();
      if (!is_invisible) guess.grounds = {};
      Edit& last = guess.edits.back();
      if (last.place.end() != place.begin || !last.text.ends_with(" -->") || is_invisible)
        return guess.edits.push_back(std::move(edit));
      last.place.length += place.length;
      last.text.replace(last.text.size() - 4, 4,
                        (words.starts_with('-') ? " " : "") + words + " -->");
      return;
    }
    const std::string message = is_invisible ? describe_invisible(decode_utf8(text).code) +
                                                   " cannot stand outside the root element"
                                : outside_ == Chunk::Outside::BeforeRoot
                                    ? "expected the root element's start tag"
                                    : "only comments may follow the end of the root element";
    Diagnostic error(Rule::SyntaxError, place, message);
    add_error(
        std::move(error.guess({{std::move(edit)}, is_invisible ? "remove it" : "make it a comment"})
                      .on_grounds(is_invisible ? RepairKind::Invisible : RepairKind::Guesswork)),
        tree_.nodes.size());
    closed_at_ = kNoItem;
    commented_in_ = {tree_.errors.size(), outside_};
  }

  bool starts_another_document() {
    const std::string_view rest = chunk_.text.substr(tree_.length);
    tree_.is_finished = is_outside_root() && outside_ == Chunk::Outside::AfterRoot &&
                        (rest.starts_with("<?xml ") || rest.starts_with("<!DOCTYPE"));
    if (tree_.is_finished)
      add_error(Diagnostic(Rule::SyntaxError, chunk_.where.part(tree_.length, 5),
                           "a second document starts here")
                    .help("give --concatenated, or put each document in a file of its own"),
                tree_.nodes.size());
    return tree_.is_finished;
  }

  void finish() {
    std::ignore = apply_changes();
    while (!open_.empty()) close_top();
    if (outside_ == Chunk::Outside::BeforeRoot && tree_.errors.empty())
      add_error({Rule::SyntaxError, chunk_.where.part(tree_.length, 0),
                 "the document has no root element"},
                tree_.nodes.size());
    // No comment would make it a document.
    for (auto& entry : outside_ == Chunk::Outside::BeforeRoot ? std::span(tree_.errors)
                                                              : decltype(std::span(tree_.errors))())
      entry.second.guesses.clear();
    ++item_;
    tree_.is_finished = true;
  }

  using Planned = std::pair<const Change*, const Repair*>;

  Tree& tree_;
  LexedChunk& lexed_;
  const Chunk& chunk_;
  Chunk::Outside outside_;
  std::unordered_map<ItemIndex, std::vector<Planned>> changes_;
  std::vector<Open> open_;
  std::unordered_map<Symbol, std::size_t> open_names_;
  Span last_ended_;  // Its start tag.
  std::uint32_t token_ = 0;
  ItemIndex item_ = 0;
  std::size_t first_node_ = 0;         // Of the token in hand.
  ItemIndex closed_at_ = kNoItem;      // If the last error is a missing end tag.
  std::size_t moved_root_end_ = npos;  // Among the errors.
  std::ptrdiff_t commented_depth_ = 0;
  std::optional<std::pair<std::size_t, Chunk::Outside>>
      commented_in_;  // How many errors there were then.
};

/// Whether some other repair drops a corrected token, or comes between two that one key has
/// changed.
bool disturbs_a_correction(const Tree& tree) {
  const auto is_corrected = [&](const TreeNode& node) {
    return node.token != TreeNode::kUnwritten && tree.lexed.tokens[node.token].is_corrected();
  };
  for (std::size_t i = 0; i < tree.nodes.size(); ++i) {
    const TreeNode& node = tree.nodes[i];
    if (!is_corrected(node)) continue;
    const bool goes_on =
        node.token + 1 < tree.lexed.tokens.size() &&
        tree.lexed.tokens[node.token + 1].meant.data() == tree.lexed.tokens[node.token].meant.end();
    if (node.role >= TreeNode::Role::Text ||
        (goes_on && i + 1 < tree.nodes.size() && !is_corrected(tree.nodes[i + 1])))
      return true;
  }
  return false;
}

}  // namespace

Tree::Tree(const Chunk& chunk, ContentAutomaton& automaton)
    : lexed(chunk), plan(plan_repairs(lexed, automaton, Nesting::MayBeBroken)) {
  TreeBuilder(*this).run();
  if (!disturbs_a_correction(*this)) return;
  lexed.correct({});
  const Cost work = plan.work;
  plan = plan_repairs(lexed, automaton, Nesting::MayBeBroken, Slips::AreOnlyRivals);
  plan.work += work;
  nodes.clear();
  errors.clear();
  std::tie(length, needs_more_text, is_finished) = std::tuple(0U, false, false);
  TreeBuilder(*this).run();
}

}  // namespace dtdcheck::core::syntax
