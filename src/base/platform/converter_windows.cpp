// Windows converts only whole texts, and does not say where one goes wrong. So the text is taken
// a character at a time, which leaves out the encodings that shift between states.
#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include "base/platform/converter.hpp"
#include "base/platform/win32.hpp"

namespace dtdcheck::core::platform {
namespace {

constexpr UINT kEucJapanese = 20932;
constexpr UINT kGb18030 = 54936;

class Codec {
 public:
  virtual ~Codec() = default;
  /// The bytes of the first character, which may be more than there are.
  [[nodiscard]] virtual std::size_t length_of_first(std::string_view bytes) const = 0;
  /// Each adds one character, or gives false.
  virtual bool decode(std::string_view bytes, std::wstring& text) const = 0;
  virtual bool encode(std::wstring_view character, std::string& bytes) const = 0;
};

class UnicodeCodec final : public Codec {
 public:
  UnicodeCodec(std::size_t unit, bool is_big_endian) : unit_(unit), is_big_endian_(is_big_endian) {}

  [[nodiscard]] std::size_t length_of_first(std::string_view bytes) const override {
    return unit_ == 2 && bytes.size() >= 2 && IS_HIGH_SURROGATE(unit_at(bytes)) ? 4 : unit_;
  }

  bool decode(std::string_view bytes, std::wstring& text) const override {
    std::uint32_t code = unit_at(bytes);
    if (bytes.size() > unit_) {
      if (!IS_LOW_SURROGATE(unit_at(bytes.substr(2)))) return false;
      code = code_of(code, unit_at(bytes.substr(2)));
    }
    if (code > 0x10FFFF || IS_HIGH_SURROGATE(code) || IS_LOW_SURROGATE(code)) return false;
    if (code > 0xFFFF)
      text += static_cast<wchar_t>(HIGH_SURROGATE_START + ((code - 0x10000) >> 10U));
    text += static_cast<wchar_t>(code > 0xFFFF ? LOW_SURROGATE_START + (code & 0x3FFU) : code);
    return true;
  }

  bool encode(std::wstring_view character, std::string& bytes) const override {
    const auto put = [&](std::uint32_t unit) {
      for (std::size_t i = 0; i < unit_; ++i) bytes += static_cast<char>(unit >> shift_of(i));
    };
    if (unit_ == 4 && character.size() == 2) {
      put(code_of(character[0], character[1]));
    } else {
      for (const wchar_t unit : character) put(unit);
    }
    return true;
  }

 private:
  static std::uint32_t code_of(std::uint32_t high, std::uint32_t low) {
    return 0x10000 + ((high & 0x3FFU) << 10U | (low & 0x3FFU));
  }
  [[nodiscard]] std::size_t shift_of(std::size_t byte) const {
    return 8 * (is_big_endian_ ? unit_ - 1 - byte : byte);
  }
  [[nodiscard]] std::uint32_t unit_at(std::string_view bytes) const {
    std::uint32_t unit = 0;
    for (std::size_t i = 0; i < unit_; ++i)
      unit |= std::uint32_t{static_cast<unsigned char>(bytes[i])} << shift_of(i);
    return unit;
  }

  std::size_t unit_;
  bool is_big_endian_;
};

bool is_lead_byte(UINT code_page, BYTE byte) {
  // Windows promises an answer only for 932, 936, 949, 950 and 1361.
  if (code_page == kGb18030) return byte > 0x80;
  if (code_page == kEucJapanese) return byte == 0x8E || (byte > 0xA0 && byte < 0xFF);
  return IsDBCSLeadByteEx(code_page, byte) != FALSE;
}

class CodePage final : public Codec {
 public:
  /// `is_euc` leaves out the pairs that Windows adds to a national standard.
  CodePage(UINT number, bool is_euc) : number_(number), is_euc_(is_euc) {
    for (std::size_t i = 0; i < is_lead_.size(); ++i) {
      const char byte = static_cast<char>(i);
      is_lead_.at(i) = is_lead_byte(number, static_cast<BYTE>(i));
      if (!is_lead_.at(i)) look_up({&byte, 1}, single_.at(i));
    }
  }

