// Follows a little behind libxml2, turning text that it has found well-formed into
// events. An entity's text is given to libxml2 once, and after that only followed.
#include "xml/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "validate/validator.hpp"
#include "xinclude/including_sink.hpp"
#include "xml/slips.hpp"

namespace dtdcheck::core {
namespace {

template <EventSink Sink>
class XmlReader {
 public:
  XmlReader(Body& body, Sink& sink) : body_(body), sink_(sink) {}

  std::uint64_t read(std::uint64_t well_formed) {
    const Span document = body_.text.whole();
    Window window = body_.open();
    std::uint64_t at = body_.type.body;
    while (at < well_formed) {
      std::string_view text = window.from(at).substr(0, well_formed - at);
      // As in the scanner, short text is not cut in two by a window's end.
      if (const std::size_t last = text.rfind('<') + 1;
          window.end() < well_formed && text.size() - last < kLongestCarried)
        text = text.substr(0, last);
      at += follow(text, document.part(at, text.size()), 0);
      if (window.end() >= well_formed || !window.advance(at)) break;
    }
    return finish(window, at);
  }

  std::uint64_t resume(std::span<const Unread> unread) {
    for (const Unread& entity : unread.first(unread.size() - 1)) {
      parse_entity(entity);
      body_.entities.leave();
    }
    Window window = body_.text.trail->window(unread.back().at, body_.window_step);
    return finish(window, unread.back().at);
  }

 private:
  std::uint64_t finish(Window& window, std::uint64_t at) {
    parse(window, {body_.text.whole(), at, 0});
    sink_.end_document(body_.text.whole().part(window.end(), 0));
    return window.end();
  }

  void parse_entity(const Unread& rest) {
    Window window(stream_of(rest.text.from(rest.at).text()),
                  std::min<std::size_t>(rest.text.length + 1, body_.window_step), rest.at);
    parse(window, rest);
  }
  /// The window's offsets count from the start of the text.
  void parse(Window& window, const Unread& unread) {
    const Span origin = unread.text;
    const bool is_entity = origin.source != &body_.text;
    const std::size_t depth = unread.floor;
    std::uint64_t followed = unread.at;
    const auto consume = [&](std::uint64_t well_formed) {
      const std::string_view text = window.from(followed).substr(0, well_formed - followed);
      return followed += follow(text, origin.part(followed, text.size()), depth);
    };
    for (;;) {
      // libxml2 is lent the innermost open elements, and for an entity, which needs none, a root.
      const std::size_t lent = std::min(sink_.depth() - depth, kMostLentElements);
      const bool is_nested = depth + lent < sink_.depth();
      const bool needs_root = is_entity && !is_nested;
      std::string opening = needs_root                               ? "<d>"
                            : sink_.depth() == 0 && sink_.has_root() ? "<d/>"
                                                                     : "";
      for (std::size_t level = sink_.depth() - lent; level < sink_.depth();)
        opening += fmt::format("<{}>", sink_.open_tag(++level).name);
      auto [error, is_paused] = parse_with_libxml2(
          {window, origin, followed, opening, needs_root ? "</d>" : "", is_nested, consume},
          body_.limits);
      if (is_paused) continue;
      if (!error) return;
      error->offset += origin.begin;
      const std::string_view rest = window.from(followed);
      ErrorScene scene{rest, origin.part(followed, rest.size()), std::nullopt,
                       !is_entity && sink_.has_root() && sink_.depth() == 0, body_.type.is_xml_1_1};
      if (sink_.depth() > depth) scene.open = sink_.open_tag(sink_.depth());
      followed += read_past(*error, scene, depth);
    }
  }

  /// Returns how much of the scene's text it used, or else gives up on the document.
  std::size_t read_past(const SaxError& error, const ErrorScene& scene, std::size_t floor) {
    constexpr std::size_t kMostSlips = 1000;  // Each starts libxml2 again.
    const std::optional<Slip> slip =
        ++slips_ > kMostSlips ? std::nullopt : find_slip(error, scene, tag_);
    if (!slip) {
      sink_.doubt_open_tags();
      body_.abort(explain_syntax_error(error, scene));
    }
    follow(scene.text.substr(0, slip->at), scene.where, floor);
    if (slip->is_tag) {
      const std::size_t errors = body_.found.error_count();
      start_tag(scene.text.substr(slip->at), scene.where.from(slip->at));
      if (body_.found.error_count() == errors) body_.abort(explain_syntax_error(error, scene));
      return slip->at + tag_.length;
    }
    report(scene.text[slip->at] == '&' ? bad_xml_reference(scene, slip->at)
                                       : bare_bracket(scene.where.part(slip->at, 1)));
    return slip->at + 1;
  }

