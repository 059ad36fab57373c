// The actions that belong to no one diagnostic.
#include <fmt/format.h>

#include <algorithm>

#include "programs/lsp/question.hpp"
#include "programs/lsp/workspace_edit.hpp"
#include "repair/apply/fix_loop.hpp"
#include "repair/content/plan.hpp"

namespace dtdcheck::core::lsp {
namespace {

Json action_of(const Question& question, const std::string& title, const char* kind,
               std::vector<Json> edits) {
  const EditsByFile changes{{question.path, std::move(edits)}};
  return {{"title", title},
          {"kind", kind},
          {"edit", workspace_edit(changes, question.buffers, question.client)}};
}

/// From the first character that differs to the last.
Json edit_between(const Text& before, std::string_view after) {
  const std::string_view old = before.view();
  const auto splits = [&](std::size_t at) {
    return is_continuation(peek(old, at)) || (at > 0 && old[at - 1] == '\r');
  };
  auto begin = static_cast<std::size_t>(std::ranges::mismatch(old, after).in1 - old.begin());
  while (begin > 0 && splits(begin)) --begin;
  std::size_t kept = 0;
  while (kept < std::min(old.size(), after.size()) - begin &&
         old[old.size() - 1 - kept] == after[after.size() - 1 - kept])
    ++kept;
  while (kept > 0 && splits(old.size() - kept)) --kept;
  return {{"range", before.range(begin, old.size() - kept)},
          {"newText", after.substr(begin, after.size() - kept - begin)}};
}

/// Nothing unless its tags are whole, and pair up.
std::optional<Word> children_in(repair::LexedChunk& lexed) {
  repair::ContentAutomaton automaton(lexed.chunk.setting.models);
  const repair::Plan plan = plan_repairs(lexed, automaton, repair::Nesting::IsSound);
  if (plan.end < lexed.size() || !lexed.errors.empty()) return std::nullopt;
  Word children;
  for (repair::ItemIndex at = 0; at + 1 < lexed.size(); at = plan.places[at].after) {
    if (lexed[at].kind != repair::Item::Kind::Opaque) children.push_back(lexed[at].symbol);
  }
  return children;
}

bool can_hold(const Element& element, const Word& children) {
  if (!element.model) return element.content == ContentKind::Any;
  Matcher matcher(element.model->glushkov(), element.model->policy());
  return std::ranges::all_of(children, [&](Symbol child) { return matcher.step(child); }) &&
         matcher.is_complete();
}

bool is_in_markup(const Question& question, std::size_t offset) {
  Lexer lexer(question.text->view(), question.setting, Expecting::Anything);
  for (std::size_t at = 0; at < offset;) {
    const Token token = lexer.next();
    if ((at += token.text.size()) > offset) return token.kind != Token::Kind::Text;
  }
  return false;
}

}  // namespace

Json fix_all(const Question& question, const Yield& should_yield) {
  Check root(question.buffers, question.check.path, question.check.kind,
             question.check.checker.options());
  root.files.should_yield = should_yield;
  CheckOptions options = root.checker.options();
  options.finds_causes = true;
  options.load.cache = nullptr;
  Draft draft(root.files);
  const auto check = [&](ErrorRange round) {
    return root.run_with(Checker(draft, options_for_fixing(options, round))).report;
  };
  const auto original = [&](const std::string& path) {
    if (root.files.canonical(path) != question.path) throw ReadError("it is another file");
    return input_for(root.files, path).open_stored;
  };
  const FixPolicy policy{Applicability::Safe, question.kind == FileKind::Dtd};
  const FixResult done = apply_fixes(check(kUsualRound), {draft, policy, check, original});
  const Draft::Change* change = draft.find(question.path);
  if (done.fixed == 0 || change == nullptr) return Json::array();
  const auto text_of = [&](const std::string& bytes) {
    return decode(bytes, detect_encoding(bytes, options.load.read.encoding));
  };
  // The buffer may hold characters that its declared encoding lacks.
  if (text_of(change->before()) != question.text->view()) return Json::array();
  return Json::array({action_of(question, "Make all the safe fixes", "source.fixAll",
                                {edit_between(*question.text, text_of(change->after))})});
}

Json surround(const Question& question, std::size_t end) {
  Json actions = Json::array();
  if (question.kind == FileKind::Dtd || end <= question.offset || !question.type.is_usable())
    return actions;
  const std::string_view selected =
      trim(question.text->view().substr(question.offset, end - question.offset));
  const std::size_t begin = question.text->offset_of(selected);
  if (selected.empty() || is_in_markup(question, begin) ||
      is_in_markup(question, begin + selected.size()))
    return actions;
  const repair::Chunk chunk{
      selected, nowhere(selected), question.setting, {}, repair::Chunk::Outside::Content};
  repair::LexedChunk lexed(chunk);
  const std::optional<Word> children = children_in(lexed);
  if (!children) return actions;

  std::vector<const Element*> holders;
  for (const std::string& name : question.surroundings_at(begin).children) {
    if (const Element* element = question.setting.element(name);
        element != nullptr && can_hold(*element, *children))
      holders.push_back(element);
  }
  const std::vector<std::size_t> uses = question.count_uses();
  std::ranges::stable_sort(holders, {}, [&](const Element* element) {
    return std::pair(~uses[index_of(element->symbol)], element->attributes.required);
  });
  for (const Element* element : holders) {
    const std::optional<std::string> start = lexed.start_tag(element->symbol);
    if (!start) continue;
    const auto insert = [&](std::size_t at, const std::string& text) {
      return Json{{"range", question.text->range(at, at)}, {"newText", text}};
    };
    const std::string_view name = lexed.name_of(element->symbol);
    actions.push_back(action_of(
        question, fmt::format("Surround with <{}>", name), "refactor.rewrite",
        {insert(begin, *start), insert(begin + selected.size(), fmt::format("</{}>", name))}));
  }
  return actions;
}

}  // namespace dtdcheck::core::lsp
