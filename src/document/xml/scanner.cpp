// The second stage: it hops from token to token on the bitmaps of classify.hpp.
//
// Three things keep it short. A name that the sink finds in the DTD needs no check of its
// characters, as the DTD's names are legal. A tag cannot hold "<", so every tag that starts before
// the window's last "<" is whole or wrong, and needs no bounds checks. And any doubt is settled by
// giving up.
#include "document/xml/scanner.hpp"

#include <unordered_map>

#include "document/validate/validator.hpp"
#include "document/xinclude/including_sink.hpp"
#include "syntax/misc_markup.hpp"
#include "syntax/start_tag.hpp"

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

bool has_tag_end(std::string_view tag) {
  for (std::size_t at = 0; (at = find_any<'"', '\'', '>'>(tag, at)) < tag.size(); ++at) {
    if (tag[at] == '>') return true;
    at = tag.find(tag[at], at + 1);
    if (at == npos) break;
  }
  return false;
}

bool is_sound_value(std::string_view value, const Dialect& dialect) {
  for (std::size_t at = 0; (at = find_any<'<', '&'>(value, at)) < value.size(); ++at) {
    if (value[at] == '<' ||
        read_reference(value.substr(at), dialect).kind == Reference::Kind::Malformed)
      return false;
  }
  return true;
}

enum class Spelling : std::uint32_t {};

/// Scans a document, or the text of one entity.
template <EventSink Sink>
class Scanner {
 public:
  /// What the scanners of one document and its entities share.
  struct Pass {
    const Classifier& classifier;
    Scan& result;
    std::size_t unknown_names = 0;
    std::unordered_map<const Entity*, std::unique_ptr<Scanner>> short_entities{};
    NameTable<Spelling> references{};     ///< Short ones that were sound, from "&" up to ";".
    std::vector<Expansion> expansions{};  ///< By those.
  };

  /// The window's offsets count from the start of `origin`.
  Scanner(Body& body, Sink& sink, Pass& pass, Window window, Span origin)
      : body_(body),
        sink_(sink),
        pass_(pass),
        window_(std::move(window)),
        origin_(origin),
        is_entity_(origin.source != &body.text),
        is_careful_(body.text.history != nullptr) {}

  /// Keeps the result's offset at the last safe place to hand over.
  void scan(std::size_t at) {
    Scan& result = pass_.result;
    const std::size_t floor = sink_.depth();
    for (;; at = 0) {
      if (is_prepared_ || prepare_window(at)) at = scan_window(at);
      // Only the other reader counts different names.
      if (!is_prepared_ || body_.found.has(Verdict::Malformed) ||
          pass_.unknown_names >= body_.limits.names / 2)
        give_up();
      if (!result.is_whole || window_.is_last()) break;
      if (window_.text().size() - at > body_.limits.token_length) {
        give_up();
        break;
      }
      if (!is_entity_ && open_ > 0) result.offset = window_.offset() + at;
      window_.advance(window_.offset() + at);
      is_prepared_ = false;
    }
    if (at != window_.text().size() || open_ > 0 || !(is_entity_ || has_root_)) give_up();
    if (!result.is_whole) {
      result.unread.push_back({origin_, window_.offset() + at + entered_, floor});
    } else if (!is_entity_) {
      sink_.end_document(span(at, 0));
      result.offset = window_.end();
    }
  }

 private:
  /// What a token's reader returns when the window ends inside the token, or after giving up.
  static constexpr std::size_t kStuck = 0;

  [[gnu::cold]] std::size_t give_up() {
    pass_.result.is_whole = false;
    return kStuck;
  }

  [[nodiscard]] Span span(std::size_t at, std::size_t length) const {
    return where_.part(at, length);
  }
  [[nodiscard]] bool is_outside_root() const { return open_ == 0 && !is_entity_; }

  /// False if it holds a byte that is no legal character.
  bool prepare_window(std::size_t start) {
    where_ = origin_.part(window_.offset(), 0);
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
    classes_.classify(text_, pass_.classifier);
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
    incomplete_from_ = last == npos || text_.size() > body_.limits.token_length
                           ? 0
                           : last + (has_tag_end(text_.substr(last)) ? 1 : 0);
    return is_prepared_ = true;
  }

