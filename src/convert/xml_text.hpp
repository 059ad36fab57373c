// Characters and names in the form that XML allows, with a warning where it has none.
#pragma once

#include <set>
#include <unordered_map>

#include "convert/output.hpp"
#include "dtd/load/body.hpp"

namespace dtdcheck::core {

class XmlText {
 public:
  /// A literal is a comment or an instruction, in which nothing can be escaped.
  enum class Within : std::uint8_t { Content, Value, Literal };

  explicit XmlText(Body& body) : body_(body) {}

  /// In `text`, CR is a record end and LF a record start.
  [[gnu::always_inline]] void write(std::string_view text, Within within, const Span& where,
                                    Output& out) {
    skip_plain(text, 0) == text.size() ? void(out << text) : escape_each(text, within, where, out);
  }

  /// For an element or an attribute.
  [[nodiscard]] std::string name_for(std::string_view written, const Span& where);
  /// For an SDATA entity. Nothing if it names no known character.
  [[nodiscard]] const std::optional<std::string>& characters_of(const Entity& entity,
                                                                const Span& where);
  /// Only the first about each subject is kept.
  void warn(std::string_view subject, const Span& where, std::string message, std::string note,
            std::string help = {});

 private:
  /// The bytes that may need more than copying.
  static constexpr auto kNeedsCare = [] {
    std::array<bool, 256> table{};
    for (std::size_t c = 0; c < table.size(); ++c)
      table.at(c) = c < ' ' || c >= 0x80 || c == '<' || c == '>' || c == '&' || c == '"';
    return table;
  }();

  /// To the next of those.
  [[gnu::always_inline]] static std::size_t skip_plain(std::string_view text, std::size_t at) {
    for (; at + sizeof(ByteBlock) <= text.size(); at += sizeof(ByteBlock)) {
      ByteBlock block;
      std::memcpy(&block, text.data() + at, sizeof block);
      // Its bytes are signed, so those beyond ASCII are less than a space.
      const std::size_t hit = first_hit((block < ' ') | (block == '<') | (block == '>') |
                                        (block == '&') | (block == '"'));
      if (hit < sizeof block) return at + hit;
    }
    while (at < text.size() && !kNeedsCare[byte_of(text[at])]) ++at;
    return at;
  }
  void escape_each(std::string_view text, Within within, const Span& where, Output& out);
  void forbidden_character(Utf8Char c, Within within, const Span& where, Output& out);

  Body& body_;
  std::unordered_map<const Entity*, std::optional<std::string>> characters_;
  std::set<std::string, std::less<>> warned_;
};

}  // namespace dtdcheck::core
