// Follows behind libxml2, turning text that it has found well-formed into events. At its first
// error the syntax tree takes over, from far enough back that the cause is still unread. An
// entity's text is given to libxml2 once, and after that only followed.
#include "document/xml/reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <deque>
#include <set>

#include "document/validate/validator.hpp"
#include "document/xinclude/including_sink.hpp"
#include "repair/content/guesses.hpp"
#include "repair/content/replay.hpp"
#include "syntax/lexer.hpp"
#include "syntax/misc_markup.hpp"

namespace dtdcheck::core {
namespace {

using Attributes = std::span<const StartTag::Attribute>;

constexpr std::size_t kLag = std::size_t{128} * 1024;
constexpr std::int64_t kWorkPerByte = 4;
constexpr std::size_t kStretch = std::size_t{1024} * 1024;

/// The start of `text`, cut so that no character is in two, nor any short run of text.
std::string_view cut_at(std::string_view text, std::size_t length) {
  if (length >= text.size()) length = whole_characters(text);
  while (length > 0 && is_continuation(peek(text, length))) --length;
  const std::size_t markup = text.substr(0, length).rfind('<') + 1;
  return text.substr(0, length - markup < kLongestCarried ? markup : length);
}

template <EventSink Sink>
class XmlReader {
 public:
  XmlReader(Body& body, Sink& sink, ContentAutomaton& models)
      : body_(body), sink_(sink), models_(models) {}

  std::size_t read(const EarlierPass& earlier) {
    Window window = body_.open();
    Unread rest{body_.text.whole(), body_.type.body, 0};
    const std::size_t end = earlier.well_formed - std::min(earlier.well_formed, kLag);
    while (rest.at < end) {
      follow(cut_at(window.from(rest.at), end - rest.at), rest);
      if (window.end() >= end || !window.advance(rest.at)) break;
    }
    earlier.error ? repair(window, rest, *earlier.error) : void(parse(window, rest));
    return finish(window);
  }

  std::size_t resume(std::span<const Unread> unread) {
    for (const Unread& entity : unread.first(unread.size() - 1)) {
      parse_entity(entity);
      body_.entities.leave();
    }
    Window window = body_.text.history->window(unread.back().at, body_.window_step);
    parse(window, {body_.text.whole(), unread.back().at, 0});
    return finish(window);
  }

 private:
  std::size_t finish(const Window& window) {
    sink_.end_document(body_.text.whole().part(window.end(), 0));
    return window.end();
  }

  bool parse_entity(const Unread& rest) {
    Window window(stream_of(rest.text.from(rest.at).text()),
                  std::min<std::size_t>(rest.text.length + 1, body_.window_step), rest.at);
    return parse(window, rest);
  }

  [[nodiscard]] bool is_entity(const Unread& rest) const { return rest.text.source != &body_.text; }

  /// The window's offsets count from the start of the text. False if that is not well-formed.
  bool parse(Window& window, Unread rest) {
    const auto consume = [&](std::size_t well_formed) {
      if (well_formed > rest.at + 2 * kLag && !is_entity(rest))
        follow(cut_at(window.from(rest.at), well_formed - kLag - rest.at), rest);
      return rest.at;
    };
    for (;;) {
      // libxml2 is lent the innermost open elements, and for an entity, which needs none, a root.
      const std::size_t lent = std::min(sink_.depth() - rest.floor, kMostLentElements);
      const bool is_nested = rest.floor + lent < sink_.depth();
      const bool needs_root = is_entity(rest) && !is_nested;
      std::string opening = needs_root                               ? "<d>"
                            : sink_.depth() == 0 && sink_.has_root() ? "<d/>"
                                                                     : "";
      for (std::size_t level = sink_.depth() - lent; level < sink_.depth();)
        opening += fmt::format("<{}>", sink_.open_tag(++level).name);
      const auto [error, is_paused, well_formed] = parse_with_libxml2(
          {window, rest.text, rest.at, opening, needs_root ? "</d>" : "", is_nested, consume},
          body_.limits);
      if (error) {
        const std::optional<Span> invalid_tag = sink_.outermost_invalid_tag();
        if (invalid_tag && invalid_tag->source == rest.text.source && !is_entity(rest) &&
            !body_.entities.is_included() && !body_.text.history)
          throw RepairEarlier{{invalid_tag->begin, error}};
        repair(window, rest, *error);
        return false;
      }
      follow(window.from(rest.at).substr(0, well_formed - rest.at), rest);
      if (!is_paused) return true;
    }
  }