  [[nodiscard]] std::size_t length_of_first(std::string_view bytes) const override {
    if (!is_lead_.at(static_cast<unsigned char>(bytes[0]))) return 1;
    return number_ == kGb18030 && bytes.size() > 1 && bytes[1] >= '0' && bytes[1] <= '9' ? 4 : 2;
  }

  bool decode(std::string_view bytes, std::wstring& text) const override {
    const auto is_standard = [&](char byte) {
      return !is_euc_ || static_cast<unsigned char>(byte) > 0xA0;
    };
    if (bytes.size() > 1) return std::ranges::all_of(bytes, is_standard) && look_up(bytes, text);
    const std::wstring& known = single_.at(static_cast<unsigned char>(bytes[0]));
    text += known;
    return !known.empty();
  }

  // Windows gives a similar character for one that a code page lacks, so the way back is tried.
  bool encode(std::wstring_view character, std::string& bytes) const override {
    std::array<char, 8> buffer{};
    const std::string_view own(buffer.data(),
                               static_cast<std::size_t>(WideCharToMultiByte(
                                   number_, 0, character.data(), static_cast<int>(character.size()),
                                   buffer.data(), buffer.size(), nullptr, nullptr)));
    std::wstring back;
    if (own.empty() || !decode(own, back) || back != character) return false;
    bytes += own;
    return true;
  }

 private:
  bool look_up(std::string_view bytes, std::wstring& text) const {
    std::array<wchar_t, 4> buffer{};
    const std::wstring_view found(
        buffer.data(), static_cast<std::size_t>(MultiByteToWideChar(
                           number_, MB_ERR_INVALID_CHARS, bytes.data(),
                           static_cast<int>(bytes.size()), buffer.data(), buffer.size())));
    if (found.empty() || is_unassigned(bytes, found.front())) return false;
    text += found;
    return true;
  }

  /// Windows gives such a byte a private character, a control of the same number, or its low bits.
  [[nodiscard]] bool is_unassigned(std::string_view bytes, wchar_t found) const {
    if (bytes.size() > 1 || bytes[0] >= 0) return false;
    const bool is_windows_own = number_ == 874 || number_ / 100 == 9 || number_ / 10 == 125;
    return number_ == 20127 || (found >= 0xE000 && found < 0xF8FF) ||
           (is_windows_own && found >= 0x80 && found < 0xA0);
  }

  UINT number_;
  bool is_euc_;
  std::array<bool, 256> is_lead_{};
  std::array<std::wstring, 256> single_;
};

/// EUC-JP writes a character of JIS X 0212 as a shift and two high bytes. Windows' code page has no
/// shift, and marks such a pair by a low second byte.
class EucJapanese final : public Codec {
 public:
  [[nodiscard]] std::size_t length_of_first(std::string_view bytes) const override {
    return bytes[0] == kShift ? 3 : page_.length_of_first(bytes);
  }

  bool decode(std::string_view bytes, std::wstring& text) const override {
    if (!std::ranges::all_of(bytes.substr(1), is_high)) return false;
    if (bytes[0] != kShift) return page_.decode(bytes, text);
    return page_.decode(std::string{bytes[1], static_cast<char>(bytes[2] & 0x7F)}, text);
  }

  bool encode(std::wstring_view character, std::string& bytes) const override {
    std::string own;
    if (!page_.encode(character, own)) return false;
    if (own.size() == 2 && !is_high(own[1]))
      own = {kShift, own[0], static_cast<char>(own[1] | 0x80)};
    bytes += own;
    return true;
  }

 private:
  static constexpr char kShift = '\x8F';
  static bool is_high(char byte) { return static_cast<unsigned char>(byte) > 0xA0; }

