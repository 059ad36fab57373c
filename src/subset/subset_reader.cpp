#include "subset/subset_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "load/prolog.hpp"
#include "markup/misc_markup.hpp"
#include "subset/declaration_collector.hpp"
#include "subset/marked_section.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

class SubsetReader {
 public:
  SubsetReader(DtdBuilder& builder, Span text, Subset subset, bool is_whole)
      : builder_(builder),
        stack_(builder, text, subset == Subset::Internal),
        subset_(subset),
        is_whole_(is_whole),
        context_{builder.dialect().syntax, builder.naming(), builder.options.limits,
                 [this](grammar::Text name) {
                   return builder_.intern(grammar::span_of(current_, name));
                 }} {}

  Span read() {
    for (;;) {
      stack_.advance(skip_space(stack_.rest()));
      if (stack_.rest().empty() || ends_internal_subset()) {
        close_frame();
        if (stack_.depth() == 1) return stack_.top().rest;
        stack_.pop();
        continue;
      }
      const Span start = stack_.here(0);
      try {
        read_next();
      } catch (const Abort& stop) {
        // In an SGML DTD that is read as XML, every declaration would give the same error.
        const bool is_wrong_syntax =
            builder_.dialect().is_xml() && builder_.dtd.starts_with_flags == true;
        if (is_wrong_syntax || verdict_of(stop.diagnostic.rule) == Verdict::Unchecked) throw;
        builder_.faults().add(stop.diagnostic);
        builder_.grow(kPartsOfSyntaxError, start);
      }
    }
  }

 private:
  struct OpenSection {
    Span opener;
    const Inclusion* use;
    std::size_t depth;
  };

  [[nodiscard]] bool ends_internal_subset() const {
    if (subset_ != Subset::Internal || stack_.depth() > 1) return false;
    const std::string_view rest = stack_.rest();
    const bool starts_root = rest.starts_with('<') && builder_.naming().starts_name(rest.substr(1));
    return starts_root ||
           (rest.starts_with(']') && (sections_.empty() || !rest.starts_with("]]>")));
  }

  void close_frame() {
    while (stack_.top().between_declarations && !sections_.empty() &&
           sections_.back().depth >= stack_.depth()) {
      builder_.faults().add(Rule::SyntaxError, sections_.back().opener,
                            "this section has no closing \"]]>\"");
      sections_.pop_back();
    }
  }

  void read_next() {
    const std::string_view rest = stack_.rest();
    if (starts_misc_markup(rest, builder_.dialect())) return read_misc();
    if (rest.starts_with("<![")) return open_section();
    if (rest.starts_with("]]>") && !sections_.empty()) return close_section();
    if (starts_ignoring_case(rest, "<!DOCTYPE")) return pass_doctype();
    if (rest.starts_with("<!")) return read_declaration();
    if (rest.starts_with('%') && stack_.enter(true) != EntityStack::Entry::NotAReference) return;
    const Span stray = stack_.here(
        std::max({builder_.naming().token_length(rest), decode_utf8(rest).length, std::size_t{1}}));
    stack_.advance(stray.length);
    skip_to_next_declaration();
    if (!is_wrapped_ || !rest.starts_with(']'))
      throw Abort({Rule::SyntaxError, stray,
                   fmt::format("expected a declaration, found {}", quote(stray.text()))});
  }

  void skip_to_next_declaration() {
    const std::string_view rest = stack_.rest();
    std::size_t at = 0;
    const auto resumes = [&](std::string_view text) {
      if (text.starts_with("]]>") && !sections_.empty()) return true;
      if (text.starts_with(']'))
        return subset_ == Subset::Internal && peek(text, skip_space(text, 1)) == '>';
      return text.starts_with("<!") ||
             (text.starts_with('%') && at > 0 && is_line_end(rest[at - 1]));
    };
    while (at < rest.size() && !resumes(rest.substr(at))) ++at;
    stack_.advance(at);
  }

  void pass_doctype() {
    const Span opener = stack_.here(std::string_view("<!DOCTYPE").size());
    stack_.advance(opener.length);
    skip_to_next_declaration();
    is_wrapped_ = true;
    throw Abort(Diagnostic(Rule::SyntaxError, opener, "a DTD cannot hold a DOCTYPE declaration")
                    .help("a .dtd file has only the declarations: remove \"<!DOCTYPE name [\" and "
                          "the closing \"]>\""));
  }

  void read_misc() {
    const Span start = stack_.top().rest;
    MiscMarkup markup = read_misc_markup(start.text(), start, builder_.dialect());
    stack_.advance(markup.length);
    if (markup.error) throw Abort(std::move(*markup.error));
    if (start.text().starts_with("<!--")) read_directive(start.part(4, markup.length - 4));
  }

