// `<!-- dtdcheck: ignore RULE, RULE -->` turns rules off for the next declaration.
#include "base/text/wording.hpp"
#include "dtd/subset/declarers.hpp"
#include "grammar/grammar.hpp"

namespace dtdcheck::core {

void read_ignore_comment(Span comment, DeclarationId next, Dtd& dtd) {
  std::string_view text = comment.text();
  constexpr auto kWords = std::to_array<std::string_view>({"dtdcheck:", "ignore"});
  for (const std::string_view word : kWords) {
    text.remove_prefix(skip_space(text));
    if (!text.starts_with(word.front()) || !text.starts_with(word)) return;
    text.remove_prefix(word.size());
  }
  text = text.substr(0, text.find("--"));
  for (bool first = true;; first = false) {
    const std::size_t start = text.find_first_not_of(", \t\r\n");
    if (start == npos) return;
    const std::string_view name =
        text.substr(start, text.find_first_of(",.:; \t\r\n", start + 1) - start);
    const std::optional<Rule> rule = find_rule(name);
    if (!rule || !is_advisory(*rule)) {
      // Other words after the rules are the author's reason.
      if (first || rule || (text.front() == ',' && name.find('-') != npos))
        dtd.diagnostics
            .add(Rule::UnknownRule, grammar::span_of(comment, name),
                 quote(name) + " is not a rule that a comment can turn off")
            .help("`dtdcheck rules` lists them");
      return;
    }
    dtd.ignored.emplace(next, *rule);
    text.remove_prefix(start + name.size());
  }
}

}  // namespace dtdcheck::core