  /// Returns where the first token that is not whole starts.
  [[gnu::noinline]] std::size_t scan_window(std::size_t at) {
    const char* text = text_.data();
    for (;;) {
      std::size_t stop = text[at] == '<' ? at : ends_text_.next(at);
      if (stop != at && sink_.needs_text()) {
        if (not_blank_.next(at) == stop && text[stop] == '<') [[likely]] {
          sink_.text(TextKind::Blank, span(at, stop - at));
        } else {
          stop = at;
        }
      }
      const char second = stop < incomplete_from_ && text[stop] == '<' ? text[stop + 1] : '!';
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
    if (open_ == 0 && !is_entity_ && std::exchange(has_root_, true)) [[unlikely]]
      return give_up();
    const std::size_t end = ends_name_.next(at + 1);
    const NameKey name = NameKey::padded({text + at + 1, end - at - 1});
    if (is_careful_ && !(sink_.knows(name) && (text[end] == '>' || has_plain_attributes(end))) &&
        !is_sound_tag(at)) [[unlikely]]
      return give_up();
    if (text[end] != '>') return tag_with_more(name.name, at, end);
    ++open_;
    const Span tag = span(at, end + 1 - at);
    if (!sink_.start_tag(name, tag) && !may_be_unknown(at)) [[unlikely]]
      return give_up();
    sink_.end_attributes(tag);
    return end + 1;
  }

  /// One that has attributes, or is empty. Its name ends at `end`.
  [[gnu::noinline]] std::size_t tag_with_more(std::string_view name, std::size_t start,
                                              std::size_t at) {
    const char* text = text_.data();
    const std::size_t next = is_space(text[at]) ? not_blank_.next(at) : at;
    const Span tag = span(start, (text[next] == '/'   ? next + 2
                                  : text[next] == '>' ? next + 1
                                                      : at) -
                                     start);
    bool is_known = sink_.start_tag(NameKey::padded(name), tag);
    if (const std::size_t length = is_known ? sink_.skip_repeated_attributes(text + at) : 0) {
      text[at + length - 2] == '/' ? sink_.end_tag(tag) : void(++open_);
      return at + length;
    }
    return attributes(tag, start, at, is_known);
  }

  /// From the end of the tag's name on.
  [[gnu::always_inline]] std::size_t attributes(const Span& tag, std::size_t start, std::size_t at,
                                                bool is_known) {
    const char* text = text_.data();
    const std::size_t name_end = at;
    bool is_repeatable = tag.length == at - start;  // Not without attributes.
    while (is_space(text[at])) {
      const std::size_t first = is_space(text[at + 1]) ? not_blank_.next(at) : at + 1;
      at = ends_name_.next(first);
      if (at == first) break;
      const std::string_view attribute(text + first, at - first);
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
        is_repeatable = false;
      }
      if (!sink_.attribute(
              NameKey::padded(attribute),
              {attribute, value, span(first, attribute.size()), span(at + 1, close - at - 1)}))
        is_known = false;
      at = close + 1;
    }
    const bool is_empty = text[at] == '/';
    if (text[at + (is_empty ? 1 : 0)] != '>' || (!is_known && !may_be_unknown(start)))
      return give_up();
    sink_.end_attributes(tag);
    at += is_empty ? 2 : 1;
    if (is_known && is_repeatable) sink_.remember_attributes({text + name_end, at - name_end});
    is_empty ? sink_.end_tag(tag) : void(++open_);
    return at;
  }

  /// Whether the rest of a tag is a few attributes, written in the usual way.
  [[gnu::noinline]] bool has_plain_attributes(std::size_t at) const {
    const char* text = text_.data();
    std::array<std::string_view, 4> names;
    for (auto name = names.begin(); name != names.end() && text[at] == ' '; ++name) {
      *name = naming_.short_name_at(text + at + 1);
      at += name->size() + 3;
      if (name->empty() || text[at - 2] != '=' || text[at - 1] != '"' ||
          std::find(names.begin(), name, *name) != name || text[at = ends_value_.next(at)] != '"')
        return false;
      ++at;
    }
    return text[at + (text[at] == '/' ? 1 : 0)] == '>';
  }

