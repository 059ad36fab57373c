// The ways in which one key makes a sound declaration of what is written.
#pragma once

#include <functional>
#include <map>
#include <unordered_map>

#include "base/text/keystroke.hpp"
#include "dtd/dtd.hpp"

namespace dtdcheck::core {

struct DeclarationSlip {
  Span written;   ///< To the end of the declaration.
  Keystroke key;  ///< In that.
};

class DeclarationSlipFinder {
 public:
  /// It is given a declaration with its parameter entities expanded.
  using Parses = std::function<bool(Span)>;

  explicit DeclarationSlipFinder(const Dtd& dtd) : dtd_(dtd) {}

  /// For the declaration that starts `rest`, which is in a file. Reading it failed at the offset
  /// `stop`. No two read alike. There are none once the work that a DTD may take is spent.
  std::vector<DeclarationSlip> find(Span rest, std::size_t stop, const Parses& parses);

 private:
  using WordCounts = std::unordered_map<std::string_view, std::size_t>;

  [[nodiscard]] WordCounts words_in(std::string_view text) const;
  [[nodiscard]] std::vector<Keystroke> keys_for(std::string_view text, std::size_t stop,
                                                const WordCounts& known) const;
  [[nodiscard]] bool expand(std::string_view text, std::string& expanded, std::size_t depth) const;

  const Dtd& dtd_;
  std::map<const Source*, WordCounts> words_;
  std::int64_t work_ = 12'000'000;  // In bytes that are parsed.
};

}  // namespace dtdcheck::core