  /// `names` keeps those of the open elements, which the sink does not.
  repair::Chunk stretch_of(const Window& window, const Unread& rest,
                           std::deque<std::string>& names) const {
    using Outside = repair::Chunk::Outside;
    const std::string_view text = window.from(rest.at);
    repair::Chunk chunk{.text = text,
                        .where = rest.text.part(rest.at, text.size()),
                        .setting = {body_.type.entities(), models_.dtd()},
                        .outside = is_entity(rest)    ? Outside::Content
                                   : sink_.has_root() ? Outside::AfterRoot
                                                      : Outside::BeforeRoot,
                        .is_last = window.is_last(),
                        .root = body_.entities.is_included() ? std::nullopt : body_.type.root,
                        .most_work = work_left_ + kWorkPerByte * std::ssize(text.substr(0, kLag)),
                        .advised = body_.found.advised_from_here()};
    // Of those outside an entity, only its parent matters.
    chunk.floor = std::min<std::size_t>(rest.floor, 1);
    for (std::size_t level = rest.floor - chunk.floor + 1; level <= sink_.depth(); ++level)
      chunk.open.push_back(
          {names.emplace_back(sink_.open_tag(level).name), sink_.open_tag(level).span});
    if (const std::size_t probe = body_.stops_at_probe ? text.find(kProbeName) : npos;
        probe != npos) {
      chunk.text = text.substr(0, text.find('>', probe) + 1);
      chunk.is_last = false;
      chunk.is_settled = true;
    }
    return chunk;
  }

  /// Reads the rest of the text by the syntax tree, a chunk at a time.
  void repair(Window& window, Unread rest, const SaxError& verdict) {
    if (verdict.is_own_limit)
      body_.abort({Rule::LimitExceeded, rest.text.part(verdict.offset, 1),
                   "this passes a limit that libxml2 itself sets: " + verdict.message});
    bool has_error = false;
    for (std::size_t wanted = kStretch;;) {
      while (window.end() - rest.at < wanted && window.advance(rest.at)) {
      }
      std::deque<std::string> names;
      const repair::Chunk chunk = stretch_of(window, rest, names);
      repair::LexedChunk lexed(chunk);
      const repair::Plan plan = plan_repairs(lexed, models_, repair::Nesting::MayBeBroken);
      for (auto& [token, error] : lexed.errors) mention_xml_1_1(error, chunk);
      repair::Replay replayed = replay(lexed, plan);
      if (replayed.needs_more_text &&
          chunk.text.size() < 2 * body_.limits.token_length + kStretch) {
        wanted = 2 * chunk.text.size();
        continue;
      }
      has_error = has_error || !replayed.errors.empty();
      send(replayed, lexed, plan);
      work_left_ = std::max<std::int64_t>(
          work_left_ + kWorkPerByte * static_cast<std::int64_t>(replayed.length) - plan.work, 0);
      rest.at += replayed.length;
      wanted = kStretch;
      if (replayed.is_finished || chunk.is_settled) break;
    }
    // The verdict never comes from a repair.
    if (!has_error) report({Rule::SyntaxError, rest.text.part(verdict.offset, 1), verdict.message});
  }

