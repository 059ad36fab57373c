// The second stage: it hops from token to token on the bitmaps of classify.hpp.
//
// Three things keep it short. A name needs no check of its characters, because it must be found in
// the DTD, whose names are legal. A tag cannot hold "<", so every tag that starts before the
// window's last "<" is whole or wrong, and needs no bounds checks. And any doubt is settled by
// giving up.
#include "xml/scanner.hpp"

#include "markup/misc_markup.hpp"
#include "validate/validator.hpp"

namespace dtdcheck::core {
namespace {

/// The length of the legal character beyond ASCII at `bytes`, or 0. Reads up to four bytes.
std::size_t wide_char_length(const char* bytes) {
  const unsigned lead = byte_of(bytes[0]);
  if (lead < 0xC2 || !is_continuation(bytes[1])) return 0;
  if (lead < 0xE0) return 2;
  if (lead > 0xE0 && lead < 0xED) return is_continuation(bytes[2]) ? 3 : 0;
  const Utf8Char c = decode_utf8({bytes, 4});
  return is_xml_char(c.code) ? c.length : 0;
}

template <EventSink Sink>
class Scanner {
 public:
  Scanner(Body& body, Sink& sink, const Classifier& classifier, Scan& result)
      : body_(body), sink_(sink), classifier_(classifier), result_(result), window_(body.open()) {}

  /// Keeps the result's offset at the last safe place to hand over.
  void scan() {
    std::size_t at = body_.type.body - window_.offset();
    for (;; at = 0) {
      at = prepare_window(at) ? scan_window(at) : give_up();
      if (body_.found.error_count() > 0) give_up();
      if (result_.end != ScanEnd::Valid) return;
      if (window_.is_last()) break;
      enforce(body_.limits, &Limits::token_length, window_.text().size() - at, span(at, 1));
      if (sink_.depth() > 0) result_.offset = window_.offset() + at;
      window_.advance(window_.offset() + at);
    }
    sink_.end_document(span(at, 0));
    if (at == window_.text().size() && sink_.has_root() && sink_.depth() == 0 &&
        body_.found.error_count() == 0) {
      result_.offset = window_.end();
    } else {
      give_up();
    }
  }

 private:
  /// What a token's reader returns when the window ends inside the token, or after giving up.
  static constexpr std::size_t kStuck = 0;

  [[gnu::cold]] std::size_t give_up(ScanEnd reason = ScanEnd::Error) {
    if (result_.end == ScanEnd::Valid)
      result_.end = body_.found.error_count() > 0 ? ScanEnd::Error : reason;
    return kStuck;
  }

  [[nodiscard]] Span span(std::size_t at, std::size_t length) const {
    return where_.part(at, length);
  }

  /// False if it holds a byte that is no legal character.
  bool prepare_window(std::size_t start) {
    where_ = body_.text.whole().part(window_.offset(), 0);
    text_ = window_.text();
    if (!window_.is_last()) {  // A character that is cut in two waits for the next window.
      std::size_t tail = 0;
      while (tail < 3 && start + tail < text_.size() &&
             is_continuation(text_[text_.size() - 1 - tail]))
        ++tail;
      if (start + tail < text_.size() && !is_ascii(text_[text_.size() - 1 - tail])) {
        if (is_continuation(text_[text_.size() - 1 - tail])) return false;
        text_.remove_suffix(tail + 1);
      }
    }
    classes_.classify(text_, classifier_);
    ends_text_ = classes_[ByteClass::EndsText];
    ends_name_ = classes_[ByteClass::EndsName];
    ends_value_ = classes_[ByteClass::EndsValue];
    not_blank_ = classes_[ByteClass::NotBlank];
    const Bitmap unusual = classes_[ByteClass::Unusual];
    for (std::size_t at = unusual.next(start); at < text_.size();) {
      const std::size_t length = wide_char_length(text_.data() + at);
      if (length == 0) return false;
      at = unusual.next(at + length);
    }
    const std::size_t last = text_.rfind('<');
    // Where a tag in the window could pass the limit, every tag is measured.
    doubtful_from_ = last == npos || text_.size() > body_.limits.token_length ? 0 : last;
    return true;
  }

