#include "validate/validator.hpp"

#include <fmt/core.h>

namespace dtdcheck::core {

Validator::Validator(const DocumentType& type, DtdAutomata& automata, const Limits& limits,
                     Diagnostics& found)
    : reporter{found, {}},
      names(*type.dtd),
      open(automata, limits),
      attributes(type.entities(), names, reporter),
      faults(open, names, reporter),
      is_checking_(type.has_dtd && type.undeclared != EntityScope::Undeclared::IsUnknown),
      is_standalone_(type.standalone) {
  if (type.root) root_ = names.symbol_for(std::string_view(*type.root));
}

bool Validator::accept_root(Symbol symbol) {
  if (has_seen_root_ || symbol == kText || root_.value_or(symbol) != symbol) return false;
  return has_seen_root_ = true;
}

void Validator::start_element(Symbol symbol, Span tag) {
  const bool is_root = open.depth() == 0 && !has_seen_root_;
  if (is_checking_) {
    if (is_root && !accept_root(symbol)) {
      reporter.add({Rule::WrongRoot, tag,
                    fmt::format("the root is {}, but the DOCTYPE names {}", names.tag(symbol),
                                names.tag(root_.value_or(symbol)))},
                   names.name(symbol));
    } else if (names.declaration(symbol) == nullptr) {
      faults.undeclared(symbol, tag);
    } else if (!is_root && !accept(symbol)) {
      faults.unexpected(symbol, tag);
    } else {
      open.top().has_text_error = false;
    }
  }
  has_seen_root_ = true;
  open.push(symbol, tag);
  if (!is_checking_) open.give_up();
}

void Validator::end_slowly(Span tag) {
  if (!open.is_complete(open.depth())) faults.incomplete(tag);
  open.pop();
}

void Validator::text(TextKind kind, Span where) {
  OpenElement& top = open.top();
  if (top.content == ContentKind::Empty ||
      (top.content == ContentKind::Elements && is_data(kind))) {
    faults.unexpected_text(kind, where);
  } else if (is_standalone_ && kind == TextKind::Blank && top.content == ContentKind::Elements &&
             top.compiled->element->is_external && spaced_elements_.insert(top.symbol).second) {
    reporter.add({Rule::NotStandalone, where,
                  fmt::format("the document is standalone, but an external declaration makes the "
                              "white space in {} ignorable",
                              names.tag(top.symbol))},
                 names.name(top.symbol));
  }
}

}  // namespace dtdcheck::core