  void report(Diagnostic error) const {
    body_.found.add(std::move(body_.entities.in_context(error)));
  }

  /// Returns how much it used: all but a token that is cut short. Elements up to `floor` stay open.
  std::size_t follow(std::string_view text, Span where, std::size_t floor) {
    std::size_t at = 0;
    while (at < text.size()) {
      const std::string_view rest = text.substr(at);
      const Span place = where.from(at);
      const std::size_t length = rest[0] == '<'   ? markup(rest, place, floor)
                                 : rest[0] == '&' ? reference(rest, place)
                                                  : characters(rest, place);
      if (length == 0) break;
      at += length;
    }
    return at;
  }

  std::size_t characters(std::string_view text, const Span& where) {
    text = text.substr(0, find_any<'<', '&'>(text, 0));
    if (sink_.minds_text()) send_characters(sink_, text, where);
    return text.size();
  }

  std::size_t markup(std::string_view text, const Span& where, std::size_t floor) {
    const char second = peek(text, 1);
    std::size_t length = 0;
    if (second == '/') {
      length = find_any<'>'>(text, 2) + 1;
      if (length > text.size() || sink_.depth() == floor) return 0;
      sink_.end_tag(where.part(0, length));
    } else if (second == '?' || second == '!') {
      const bool is_cdata = text.starts_with("<![");
      const std::string_view closer = is_cdata ? "]]>" : second == '?' ? "?>" : "-->";
      const std::size_t end = text.find(closer, second == '?' ? 2 : 4);
      if (end == npos) return 0;
      length = end + closer.size();
      sink_.text(is_cdata ? TextKind::CdataSection : TextKind::Markup, where.part(0, length));
    } else if (tag_.read(text)) {
      length = tag_.length;
      start_tag(text, where);
    }
    enforce(body_.limits, &Limits::token_length, length, where.part(0, 1));
    return length;
  }

  void start_tag(std::string_view text, const Span& where) {
    const auto span_of = [&](std::string_view part) {
      return where.part(static_cast<std::size_t>(part.data() - text.data()), part.size());
    };
    if (const auto* again =
            tag_.attributes.size() > kManyAttributes ? tag_.find_repeated() : nullptr) {
      body_.abort(repeated_attribute(again->name, span_of(again->name)));
    }
    const Span tag = where.part(0, tag_.attributes.empty() ? tag_.length : 1 + tag_.name.size());
    sink_.start_tag(tag_.name, tag);
    for (const auto& [name, raw, is_quoted] : tag_.attributes) {
      if (!is_quoted) report(unquoted_value(raw, span_of(raw)));
      Result<std::string_view> value = body_.entities.value_of(raw, span_of(raw), value_);
      if (!value) body_.found.add(std::move(value.error()));
      sink_.attribute(name, {name, value.value_or(raw), span_of(name), span_of(raw)});
    }
    sink_.end_attributes(tag);
    if (tag_.is_empty) sink_.end_tag(tag);
  }

  std::size_t reference(std::string_view text, Span where) {
    const Reference reference = read_reference(text, body_.entities.dialect());
    if (reference.kind == Reference::Kind::Malformed) return 0;
    where.length = reference.length;
    Result<Expansion> expansion = body_.entities.expand(reference, where);
    if (!expansion) body_.found.add(std::move(expansion.error()));
    if (expansion && expansion->text) sink_.text(*expansion->text, where);
    if (expansion && expansion->needs_reading) read_entity(*expansion->entity, where);
    return reference.length;
  }

  void read_entity(const Entity& entity, Span where) {
    const Span text = or_abort(body_.entities.enter(entity, where));
    if (checked_entities_.contains(&entity)) {
      follow(text.text(), text, sink_.depth());
    } else {
      const std::size_t slips = slips_;
      parse_entity({text, 0, sink_.depth()});
      if (slips_ == slips) checked_entities_.insert(&entity);
    }
    body_.entities.leave();
  }

  Body& body_;
  Sink& sink_;
  std::set<const Entity*> checked_entities_;
  std::size_t slips_ = 0;
  StartTag tag_;
  std::string value_;
};

}  // namespace

template <EventSink Sink>
std::uint64_t read_xml(Body& body, Sink& sink, std::uint64_t well_formed) {
  return XmlReader(body, sink).read(well_formed);
}

template <EventSink Sink>
std::uint64_t resume_xml(Body& body, Sink& sink, std::span<const Unread> unread) {
  return XmlReader(body, sink).resume(unread);
}

template std::uint64_t resume_xml(Body&, Validator&, std::span<const Unread>);
template std::uint64_t read_xml(Body&, Validator&, std::uint64_t);
template std::uint64_t read_xml(Body&, IncludingSink&, std::uint64_t);

}  // namespace dtdcheck::core
