// Which of several places is the author's own.
//
// Most DTDs are a layer of a few entities over a published base. A token reaches its declaration
// through a chain of references, and the link to blame is the one nearest to the input: in the file
// fewest includes away, and there in a declaration that overrides another.
#pragma once

#include <map>

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

/// The references that bring a token into its declaration, outermost first, and then the token.
/// Each is where it is written.
[[nodiscard]] std::vector<Span> links_of(Span token);

class Authorship {
 public:
  /// How many includes away it is, and whether it is outside every override.
  using Distance = std::pair<std::size_t, bool>;

  explicit Authorship(const Dtd& dtd);

  [[nodiscard]] Distance distance(Span span) const;
  /// The references that lead to the file of `span`, from the input on, and then `span`. Each is
  /// where it is written.
  [[nodiscard]] std::vector<Span> way_to(Span span) const;

 private:
  std::map<const Source*, Span> included_at_;
  std::map<std::pair<const Source*, std::size_t>, std::size_t> overrides_;  // Starts, by end.
};

}  // namespace dtdcheck::core