  /// Returns where the first token that is not whole starts.
  std::size_t scan_window(std::size_t at) {
    const char* text = text_.data();
    for (;;) {
      const std::size_t stop = text[at] == '<' ? at : ends_text_.next(at);
      if (stop != at && sink_.minds_text())
        sink_.text(not_blank_.next(at) >= stop ? TextKind::Blank : TextKind::Characters,
                   span(at, stop - at));
      const char second = stop < doubtful_from_ && text[stop] == '<' ? text[stop + 1] : '!';
      if (second == '/') {
        at = end_tag(stop);
      } else if (second != '!' && second != '?') [[likely]] {
        at = start_tag(stop);
      } else {
        at = other_token(stop);
      }
      if (at == kStuck) [[unlikely]]
        return stop;
    }
  }

  [[gnu::always_inline]] std::size_t start_tag(std::size_t at) {
    const char* text = text_.data();
    std::size_t end = ends_name_.next(at + 1);
    const Span tag = span(at, end - at);
    sink_.start_tag(NameKey::padded({text + at + 1, end - at - 1}), tag);
    if (text[end] != '>') {
      end = attributes(end);
      if (end == kStuck) return kStuck;
    }
    sink_.end_attributes(tag);
    if (text[end] == '>') return end + 1;
    if (text[end] != '/' || text[end + 1] != '>') return give_up();
    sink_.end_tag(tag);
    return end + 2;
  }

  /// Returns where the `>` or `/` is.
  std::size_t attributes(std::size_t at) {
    const char* text = text_.data();
    while (is_space(text[at])) {
      const std::size_t start = is_space(text[at + 1]) ? not_blank_.next(at) : at + 1;
      at = ends_name_.next(start);
      if (at == start) break;
      const std::string_view name(text + start, at - start);
      if (text[at] != '=') [[unlikely]]
        at = not_blank_.next(at);
      if (text[at++] != '=') return give_up();
      if (!is_quote(text[at])) [[unlikely]]
        at = not_blank_.next(at);
      if (!is_quote(text[at])) return give_up();
      std::size_t close = ends_value_.next(at + 1);
      std::string_view value(text + at + 1, close - at - 1);
      if (text[close] != text[at]) [[unlikely]] {
        std::tie(value, close) = unusual_value(at);
        if (close == kStuck) return kStuck;
      }
      sink_.attribute(NameKey::padded(name),
                      {name, value, span(start, name.size()), span(at + 1, close - at - 1)});
      at = close + 1;
    }
    return at;
  }

  /// A value with references, line breaks or the other quote in it, and where it closes.
  [[gnu::noinline]] std::pair<std::string_view, std::size_t> unusual_value(std::size_t open) {
    const std::size_t close = text_.find(text_[open], open + 1);
    if (close == npos) return {{}, give_up()};
    const std::string_view raw = text_.substr(open + 1, close - open - 1);
    const Result<std::string_view> value =
        body_.entities.value_of(raw, span(open + 1, raw.size()), value_);
    return {value.value_or(raw), value ? close : give_up()};
  }

  [[gnu::always_inline]] std::size_t end_tag(std::size_t at) {
    const char* name = text_.data() + at + 2;
    const NameKey& expected = sink_.innermost_name();
    const std::size_t length = expected.name.size();
    const NameKey found = NameKey::padded({name, length});
    if (((found.low ^ expected.low) | (found.high ^ expected.high)) != 0 || sink_.depth() == 0)
      return give_up();
    if (length > NameKey::kInline && text_.substr(at + 2, length) != expected.name)
      return give_up();
    std::size_t end = at + 2 + length;
    if (name[length] != '>') [[unlikely]] {
      end = not_blank_.next(end);
      if (peek(text_, end) != '>') return give_up();
    }
    sink_.end_tag(span(at, end + 1 - at));
    return end + 1;
  }

