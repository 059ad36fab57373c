#include "base/text/encoding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/platform/converter.hpp"

namespace dtdcheck::core {
namespace {

using namespace std::string_view_literals;

using platform::Converter;

/// Unicode's encodings go by many names, with and without dashes, and with "cs" before them.
std::string canonical_name(std::string_view declared) {
  std::string name = upper(declared);
  std::erase_if(name, [](char c) { return c == '-' || c == '_'; });
  for (const std::string_view prefix : {"CS", "ISO10646"}) {
    if (name.starts_with(prefix)) name.erase(0, prefix.size());
  }
  const std::string order =
      name.ends_with("LE") || name.ends_with("BE") ? name.substr(name.size() - 2) : "";
  name.resize(name.size() - order.size());
  if (name == "UTF8" && order.empty()) return std::string(kUtf8);
  if (name == "UTF16" || name == "UCS2" || name == "UNICODE" || name == "UNICODE11")
    return "UTF-16" + order;
  return name == "UTF32" || name == "UCS4" ? "UTF-32" + order : std::string(declared);
}

/// The name under which iconv reads an encoding as XML tools do.
std::string iconv_name(std::string name) {
  name = canonical_name(name);
  // Registered names that iconv lacks. And strict Shift_JIS reads a backslash as a yen sign, and
  // lacks what Windows adds.
  constexpr auto kAliases = std::to_array<std::pair<std::string_view, const char*>>(
      {{"Shift_JIS", "CP932"},         {"MS_Kanji", "CP932"},
       {"csShiftJIS", "CP932"},        {"x-sjis", "CP932"},
       {"KS_C_5601-1987", "CP949"},    {"KS_C_5601-1989", "CP949"},
       {"KSC_5601", "CP949"},          {"csKSC56011987", "CP949"},
       {"iso-ir-149", "CP949"},        {"korean", "CP949"},
       {"windows-949", "CP949"},       {"GB_2312-80", "GB2312"},
       {"iso-ir-58", "GB2312"},        {"chinese", "GB2312"},
       {"csISO58GB231280", "GB2312"},  {"ISO-8859-6-I", "ISO-8859-6"},
       {"ISO-8859-6-E", "ISO-8859-6"}, {"ISO_8859-6-I", "ISO-8859-6"},
       {"ISO_8859-6-E", "ISO-8859-6"}, {"ISO-8859-8-I", "ISO-8859-8"},
       {"ISO-8859-8-E", "ISO-8859-8"}, {"ISO_8859-8-I", "ISO-8859-8"},
       {"ISO_8859-8-E", "ISO-8859-8"}, {"Extended_UNIX_Code_Packed_Format_for_Japanese", "EUC-JP"},
       {"x-mac-roman", "MACINTOSH"},   {"csBig5", "BIG5"},
       {"ISO-Latin-1", "ISO-8859-1"},  {"Latin-1", "ISO-8859-1"},
       {"KZ-1048", "RK1048"},          {"PTCP154", "PT154"}});
  for (const auto& [alias, known] : kAliases) {
    if (equal_ignoring_case(name, alias)) return known;
  }
  if (starts_ignoring_case(name, "x-")) return name.substr(2);
  if (starts_ignoring_case(name, "cswindows")) return "windows-" + name.substr(9);
  // IBM01140 is IBM1140.
  const std::size_t digits = name.find_first_not_of('0', 3);
  return starts_ignoring_case(name, "IBM0") && name.size() == 8 && digits != npos
             ? "IBM" + name.substr(digits)
             : name;
}

class DecodingStream final : public Stream {
 public:
  DecodingStream(std::unique_ptr<Stream> bytes, const std::string& encoding)
      : input_(std::move(bytes)),
        converter_(Converter::open(iconv_name(encoding), Converter::Direction::ToUtf8)) {
    if (!converter_) throw ReadError("its encoding is not known");
  }

  std::size_t read(char* into, std::size_t size) override {
    while (sent_ == output_.size()) {
      if (input_.is_last()) return 0;
      input_.advance(converted_);
      std::string_view rest = input_.from(converted_);
      output_.clear();
      sent_ = 0;
      convert(rest);
      if (input_.is_last()) converter_->flush(output_);
      converted_ = input_.end() - rest.size();
    }
    const std::size_t count = output_.copy(into, size, sent_);
    sent_ += count;
    return count;
  }

