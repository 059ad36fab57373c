// Ambiguity and rewriting against the naive proofs.
#include "fuzz/fuzz.hpp"
#include "support/models.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace dtdcheck::core;
  std::size_t at = 0;
  const Dice dice = [&](std::size_t sides) { return at < size ? data[at++] % sides : 0; };
  const bool with_all_groups = dice(3) == 0;
  const std::size_t names = 2 + dice(with_all_groups ? 5 : 11);
  const std::size_t letters = 2 + dice(4);
  const Particle model = random_model(dice, names, letters, with_all_groups);
  abort_on(ambiguity_mistake(model));
  abort_on(repair_mistake(model));
  return 0;
}
