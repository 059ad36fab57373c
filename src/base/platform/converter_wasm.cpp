// The module's C library reads Unicode and the encodings of one byte rightly, but has old tables
// for East Asia, and cannot write most of those. So the host decodes these, a character at a time,
// and its answers are kept. It has no encoder, so the way back is found by decoding every pair of
// bytes.
#include <algorithm>
#include <array>
#include <bit>
#include <cctype>
#include <map>
#include <unordered_map>
#include <utility>

#include "base/platform/converter.hpp"
#include "base/platform/host.hpp"

namespace dtdcheck::core::platform {
namespace {

struct HostEncoding {
  std::string_view name;   ///< In capitals, without punctuation.
  std::string_view label;  ///< As TextDecoder takes it. Empty if Node decodes it worse than iconv.
  bool is_euc = false;     ///< It lacks the pairs with a low byte, which the web adds to it.
};

constexpr auto kHostEncodings = std::to_array<HostEncoding>({{"CP932", "shift_jis"},
                                                             {"SJIS", "shift_jis"},
                                                             {"SHIFTJIS", "shift_jis"},
                                                             {"WINDOWS31J", "shift_jis"},
                                                             {"EUCJP", "euc-jp"},
                                                             {"GB2312", "gbk", true},
                                                             {"EUCCN", "gbk", true},
                                                             {"GBK", "gbk"},
                                                             {"CP936", "gbk"},
                                                             {"GB18030", "gb18030"},
                                                             {"BIG5", "big5"},
                                                             {"BIGFIVE", "big5"},
                                                             {"CP950", "big5"},
                                                             {"EUCKR", "euc-kr", true},
                                                             {"KSC5601", "euc-kr", true},
                                                             {"MACINTOSH", "macintosh"},
                                                             {"IBM866", "ibm866"},
                                                             {"CP949", ""},
                                                             {"BIG5HKSCS", ""}});

bool is_ascii_byte(char byte) { return byte >= 0; }

class Table {
 public:
  Table(const HostEncoding& encoding, std::unique_ptr<Converter> iconv)
      : encoding_(encoding), iconv_(std::move(iconv)) {}

  /// Node can be built without most encodings.
  [[nodiscard]] bool is_known() const { return look_up("a").has_value(); }

  /// Nothing if no character starts so, and empty if it takes more bytes.
  const std::optional<std::string>& text_of(const std::string& bytes) {
    const auto [entry, is_new] = texts_.try_emplace(bytes);
    const auto is_high = [](char byte) { return static_cast<unsigned char>(byte) > 0xA0; };
    if (is_new && (!encoding_.is_euc || std::ranges::all_of(bytes, is_high))) {
      entry->second = look_up(bytes);
      // Of two ways to write a character, the one that a file has used is kept.
      if (entry->second) bytes_.try_emplace(*entry->second, bytes);
    }
    return entry->second;
  }

  std::optional<std::string> bytes_of(const std::string& character) {
    for (; !bytes_.contains(character) && next_lead_ <= 0xFF; ++next_lead_) {
      const std::string lead(1, static_cast<char>(next_lead_));
      for (int trail = '@'; trail <= 0xFF && text_of(lead) == ""; ++trail)
        text_of(lead + static_cast<char>(trail));
    }
    const auto found = bytes_.find(character);
    return found == bytes_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  [[nodiscard]] std::optional<std::string> look_up(std::string_view bytes) const {
    if (!encoding_.label.empty())
      return host::call("decodeCharacter", {encoding_.label, bytes}).any_bytes();
    std::string text;
    return iconv_->convert(bytes, text) ? std::optional(text) : std::nullopt;
  }

  HostEncoding encoding_;
  std::unique_ptr<Converter> iconv_;
  std::unordered_map<std::string, std::optional<std::string>> texts_;
  std::unordered_map<std::string, std::string> bytes_;
  int next_lead_ = 0x80;
};

class HostConverter final : public Converter {
 public:
  HostConverter(Table& table, Direction direction) : table_(table), direction_(direction) {}

  bool convert(std::string_view& input, std::string& output) override {
    for (std::size_t length = 1; length <= input.size(); ++length) {
      const std::optional<std::string> part = converted(input, length);
      if (!part) return false;
      if (part->empty()) continue;
      output += *part;
      input.remove_prefix(std::exchange(length, 0));
    }
    return true;
  }

 private:
  /// As Table::text_of(), for the first bytes of the input.
  std::optional<std::string> converted(std::string_view input, std::size_t length) {
    const std::string first(input.substr(0, length));
    if (is_ascii_byte(first[0])) return first;
    if (direction_ == Direction::ToUtf8) return table_.text_of(first);
    const auto needed =
        static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(first[0])));
    return length < needed ? "" : table_.bytes_of(first);
  }

  Table& table_;
  Direction direction_;
};

}  // namespace

std::unique_ptr<Converter> Converter::open(const std::string& encoding, Direction direction) {
  static std::map<std::string_view, Table> tables;
  std::string name;
  for (const char c : encoding) {
    if (c != '-' && c != '_') name += static_cast<char>(std::toupper(c));
  }
  const auto known = std::ranges::find(kHostEncodings, name, &HostEncoding::name);
  if (known == kHostEncodings.end())
    return open_iconv(name.starts_with("IBM") ? "CP" + name.substr(3) : encoding, direction);
  Table& table =
      tables.try_emplace(known->name, *known, open_iconv(name, Direction::ToUtf8)).first->second;
  return table.is_known() ? std::make_unique<HostConverter>(table, direction) : nullptr;
}

}  // namespace dtdcheck::core::platform
