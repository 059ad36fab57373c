// An obstacle of the orbit test (Brueggemann-Klein and Wood, 1998), told in children: two short
// contents after which one repetition can stop, and how they differ where a model cannot.
#pragma once

#include <array>

#include "model/orbits.hpp"

namespace dtdcheck::core {

struct Impasse {
  enum class Kind : std::uint8_t {
    OnlyFirstEnds,        ///< Only after the first may the content end.
    OnlyFirstTakesChild,  ///< Only after the first may `child` come.
    ChildLeadsApart,      ///< It may come after both, but what may follow it differs.
    NoCommonRestart,      ///< No child starts a new round alike from every place to stop.
  };

  Kind kind;
  std::array<Word, 2> prefixes;
  Symbol child{};
};

/// `dfa` is the one in which the obstacle was found.
[[nodiscard]] Impasse impasse_of(const Automaton& dfa, const Obstacle& obstacle);

}  // namespace dtdcheck::core
