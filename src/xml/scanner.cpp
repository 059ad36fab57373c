// The second stage: it hops from token to token on the bitmaps of classify.hpp.
//
// Three things keep it short. A name needs no check of its characters, because it must be found in
// the DTD, whose names are legal. A tag cannot hold "<", so every tag that starts before the
// window's last "<" is whole or wrong, and needs no bounds checks. And any doubt is settled by
// giving up.
#include "xml/scanner.hpp"

#include <cstring>

#include "markup/misc_markup.hpp"

namespace dtdcheck::core {
namespace {

struct GiveUp : std::exception {
  explicit GiveUp(ScanEnd why) : reason(why) {}
  ScanEnd reason;
};

[[noreturn, gnu::cold]] void give_up(ScanEnd reason = ScanEnd::Error) { throw GiveUp(reason); }

void require(bool condition) {
  if (!condition) [[unlikely]]
    give_up();
}

/// The length of the legal character beyond ASCII at `bytes`, or 0. Reads up to four bytes.
std::size_t wide_char_length(const char* bytes) {
  const unsigned lead = byte_of(bytes[0]);
  if (lead < 0xC2 || !is_continuation(bytes[1])) return 0;
  if (lead < 0xE0) return 2;
  if (lead > 0xE0 && lead < 0xED) return is_continuation(bytes[2]) ? 3 : 0;
  const Utf8Char c = decode_utf8({bytes, 4});
  return is_xml_char(c.code) ? c.length : 0;
}

class Scanner {
 public:
  Scanner(const DocumentJob& job, const Classifier& classifier)
      : job_(job),
        classifier_(classifier),
        elements_(job.type.dtd->element_names),
        window_(job.open_body()),
        validator_(job.type, job.automata, job.options.limits, found_),
        files_(job.options, *job.type.dtd->dialect, job.sources),
        entities_(job.type.entities(), job.options.limits, files_, found_),
        is_standalone_(job.type.standalone) {
    validator_.reporter.annotate = [](Diagnostic&) { give_up(); };
  }

  /// Keeps `sound` at the last safe place to hand over. Returns the length.
  std::uint64_t scan(std::uint64_t& sound) {
    for (std::size_t at = job_.type.body - window_.offset();; at = 0) {
      prepare_window(at);
      at = scan_window(at);
      if (window_.is_last()) {
        require(at == window_.text().size());
        break;
      }
      enforce(job_.options.limits, &Limits::token_length, window_.text().size() - at, {});
      if (validator_.open.depth() > 0 && found_.error_count() == 0) sound = window_.offset() + at;
      window_.advance(window_.offset() + at);
    }
    require(validator_.has_seen_root() && validator_.open.depth() == 0);
    validator_.finish();
    require(found_.error_count() == 0);
    return window_.end();
  }

 private:
  /// What a token's reader returns when the window ends inside the token.
  static constexpr std::size_t kCutShort = 0;

