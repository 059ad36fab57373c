// Finding a file's encoding (XML 1.0, appendix F), and turning its bytes into UTF-8.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "base/text/result.hpp"
#include "base/text/stream.hpp"

namespace dtdcheck::core {

inline constexpr std::string_view kUtf8 = "UTF-8";
/// How much of a file detect_encoding() needs.
inline constexpr std::size_t kEncodingProbe = 1024;

struct Encoding {
  std::string name{kUtf8};
  std::size_t mark_length = 0;  ///< Of the byte order mark.
  bool stated = false;          ///< By a mark, a declaration or the user.
  std::string contradiction;    ///< If the declaration cannot be true, why.
  bool supported = true;
  std::string declared{};  ///< What its declaration names, if anything.
};

/// `fallback`, if not empty, is for a file with neither a mark nor an encoding declaration.
[[nodiscard]] Encoding detect_encoding(std::string_view head, std::string_view fallback);
/// For a file that was read before, and found to be in the encoding `name`.
inline Encoding known_encoding(std::string_view head, std::string name) {
  Encoding encoding = detect_encoding(head, {});
  encoding.name = std::move(name);
  return encoding;
}
/// For SGML, which cannot declare one: a file that is not UTF-8 throughout is Latin-1 throughout.
[[nodiscard]] Encoding or_latin_1(Encoding detected, std::unique_ptr<Stream> bytes);
/// Whether it has the form of one (XML 1.0, production 81).
[[nodiscard]] bool is_encoding_name(std::string_view text);
[[nodiscard]] bool is_known_encoding(const std::string& name);
/// Fails if the encoding is contradicted or unknown.
[[nodiscard]] Result<> check_usable(const Encoding& encoding, const std::string& path);

/// Bytes that do not fit come out as bytes that are not UTF-8, so that readers can point at them.
[[nodiscard]] std::unique_ptr<Stream> decode(std::unique_ptr<Stream> bytes,
                                             const Encoding& encoding);
[[nodiscard]] std::string decode(std::string bytes, const Encoding& encoding);
/// Nothing if the encoding lacks one of the characters.
[[nodiscard]] std::optional<std::string> encode(std::string_view text, const std::string& encoding);

/// The length of the UTF-8 text without its last character, if that may be cut short.
[[nodiscard]] std::size_t whole_characters(std::string_view text);

/// The error for `text`, which starts with something that find_non_xml_char() rejects.
[[nodiscard]] Diagnostic bad_character(std::string_view text, Span where);

}  // namespace dtdcheck::core
