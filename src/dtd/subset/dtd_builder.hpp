// A Dtd while it is being read: adding names and texts to it, within the limit on its size.
#pragma once

#include "base/text/limits.hpp"
#include "dtd/dtd.hpp"

namespace dtdcheck::core {

// What larger things count as, in proportion to the memory or time that they take.
inline constexpr std::size_t kPartsOfDeclaration = 4;
inline constexpr std::size_t kPartsOfAttribute = 3;
inline constexpr std::size_t kPartsOfSyntaxError = 60;

class DtdBuilder {
 public:
  DtdBuilder(Dtd& target, const Limits& bounds) : dtd(target), limits(bounds) {}

  /// The element of this name, which is added if it is new.
  Element& element(Span name);
  /// Counts towards the limit on a DTD's size, in which a name in a model is one part.
  void grow(std::size_t parts, Span where) {
    enforce(limits, &Limits::dtd_size, size_ += parts, where);
  }
  /// Where one text at a time is put together, so that keep() allocates it once, at its size.
  Source& start_text();
  Span keep(const Source& text) { return dtd.sources.emplace_back(text).whole(); }

  [[nodiscard]] const Dialect& dialect() const { return *dtd.dialect; }
  [[nodiscard]] const Naming& naming() const { return dtd.dialect->naming; }
  [[nodiscard]] Diagnostics& diagnostics() const { return dtd.diagnostics; }

  Dtd& dtd;
  const Limits& limits;

 private:
  std::size_t size_ = 0;
  Source text_;
  std::string scratch_;
};

}  // namespace dtdcheck::core