  /// `<!-- dtdcheck: ignore RULE, RULE -->` applies to the next declaration.
  void read_directive(Span comment) {
    std::string_view text = comment.text();
    for (const std::string_view word : {"dtdcheck:", "ignore"}) {
      text.remove_prefix(skip_space(text));
      if (!text.starts_with(word)) return;
      text.remove_prefix(word.size());
    }
    text = text.substr(0, text.find("--"));
    for (bool first = true;; first = false) {
      const std::size_t start = text.find_first_not_of(", \t\r\n");
      if (start == npos) return;
      const std::string_view name =
          text.substr(start, text.find_first_of(",.:; \t\r\n", start + 1) - start);
      const std::optional<Rule> rule = find_rule(name);
      if (rule && can_ignore(*rule)) {
        builder_.dtd.ignored.emplace(builder_.next_declaration, *rule);
      } else {
        // Other words after the rules are the author's reason.
        if (first || rule || (text.front() == ',' && name.find('-') != npos))
          builder_.faults()
              .add(Rule::UnknownRule, grammar::span_of(comment, name),
                   fmt::format("{} is not a rule that can be ignored", quote(name)))
              .help("`dtdcheck rules` lists them");
        return;
      }
      text.remove_prefix(start + name.size());
    }
  }

  void open_section() {
    const OpenSection section{stack_.here(3), stack_.top().use, stack_.depth()};
    const bool is_forbidden =
        builder_.dialect().is_xml() && subset_ == Subset::Internal && stack_.depth() == 1;
    if (is_forbidden)
      builder_.faults().add(Rule::SyntaxError, section.opener,
                            "XML allows conditional sections only in external DTDs and entities");
    enforce(builder_.options.limits, &Limits::group_depth, sections_.size() + 1, section.opener);
    if (enter_marked_section(builder_, stack_)) {
      sections_.push_back(section);
    } else {
      count_declaration();  // An ignore comment before it must not reach past it.
    }
  }

  void close_section() {
    const OpenSection section = sections_.back();
    sections_.pop_back();
    const Span closer = stack_.here(3);
    stack_.advance(closer.length);
    if (section.use == stack_.top().use || !builder_.dialect().is_xml()) return;
    if (stack_.top().between_declarations && stack_.depth() > section.depth) {
      throw Abort({Rule::SyntaxError, closer,
                   "this \"]]>\" closes a section that began outside its entity"});
    }
    report_bad_nesting(builder_, "section", section.opener, closer);
  }

  void read_declaration() {
    const EntityStack::Frame first = stack_.top();
    const CollectedDeclaration collected = collect_declaration(builder_, stack_);
    if (!is_whole_ && stack_.bottom().rest.length == 0) throw NeedMoreText();
    current_ = collected.text;
    const Span written = first.rest.part(0, stack_.top().use == first.use
                                                ? stack_.top().rest.begin - first.rest.begin
                                                : first.rest.length);
    const DeclarationSite site{current_,
                               written,
                               builder_.next_declaration,
                               first.file,
                               subset_ == Subset::External || first.entity != nullptr,
                               first.in_internal_subset,
                               first.entity == nullptr || first.entity->external != nullptr};
    count_declaration();
    try {
      grammar::Declaration declaration = grammar::parse_declaration(current_, context_);
      std::visit([&](auto& parsed) { declare(builder_, parsed, site); }, declaration);
    } catch (const Abort& stop) {
      if (verdict_of(stop.diagnostic.rule) == Verdict::Unchecked) throw;
      builder_.grow(kPartsOfSyntaxError, first.rest.part(0, 2));
      note_broken_declaration();
      resume_after_error(first);
      if (!collected.is_damaged) throw;
    }
  }

  void count_declaration() {
    builder_.next_declaration = static_cast<DeclarationId>(index_of(builder_.next_declaration) + 1);
  }

  void note_broken_declaration() {
    declare_broken_entity(builder_, current_);
    const std::string_view text = current_.text();
    if (builder_.dtd.starts_with_flags || !starts_ignoring_case(text, "<!ELEMENT")) return;
    // The syntax must be told even from a first declaration that has a mistake in it.
    const std::string words = upper(collapse_space(text));
    builder_.dtd.starts_with_flags =
        std::ranges::any_of(std::array{" - - ", " - O ", " O - ", " O O "},
                            [&](const char* flags) { return words.find(flags) != npos; });
  }

  /// A missing quote makes a declaration swallow those after it, so look for one that starts a
  /// line.
  void resume_after_error(const EntityStack::Frame& first) {
    if (stack_.top().use == first.use) {
      const std::string_view taken =
          first.rest.text().substr(0, stack_.top().rest.begin - first.rest.begin);
      for (std::size_t at = taken.find("<!", 2); at != npos && rewinds_ < kMostRewinds;
           at = taken.find("<!", at + 2)) {
        if (!is_line_end(taken[taken.find_last_not_of(" \t", at - 1)])) continue;
        ++rewinds_;
        return stack_.rewind(first.rest.from(at));
      }
    }
    skip_to_next_declaration();
  }

  static constexpr std::size_t kMostRewinds = 100;  // Each may read the same text again.

  DtdBuilder& builder_;
  EntityStack stack_;
  Subset subset_;
  bool is_whole_;
  grammar::Context context_;
  Span current_;
  std::vector<OpenSection> sections_;
  bool is_wrapped_ = false;
  std::size_t rewinds_ = 0;
};

}  // namespace

Span read_subset(DtdBuilder& builder, Span text, Subset subset, bool is_whole) {
  return SubsetReader(builder, text, subset, is_whole).read();
}

}  // namespace dtdcheck::core