  void send(repair::Replay& replayed, const repair::LexedChunk& lexed, const repair::Plan& plan) {
    std::vector<Diagnostic>& found = body_.found.kept();
    const std::vector<Tree::Node>& nodes = replayed.tree.nodes;
    std::size_t earlier = found.size();
    bool has_retracted = false;
    auto error = replayed.errors.begin();
    for (std::size_t i = 0; i <= nodes.size(); ++i) {
      for (; error != replayed.errors.end() && error->first == i; ++error)
        report(std::move(error->second));
      if (i == nodes.size()) break;
      // A repair ends an element that began before the chunk.
      if (nodes[i].role == Tree::Node::Role::End && nodes[i].text.empty() &&
          nodes[i].branch->start_tag.empty() && !std::exchange(has_retracted, true))
        sink_.retract_content_errors();
      earlier = std::min(earlier, found.size());
      send(nodes[i], lexed);
    }
    attach_repairs(lexed, plan, replayed.item_count,
                   std::span(found).subspan(std::min(earlier, found.size())));
  }

  void send(const Tree::Node& node, const repair::LexedChunk& lexed) {
    using Role = Tree::Node::Role;
    using Kind = Token::Kind;
    const bool is_written = node.token != Tree::kUnwritten;
    const Token token = is_written ? lexed.tokens[node.token] : Token();
    const Span where = lexed.span_of(node.text);
    if (token.is_tag() && node.role != Role::Text) body_.show_markup(token.text, where);
    if (token.kind != Kind::Text)
      enforce(body_.limits, &Limits::token_length, where.length, where.part(0, 1));
    if (node.role == Role::Start || node.role == Role::End) {
      const auto attributes = is_written ? lexed.attributes_of(node.token) : Attributes();
      const Span tag = attributes.empty() ? where : where.part(0, 1 + token.name.size());
      return node.role == Role::End ? sink_.end_tag(tag)
                                    : start_tag(node.branch->name, attributes, token.text, tag);
    }
    if (node.role >= Role::Ignored || token.kind == Kind::Unfinished) return;
    if (node.role == Role::Text || token.kind == Kind::Text) {
      if (sink_.needs_text()) send_characters(sink_, token.as_read(), where);
    } else if (token.kind == Kind::Reference) {
      reference(token.as_read(), where);
    } else {
      sink_.text(token.kind == Kind::Cdata ? TextKind::CdataSection : TextKind::Markup, where);
    }
  }

  void mention_xml_1_1(Diagnostic& error, const repair::Chunk& chunk) const {
    const Span place = *error.place();
    if (body_.type.is_xml_1_1 &&
        read_xml_char_reference(chunk.text.substr(place.begin - chunk.where.begin, place.length)))
      error.note(
          "XML 1.1 allows most control characters, but dtdcheck reads every document as XML 1.0");
  }

  /// Once for each place, however often its entity is used. A wrong encoding is one mistake.
  void report(Diagnostic error) {
    const Span place = *error.place();
    const bool is_of_whole_text = error.rule == Rule::BadEncoding && error.guesses.empty();
    if ((is_of_whole_text || place.source != &body_.text) &&
        !reported_
             .emplace(place.source, is_of_whole_text ? SIZE_MAX : place.begin,
                      error.message.substr(0, is_of_whole_text ? 0 : npos))
             .second)
      return;
    body_.found.add(std::move(body_.entities.in_context(error)));
  }

  void follow(std::string_view text, Unread& rest) {
    rest.at += follow(text, rest.text.part(rest.at, text.size()), rest.floor);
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
    if (sink_.needs_text()) send_characters(sink_, text, where);
    return text.size();
  }

  std::size_t markup(std::string_view text, const Span& where, std::size_t floor) {
    const char second = peek(text, 1);
    std::size_t length = 0;
    if (second == '/') {
      length = find_any<'>'>(text, 2) + 1;
      if (length > text.size() || sink_.depth() == floor) return 0;
      body_.show_markup(text.substr(0, length), where);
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
      body_.show_markup(text.substr(0, length), where);
      well_formed_tag(text, where);
    }
    enforce(body_.limits, &Limits::token_length, length, where.part(0, 1));
    return length;
  }

