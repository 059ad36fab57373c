// Follows a little behind libxml2, turning text that it has found sound into the validator's
// events. An entity's text is given to libxml2 once, and after that only followed.
#include "xml/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "text/wording.hpp"
#include "xml/start_tag.hpp"
#include "xml/syntax_errors.hpp"

namespace dtdcheck::core {
namespace {

class XmlReader {
 public:
  XmlReader(const DocumentJob& job, Diagnostics& found)
      : job_(job),
        validator_(job.type, job.automata, job.options.limits, found),
        files_(job.options, *job.type.dtd->dialect, job.sources),
        entities_(job.type.entities(), job.options.limits, files_, found) {
    files_.allows_xml_1_1 = job.type.is_xml_1_1;
    validator_.reporter.annotate = [this](Diagnostic& error) { entities_.in_context(error); };
  }

  std::uint64_t read(std::uint64_t sound) {
    Window window = job_.open_body();
    std::uint64_t at = job_.type.body;
    while (at < sound) {
      const std::string_view text = window.from(at).substr(0, sound - at);
      at += follow(text, {nullptr, at, text.size()}, 0);
      if (window.end() >= sound || !window.advance(at)) break;
    }
    parse(window, {nullptr, 0, 0}, at, job_.type.encoding.name);
    validator_.finish();
    return window.end();
  }

 private:
  /// The window's offsets count from `origin`, which has a source only for an entity.
  void parse(Window& window, Span origin, std::uint64_t begin, std::string_view encoding) {
    const bool is_entity = origin.source != nullptr;
    const std::size_t depth = is_entity ? validator_.open.depth() : 0;
    std::uint64_t followed = begin;
    const auto consume = [&](std::uint64_t sound) {
      const std::string_view text = window.from(followed).substr(0, sound - followed);
      return followed += follow(text, origin.part(followed, text.size()), depth);
    };
    SaxResult result;
    do {
      // libxml2 is lent the innermost open elements, and for an entity, which needs none, a root.
      const std::size_t lent = std::min(validator_.open.depth() - depth, kMostLentElements);
      const bool is_nested = depth + lent < validator_.open.depth();
      const bool needs_root = is_entity && !is_nested;
      std::string opening = needs_root ? "<d>" : "";
      for (std::size_t level = validator_.open.depth() - lent; level < validator_.open.depth();)
        opening +=
            fmt::format("<{}>", validator_.names.spelling(validator_.open.at(++level).symbol));
      result = parse_with_libxml2(
          {window, followed, opening, needs_root ? "</d>" : "", is_nested, consume},
          job_.options.limits);
    } while (result.is_paused);
    std::optional<SaxError>& error = result.error;
    if (!error) return;
    error->offset += origin.begin;
    const std::string_view rest = window.from(followed);
    ErrorScene scene{rest, origin.part(followed, rest.size()), encoding, std::nullopt,
                     validator_.open.top().tag};
    if (validator_.open.depth() > depth)
      scene.open_name = validator_.names.name(validator_.open.top().symbol);
    entities_.stop(explain_syntax_error(*error, scene));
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
    const ContentKind content = validator_.open.top().content;
    if (content == ContentKind::Elements || content == ContentKind::Empty) {
      const std::size_t start = skip_space(text);
      const bool is_blank = start == text.size();
      validator_.text(is_blank ? TextKind::Blank : TextKind::Characters,
                      is_blank ? where.part(0, text.size()) : where.part(start, trim(text).size()));
    }
    return text.size();
  }

  std::size_t markup(std::string_view text, const Span& where, std::size_t floor) {
    const char second = peek(text, 1);
    std::size_t length = 0;
    if (second == '/') {
      length = find_any<'>'>(text, 2) + 1;
      if (length > text.size() || validator_.open.depth() == floor) return 0;
      validator_.end_element(where.part(0, length));
    } else if (second == '?' || second == '!') {
      const bool is_cdata = text.starts_with("<![");
      const std::string_view closer = is_cdata ? "]]>" : second == '?' ? "?>" : "-->";
      const std::size_t end = text.find(closer, second == '?' ? 2 : 4);
      if (end == npos) return 0;
      length = end + closer.size();
      validator_.text(is_cdata ? TextKind::CdataSection : TextKind::Markup, where.part(0, length));
    } else if (tag_.read(text)) {
      length = tag_.length;
      start_tag(text, where);
    }
    enforce(job_.options.limits, &Limits::token_length, length, where.part(0, 1));
    return length;
  }

  void start_tag(std::string_view text, const Span& where) {
    const auto span_of = [&](std::string_view part) {
      return where.part(static_cast<std::size_t>(part.data() - text.data()), part.size());
    };
    if (const auto* again =
            tag_.attributes.size() > kManyAttributes ? tag_.find_repeated() : nullptr) {
      entities_.stop({Rule::SyntaxError, span_of(again->name),
                      fmt::format("the attribute {} is given twice", quote(again->name))});
    }
    const Span tag = where.part(0, tag_.attributes.empty() ? tag_.length : 1 + tag_.name.size());
    const Symbol symbol = validator_.names.symbol_for(tag_.name);

    if (!validator_.is_checking() || !validator_.open.try_open(symbol, tag))
      validator_.start_element(symbol, tag);
    validator_.attributes.begin(*validator_.open.top().compiled->element);
    for (const StartTag::Attribute& attribute : tag_.attributes) {
      const std::string_view value =
          entities_.value_of(attribute.value, span_of(attribute.value), value_);
      if (validator_.is_checking())
        validator_.attributes.check(attribute.name, {attribute.name, value, span_of(attribute.name),
                                                     span_of(attribute.value)});
    }
    if (validator_.is_checking()) validator_.attributes.end(tag);
    if (tag_.is_empty) validator_.end_element(tag);
  }

  std::size_t reference(std::string_view text, Span where) {
    const Reference reference = read_reference(text, entities_.dialect());
    if (reference.kind == Reference::Kind::Malformed) return 0;
    where.length = reference.length;
    if (reference.kind == Reference::Kind::Character) {
      validator_.text(reference.code <= ' ' ? TextKind::Reference : TextKind::Characters, where);
    } else if (predefined_entity(reference.name)) {
      validator_.text(TextKind::Characters, where);
    } else if (const Entity* entity = entities_.look_up(reference.name, where)) {
      expand(*entity, where);
    }
    return reference.length;
  }

  void expand(const Entity& entity, Span where) {
    if (entity.kind == EntityKind::Unparsed) {
      entities_.stop(Diagnostic(Rule::BadEntityReference, where,
                                fmt::format("the unparsed entity &{}; cannot be used in content",
                                            entity.name()))
                         .help("name it in an ENTITY attribute"));
    }
    validator_.text(kind_of_text(entity.holds), where);
    if (!entity.needs_reading()) return entities_.charge(entity.text.length, where);
    const Span text = entities_.enter(entity, where);
    if (checked_entities_.contains(&entity)) {
      follow(text.text(), text, validator_.open.depth());
    } else {
      Window window(stream_of(text.text()),
                    std::min<std::size_t>(text.length + 1, job_.window_step));
      parse(window, text, 0, text.source->encoding);
      checked_entities_.insert(&entity);
    }
    entities_.leave();
  }

  const DocumentJob& job_;
  Validator validator_;
  EntityFiles files_;
  EntityExpander entities_;
  std::set<const Entity*> checked_entities_;
  StartTag tag_;
  std::string value_;
};

}  // namespace

std::uint64_t read_xml(const DocumentJob& job, std::uint64_t sound, Diagnostics& found) {
  return XmlReader(job, found).read(sound);
}

}  // namespace dtdcheck::core
