// Conditional sections (XML 1.0, 3.4) and marked sections (ISO 8879, 10.4).

#include <algorithm>

#include "base/text/wording.hpp"
#include "dtd/subset/entity_stack.hpp"
#include "syntax/sgml_tokens.hpp"

namespace dtdcheck::core {
namespace {

/// Reads up to and including the `[`. After an error, the section is ignored.
Result<SectionStatus> read_status(DtdBuilder& builder, EntityStack& stack, Span opener) {
  const std::size_t depth = stack.depth();
  const bool is_xml = builder.dialect().is_xml();
  const char* complaint = "expected INCLUDE or IGNORE, then \"[\"";
  std::optional<SectionStatus> status;
  for (;;) {
    stack.advance(builder.naming().skip_separators(stack.rest()));
    const std::string_view rest = stack.rest();
    if (rest.empty() && stack.depth() > depth) {
      stack.pop();
    } else if (rest.starts_with('[') && (status || !is_xml)) {
      stack.advance(1);
      return status.value_or(SectionStatus::Include);
    } else if (const auto entry =
                   rest.starts_with('%') ? stack.enter(false) : EntityStack::Entry::NotAReference;
               entry != EntityStack::Entry::NotAReference) {
      if (!entry) return failure(entry.error());
      if (entry == EntityStack::Entry::Undeclared) status = SectionStatus::Ignore;
    } else if (!is_xml && rest.starts_with("--") && rest.find("--", 2) != npos) {
      stack.advance(rest.find("--", 2) + 2);
    } else {
      const std::string_view word = builder.naming().name_at(rest, 0);
      const std::optional<SectionStatus> named = section_status(word, builder.dialect());
      if (!named || (is_xml && status) || named == SectionStatus::Cdata ||
          named == SectionStatus::Rcdata) {
        const Span place =
            rest.empty() ? opener : stack.here(std::max<std::size_t>(word.size(), 1));
        NearestName nearest(word);
        for (const char* keyword : {"INCLUDE", "IGNORE"}) nearest.offer(keyword);
        builder.diagnostics()
            .add(Rule::SyntaxError, place, complaint)
            .guess_names(place, nearest.names(), "{}");
        return SectionStatus::Ignore;
      }
      status = std::max(*named, status.value_or(SectionStatus::Include));
      stack.advance(word.size());
    }
  }
}

/// For an ignored section that does not end: the first mistyped end that starts a line in it.
std::optional<Span> find_mistyped_end(Span inside) {
  const std::string_view text = inside.text();
  for (std::size_t at = 0; (at = text.find(']', at + 1)) != npos;) {
    const std::size_t before = text.find_last_not_of(" \t", at - 1);
    if (before != npos && is_line_end(text[before]) && length_of_section_end(text.substr(at)) == 2)
      return inside.part(at, 2);
  }
  return std::nullopt;
}

/// `mistyped` is taken for an end too.
Result<> skip_ignored(DtdBuilder& builder, EntityStack& stack, Span opener,
                      std::optional<Span> mistyped) {
  for (std::size_t open = 1; open > 0;) {
    const std::string_view rest = stack.rest();
    const std::size_t odd = mistyped ? mistyped->begin - stack.here(0).begin : npos;
    std::size_t at = find_any<'<', ']'>(rest, 0);
    while (at < rest.size() && at != odd && !rest.substr(at).starts_with("<![") &&
           !rest.substr(at).starts_with("]]>"))
      at = find_any<'<', ']'>(rest, at + 1);
    builder.dtd.ignored_sections.push_back(stack.here(at));
    builder.grow(1, opener);
    stack.advance(at + (at == odd ? mistyped->length : 3));
    if (at < rest.size()) {
      open = rest[at] == '<' ? open + 1 : open - 1;
      enforce(builder.limits, &Limits::group_depth, open, opener);
    } else if (stack.top().between_declarations) {
      return failure({Rule::SyntaxError, opener, "this section has no closing \"]]>\""});
    } else {
      stack.pop();
    }
  }
  return {};
}

/// A section whose end is mistyped would hide all the declarations after it.
Result<> skip_ignored_as_meant(DtdBuilder& builder, EntityStack& stack, Span opener) {
  const EntityStack::Frame inside = stack.top();
  const std::size_t known = builder.dtd.ignored_sections.size();
  Result<> skipped = skip_ignored(builder, stack, opener, std::nullopt);
  if (skipped || stack.top().use != inside.use || !builder.diagnostics().has_time_for_hints())
    return skipped;
  const std::optional<Span> mistyped = find_mistyped_end(inside.rest);
  if (!mistyped) return skipped;
  builder.dtd.ignored_sections.resize(known);
  stack.rewind(inside.rest);
  if (!skip_ignored(builder, stack, opener, mistyped)) return skipped;
  builder.diagnostics().add(mistyped_section_end(*mistyped));
  return {};
}

}  // namespace

std::size_t length_of_section_end(std::string_view text) {
  if (text.starts_with("]]>")) return 3;
  return text.starts_with("]>") || (text.starts_with("]]") && is_space(peek(text, 2))) ? 2 : 0;
}

Diagnostic mistyped_section_end(Span closer) {
  return Diagnostic(Rule::SyntaxError, closer, "a section ends with \"]]>\"").guess_text("]]>");
}

Result<bool> enter_marked_section(DtdBuilder& builder, EntityStack& stack) {
  const Span opener = stack.here(3);
  const Inclusion* use = stack.top().use;
  stack.advance(opener.length);
  const std::size_t errors = builder.diagnostics().error_count();
  const Result<SectionStatus> status = read_status(builder, stack, opener);
  if (!status) return failure(status.error());
  if (stack.top().use != use && errors == builder.diagnostics().error_count())
    report_bad_nesting(builder, "section's opening", opener, stack.here(0));
  if (status == SectionStatus::Include) return true;
  return skip_ignored_as_meant(builder, stack, opener).map([] { return false; });
}

}  // namespace dtdcheck::core