 private:
  void convert(std::string_view& rest) {
    while (!rest.empty()) {
      if (converter_->convert(rest, output_) && (rest.empty() || !input_.is_last())) return;
      output_ += '\xFF';
      rest.remove_prefix(1);
    }
  }

  Window input_;
  std::unique_ptr<Converter> converter_;
  std::size_t converted_ = 0;
  std::string output_;
  std::size_t sent_ = 0;
};

struct Signature {
  std::string_view bytes;
  std::string_view encoding;
  std::string_view element_graph;  ///< How a declaration must start to agree. Empty: it decides.
  bool is_mark;
};

constexpr auto kSignatures = std::to_array<Signature>({
    {"\xEF\xBB\xBF", "UTF-8", "UTF-8", true},
    {"\xFF\xFE\0\0"sv, "UTF-32LE", "UTF-32", true},
    {"\0\0\xFE\xFF"sv, "UTF-32BE", "UTF-32", true},
    {"\xFF\xFE", "UTF-16LE", "UTF-16", true},
    {"\xFE\xFF", "UTF-16BE", "UTF-16", true},
    {"<\0\0\0"sv, "UTF-32LE", "UTF-32", false},
    {"\0\0\0<"sv, "UTF-32BE", "UTF-32", false},
    {"<\0"sv, "UTF-16LE", "UTF-16", false},
    {"\0<"sv, "UTF-16BE", "UTF-16", false},
    {"\x4C\x6F\xA7\x94", "IBM037", "", false},
});

/// Only the value is wanted here; the grammar checks the declaration later.
std::string declared_encoding(std::string_view head) {
  if (!head.starts_with("<?xml") || !is_space(peek(head, 5))) return {};
  head = head.substr(0, head.find('>'));
  std::size_t at = head.find("encoding");
  if (at == npos) return {};
  at = skip_space(head, at + "encoding"sv.size());
  if (peek(head, at) != '=') return {};
  at = skip_space(head, at + 1);
  if (!is_quote(peek(head, at))) return {};
  const std::string_view name = head.substr(at + 1, head.find(head[at], at + 1) - at - 1);
  return is_encoding_name(name) ? std::string(name) : std::string();
}

/// Whether a file that starts so can be in this encoding: a plain DTD may go with a document in
/// UTF-16 or EBCDIC.
bool can_be_in(const std::string& encoding, std::string_view head) {
  const std::string start(head.substr(0, 2));
  const bool looks_plain = start.size() == 2 && skip_ordinary_text(start, 0) == 2 &&
                           (start[0] == '<' || is_space(start[0]));
  return !looks_plain ||
         decode(start, {encoding, 0, true, {}, is_known_encoding(encoding)}) == start;
}

}  // namespace

bool is_encoding_name(std::string_view text) {
  return is_letter(peek(text, 0)) && std::ranges::all_of(text, [](char c) {
           return is_letter(c) || is_digit(c) || c == '.' || c == '_' || c == '-';
         });
}

bool is_known_encoding(const std::string& name) {
  return name == kUtf8 ||
         Converter::open(iconv_name(name), Converter::Direction::ToUtf8) != nullptr;
}

Encoding detect_encoding(std::string_view head, std::string_view fallback) {
  head = head.substr(0, kEncodingProbe);
  Encoding result;
  const auto signature = std::ranges::find_if(
      kSignatures, [head](const Signature& s) { return head.starts_with(s.bytes); });
  std::string_view element_graph;
  if (signature != kSignatures.end()) {
    result = {std::string(signature->encoding),
              signature->is_mark ? signature->bytes.size() : 0,
              true,
              {},
              true};
    element_graph = signature->element_graph;
  }
  const std::string declared = canonical_name(declared_encoding(decode(std::string(head), result)));
  const bool is_wide =
      starts_ignoring_case(declared, "UTF-16") || starts_ignoring_case(declared, "UTF-32");
  result.declared = declared;
  if (declared.empty()) {
    if (result.stated) return result;
    result.stated = !fallback.empty() && can_be_in(std::string(fallback), head);
    if (result.stated) result.name = canonical_name(fallback);
  } else if (element_graph.empty() ? is_wide : !starts_ignoring_case(declared, element_graph)) {
    result.contradiction =
        fmt::format("the file declares the encoding {}, but is saved as {}", declared,
                    element_graph.empty() ? "8-bit text" : element_graph);
  } else if (element_graph.empty()) {
    result.name = declared;
    result.stated = true;
  }
  result.supported = is_known_encoding(result.name);
  return result;
}

std::size_t whole_characters(std::string_view text) {
  std::size_t last = text.size();
  while (last > 0 && text.size() - last < 3 && is_continuation(text[last - 1])) --last;
  return last > 0 && !is_ascii(text[last - 1]) && !is_continuation(text[last - 1]) ? last - 1
                                                                                   : text.size();
}

Encoding or_latin_1(Encoding detected, std::unique_ptr<Stream> bytes) {
  if (detected.stated) return detected;
  Window window(std::move(bytes));
  for (std::size_t checked = 0;;) {
    window.advance(checked);
    const std::string_view whole =
        window.text().substr(0, window.is_last() ? npos : whole_characters(window.text()));
    for (std::size_t at = 0; (at = skip_ascii(whole, at)) < whole.size();) {
      const std::size_t length = decode_utf8(whole.substr(at)).length;
      if (length == 0) {
        detected.name = "ISO-8859-1";
        return detected;
      }
      at += length;
    }
    if (window.is_last()) return detected;
    checked += whole.size();
  }
}

Result<> check_usable(const Encoding& encoding, const std::string& path) {
  if (!encoding.contradiction.empty()) {
    return failure(
        Diagnostic::about_file(Rule::BadEncoding, path, encoding.contradiction)
            .help("change the declaration, or save the file in the encoding that it names"));
  }
  if (encoding.supported) return {};
  return failure(
      Diagnostic::about_file(Rule::UnsupportedFeature, path,
                             fmt::format("the encoding \"{}\" is not known", encoding.name)));
}

std::unique_ptr<Stream> decode(std::unique_ptr<Stream> bytes, const Encoding& encoding) {
  std::ignore = read_all(*bytes, encoding.mark_length);
  if (encoding.name == kUtf8 || !encoding.supported) return bytes;
  return std::make_unique<DecodingStream>(std::move(bytes), encoding.name);
}

std::string decode(std::string bytes, const Encoding& encoding) {
  if (encoding.name != kUtf8) return read_all(*decode(stream_of(bytes), encoding));
  bytes.erase(0, encoding.mark_length);
  return bytes;
}

std::optional<std::string> encode(std::string_view text, const std::string& encoding) {
  const auto converter = Converter::open(iconv_name(encoding), Converter::Direction::FromUtf8);
  std::string bytes;
  std::string_view rest = text;
  if (!converter || !converter->convert(rest, bytes) || !rest.empty()) return std::nullopt;
  converter->flush(bytes);
  // Some C libraries put a star or a similar character in place of one that the encoding lacks.
  if (encoding != kUtf8 && decode(bytes, {encoding, 0, true, {}, true}) != text)
    return std::nullopt;
  return bytes;
}

Diagnostic bad_character(std::string_view text, Span where) {
  const std::string& encoding = where.source->encoding;
  const Utf8Char c = decode_utf8(text);
  where.length = std::max<std::size_t>(c.length, 1);
  if (c.length != 0) {
    return {Rule::BadEncoding, where,
            fmt::format("the character U+{:04X} is not allowed in XML", std::uint32_t{c.code}),
            "remove it"};
  }
  if (encoding != kUtf8) {
    Diagnostic error(Rule::BadEncoding, where,
                     fmt::format("these bytes are not {}, the file's encoding", encoding));
    for (const auto& [strict, wider] :
         {std::pair("GB2312", "GB18030"), std::pair("GBK", "GB18030"), std::pair("EUC-KR", "CP949"),
          std::pair("Big5", "Big5-HKSCS"), std::pair("US-ASCII", "UTF-8 or windows-1252")}) {
      if (equal_ignoring_case(encoding, strict))
        error.help(fmt::format("files that say {} are often {}; if this one is, declare that",
                               encoding, wider));
    }
    return error;
  }
  return Diagnostic(Rule::BadEncoding, where,
                    fmt::format("the byte 0x{:02X} is not UTF-8", byte_of(text.front())))
      .note("XML is read as UTF-8 unless it declares another encoding")
      .help(
          R"(if this is Latin-1 or Windows-1252, save it as UTF-8, or declare that on its first line: <?xml version="1.0" encoding="windows-1252"?>)");
}

}  // namespace dtdcheck::core
