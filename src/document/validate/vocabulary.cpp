#include "document/validate/vocabulary.hpp"

#include "base/text/wording.hpp"

namespace dtdcheck::core {

Vocabulary::Spelling Vocabulary::learn(std::string_view written) {
  std::string scratch;
  const NameKey key(dtd_.dialect->naming.key(written, scratch));
  const std::optional<Symbol> known = dtd_.element_names.find(key);
  const Symbol symbol =
      known ? *known : Symbol{narrow(dtd_.elements.size() + index_of(unknown_.intern(key).first))};
  symbols_.push_back(symbol);
  latest_.resize(std::max(latest_.size(), index_of(symbol) + 1));
  return spellings_.intern(written).first;
}

std::string_view Vocabulary::spelling(Symbol symbol) const {
  const std::optional<Spelling> written =
      index_of(symbol) < latest_.size() ? latest_[index_of(symbol)] : std::nullopt;
  return written ? spellings_.name(*written) : dtd_[symbol].name();
}

std::string Vocabulary::name(Symbol symbol) const { return abridge(spelling(symbol)); }

}  // namespace dtdcheck::core
