// Which elements may hold which, with SGML's exceptions.
#pragma once

#include <vector>

#include "dtd/dtd.hpp"

namespace dtdcheck::core {

class ElementGraph {
 public:
  explicit ElementGraph(const Dtd& dtd);

  /// Those that may hold it at least somewhere, but for those that are declared ANY.
  [[nodiscard]] const Word& parents_of(Symbol element) const { return at(element).parents; }
  /// Those whose declarations include it.
  [[nodiscard]] const Word& includers_of(Symbol element) const { return at(element).includers; }
  /// What it may hold only because an element around it includes that.
  [[nodiscard]] const Word& inherited_by(Symbol element) const { return at(element).inherited; }

  Word holding_any;

 private:
  struct Relatives {
    Word children;
    Word parents;
    Word includers;
    Word inherited;
  };

  [[nodiscard]] const Relatives& at(Symbol element) const { return all_[index_of(element)]; }
  bool spread(Symbol included);

  const Dtd& dtd_;
  std::vector<Relatives> all_;      // By symbol.
  std::int64_t work_ = 20'000'000;  // Past it, an inclusion's page names only its includers.
};

}  // namespace dtdcheck::core
