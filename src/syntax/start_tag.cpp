#include "syntax/start_tag.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/text/naming.hpp"

namespace dtdcheck::core {

bool StartTag::read(std::string_view text) {
  const Naming& naming = Naming::xml();
  attributes.clear();
  name = naming.name_at(text, 1);
  for (std::size_t at = 1 + name.size(); !name.empty();) {
    const std::size_t start = skip_space(text, at);
    is_empty = peek(text, start) == '/';
    length = start + (is_empty ? 2 : 1);
    if (peek(text, length - 1) == '>') return true;
    const std::string_view attribute = naming.name_at(text, start);
    const std::size_t equals = skip_space(text, start + attribute.size());
    if (start == at || attribute.empty() || peek(text, equals) != '=') break;
    const std::size_t open = skip_space(text, equals + 1);
    const std::size_t close = is_quote(peek(text, open)) ? text.find(text[open], open + 1) : npos;
    if (close == npos) break;
    attributes.push_back({attribute, text.substr(open + 1, close - open - 1)});
    at = close + 1;
  }
  return false;
}

const StartTag::Attribute* StartTag::find_repeated() const {
  if (constexpr std::size_t kFew = 16; attributes.size() <= kFew) {
    for (auto own = attributes.begin(); own != attributes.end(); ++own) {
      if (std::ranges::find(attributes.begin(), own, own->name, &Attribute::name) != own)
        return &*own;
    }
    return nullptr;
  }
  std::unordered_set<std::string_view> seen;
  for (const Attribute& attribute : attributes) {
    if (!seen.insert(attribute.name).second) return &attribute;
  }
  return nullptr;
}

}  // namespace dtdcheck::core
