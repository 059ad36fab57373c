// The element names of one document: their symbols, and how its author spells them.
#pragma once

#include <string>
#include <vector>

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

class Vocabulary {
 public:
  explicit Vocabulary(const Dtd& dtd) : dtd_(dtd) {}

  /// A name that the DTD does not have gets a symbol beyond the DTD's.
  [[gnu::always_inline]] Symbol symbol_for(const NameKey& written) {
    const std::optional<Spelling> known = spellings_.find(written);
    const Spelling spelling = known ? *known : learn(written.name);
    const Symbol symbol = symbols_[index_of(spelling)];
    latest_[index_of(symbol)] = spelling;
    return symbol;
  }

  [[nodiscard]] const Element* declaration(Symbol symbol) const { return dtd_.declaration(symbol); }
  /// As the document last wrote it, or else as the DTD does.
  [[nodiscard]] std::string_view spelling(Symbol symbol) const;
  /// The same, for a message.
  [[nodiscard]] std::string name(Symbol symbol) const;
  /// "<para>", or "text".
  [[nodiscard]] std::string tag(Symbol symbol) const {
    return symbol == kText ? "text" : "<" + name(symbol) + ">";
  }
  [[nodiscard]] const Dtd& dtd() const { return dtd_; }

 private:
  enum class Spelling : std::uint32_t {};

  Spelling learn(std::string_view written);

  const Dtd& dtd_;
  NameTable<Spelling> spellings_;
  std::vector<Symbol> symbols_;                  // By spelling.
  std::vector<std::optional<Spelling>> latest_;  // By symbol.
  NameTable<Symbol> unknown_;
};

}  // namespace dtdcheck::core
