// Repairs for the errors that the validator found in text that the syntax tree never saw: XML that
// is well-formed, and SGML. Only the text around each is read.
#include <algorithm>

#include "repair/advice/advice.hpp"
#include "repair/content/guesses.hpp"
#include "syntax/tree.hpp"

namespace dtdcheck::core {
namespace {

using repair::Chunk;
using repair::LexedChunk;

constexpr std::size_t kKilobyte = 1024;
constexpr std::size_t kNearby = 4 * kKilobyte;
constexpr std::size_t kFarthestBack = 128 * kKilobyte;
constexpr std::size_t kFarthestAhead = 4096 * kKilobyte;

class ContentAdviser {
 public:
  ContentAdviser(const DocumentContent& document, FileTexts& texts)
      : document_(document),
        texts_(texts),
        setting_{document.type.entities(), document.type.dtd.get()},
        is_xml_(setting_.dialect().is_xml()) {}

  void run(std::span<Diagnostic> diagnostics) {
    for (std::size_t i = 0; i < diagnostics.size(); ++i) {
      Diagnostic& diagnostic = diagnostics[i];
      if (!diagnostic.place() || !is_readable(diagnostic)) continue;
      if (!diagnostic.ancestors || diagnostic.cause) continue;
      // The text up to each error pays for the work, so that any number take linear time.
      constexpr std::size_t kWorkPerByte = 8;
      const Span place = *diagnostic.place();
      std::size_t& reached = reached_[place.source];
      allowance_ +=
          static_cast<std::int64_t>(kWorkPerByte * (place.begin - std::min(place.begin, reached)));
      reached = std::max(reached, place.begin);
      const std::size_t advised = document_.advised - std::min(document_.advised, i);
      if (advised > 0) allowance_ += repair::kWorkForAdvice;
      if (allowance_ > 0)
        plan_around(diagnostics.subspan(i), std::min(advised, diagnostics.size() - i));
    }
  }

 private:
  /// In an entity's literal, only an element that starts there is read, as only its end is known.
  [[nodiscard]] bool is_readable(const Diagnostic& diagnostic) const {
    const Source& file = *diagnostic.place()->source;
    if (!FileTexts::is_editable(file)) return false;
    if (!holds_declarations(file, *document_.type.dtd) || !diagnostic.ancestors) return true;
    return is_xml_ && !diagnostic.ancestors->empty() &&
           diagnostic.ancestors->back().tag->source == &file &&
           diagnostic.ancestors->back().tag != *diagnostic.place();
  }

  /// Where the earliest of the siblings just before this place starts.
  std::size_t start_of_siblings(Span place) {
    const std::size_t begin = std::max(place.begin - std::min(place.begin, kNearby),
                                       place.source == &document_.text ? document_.type.body : 0);
    const Span before{place.source, begin, place.begin - std::min(place.begin, begin)};
    const std::string_view text = texts_.text_of(before);
    Tree tree(setting_.dialect().naming);
    for (Lexer lexer(text, setting_, Expecting::Content); !lexer.is_done();) tree.add(lexer.next());
    // Before an end tag that ends nothing, the tags are those inside a sibling.
    std::size_t start = text.size();
    for (auto node = tree.nodes.rbegin();
         node != tree.nodes.rend() && node->role != Tree::Node::Role::Ignored; ++node) {
      if (node->role == Tree::Node::Role::Start && node->branch->outer == &tree.top())
        start = offset_in(text, node->text);
    }
    return start == text.size() ? place.begin : begin + start;
  }

  /// It starts at the outermost ancestor within reach, as a repair may change any of them.
  Chunk stretch_for(Span place, const std::vector<Ancestor>& ancestors) {
    const bool is_in_literal = holds_declarations(*place.source, *document_.type.dtd);
    const auto is_within_reach = [&](const Ancestor& ancestor) {
      if (is_in_literal) return &ancestor == &ancestors.back();
      const bool is_close = !is_xml_ || &ancestor == &ancestors.back();
      return ancestor.tag && ancestor.tag->source == place.source &&
             ancestor.tag->begin <= place.begin &&
             place.begin - ancestor.tag->begin <= (is_close ? kFarthestBack : kNearby);
    };
    const auto first = std::ranges::find_if(ancestors, is_within_reach);
    const bool is_document = place.source == &document_.text;
    const std::size_t origin = is_document ? document_.type.body : 0;
    // What SGML implies, and what an entity holds, can be told only from the start of the text.
    const bool is_from_start =
        place.begin - origin <= kFarthestBack &&
        (is_document ? !is_xml_ || ancestors.empty() : first == ancestors.end() && !is_xml_);
    Chunk chunk{{}, place.part(0, 0), setting_, {}, Chunk::Outside::Content};
    chunk.where.begin = is_from_start              ? origin
                        : first != ancestors.end() ? first->tag->begin
                                                   : start_of_siblings(place);
    if (is_from_start && is_document) {
      chunk.outside = Chunk::Outside::BeforeRoot;
      chunk.root = document_.type.root;
      return chunk;
    }
    for (auto outer = ancestors.begin(); outer != first; ++outer)
      chunk.open.push_back({outer->name, {}});
    return chunk;
  }

