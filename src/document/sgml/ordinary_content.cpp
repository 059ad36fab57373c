#include "document/sgml/ordinary_content.hpp"

#include <array>

namespace dtdcheck::core {
namespace {

/// Room for a delimiter, a short name, and what follows it.
constexpr std::size_t kOrdinaryMargin = 2 * NameKey::kInline;

class OrdinaryContent {
 public:
  OrdinaryContent(std::string_view text, Span origin, const Dialect& dialect, SgmlValidator& sink)
      : text_(text), origin_(origin), dialect_(dialect), sink_(sink) {}

  [[gnu::always_inline]] std::size_t read() {
    std::size_t at = 0;
    while (at + kOrdinaryMargin < text_.size()) {
      if (text_[at] != '<') {
        const std::size_t end = find_any<'<', '&', ']', '/'>(text_, at);
        if (end == at) break;
        send_data(sink_, {text_.data() + at, end - at}, origin_.part(at, end - at));
        at = end;
      } else if (text_[at + 1] == '/') {
        const std::string_view name = dialect_.naming.short_name_at(text_.data() + at + 2);
        if (name.empty() || text_[at + 2 + name.size()] != '>') break;
        sink_.end_tag(NameKey::padded(name), origin_.part(at, name.size() + 3));
        at += name.size() + 3;
      } else {
        const std::size_t end = start_tag(at);
        if (std::exchange(at, end) == end || is_character_data(sink_.declared_content())) break;
      }
    }
    return at;
  }

 private:
  struct Given {
    std::size_t name;
    std::size_t name_length;
    std::size_t value;
    std::size_t value_length;
  };

  /// Returns where it ends; or `start`, if it is not ordinary.
  [[gnu::always_inline]] std::size_t start_tag(std::size_t start) {
    const std::string_view name = dialect_.naming.short_name_at(text_.data() + start + 1);
    if (name.empty()) return start;
    std::size_t at = start + 1 + name.size();
    const Span tag = origin_.part(start, at - start + (text_[at] == '>' ? 1 : 0));
    std::size_t count = 0;
    for (; text_[at] != '>'; ++count) {
      if (count == given_.size() || (at = read_attribute(at, given_[count])) == npos ||
          at - start >= kLongestOrdinaryTag)
        return start;
    }
    sink_.start_tag(NameKey::padded(name), tag);
    for (std::size_t i = 0; i < count; ++i) send_attribute(given_[i]);
    sink_.end_attributes(tag, {});
    return at + 1;
  }

  /// One white space, a name, "=" and a value without references. Returns where it ends, or `npos`.
  [[gnu::always_inline]] std::size_t read_attribute(std::size_t at, Given& given) const {
    const Naming& naming = dialect_.naming;
    if (!is_space(text_[at++]) || at + kOrdinaryMargin >= text_.size()) return npos;
    given.name = at;
    at += given.name_length = naming.short_name_at(text_.data() + at).size();
    if (given.name_length == 0 || text_[at++] != '=' || !naming.folds_only_letters()) return npos;
    const char quote = text_[at];
    given.value = at + (is_quote(quote) ? 1 : 0);
    std::size_t end = given.value;
    if (is_quote(quote)) {
      at = (end = find_any<'"', '\'', '&', '<', '\n', '\r', '\t'>(text_, end)) + 1;
      if (peek(text_, end) != quote) return npos;
    } else {
      at = end += naming.token_length({text_.data() + end, text_.size() - end});
      if (end == given.value || !dialect_.shortens_tags) return npos;
    }
    given.value_length = end - given.value;
    return at < text_.size() ? at : npos;
  }

  [[gnu::always_inline]] void send_attribute(const Given& given) {
    const std::string_view name(text_.data() + given.name, given.name_length);
    const NameKey key = NameKey::padded(name);
    sink_.attribute(dialect_.naming.folds_names ? key.in_capitals() : key,
                    {name,
                     {text_.data() + given.value, given.value_length},
                     origin_.part(given.name, given.name_length),
                     origin_.part(given.value, given.value_length)});
  }

  std::string_view text_;
  Span origin_;
  const Dialect& dialect_;
  SgmlValidator& sink_;
  std::array<Given, 12> given_;  // NOLINT(*-member-init): clearing it would cost as much as a tag.
};

}  // namespace

std::size_t read_ordinary_content(std::string_view text, Span origin, const Dialect& dialect,
                                  SgmlValidator& sink) {
  return OrdinaryContent(text, origin, dialect, sink).read();
}

}  // namespace dtdcheck::core