  void well_formed_tag(std::string_view text, const Span& where) {
    std::vector<Diagnostic> repeats;
    if (tag_.attributes.size() > kManyAttributes)
      drop_repeated_attributes(tag_, text, where, repeats);
    for (Diagnostic& error : repeats) report(std::move(error));
    const Span tag = where.part(0, tag_.attributes.empty() ? tag_.length : 1 + tag_.name.size());
    const bool is_empty = tag_.is_empty;
    start_tag(tag_.name, tag_.attributes, text, tag);
    if (is_empty) sink_.end_tag(tag);
  }

  /// `text` and `tag` start at the "<".
  void start_tag(std::string_view name, Attributes attributes, std::string_view text,
                 const Span& tag) {
    const auto span_of = [&](std::string_view part) {
      // A name in a tag that is corrected is written nowhere.
      const std::uintptr_t offset =
          std::bit_cast<std::uintptr_t>(part.data()) - std::bit_cast<std::uintptr_t>(text.data());
      return offset <= text.size() ? tag.part(offset, part.size()) : tag;
    };
    sink_.start_tag(name, tag);
    for (const auto& [attribute, raw, is_broken] : attributes) {
      Result<std::string_view> value = body_.entities.value_of(raw, span_of(raw), value_);
      if (!value && !is_broken) body_.found.add(std::move(value.error()));
      sink_.attribute(attribute,
                      {attribute, value.value_or(raw), span_of(attribute), span_of(raw)});
    }
    sink_.end_attributes(tag);
  }

  std::size_t reference(std::string_view text, Span where) {
    const Reference reference = read_reference(text, body_.entities.dialect());
    if (reference.kind == Reference::Kind::Malformed) return 0;
    where.length = reference.length;
    body_.show_markup(text.substr(0, reference.length), where);
    Result<Expansion> expansion = body_.entities.expand(reference, where);
    if (!expansion) body_.found.add(std::move(expansion.error()));
    if (expansion && expansion->text) sink_.text(*expansion->text, where);
    if (expansion && expansion->needs_reading) read_entity(*expansion->entity, where);
    return reference.length;
  }

  void read_entity(const Entity& entity, Span where) {
    Result<Span> text = body_.entities.enter(entity, where);
    if (!text) return void(body_.found.add(std::move(text.error())));
    if (checked_entities_.contains(&entity)) {
      follow(text->text(), *text, sink_.depth());
    } else if (parse_entity({*text, 0, sink_.depth()})) {
      checked_entities_.insert(&entity);
    } else {
      // Repairing it again and again would cost far more than its length.
      constexpr std::size_t kCostOfRepair = 4000;
      body_.entities.meter().charge(kCostOfRepair, 1, where);
    }
    body_.entities.leave();
  }

  Body& body_;
  Sink& sink_;
  ContentAutomaton& models_;
  std::int64_t work_left_ = 3'000'000;  // For plans. Each byte that is read adds to it.
  std::set<const Entity*> checked_entities_;
  std::set<std::tuple<const Source*, std::size_t, std::string>> reported_;
  StartTag tag_;
  std::string value_;
};

}  // namespace

template <EventSink Sink>
std::size_t read_xml(Body& body, Sink& sink, ContentAutomaton& models, const EarlierPass& earlier) {
  return XmlReader(body, sink, models).read(earlier);
}

template <EventSink Sink>
std::size_t resume_xml(Body& body, Sink& sink, ContentAutomaton& models,
                       std::span<const Unread> unread) {
  return XmlReader(body, sink, models).resume(unread);
}

template std::size_t resume_xml(Body&, Validator&, ContentAutomaton&, std::span<const Unread>);
template std::size_t read_xml(Body&, Validator&, ContentAutomaton&, const EarlierPass&);
template std::size_t read_xml(Body&, IncludingSink&, ContentAutomaton&, const EarlierPass&);

}  // namespace dtdcheck::core
