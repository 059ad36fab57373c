#include "repair/models/model_text.hpp"

#include <algorithm>

namespace dtdcheck::core {
namespace {

void append_tokens(const Particle& particle, const Speller& spell, Texts& tokens) {
  tokens.emplace_back(particle.is_name() ? spell(particle.symbol) : "(");
  for (const Particle& member : particle.members) {
    if (&member != particle.members.data()) tokens.emplace_back(trim(connector_of(particle.kind)));
    append_tokens(member, spell, tokens);
  }
  if (!particle.is_name()) tokens.emplace_back(")");
  if (!indicator_of(particle).empty()) tokens.emplace_back(indicator_of(particle));
}

}  // namespace

Texts tokens_of(const Particle& particle, const Speller& spell) {
  Texts tokens;
  append_tokens(particle, spell, tokens);
  return tokens;
}

std::vector<ModelToken> tokens_as_written(const Dtd& dtd, const Element& element,
                                          const Particle& part) {
  const Span source = element.span.source->whole();
  std::vector<ModelToken> tokens;
  std::size_t at = part.begin;
  for (std::string& text : tokens_of(part, dtd.speller())) {
    at = skip_space(source.text(), at);
    const Span span = source.part(at, text.size());
    // A name may be pieced together from entities, as in "%prefix;name".
    Chain chain = entities_holding(span.part(0, 1));
    const Chain last = entities_holding(span.part(span.length - 1, 1));
    chain.erase(std::ranges::mismatch(chain, last).in1, chain.end());
    tokens.push_back({std::move(text), span, std::move(chain)});
    at = span.end();
  }
  return tokens;
}

Texts texts_of(ModelTokens tokens) {
  Texts texts;
  for (const ModelToken& token : tokens) texts.push_back(token.text);
  return texts;
}

std::size_t shared_depth(ModelTokens tokens) {
  const Chain& first = tokens.front().chain;
  return static_cast<std::size_t>(std::ranges::mismatch(first, tokens.back().chain).in1 -
                                  first.begin());
}

bool is_balanced(std::span<const std::string> tokens) {
  std::size_t open = 0;
  for (const std::string& token : tokens) {
    if (token == "(") ++open;
    if (token == ")" && open-- == 0) return false;
  }
  return open == 0;
}

}  // namespace dtdcheck::core