  /// For the first error, and those of the others that are near it.
  void plan_around(std::span<Diagnostic> diagnostics, std::size_t advised) {
    std::vector<Ancestor> ancestors = *diagnostics.front().ancestors;
    const Span place = *diagnostics.front().place();
    if (!ancestors.empty() && ancestors.back().tag == place) ancestors.pop_back();  // An empty tag.
    Chunk chunk = stretch_for(place, ancestors);
    chunk.advised = {0, advised};
    const bool is_in_element =
        is_xml_ && std::ranges::any_of(ancestors, [&](const Ancestor& ancestor) {
          return ancestor.tag && ancestor.tag->source == place.source &&
                 ancestor.tag->begin == chunk.where.begin;
        });
    for (std::size_t ahead = is_in_element || !is_xml_ ? kFarthestBack : kNearby;; ahead *= 8) {
      chunk.where.length = place.begin - chunk.where.begin + ahead;
      const std::string_view text = texts_.text_of(chunk.where);
      const bool is_at_end = text.size() < chunk.where.length;
      chunk.text = is_at_end ? text : text.substr(0, std::min(text.rfind('<'), text.size()));
      chunk.is_last = is_at_end && chunk.outside == Chunk::Outside::BeforeRoot;
      LexedChunk lexed(chunk,
                       is_in_element ? std::optional(ancestors.back().tag->begin) : std::nullopt);
      if (lexed.size() == 0) return;
      const std::size_t end = lexed.span_of(lexed.tokens.back().text).end();
      allowance_ -= static_cast<std::int64_t>(end - chunk.where.begin);
      const repair::Plan plan =
          plan_repairs(lexed, document_.automaton,
                       is_xml_ ? repair::Nesting::IsSound : repair::Nesting::MayBeBroken);
      allowance_ -= plan.work;
      const bool is_whole = is_at_end || end < chunk.where.begin + chunk.text.size();
      const repair::ItemIndex item = lexed.item_at(place.begin);
      // An element cannot be renamed or moved until its end is in sight.
      if (!is_whole && ahead < kFarthestAhead && item < lexed.size() && plan.is_unrepaired[item] &&
          plan.places[item].after == repair::kNoItem)
        continue;
      // Later errors get a chunk of their own, unless all that they depend on is in this one.
      const repair::ItemIndex parent =
          item < lexed.size() && lexed[item].kind != repair::Item::Kind::End
              ? plan.places[item].parent
              : repair::kNoItem;
      const repair::ItemIndex settled =
          is_in_element && is_whole && plan.places[0].after == repair::kNoItem
              ? (parent == repair::kNoItem ? item + 1
                                           : std::min(plan.places[parent].after, lexed.size()))
          : is_whole ? lexed.size()
                     : std::max(item + 1, lexed.size() - lexed.size() / 4);
      const auto beyond = std::ranges::find_if(diagnostics, [&](const Diagnostic& diagnostic) {
        return diagnostic.place() && diagnostic.place()->source == place.source &&
               diagnostic.place()->begin > end;
      });
      return attach_repairs(lexed, plan, settled, {diagnostics.begin(), beyond});
    }
  }

  const DocumentContent& document_;
  FileTexts& texts_;
  Setting setting_;
  bool is_xml_;
  std::int64_t allowance_ = 4 * kFarthestAhead;  // In bytes that are read, and steps of plans.
  std::map<const Source*, std::size_t> reached_;
};

}  // namespace

void guess_content(std::span<Diagnostic> diagnostics, const DocumentContent& document,
                   FileTexts& texts) {
  ContentAdviser(document, texts).run(diagnostics);
}

}  // namespace dtdcheck::core
