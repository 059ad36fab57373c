// The rule for models that are unambiguous, but not strongly so.
#include <fmt/format.h>

#include <map>

#include "base/text/wording.hpp"
#include "dtd/lint/ambiguity_facts.hpp"
#include "dtd/lint/lint.hpp"
#include "model/normal_forms.hpp"

namespace dtdcheck::core {

void check_redundancy(Lint& lint) {
  constexpr std::size_t kLongestModel = 300;
  std::map<const ContentModel*, std::shared_ptr<AmbiguityFacts>> known;  // A name group shares one.
  for (const Symbol symbol : lint.dtd.declaration_order) {
    const Element& element = lint.dtd[symbol];
    if (!element.model || !lint.wants(Rule::RedundantIndicator, element) ||
        element.model->conflict() != nullptr)
      continue;
    const Particle& model = element.model->tree();
    const Particle* part = find_redundancy(model);
    if (part == nullptr) continue;
    std::shared_ptr<AmbiguityFacts>& facts = known[element.model.get()];
    if (!facts) {
      facts = std::make_shared<AmbiguityFacts>();
      if (Particle plain = plain_form(model); plain != model) {
        facts->equivalent = to_string(plain, lint.dtd.speller());
        facts->repair = ModelRepair{true, std::move(plain), std::nullopt, std::nullopt};
      }
    }
    const std::string tag = lint.dtd.tag(symbol);
    Diagnostic& warning =
        lint.add(Rule::RedundantIndicator, element, span_of(*part, element),
                 facts->equivalent
                     ? fmt::format("{} in the model of {} has a needless ?, * or +",
                                   abridge(to_string(*part, lint.dtd.speller())), tag)
                     : fmt::format("two alternatives in the model of {} may both be empty", tag),
                 "in this group");
    warning.ambiguity = facts;
    warning.note("parsers accept it, but one content can be divided among its groups in two ways");
    facts->equivalent
        ? warning.hint("this model accepts exactly the same content: " +
                       abridge(*facts->equivalent, kLongestModel))
        : warning.help("make one of them require a child; that means writing some names twice");
  }
}

}  // namespace dtdcheck::core
