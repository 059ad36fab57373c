// Models for tests: read from text, listed in full, or drawn at random. Their names are letters.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "model/particle.hpp"

namespace dtdcheck::core {

/// Gives a number below its argument.
using Dice = std::function<std::size_t(std::size_t)>;

[[nodiscard]] Dice seeded_dice(unsigned seed);

/// How often to run a random test: less often under a sanitizer, which is far slower.
[[nodiscard]] std::size_t rounds(std::size_t full);

[[nodiscard]] Particle model_from(std::string_view text);
[[nodiscard]] Word word_from(std::string_view letters);
[[nodiscard]] std::string show(const Particle& model);

/// Every word over a and b up to this length, the shortest first.
[[nodiscard]] std::vector<Word> all_words(std::size_t longest);
/// Every model with exactly this many names, over a and b, with any indicator on any particle.
[[nodiscard]] std::vector<Particle> all_models(std::size_t names);
/// The same, but under a sanitizer, which is far slower, only a sample of the longer lists.
[[nodiscard]] std::vector<Particle> models_to_check(std::size_t names);
/// An unambiguous model without & that accepts the same, among all with up to three names.
[[nodiscard]] std::optional<Particle> search_for_equivalent(const Particle& model);
[[nodiscard]] Particle random_model(const Dice& dice, std::size_t names, std::size_t letters,
                                    bool with_all_groups);

/// What is wrong with the product's answers for this model, by the naive ones; empty if nothing is.
[[nodiscard]] std::string ambiguity_mistake(const Particle& model);
[[nodiscard]] std::string matching_mistake(const Particle& model, std::size_t longest_word);
[[nodiscard]] std::string repair_mistake(const Particle& model);

}  // namespace dtdcheck::core
