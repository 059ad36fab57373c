#include "dtd/subset/dtd_builder.hpp"

namespace dtdcheck::core {

Element& DtdBuilder::element(Span name) {
  grow(1, name);
  if (dtd.element_mentions) dtd.element_mentions->push_back(name);
  const auto [symbol, is_new] = dtd.element_names.intern(naming().key(name.text(), scratch_));
  if (!is_new) return dtd.elements[index_of(symbol)];
  grow(kPartsOfDeclaration, name);
  Element& added = dtd.elements.emplace_back();
  added.symbol = symbol;
  added.span = name;
  return added;
}

Source& DtdBuilder::start_text() {
  text_.text.clear();
  text_.pieces.clear();
  return text_;
}

}  // namespace dtdcheck::core