  [[gnu::noinline]] std::size_t other_token(std::size_t at) {
    const std::string_view rest = text_.substr(at);
    if (rest.empty()) return kStuck;
    std::size_t length = kStuck;
    if (rest.front() == ']') {
      if (rest.starts_with("]]>")) return give_up();
      if (rest.size() < 3 && !window_.is_last()) return kStuck;
      sink_.text(TextKind::Characters, span(at, 1));
      length = 1;
    } else if (rest.front() == '&') {
      length = reference(rest, span(at, rest.size()));
    } else if (peek(rest, 1) == '!' || peek(rest, 1) == '?') {
      length = section(rest, span(at, rest.size()));
    } else if (has_tag_end(rest)) {
      length = std::max(rest[1] == '/' ? end_tag(at) : start_tag(at), at) - at;
    }
    if (length > body_.limits.token_length) return give_up();
    return length == kStuck ? kStuck : at + length;
  }

  static bool has_tag_end(std::string_view tag) {
    for (std::size_t at = tag.find_first_of("\"'>"); at != npos;
         at = tag.find_first_of("\"'>", at + 1)) {
      if (tag[at] == '>') return true;
      at = tag.find(tag[at], at + 1);
      if (at == npos) break;
    }
    return false;
  }

  /// The length of a comment, a processing instruction or a CDATA section.
  std::size_t section(std::string_view rest, const Span& where) {
    constexpr std::string_view kCdata = "<![CDATA[";
    if (rest.starts_with(kCdata)) {
      const std::size_t end = rest.find("]]>", kCdata.size());
      if (end == npos) return kStuck;
      sink_.text(TextKind::CdataSection, where.part(0, end + 3));
      return end + 3;
    }
    if (!starts_misc_markup(rest, body_.entities.dialect()))
      return rest.size() < kCdata.size() ? kStuck : give_up();
    const MiscMarkup markup = read_misc_markup(rest, where, body_.entities.dialect());
    if (!markup.is_closed) return kStuck;
    if (markup.error) return give_up();
    sink_.text(TextKind::Markup, where.part(0, markup.length));
    return markup.length;
  }

  /// Returns its length.
  std::size_t reference(std::string_view rest, Span where) {
    const Reference reference = read_reference(rest, body_.entities.dialect());
    if (reference.kind == Reference::Kind::Malformed)
      return rest.find_first_of(";< ") == npos ? kStuck : give_up();
    where.length = reference.length;
    const Result<Expansion> expansion = body_.entities.expand(reference, where);
    if (!expansion || !expansion->text || sink_.depth() == 0) return give_up();
    sink_.text(*expansion->text, where);
    return expansion->needs_reading && read_entity(*expansion->entity, where) == kStuck
               ? kStuck
               : reference.length;
  }

  /// Returns the length of its text.
  std::size_t read_entity(const Entity& entity, const Span& where) {
    if (entity.holds == Entity::Holds::Markup) return give_up(ScanEnd::MarkupEntity);
    const Result<Span> text = body_.entities.enter(entity, where);
    if (!text) return give_up();
    for (Span rest = *text; rest.length > 0;) {
      const std::string_view plain = rest.text().substr(0, rest.text().find('&'));
      if (!plain.empty())
        sink_.text(trim(plain).empty() ? TextKind::Blank : TextKind::Characters,
                   rest.part(0, plain.size()));
      const std::size_t length = plain.empty() ? reference(rest.text(), rest) : plain.size();
      if (length == kStuck) return give_up();
      rest = rest.from(length);
    }
    body_.entities.leave();
    return text->length;
  }

  Body& body_;
  Sink& sink_;
  const Classifier& classifier_;
  Scan& result_;
  Window window_;
  ByteClasses classes_;
  std::string_view text_;
  Span where_;  // The start of the window.
  Bitmap ends_text_;
  Bitmap ends_name_;
  Bitmap ends_value_;
  Bitmap not_blank_;
  std::size_t doubtful_from_ = 0;
  std::string value_;
};

}  // namespace

template <EventSink Sink>
Scan scan_xml(Body& body, Sink& sink, const Classifier& classifier) {
  Scan result;
  try {
    Scanner(body, sink, classifier, result).scan();
  } catch (const Abort&) {  // A limit, which the other reader will meet too.
    result.end = ScanEnd::Error;
  }
  return result;
}

template Scan scan_xml(Body&, Validator&, const Classifier&);

}  // namespace dtdcheck::core