  [[gnu::noinline]] bool is_sound_tag(std::size_t at) {
    const std::string_view rest = text_.substr(at);
    return tag_.read(rest) && tag_.find_repeated() == nullptr &&
           std::ranges::all_of(tag_.attributes, [&](const StartTag::Attribute& attribute) {
             return is_sound_value(attribute.value, body_.entities.dialect());
           });
  }

  /// For a tag with a name that the DTD does not vouch for.
  [[gnu::cold, gnu::noinline]] bool may_be_unknown(std::size_t at) {
    tag_.attributes.clear();
    const bool is_sound = is_sound_tag(at);
    pass_.unknown_names += 1 + tag_.attributes.size();
    return is_sound;
  }

  /// A value with references, line breaks or the other quote in it, and where it closes.
  [[gnu::noinline]] std::pair<std::string_view, std::size_t> unusual_value(std::size_t open) {
    const std::size_t close = text_.find(text_[open], open + 1);
    if (close == npos) return {{}, give_up()};
    const std::string_view raw = text_.substr(open + 1, close - open - 1);
    const Result<std::string_view> value =
        body_.entities.value_of(raw, span(open + 1, raw.size()), value_);
    if (!value && is_careful_) body_.found.add(value.error());
    return {value.value_or(raw), value || is_careful_ ? close : give_up()};
  }

  [[gnu::always_inline]] std::size_t end_tag(std::size_t at) {
    const char* name = text_.data() + at + 2;
    const NameKey& expected = sink_.innermost_name();
    const std::size_t length = expected.name.size();
    const NameKey found = NameKey::padded({name, length});
    if (((found.low ^ expected.low) | (found.high ^ expected.high)) != 0 || open_ == 0 ||
        length > NameKey::kInline || name[length] != '>') [[unlikely]]
      return any_end_tag(at);
    --open_;
    sink_.end_tag(span(at, length + 3));
    return at + length + 3;
  }

  [[gnu::noinline]] std::size_t any_end_tag(std::size_t at) {
    const std::string_view name = text_.substr(at + 2, ends_name_.next(at + 2) - at - 2);
    const std::size_t end = not_blank_.next(at + 2 + name.size());
    if (open_ == 0 || peek(text_, end) != '>' ||
        (name != sink_.innermost_name().name && name != sink_.open_tag(sink_.depth()).name))
      return give_up();
    --open_;
    sink_.end_tag(span(at, end + 1 - at));
    return end + 1;
  }

  [[gnu::noinline]] std::size_t other_token(std::size_t at) {
    const std::string_view rest = text_.substr(at);
    if (rest.empty()) return kStuck;
    std::size_t length = kStuck;
    if (rest.front() == '&') {
      length = reference(rest, span(at, rest.size()));
    } else if (rest.front() != '<') {
      length = characters(rest, span(at, rest.size()));
      return length == kStuck ? kStuck : at + length;
    } else if (peek(rest, 1) == '!' || peek(rest, 1) == '?') {
      length = section(rest, span(at, rest.size()));
    } else if (has_tag_end(rest)) {
      length = std::max(rest[1] == '/' ? end_tag(at) : start_tag(at), at) - at;
    }
    if (rest.front() == '<') enforce(body_.limits, &Limits::token_length, length, span(at, 1));
    return length == kStuck ? kStuck : at + length;
  }

  /// The length of a "]", or of text that the sink minds.
  std::size_t characters(std::string_view rest, const Span& where) {
    if (!sink_.needs_text()) {
      if (rest.starts_with("]]>")) return give_up();
      return rest.size() < 3 && !window_.is_last() ? kStuck : 1;
    }
    std::string_view text = rest.substr(0, find_any<'<', '&'>(rest, 0));
    if (text.size() == rest.size() && !window_.is_last()) {
      if (text.size() < std::clamp<std::size_t>(body_.limits.token_length, 3, kLongestCarried))
        return kStuck;
      text.remove_suffix(text.ends_with("]]") ? 2 : text.ends_with(']') ? 1 : 0);
    }
    if (text.find("]]>") != npos || (is_outside_root() && !trim(text).empty())) return give_up();
    send_characters(sink_, text, where);
    return text.size();
  }