  void prepare_window(std::size_t start) {
    text_ = window_.text();
    if (!window_.is_last()) {  // A character that is cut in two waits for the next window.
      std::size_t tail = 0;
      while (tail < 3 && start + tail < text_.size() &&
             is_continuation(text_[text_.size() - 1 - tail]))
        ++tail;
      if (start + tail < text_.size() && !is_ascii(text_[text_.size() - 1 - tail])) {
        require(!is_continuation(text_[text_.size() - 1 - tail]));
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
      require(length != 0);
      at = unusual.next(at + length);
    }
    const std::size_t last = text_.rfind('<');
    // Where a tag in the window could pass the limit, every tag is measured.
    doubtful_from_ = last == npos || text_.size() > job_.options.limits.token_length ? 0 : last;
    require(found_.error_count() == 0);
  }

  /// Returns where the first token that is not whole starts.
  std::size_t scan_window(std::size_t at) {
    const char* text = text_.data();
    for (;;) {
      const std::size_t stop = text[at] == '<' ? at : ends_text_.next(at);
      if (stop != at) characters(at, stop);
      if (stop < doubtful_from_ && text[stop] == '<') [[likely]] {
        const char second = text[stop + 1];
        if (second == '/') {
          at = end_tag(stop);
          continue;
        }
        if (second != '!' && second != '?') [[likely]] {
          at = start_tag(stop);
          continue;
        }
      }
      at = other_token(stop);
      if (at == kCutShort) return stop;
    }
  }

  void characters(std::size_t begin, std::size_t end) {
    const ContentKind content = validator_.open.top().content;
    if (content == ContentKind::Mixed || content == ContentKind::Any) return;
    require(content == ContentKind::Elements && not_blank_.next(begin) >= end);
    if (is_standalone_) [[unlikely]]
      validator_.text(TextKind::Blank, {});
  }

  [[gnu::always_inline]] std::size_t start_tag(std::size_t at) {
    const char* text = text_.data();
    std::size_t end = ends_name_.next(at + 1);
    const std::optional<Symbol> symbol =
        elements_.find(NameKey::padded({text + at + 1, end - at - 1}));
    require(symbol.has_value());
    if (!validator_.open.try_open(*symbol, {})) [[unlikely]]
      validator_.start_element(*symbol, {});
    const CompiledElement& rule = *validator_.open.top().compiled;
    if (text[end] == '>' && !rule.needs_attributes && !is_standalone_) [[likely]]
      return end + 1;
    end = attributes(*rule.element, end);
    if (text[end] == '>') return end + 1;
    require(text[end] == '/' && text[end + 1] == '>');
    validator_.end_element({});
    return end + 2;
  }

  /// Returns where the `>` or `/` is.
  std::size_t attributes(const Element& element, std::size_t at) {
    const char* text = text_.data();
    validator_.attributes.begin(element);
    while (is_space(text[at])) {
      const std::size_t start = is_space(text[at + 1]) ? not_blank_.next(at) : at + 1;
      at = ends_name_.next(start);
      if (at == start) break;
      const std::string_view name(text + start, at - start);
      if (text[at] != '=') [[unlikely]]
        at = not_blank_.next(at);
      require(text[at++] == '=');
      if (!is_quote(text[at])) [[unlikely]]
        at = not_blank_.next(at);
      require(is_quote(text[at]));
      std::size_t close = ends_value_.next(at + 1);
      std::string_view value(text + at + 1, close - at - 1);
      if (text[close] != text[at]) [[unlikely]]
        std::tie(value, close) = unusual_value(at);
      validator_.attributes.check(NameKey::padded(name), {name, value, {}, {}});
      at = close + 1;
    }
    validator_.attributes.end({});
    return at;
  }

  /// A value with references, line breaks or the other quote in it, and where it closes.
  [[gnu::noinline]] std::pair<std::string_view, std::size_t> unusual_value(std::size_t open) {
    const std::size_t close = text_.find(text_[open], open + 1);
    require(close != npos);
    return {entities_.value_of(text_.substr(open + 1, close - open - 1), {}, value_), close};
  }

  [[gnu::always_inline]] std::size_t end_tag(std::size_t at) {
    const char* name = text_.data() + at + 2;
    const NameKey& expected = validator_.open.top().compiled->name;
    const std::size_t length = expected.name.size();
    const NameKey found = NameKey::padded({name, length});
    require(((found.low ^ expected.low) | (found.high ^ expected.high)) == 0 &&
            validator_.open.depth() > 0);
    if (length > NameKey::kInline) require(text_.substr(at + 2, length) == expected.name);
    at += 2 + length;
    if (name[length] != '>') [[unlikely]] {
      at = not_blank_.next(at);
      require(peek(text_, at) == '>');
    }
    validator_.end_element({});
    return at + 1;
  }

  [[gnu::noinline]] std::size_t other_token(std::size_t at) {
    const std::string_view rest = text_.substr(at);
    if (rest.empty()) return kCutShort;
    std::size_t length = kCutShort;
    if (rest.front() == ']') {
      require(!rest.starts_with("]]>"));
      if (rest.size() < 3 && !window_.is_last()) return kCutShort;
      validator_.text(TextKind::Characters, {});
      length = 1;
    } else if (rest.front() == '&') {
      length = reference(rest);
    } else if (peek(rest, 1) == '!' || peek(rest, 1) == '?') {
      length = section(rest);
    } else if (has_tag_end(rest)) {
      length = (rest[1] == '/' ? end_tag(at) : start_tag(at)) - at;
    }
    require(length <= job_.options.limits.token_length);
    return length == kCutShort ? kCutShort : at + length;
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

  /// A comment, a processing instruction or a CDATA section.
  std::size_t section(std::string_view rest) {
    constexpr std::string_view kCdata = "<![CDATA[";
    if (rest.starts_with(kCdata)) {
      validator_.text(TextKind::CdataSection, {});
      const std::size_t end = rest.find("]]>", kCdata.size());
      return end == npos ? kCutShort : end + 3;
    }
    if (!starts_misc_markup(rest, entities_.dialect())) {
      require(rest.size() < kCdata.size());
      return kCutShort;
    }
    const MiscMarkup markup = read_misc_markup(rest, {}, entities_.dialect());
    if (!markup.is_closed) return kCutShort;
    require(!markup.error);
    validator_.text(TextKind::Markup, {});
    return markup.length;
  }

  std::size_t reference(std::string_view rest) {
    const Reference reference = read_reference(rest, entities_.dialect());
    if (reference.kind == Reference::Kind::Malformed) {
      require(rest.find_first_of(";< ") == npos);
      return kCutShort;
    }
    require(validator_.open.depth() > 0);
    if (reference.kind == Reference::Kind::Character || predefined_entity(reference.name)) {
      validator_.text(TextKind::Characters, {});
    } else {
      const Entity* entity = entities_.look_up(reference.name, {});
      require(entity != nullptr);
      expand(*entity);
    }
    return reference.length;
  }

  void expand(const Entity& entity) {
    if (entity.holds == Entity::Holds::Markup) give_up(ScanEnd::MarkupEntity);
    validator_.text(kind_of_text(entity.holds), {});
    if (entity.holds != Entity::Holds::References) return entities_.charge(entity.text.length, {});
    entities_.enter(entity, {});
    for (std::string_view rest = entity.text.text(); !rest.empty();) {
      const std::string_view plain = rest.substr(0, rest.find('&'));
      if (!plain.empty())
        validator_.text(trim(plain).empty() ? TextKind::Blank : TextKind::Characters, {});
      const std::size_t length = plain.empty() ? reference(rest) : plain.size();
      require(length != kCutShort);
      rest.remove_prefix(length);
    }
    entities_.leave();
  }

  const DocumentJob& job_;
  const Classifier& classifier_;
  const NameTable<Symbol>& elements_;
  Window window_;
  Diagnostics found_{1};
  Validator validator_;
  EntityFiles files_;
  EntityExpander entities_;
  bool is_standalone_;
  ByteClasses classes_;
  std::string_view text_;
  Bitmap ends_text_;
  Bitmap ends_name_;
  Bitmap ends_value_;
  Bitmap not_blank_;
  std::size_t doubtful_from_ = 0;
  std::string value_;
};

}  // namespace

Scan scan_xml(const DocumentJob& job, const Classifier& classifier) {
  std::uint64_t sound = 0;
  try {
    return {ScanEnd::Valid, Scanner(job, classifier).scan(sound)};
  } catch (const GiveUp& stop) {
    return {stop.reason, sound};
  } catch (const Abort&) {
    return {ScanEnd::Error, sound};
  }
}

}  // namespace dtdcheck::core
