// How a SubsetReader goes on after a syntax error.
#include <algorithm>

#include "base/text/wording.hpp"
#include "dtd/subset/subset_reader.hpp"
#include "syntax/declaration_parts.hpp"

namespace dtdcheck::core {
namespace {

/// It declares no names.
grammar::Context for_trial(const grammar::Context& real, bool words_errors) {
  return {real.syntax,      real.naming, real.limits, [](grammar::Text) { return Symbol{1}; },
          real.offers_sgml, words_errors};
}

}  // namespace

void SubsetReader::skip_to_next_declaration() {
  const std::string_view rest = stack_->rest();
  std::size_t at = 0;
  const auto resumes = [&](std::string_view text) {
    if (text.starts_with("]]>") && !sections_.empty()) return true;
    if (text.starts_with(']')) return is_internal() && peek(text, skip_space(text, 1)) == '>';
    return text.starts_with("<!") || (text.starts_with('%') && at > 0 && is_line_end(rest[at - 1]));
  };
  while (at < rest.size() && !resumes(rest.substr(at))) ++at;
  stack_->advance(at);
}

Result<> SubsetReader::pass_spaced_comment() {
  const std::size_t dashes = skip_space(stack_->rest(), 2);
  builder_.grow(kPartsOfSyntaxError, stack_->here(2));
  builder_.diagnostics()
      .add(Rule::SyntaxError, stack_->here(dashes + 2),
           "a comment starts with \"<!--\", without a space")
      .guess({{{stack_->here(dashes).from(2), ""}}});
  stack_->advance(stack_->rest().find("-->") + 3);
  return {};
}

void SubsetReader::declare_broken(const DeclarationSite& site) {
  std::vector<std::string_view> parts = parts_of_declaration(site.text.text(), builder_.naming());
  parts.resize(3);
  const std::string keyword = upper(parts[0]);
  const bool is_parameter = keyword == "ENTITY" && parts[1] == "%";
  const std::string_view name = parts[is_parameter ? 2 : 1];
  if (!builder_.naming().is_name(name)) return;
  if (keyword == "ENTITY") entities_.declare_broken(site(name), is_parameter);
  if (keyword == "ELEMENT" || keyword == "ATTLIST")
    elements_.declare_broken(site(name), keyword == "ATTLIST", site);
}

std::optional<Diagnostic> SubsetReader::error_in(Span declaration) const {
  Result<grammar::Declaration> tried =
      grammar::parse_declaration(declaration, for_trial(context_, true));
  return tried ? std::nullopt : std::optional(std::move(tried.error()));
}

bool SubsetReader::parses(Span declaration) const {
  return grammar::parse_declaration(declaration, for_trial(context_, false)).has_value();
}

bool SubsetReader::may_reread(Span rest) const {
  // Where a head that is not whole ends is no mistake.
  return rest.source->is_file() && builder_.diagnostics().has_time_for_repairs() &&
         (is_whole_ || rest.text().find("]>") != npos);
}

std::vector<DeclarationSlip> SubsetReader::slips_at(Span rest, Span stop) {
  if (stop.source != rest.source || !may_reread(rest)) return {};
  return slips_.find(rest, stop.begin - rest.begin, [this](Span text) { return parses(text); });
}

std::optional<Rereading> SubsetReader::find_true_extent(Span rest) {
  if (!may_reread(rest)) return std::nullopt;
  return slips_.find_true_extent(rest, [this](Span text) { return parses(text); });
}

bool SubsetReader::pass_stranded_attributes() {
  const std::size_t name = builder_.naming().name_at(stack_->rest(), 0).size();
  if (builder_.dtd.attlists.empty() || name == 0) return false;
  const Attlist& list = builder_.dtd.attlists.back();
  // They may come from an entity.
  const Inclusion* use = stack_->top().use;
  const bool is_in_entity = use != nullptr && !use->reads_a_file &&
                            use->reference.source == list.written.source &&
                            use->reference.begin >= list.written.end();
  const Span stray = is_in_entity ? use->reference : stack_->here(name);
  const Span rest = (is_in_entity ? stack_->below_top() : stack_->top()).rest;
  if (list.written.source != rest.source || list.written.end() > stray.begin) return false;
  std::optional<Rereading> whole =
      find_true_extent({rest.source, list.written.begin, rest.end() - list.written.begin});
  if (!whole || whole->written.end() < stray.end()) return false;
  builder_.grow(kPartsOfSyntaxError, stray);
  builder_.diagnostics().add(std::move(whole->error)).also(stray, "this is left outside");
  builder_.dtd.elements[index_of(list.element)].has_broken_attlist = true;
  if (is_in_entity) stack_->pop();
  stack_->advance(whole->written.end() - rest.begin);
  return true;
}

Result<> SubsetReader::read_as_meant(Span rest, Rereading rereading) {
  const Span written = rereading.written;
  builder_.grow(kPartsOfSyntaxError, written);
  builder_.diagnostics().add(std::move(rereading.error));
  Source& meant =
      builder_.dtd.sources.emplace_back(edited_source(written, rereading.edits, stack_->top().use));
  meant.text += ' ';
  stack_->rewind(meant.whole().from(skip_space(meant.text)));
  const std::size_t depth = stack_->depth();
  if (Result<> read = read_declaration(); !read)
    builder_.diagnostics().add(std::move(read.error()));
  while (stack_->depth() > depth) stack_->pop();
  stack_->rewind(rest.from(written.length));
  return {};
}

void SubsetReader::repair(Result<grammar::Declaration>& parsed, const EntityStack::Frame& first,
                          Doubts doubts) {
  if (!builder_.diagnostics().has_time_for_repairs()) return;
  const Span broken = current_;
  builder_.grow(kPartsOfSyntaxError + broken.length / kBytesInPart, first.rest.part(0, 2));
  std::optional<Authorship> authorship;
  if (!broken.source->is_file()) authorship.emplace(builder_.dtd);
  std::optional<DeclarationRepair> repaired =
      repair_declaration({broken, builder_.dialect(), authorship ? &*authorship : nullptr,
                          [this](Span text) { return error_in(text); }, builder_.dtd.sources});
  if (!repaired) return;

  current_ = repaired->text;
  parsed = grammar::parse_declaration(current_, context_);
  const auto is_sure = [](const Diagnostic& error) {
    return error.guesses.front().grounds.is_plain();
  };
  // One repair that is a guess may show that the others are wrong.
  doubts |= doubt_if(!std::ranges::all_of(repaired->errors, is_sure), Doubt::Rival);
  for (Diagnostic& error : repaired->errors) {
    for (Guess& guess : error.guesses) guess.grounds.doubts |= doubts;
  }
  // A model that is only a guess must not make documents invalid.
  if (auto* element = parsed ? std::get_if<grammar::ElementDeclaration>(&*parsed) : nullptr;
      element != nullptr && builder_.dialect().is_xml() && !doubts.empty())
    element->content = ContentKind::Any;
  for (Diagnostic& error : repaired->errors) builder_.diagnostics().add(std::move(error));
  // A literal that was not closed has taken text that comes after the declaration.
  const std::size_t surplus = current_.source->text.size() - current_.length;
  if (trim(current_.source->whole().from(current_.length).text()).size() <= 1) return;
  if (broken.source == first.rest.source && surplus < broken.length)
    return stack_->rewind(first.rest.from(broken.length - surplus));
  resume_after_error(first);
}

void SubsetReader::note_syntax_of_broken_declaration() {
  const std::string_view text = current_.text();
  if (builder_.dtd.starts_with_flags || !starts_ignoring_case(text, "<!ELEMENT")) return;
  // The syntax must be told even from a first declaration that has a mistake in it.
  const std::string words = upper(collapse_space(text));
  builder_.dtd.starts_with_flags =
      std::ranges::any_of(std::array{" - - ", " - O ", " O - ", " O O "},
                          [&](const char* flags) { return words.find(flags) != npos; });
}

/// A missing quote makes a declaration swallow those after it, so look for one that starts a line.
void SubsetReader::resume_after_error(const EntityStack::Frame& first) {
  constexpr std::size_t kMostRewinds = 100;  // Each may read the same text again.
  if (stack_->top().use == first.use) {
    const std::string_view taken =
        first.rest.text().substr(0, stack_->top().rest.begin - first.rest.begin);
    for (std::size_t at = taken.find("<!", 2); at != npos && rewinds_ < kMostRewinds;
         at = taken.find("<!", at + 2)) {
      if (!is_line_end(taken[taken.find_last_not_of(" \t", at - 1)])) continue;
      ++rewinds_;
      return stack_->rewind(first.rest.from(at));
    }
  }
  skip_to_next_declaration();
}

}  // namespace dtdcheck::core