  CodePage page_{kEucJapanese, false};
};

std::optional<UINT> number_after(std::string_view start, std::string_view name) {
  UINT number = 0;
  if (!name.starts_with(start)) return std::nullopt;
  const auto [end, error] =
      std::from_chars(name.data() + start.size(), name.data() + name.size(), number);
  return error == std::errc() && end == name.data() + name.size() ? std::optional(number)
                                                                  : std::nullopt;
}

/// `name` is in capitals, without punctuation.
std::optional<UINT> code_page_named(std::string_view name) {
  constexpr UINT kIso8859 = 28590;
  constexpr auto kNames = std::to_array<std::pair<std::string_view, UINT>>(
      {{"USASCII", 20127},     {"ASCII", 20127},  {"ISO646US", 20127},     {"ANSIX341968", 20127},
       {"LATIN1", 28591},      {"L1", 28591},     {"ISO885911987", 28591}, {"ISOIR100", 28591},
       {"CSISOLATIN1", 28591}, {"IBM819", 28591}, {"CP819", 28591},        {"LATIN2", 28592},
       {"LATIN5", 28599},      {"LATIN9", 28605}, {"KOI8R", 20866},        {"KOI8U", 21866},
       {"MACINTOSH", 10000},   {"TIS620", 874},   {"WINDOWS31J", 932},     {"SJIS", 932},
       {"GBK", 936},           {"GB2312", 936},   {"EUCCN", 936},          {"GB18030", kGb18030},
       {"EUCKR", 949},         {"BIG5", 950},     {"EUCJP", kEucJapanese}, {"EBCDICCPUS", 37}});
  for (const auto& [known, number] : kNames) {
    if (name == known) return number;
  }
  if (const std::optional<UINT> part = number_after("ISO8859", name))
    return *part <= 16 ? std::optional(kIso8859 + *part) : std::nullopt;
  for (const std::string_view start : {"WINDOWS", "CP", "IBM"}) {
    // The first few numbers stand for whatever this computer uses.
    if (const std::optional<UINT> number = number_after(start, name); number >= 37U) return number;
  }
  return std::nullopt;
}

std::unique_ptr<Codec> codec_named(const std::string& encoding) {
  std::string name = compared_form(encoding);
  std::erase_if(name, [](char c) { return c == '-' || c == '_' || c == '.' || c == ':'; });
  if (name.starts_with("UTF16") || name.starts_with("UTF32")) {
    const std::string order = name.substr(5);
    if (!order.empty() && order != "LE" && order != "BE") return nullptr;
    return std::make_unique<UnicodeCodec>(name.starts_with("UTF16") ? 2 : 4, order == "BE");
  }
  const std::optional<UINT> number = code_page_named(name);
  CPINFO information{};
  if (!number || GetCPInfo(*number, &information) == FALSE ||
      (information.MaxCharSize > 2 && *number != kGb18030))
    return nullptr;
  if (name == "EUCJP") return std::make_unique<EucJapanese>();
  return std::make_unique<CodePage>(*number,
                                    name == "GB2312" || name == "EUCCN" || name == "EUCKR");
}

class Decoder final : public Converter {
 public:
  explicit Decoder(std::unique_ptr<Codec> codec) : codec_(std::move(codec)) {}

  bool convert(std::string_view& input, std::string& output) override {
    std::wstring text;
    bool fits = true;
    while (fits && !input.empty()) {
      const std::size_t length = codec_->length_of_first(input);
      if (length > input.size()) break;
      fits = codec_->decode(input.substr(0, length), text);
      if (fits) input.remove_prefix(length);
    }
    output += utf8_of(text);
    return fits;
  }

 private:
  std::unique_ptr<Codec> codec_;
};

/// It takes whole texts only. Without a codec it only checks that they are UTF-8.
class Encoder final : public Converter {
 public:
  explicit Encoder(std::unique_ptr<Codec> codec) : codec_(std::move(codec)) {}

  bool convert(std::string_view& input, std::string& output) override {
    const std::wstring text = wide_of(input);
    if (utf8_of(text) != input) return false;
    std::string bytes(codec_ ? "" : input);
    for (std::wstring_view rest = text; codec_ && !rest.empty();) {
      const std::wstring_view character = rest.substr(0, IS_HIGH_SURROGATE(rest[0]) ? 2 : 1);
      if (!codec_->encode(character, bytes)) return false;
      rest.remove_prefix(character.size());
    }
    output += bytes;
    input = {};
    return true;
  }

 private:
  std::unique_ptr<Codec> codec_;
};

}  // namespace

std::unique_ptr<Converter> Converter::open(const std::string& encoding, Direction direction) {
  if (encoding == "UTF-8") return std::make_unique<Encoder>(nullptr);
  std::unique_ptr<Codec> codec = codec_named(encoding);
  if (!codec) return nullptr;
  if (direction == Direction::ToUtf8) return std::make_unique<Decoder>(std::move(codec));
  return std::make_unique<Encoder>(std::move(codec));
}

}  // namespace dtdcheck::core::platform
