// From a minimal DFA that passes the orbit test to an unambiguous model.
#pragma once

#include <optional>

#include "model/automaton.hpp"

namespace dtdcheck::core {

/// The most names that a model is ever offered with, unless the original has more.
inline constexpr std::size_t kLongestRewrite = 1000;

/// Sharing the tails of alternatives makes a model short, but nests it.
enum class Factoring : std::uint8_t { Everywhere, NotAtTheStart };

/// Nothing if the model would be too long. Throws OutOfBudget.
[[nodiscard]] std::optional<Particle> construct_model(const Automaton& dfa, Budget& budget,
                                                      Factoring factoring = Factoring::Everywhere);

}  // namespace dtdcheck::core
