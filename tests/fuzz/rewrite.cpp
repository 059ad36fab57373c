// Ambiguity and rewriting against the naive proofs.
#include "fuzz/fuzz.hpp"
#include "support/models.hpp"

void dtdcheck::core::fuzz_rewrite(const std::string& input) {
  std::size_t at = 0;
  const Dice dice = [&](std::size_t sides) {
    return at < input.size() ? static_cast<unsigned char>(input[at++]) % sides : 0;
  };
  const bool with_all_groups = dice(3) == 0;
  const std::size_t names = 2 + dice(with_all_groups ? 5 : 11);
  const std::size_t letters = 2 + dice(4);
  const Particle model = random_model(dice, names, letters, with_all_groups);
  abort_on(ambiguity_mistake(model));
  abort_on(repair_mistake(model));
}