  /// The length of a comment, a processing instruction or a CDATA section.
  std::size_t section(std::string_view rest, const Span& where) {
    constexpr std::string_view kCdata = "<![CDATA[";
    if (rest.starts_with(kCdata)) {
      if (is_outside_root()) return give_up();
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

  /// Returns its length. Most are one of a few, so each is looked up only once.
  std::size_t reference(std::string_view rest, Span where) {
    where.length = find_any<';'>(rest.substr(0, NameKey::kInline), 1) + 1;
    const std::optional<Spelling> known =
        peek(rest, where.length - 1) == ';'
            ? pass_.references.find(NameKey::padded(rest.substr(0, where.length - 1)))
            : std::nullopt;
    if (!known || is_outside_root()) return new_reference(rest, where);
    const Expansion expansion = pass_.expansions[index_of(*known)];
    body_.entities.expand_again(expansion, where);
    return send(expansion, where);
  }

  [[gnu::noinline]] std::size_t new_reference(std::string_view rest, Span where) {
    constexpr std::size_t kMostKept = 1000;
    const Reference reference = read_reference(rest, body_.entities.dialect());
    if (reference.kind == Reference::Kind::Malformed)
      return rest.find_first_of(";< ") == npos ? kStuck : give_up();
    where.length = reference.length;
    if (is_outside_root() || reference.length > body_.limits.token_length) return give_up();
    const Result<Expansion> expansion = body_.entities.expand(reference, where);
    if (!expansion) return give_up();
    if (expansion->text && reference.length <= NameKey::kInline &&
        pass_.expansions.size() < kMostKept) {
      pass_.references.intern(rest.substr(0, reference.length - 1));
      pass_.expansions.push_back(*expansion);
    }
    return send(*expansion, where);
  }

  std::size_t send(const Expansion& expansion, const Span& where) {
    if (expansion.text) sink_.text(*expansion.text, where);
    if (expansion.needs_reading) scan_entity(*expansion.entity, where);
    if (pass_.result.is_whole) return where.length;
    entered_ = where.length;
    return kStuck;
  }

  /// A short entity is classified once, however often it is used.
  void scan_entity(const Entity& entity, const Span& where) {
    constexpr std::size_t kShort = 2048;
    const Span text = or_abort(body_.entities.enter(entity, where));
    std::unique_ptr<Scanner> own;
    std::unique_ptr<Scanner>& scanner = text.length < kShort ? pass_.short_entities[&entity] : own;
    if (!scanner) {
      Window window(stream_of(text.text()),
                    std::min<std::size_t>(text.length + 1, std::max(kShort, body_.window_step)));
      window.advance(0);
      scanner = std::make_unique<Scanner>(body_, sink_, pass_, std::move(window), text);
    }
    scanner->scan(0);
    if (pass_.result.is_whole) body_.entities.leave();
  }

  Body& body_;
  Sink& sink_;
  Pass& pass_;
  Window window_;
  Span origin_;
  bool is_entity_;
  bool is_careful_;  // It sends nothing of a token that it then gives up on.
  bool has_root_ = false;
  bool is_prepared_ = false;
  std::size_t open_ = 0;     // The elements that began in this text.
  std::size_t entered_ = 0;  // The length of the reference inside whose entity it gave up.
  const Naming& naming_ = Naming::xml();
  StartTag tag_;
  ByteClasses classes_;
  std::string_view text_;
  Span where_;  // The start of the window.
  Bitmap ends_text_;
  Bitmap ends_name_;
  Bitmap ends_value_;
  Bitmap not_blank_;
  std::size_t incomplete_from_ = 0;
  std::string value_;
};

}  // namespace

template <EventSink Sink>
Scan scan_xml(Body& body, Sink& sink, const Classifier& classifier) {
  Scan result;
  try {
    typename Scanner<Sink>::Pass pass{classifier, result};
    Window window = body.open();
    const std::size_t start = body.type.body - window.offset();
    Scanner<Sink>(body, sink, pass, std::move(window), body.text.whole()).scan(start);
  } catch (const Abort&) {  // The other reader will meet it too, if it can start again.
    if (body.text.history) throw;
    result.is_whole = false;
  }
  return result;
}

template Scan scan_xml(Body&, Validator&, const Classifier&);
template Scan scan_xml(Body&, IncludingSink&, const Classifier&);

}  // namespace dtdcheck::core
