#include "support/repairs.hpp"

#include "document/xml/sax_parser.hpp"
#include "repair/content/replay.hpp"
#include "support/follow.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::string_view kRepairDtd =
    "<!ELEMENT a ANY><!ELEMENT list (item+)><!ELEMENT item (#PCDATA | b | c)*><!ELEMENT b "
    "(#PCDATA)>"
    "<!ELEMENT c EMPTY><!ATTLIST item k CDATA #IMPLIED>";

bool libxml2_accepts(const Source& body) {
  Window window(stream_of(body.text));
  return !parse_with_libxml2({window, body.whole(), 0, "", "", false,
                              [](std::uint64_t) { return std::uint64_t{0}; }},
                             Limits())
              .error;
}

Source file_of(std::string text) {
  return Source::file(Provenance::Local, "body", "UTF-8", std::move(text));
}

/// Of the tokens that are text, as far as they are marked with a "W".
std::size_t count_words(const repair::LexedChunk& lexed) {
  std::size_t count = 0;
  for (const Token& token : lexed.tokens) {
    if (token.kind == Token::Kind::Text)
      count += static_cast<std::size_t>(std::ranges::count(token.text, 'W'));
  }
  return count;
}

/// Such as a repeated attribute, which has no repair until its tag's other errors have had theirs.
bool shares_its_token(const Diagnostic& error, const repair::LexedChunk& lexed) {
  return std::ranges::count_if(lexed.errors, [&](const auto& other) {
           const Span token = lexed.span_of(lexed.tokens[other.first].text);
           return token.begin <= error.place()->begin && error.place()->begin < token.end();
         }) > 1;
}

}  // namespace

std::string error_in_repairs(const std::string& body) {
  static const DocumentType type = [] {
    Sandbox sandbox;
    const Checker checker(sandbox.add("a.dtd", std::string(kRepairDtd)).files, sandbox.options);
    return checker.load(checker.input("a.dtd"));
  }();
  const Source source = file_of(body);
  const repair::Chunk chunk{source.text, source.whole(), {type.entities(), type.dtd.get()}};
  repair::ContentAutomaton automaton(type.dtd.get());
  repair::LexedChunk lexed(chunk);
  const repair::Plan plan = plan_repairs(lexed, automaton, repair::Nesting::MayBeBroken);
  const repair::Replay tree = replay(lexed, plan);
  std::string joined;
  for (const Token& token : lexed.tokens) joined += token.text;
  if (joined != body) return "its tokens are " + joined;
  if (tree.errors.empty() != libxml2_accepts(source))
    return tree.errors.empty() ? "libxml2 refuses it"
                               : "libxml2 accepts it, but " + tree.errors.front().second.message;

  std::vector<Edit> edits;
  bool is_repaired_whole = true;
  for (const auto& [node, error] : tree.errors) {
    // A wrong encoding, a second document or no element at all has no repair.
    if (error.guesses.empty() && error.rule != Rule::BadEncoding && lexed.has_had_root(tree.tree) &&
        tree.length == body.size() && !shares_its_token(error, lexed))
      return "there is no repair for " + error.message;
    is_repaired_whole = is_repaired_whole && !error.guesses.empty();
    if (!error.guesses.empty())
      std::ranges::copy(error.guesses.front().edits, std::back_inserter(edits));
  }
  std::ranges::stable_sort(
      edits, {}, [](const Edit& edit) { return std::pair(edit.place.begin, edit.place.length); });
  const auto overlap = [](const Edit& a, const Edit& b) { return a.place.end() > b.place.begin; };
  if (const auto first = std::ranges::adjacent_find(edits, overlap); first != edits.end())
    return "its repairs overlap: " + signature_of(first[0]) + signature_of(first[1]);
  const Source repaired = file_of(edited_text(body, 0, edits));
  if (is_repaired_whole && !libxml2_accepts(repaired))
    return "it is not well-formed as " + repaired.text;
  return std::cmp_less(std::ranges::count(repaired.text, 'W'), count_words(lexed))
             ? "a word is lost in " + repaired.text
             : "";
}

}  // namespace dtdcheck::core
