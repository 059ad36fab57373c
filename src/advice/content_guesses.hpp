// The cheapest changes to an element's children that its model would accept.
#pragma once

#include "advice/outline.hpp"

namespace dtdcheck::core {

class ContentGuesser {
 public:
  explicit ContentGuesser(const Dtd& dtd) : dtd_(dtd) {}

  /// `child` is the one that did not fit, or null if the content ended too soon.
  [[nodiscard]] std::vector<Guess> guess_children(const Part& parent, const Part* child);
  [[nodiscard]] std::vector<Guess> guess_name(const Part& element) const;
  /// For the innermost open element, where the text ends or an end tag does not match it.
  [[nodiscard]] std::vector<Guess> guess_end_tag(const Part& open,
                                                 const std::optional<Span>& stray_end);

 private:
  class Search;
  using Parts = std::span<const Part* const>;
  enum class Ending : std::uint8_t { Here, Later };

  [[nodiscard]] Symbol symbol_of(const Part& part) const;
  [[nodiscard]] Word symbols_of(Parts parts) const;
  /// How many children must be passed over, and one more if the content is not complete.
  [[nodiscard]] std::size_t count_faults(const Element* parent, const Word& children,
                                         Ending ending = Ending::Here);
  void guess_missing_end(const Part& open, std::vector<Guess>& guesses);

  const Dtd& dtd_;
  std::size_t steps_left_ = 1'000'000;  // For all the faults of one input.
};

}  // namespace dtdcheck::core
