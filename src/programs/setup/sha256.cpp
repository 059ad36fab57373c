#include "programs/setup/sha256.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <vector>

#include "base/text/chars.hpp"

namespace dtdcheck::core::setup {
namespace {

constexpr std::size_t kBlockBytes = 64;
constexpr std::size_t kRounds = 64;
using HashState = std::array<std::uint32_t, 8>;

/// The standard's constants: the first 32 bits of the fractions of the first primes' roots.
template <std::size_t Count>
std::array<std::uint32_t, Count> root_fractions(double exponent) {
  std::vector<unsigned> primes;
  for (unsigned number = 2; primes.size() < Count; ++number) {
    if (std::ranges::none_of(primes, [&](unsigned prime) { return number % prime == 0; }))
      primes.push_back(number);
  }
  std::array<std::uint32_t, Count> words{};
  std::ranges::transform(primes, words.begin(), [&](unsigned prime) {
    return static_cast<std::uint32_t>(std::ldexp(std::fmod(std::pow(prime, exponent), 1), 32));
  });
  return words;
}

void add_block(HashState& hash, std::string_view block) {
  using std::rotr;
  static const auto constants = root_fractions<kRounds>(1.0 / 3);
  std::array<std::uint32_t, kRounds> w{};
  for (std::size_t i = 0; i < kBlockBytes; ++i) w[i / 4] = w[i / 4] << 8U | byte_of(block[i]);
  for (std::size_t t = 16; t < kRounds; ++t)
    w[t] = (rotr(w[t - 2], 17) ^ rotr(w[t - 2], 19) ^ w[t - 2] >> 10U) + w[t - 7] +
           (rotr(w[t - 15], 7) ^ rotr(w[t - 15], 18) ^ w[t - 15] >> 3U) + w[t - 16];
  HashState state = hash;
  for (std::size_t t = 0; t < kRounds; ++t) {
    const auto [a, b, c, d, e, f, g, h] = state;
    const std::uint32_t first =
        h + (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) + ((e & f) ^ (~e & g)) + constants[t] + w[t];
    const std::uint32_t second =
        (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    state = {first + second, a, b, c, d + first, e, f, g};
  }
  std::ranges::transform(hash, state, hash.begin(), std::plus());
}

}  // namespace

std::string sha256(std::string_view bytes) {
  constexpr std::size_t kLengthBytes = 8;
  std::string padded = std::string(bytes) + '\x80';
  while ((padded.size() + kLengthBytes) % kBlockBytes != 0) padded += '\0';
  for (std::size_t i = kLengthBytes; i-- > 0;)
    padded += static_cast<char>(std::uint64_t{bytes.size()} * 8 >> 8 * i);
  HashState hash = root_fractions<std::tuple_size_v<HashState>>(1.0 / 2);
  for (std::size_t at = 0; at < padded.size(); at += kBlockBytes)
    add_block(hash, std::string_view(padded).substr(at));
  std::string digits;
  for (const std::uint32_t word : hash) digits += fmt::format("{:08x}", word);
  return digits;
}

}  // namespace dtdcheck::core::setup
