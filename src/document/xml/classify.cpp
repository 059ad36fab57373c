// Highway includes this file once for each instruction set. The choice among them is made here, at
// run time, rather than by Highway's shared library: loading that calibrates a timer, which takes
// longer than checking a small document.
#include "document/xml/classify.hpp"

#include <algorithm>
#include <cstring>

#include "base/text/chars.hpp"

#if !defined(__x86_64__) && !defined(__i386__)
#define HWY_COMPILE_ONLY_STATIC  // There is no choice to make.
#endif
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "document/xml/classify.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
#include <array>

HWY_BEFORE_NAMESPACE();
namespace dtdcheck::core::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

#if HWY_TARGET == HWY_WASM
// Highway 1.0 is older than the instructions for these two, and would triple the time of a check.
template <class Vector>
Vector TableLookupBytes(Vector table, Vector indices) {
  return {wasm_i8x16_swizzle(table.raw, indices.raw)};
}
template <class Tag, class Mask>
void StoreMaskBits(Tag /*tag*/, Mask mask, std::uint8_t* bits) {
  const auto gathered = static_cast<std::uint16_t>(wasm_i8x16_bitmask(mask.raw));
  std::memcpy(bits, &gathered, sizeof gathered);
}
#else
using hn::StoreMaskBits;
using hn::TableLookupBytes;
#endif

// Not for the scalar target, whose one lane cannot fill a byte of bits.
inline void classify_vectors(std::string_view input, std::uint8_t* bits, std::size_t stride) {
  const hn::CappedTag<std::uint8_t, kClassifyBlock> d;
  const auto* text = reinterpret_cast<const std::uint8_t*>(input.data());
  const std::size_t size = input.size();
  const std::size_t lanes = hn::Lanes(d);
  // A set whose members all differ in their low four bits is one look-up and one comparison.
  const auto set_of = [&](std::string_view members) HWY_ATTR {
    alignas(16) std::array<std::uint8_t, 16> table{1};  // No byte equals an entry that is left.
    for (const char c : members) table.at(byte_of(c) % 16) = byte_of(c);
    return hn::LoadDup128(d, table.data());
  };
  const auto blanks = set_of(" \t\r\n");
  const auto text_ends = set_of("<&]");
  const auto name_ends = set_of(">/=");
  const auto value_ends = set_of("<&\"'\t\r\n");
  const hn::RebindToSigned<decltype(d)> with_sign;
  for (std::size_t at = 0; at < size; at += lanes, bits += lanes / 8) {
    const auto bytes = hn::LoadU(d, text + at);
    const auto low = hn::And(bytes, hn::Set(d, 15));
    const auto is_in = [&](auto set) HWY_ATTR {
      return hn::Eq(bytes, HWY_NAMESPACE::TableLookupBytes(set, low));
    };
    const auto blank = is_in(blanks);
    const auto control_or_wide =
        hn::RebindMask(d, hn::Lt(hn::BitCast(with_sign, bytes), hn::Set(with_sign, ' ')));
    const auto store = [&](ByteClass into, auto mask) HWY_ATTR {
      HWY_NAMESPACE::StoreMaskBits(d, mask, bits + index_of(into) * stride);
    };
    store(ByteClass::EndsText, is_in(text_ends));
    store(ByteClass::EndsName, hn::Or(blank, is_in(name_ends)));
    store(ByteClass::EndsValue, is_in(value_ends));
    store(ByteClass::NotBlank, hn::Not(blank));
    store(ByteClass::Unusual, hn::AndNot(blank, control_or_wide));
  }
}

}  // namespace dtdcheck::core::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dtdcheck::core {
namespace {

void classify_plainly(std::string_view text, std::uint8_t* bits, std::size_t stride) {
  std::fill_n(bits, kByteClasses * stride, 0);
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    const auto set = [&](ByteClass into, bool is) {
      bits[index_of(into) * stride + at / 8] |= static_cast<std::uint8_t>(is ? 1U << (at % 8) : 0);
    };
    set(ByteClass::EndsText, c == '<' || c == '&' || c == ']');
    set(ByteClass::EndsName, is_space(c) || c == '>' || c == '/' || c == '=');
    set(ByteClass::EndsValue, is_quote(c) || c == '<' || c == '&' || (is_space(c) && c != ' '));
    set(ByteClass::NotBlank, !is_space(c));
    set(ByteClass::Unusual, !is_ascii(c) || (byte_of(c) < ' ' && !is_space(c)));
  }
}

std::vector<Classifier> find_classifiers() {
  std::vector<Classifier> found;
#if HWY_ARCH_X86
  // Highway's targets also assume the lesser extensions that came with these.
  const bool has_sse4 = __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("pclmul") &&
                        __builtin_cpu_supports("aes");
  const bool has_avx2 = has_sse4 && __builtin_cpu_supports("avx2") &&
                        __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
  const bool has_avx3 = has_avx2 && __builtin_cpu_supports("avx512bw") &&
                        __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq");
  if (has_avx3) found.push_back({"AVX-512", HWY_CHOOSE_AVX3(classify_vectors)});
  if (has_avx2) found.push_back({"AVX2", HWY_CHOOSE_AVX2(classify_vectors)});
  if (has_sse4) found.push_back({"SSE4", HWY_CHOOSE_SSE4(classify_vectors)});
  if (__builtin_cpu_supports("ssse3"))
    found.push_back({"SSSE3", HWY_CHOOSE_SSSE3(classify_vectors)});
  std::erase_if(found, [](const Classifier& classifier) { return classifier.run == nullptr; });
#elif HWY_STATIC_TARGET != HWY_SCALAR
  found.push_back({hwy::TargetName(HWY_STATIC_TARGET), HWY_STATIC_DISPATCH(classify_vectors)});
#endif
  found.push_back({"plain", classify_plainly});
  return found;
}

}  // namespace

const std::vector<Classifier>& classifiers() {
  static const std::vector<Classifier> found = find_classifiers();
  return found;
}

void ByteClasses::classify(std::string_view text, const Classifier& classifier) {
  constexpr std::size_t kSlack = 32;  // For the last block, whole-word stores, and the sentinel.
  stride_ = text.size() / 8 + kSlack;
  if (bits_.size() < kByteClasses * stride_) bits_.resize(kByteClasses * stride_);
  classifier.run(text, bits_.data(), stride_);
  for (std::size_t i = 0; i < kByteClasses; ++i) {
    std::uint8_t* last = &bits_[i * stride_ + text.size() / 8];
    *last |= static_cast<std::uint8_t>(0xFFU << (text.size() % 8));
    std::fill_n(last + 1, kSlack - 1, 0xFF);
  }
}

}  // namespace dtdcheck::core
#endif
