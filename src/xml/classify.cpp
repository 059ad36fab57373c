// Highway includes this file once for each instruction set, and picks one at run time.
#include "xml/classify.hpp"

#include <algorithm>

#include "text/chars.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "xml/classify.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dtdcheck::core::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// False if this target's vectors are too short to fill a byte of bits.
bool classify_vectors(const std::uint8_t* text, std::size_t size, std::uint8_t* bits,
                      std::size_t stride) {
  const hn::CappedTag<std::uint8_t, kClassifyBlock> d;
  const std::size_t lanes = hn::Lanes(d);
  if (lanes < 8) return false;
  for (std::size_t at = 0; at < size; at += lanes, bits += lanes / 8) {
    const auto bytes = hn::LoadU(d, text + at);
    const auto is = [&](char c) HWY_ATTR { return hn::Eq(bytes, hn::Set(d, byte_of(c))); };
    const auto control = hn::Lt(bytes, hn::Set(d, ' '));
    const auto line_space = hn::Or(hn::Or(is('\n'), is('\r')), is('\t'));
    const auto blank = hn::Or(line_space, is(' '));
    const auto markup = hn::Or(is('<'), is('&'));
    const auto store = [&](ByteClass into, auto mask)
                           HWY_ATTR { hn::StoreMaskBits(d, mask, bits + index_of(into) * stride); };
    store(ByteClass::EndsText, hn::Or(markup, is(']')));
    store(ByteClass::EndsName, hn::Or(hn::Or(blank, is('>')), hn::Or(is('/'), is('='))));
    store(ByteClass::EndsValue, hn::Or(hn::Or(markup, line_space), hn::Or(is('"'), is('\''))));
    store(ByteClass::NotBlank, hn::Not(blank));
    store(ByteClass::Unusual,
          hn::Or(hn::AndNot(line_space, control), hn::Gt(bytes, hn::Set(d, 0x7F))));
  }
  return true;
}

std::int64_t target() { return HWY_TARGET; }

}  // namespace dtdcheck::core::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dtdcheck::core {
namespace {

HWY_EXPORT(classify_vectors);
HWY_EXPORT(target);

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

}  // namespace

void ByteClasses::classify(std::string_view text, Method method) {
  constexpr std::size_t kSlack = 32;  // For the last block, whole-word stores, and the sentinel.
  stride_ = text.size() / 8 + kSlack;
  if (bits_.size() < kByteClasses * stride_) bits_.resize(kByteClasses * stride_);
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  if (method == Method::Plain ||
      !HWY_DYNAMIC_DISPATCH(classify_vectors)(bytes, text.size(), bits_.data(), stride_)) {
    classify_plainly(text, bits_.data(), stride_);
  }
  for (std::size_t i = 0; i < kByteClasses; ++i) {
    std::uint8_t* last = &bits_[i * stride_ + text.size() / 8];
    *last |= static_cast<std::uint8_t>(0xFFU << (text.size() % 8));
    std::fill_n(last + 1, kSlack - 1, 0xFF);
  }
}

std::string_view vector_target() { return hwy::TargetName(HWY_DYNAMIC_DISPATCH(target)()); }

}  // namespace dtdcheck::core
#endif
