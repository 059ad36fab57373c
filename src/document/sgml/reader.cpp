// What a character means depends on the element that it is in (ISO 8879, 9.6), and which element
// that is depends on the models, so the reader and the validator go in step, one token at a time.
#include "document/sgml/reader.hpp"

#include <fmt/format.h>

#include "base/text/wording.hpp"
#include "document/sgml/input_stack.hpp"
#include "document/sgml/ordinary_content.hpp"
#include "document/sgml/short_references.hpp"
#include "syntax/misc_markup.hpp"
#include "syntax/quotes.hpp"
#include "syntax/sgml_tokens.hpp"

namespace dtdcheck::core {
namespace {

class SgmlReader {
 public:
  SgmlReader(Body& body, SgmlValidator& sink)
      : body_(body),
        sink_(sink),
        dtd_(*body.type.dtd),
        dialect_(*dtd_.dialect),
        input_(body),
        short_references_(dtd_) {
    for (std::size_t i = 0; i < ends_data_.size(); ++i) {
      const auto c = static_cast<char>(i);
      ends_data_.at(i) =
          c == '<' || c == '&' || c == ']' || c == '/' || short_references_.can_start(c);
    }
  }

  std::size_t read() {
    const bool has_ordinary_content =
        dtd_.maps.empty() && !body_.on_markup && body_.limits.token_length >= kLongestOrdinaryTag;
    while (input_.prepare()) {
      if (has_ordinary_content && sink_.has_root() && !in_character_data()) take_ordinary_content();
      if (!input_.prepare()) break;
      if (in_character_data()) {
        read_character_data(sink_.declared_content() != ContentKind::Cdata);
      } else {
        read_content();
      }
    }
    if (in_character_data()) require_data_in_one_entity();
    if (!sections_.empty()) syntax_error(sections_.back(), "this section has no closing \"]]>\"");
    sink_.end_document(input_.here(0));
    return input_.document_length();
  }

 private:
  void take_ordinary_content() {
    const std::size_t length =
        read_ordinary_content(input_.rest(), input_.here(0), dialect_, sink_);
    if (length == 0) return;
    data_depth_ = input_.entity_depth();
    input_.advance(length);
  }

  void read_content() {
    if (!dtd_.maps.empty() && input_.starts_record()) return read_record_start();
    const char c = input_.rest().front();
    if (ends_data_[byte_of(c)] && read_markup(input_.rest())) return;
    // What is not markup starts the root, whose map may then make it a short reference.
    if (!sink_.has_root()) {
      if (is_space(c)) return take_data(1);
      sink_.imply_root(input_.here(1));
    }
    if (short_references_.can_start(c) && read_short_reference(false)) return;
    const std::string_view rest = input_.rest();
    if (!dtd_.maps.empty() && is_line_end(c)) return take_data(rest.starts_with("\r\n") ? 2 : 1);
    std::size_t length = 1;
    while (length < rest.size() && !ends_data_[byte_of(rest[length])]) ++length;

    take_data(length);
  }

  /// False if what looked like markup is data.
  bool read_markup(std::string_view rest) {
    switch (rest.front()) {
      case '<':
        return read_tag(rest) || read_declaration(rest);
      case '&':
        return read_reference_here();
      case ']':
        if (!rest.starts_with("]]>")) return false;
        close_section();
        return true;
      default:
        return read_null_end(rest);
    }
  }

  void take_data(std::size_t length) {
    send_data(sink_, input_.rest().substr(0, length), input_.here(length));
    input_.advance(length);
  }

  void read_record_start() {
    if (!read_short_reference(true)) take_data(0);
  }

  bool read_short_reference(bool starts_record) {
    const auto match = input_.lex([&](std::string_view text) {
      return short_references_.match(text, starts_record, sink_.map());
    });
    if (!match.found) return false;
    if (match.entity == nullptr) {
      take_data(match.length);
    } else {
      const Span where = input_.here(match.length);
      input_.advance(match.length);
      use_short_reference(*match.entity, where);
    }
    return true;
  }

  void require_data_in_one_entity() {
    if (input_.entity_depth() >= data_depth_) return;
    syntax_error(input_.here(0), "CDATA or RCDATA that starts in an entity must end in it");
    data_depth_ = input_.entity_depth();
  }

  /// CDATA and RCDATA. Inside an entity that began in it, nothing can end it.
  void read_character_data(bool has_references) {
    const std::string_view rest = input_.rest();
    require_data_in_one_entity();
    if (input_.entity_depth() == data_depth_) {
      if (rcdata_section_ && rest.starts_with("]]>")) return close_section();
      if (!rcdata_section_ && ((rest.starts_with("</") && read_tag(rest)) || read_null_end(rest)))
        return;
    }
    if (has_references && rest.front() == '&' && read_reference_here()) return;
    const std::size_t length =
        std::min(input_.rest().find_first_of("<&]/", 1), input_.rest().size());
    if (rcdata_section_) sink_.text(TextKind::CdataSection, input_.here(length));
    input_.advance(length);
  }

  bool read_null_end(std::string_view rest) {
    if (rest.front() != '/' || !sink_.awaits_null_end()) return false;
    sink_.null_end(input_.here(1));
    input_.advance(1);
    return true;
  }

  bool read_tag(std::string_view rest) {
    const bool is_end = peek(rest, 1) == '/';
    const std::string_view after = rest.substr(is_end ? 2 : 1);
    if (!dialect_.naming.starts_name(after) &&
        !(after.starts_with('>') && dialect_.shortens_tags)) {
      if (after.starts_with('(') && dialect_.allows_concur) unsupported("CONCUR");
      return false;
    }
    const TagToken tag = input_.lex([&](std::string_view text) {
      return is_end ? read_end_tag(text, dialect_.naming)
                    : read_start_tag(text, dialect_.naming, attributes_);
    });
    if (tag.error) {
      Diagnostic error(Rule::SyntaxError, span_of(tag.error->where),
                       std::string(tag.error->message));
      if (tag.error->needs_quotes) error.guess(quoting(tag.error->where));
      sink_.report(std::move(error.of_structure()));
    } else if (tag.is_shortened && !dialect_.shortens_tags) {
      syntax_error(input_.here(tag.length),
                   "this tag is shortened, but the SGML declaration says SHORTTAG NO");
    }
    if (tag.close == TagToken::Close::EnablesNullEnd && peek(input_.rest(), tag.length) == '>') {
      const Element* element = dtd_.find_element(tag.name);
      sink_.xml_style_close(input_.here(0).part(tag.length, 1),
                            element != nullptr && element->content == ContentKind::Empty);
    }
    show_markup(tag.length);
    is_end ? end_tag(tag) : start_tag(tag);
    input_.advance(tag.length);
    return true;
  }

  /// `value` is in the tag that is next.
  [[nodiscard]] Guess quoting(std::string_view value) const {
    const std::string_view rest(value.end(), input_.rest().end());
    const std::string_view next = rest.substr(skip_space(rest));
    const bool ends_here =
        next.starts_with('>') || peek(next, dialect_.naming.name_length(next)) == '=';
    if (const std::optional<std::string_view> inside = inside_typographic_quotes(value))
      return {{{span_of(value), fmt::format("\"{}\"", *inside)}},
              "use straight quotes",
              {},
              {RepairKind::Punctuation}};
    return {
        {{span_of(value), fmt::format("\"{}\"", value)}},
        {},
        {},
        {RepairKind::Punctuation, doubt_if(!ends_here || !is_plain_value(value), Doubt::Rival)}};
  }

  void start_tag(const TagToken& tag) {
    const Span where = input_.here(attributes_.empty() ? tag.length : 1 + tag.name.size());
    if (!tag.name.empty()) {
      sink_.start_tag(tag.name, where);
    } else if (!sink_.empty_start_tag(where)) {
      return syntax_error(where, "\"<>\" has no element to repeat");
    }
    for (const StartTag::Attribute& attribute : attributes_) {
      const Span value = span_of(attribute.value);
      if (!attribute.name.empty()) {
        sink_.attribute(dialect_.naming.key(attribute.name, scratch_),
                        {attribute.name,
                         EntityExpander::is_plain(attribute.value)
                             ? attribute.value
                             : or_abort(body_.entities.value_of(attribute.value, value, value_)),
                         span_of(attribute.name), value});
      } else if (!tag.error) {
        sink_.lone_value({{}, attribute.value, value, value});
      }
    }
    sink_.end_attributes(where,
                         {tag.error.has_value(), tag.close == TagToken::Close::EnablesNullEnd});
    data_depth_ = input_.entity_depth();
  }

  void end_tag(const TagToken& tag) {
    const Span where = input_.here(tag.length);
    if (!tag.name.empty()) return sink_.end_tag(tag.name, where);
    if (sink_.depth() == 0) return syntax_error(where, "\"</>\" has no open element to end");
    sink_.end_tag(where);
  }

  bool read_reference_here() {
    const Reference reference =
        input_.lex([&](std::string_view text) { return read_reference(text, dialect_); });
    if (dialect_.allows_concur && input_.rest().starts_with("&(")) unsupported("CONCUR");
    if (reference.kind == Reference::Kind::None) return false;
    const Span where = input_.here(reference.length);
    sink_.require_root("a reference", where);
    if (reference.kind == Reference::Kind::Malformed)
      sink_.report(bad_reference(input_.rest(), where, dialect_));
    show_markup(reference.length);
    input_.advance(reference.length);
    if (reference.kind == Reference::Kind::Function) {
      use_function_character(static_cast<char>(reference.code), where);
    } else if (reference.kind != Reference::Kind::Malformed) {
      use(reference, where);
    }
    return true;
  }

  [[nodiscard]] bool in_character_data() const {
    return rcdata_section_ || is_character_data(sink_.declared_content());
  }

  /// It counts as if typed, so it can be a short reference.
  void use_function_character(char c, Span where) {
    const bool starts_record = c == '\n';
    const auto match =
        short_references_.match({&c, starts_record ? 0U : 1U}, starts_record, sink_.map());
    if (match.entity != nullptr && !in_character_data()) {
      use_short_reference(*match.entity, where);
    } else if (!sink_.in_element_content()) {
      sink_.text(TextKind::LineBreak, where);
    }
  }

  void use_short_reference(Span name, Span where) {
    const std::size_t depth = input_.entity_depth();
    use({.kind = Reference::Kind::Entity, .name = name.text()}, where);
    if (input_.entity_depth() > depth) body_.entities.mark_short_reference();
  }

  void use(const Reference& reference, Span where) {
    const auto [text, entity, needs_reading] = or_abort(body_.entities.expand(reference, where));
    if (needs_reading) return input_.enter(*entity, where);
    if (entity != nullptr && in_character_data() &&
        (entity->kind == EntityKind::Unparsed ||
         entity->kind == EntityKind::ProcessingInstruction)) {
      syntax_error(where, "RCDATA can refer only to entities that hold text");
    }
    if (text) sink_.text(*text, where);
  }

  bool read_declaration(std::string_view rest) {
    if (starts_misc_markup(rest, dialect_)) {
      MiscMarkup markup = input_.lex([&](std::string_view text) {
        return read_misc_markup(text, input_.here(text.size()), dialect_);
      });
      if (markup.error) sink_.report(std::move(*markup.error));
      input_.advance(markup.length);
    } else if (rest.starts_with("<![")) {
      open_section();
    } else if (rest.starts_with("<!") && dialect_.naming.starts_name(rest.substr(2))) {
      read_named_declaration();
    } else {
      return false;
    }
    return true;
  }

  void read_named_declaration() {
    const Span whole = input_.lex([&](std::string_view text) {
      return input_.here(std::min(text.find('>'), text.size() - 1) + 1);
    });
    const std::string_view text = input_.rest().substr(0, whole.length);
    const std::string keyword = upper(dialect_.naming.name_at(text, 2));
    if (keyword == "USELINK" || keyword == "LINKTYPE") unsupported("LINK");
    if (keyword == "DOCTYPE" && dialect_.allows_concur && !sink_.has_root()) unsupported("CONCUR");
    if (keyword == "USEMAP" && sink_.depth() > 0) {
      use_map(text.substr(2 + keyword.size()), whole);
    } else {
      syntax_error(whole.part(0, 2 + keyword.size()),
                   "this declaration cannot stand in a document's content");
    }
    input_.advance(whole.length);
  }

  void use_map(std::string_view parameters, Span where) {
    const std::string_view name = trim(parameters.substr(
        0, std::min(parameters.find("--"),
                    parameters.size() - std::min<std::size_t>(parameters.size(), 1))));
    const bool is_empty_map = equal_ignoring_case(name, "#EMPTY");
    sink_.map() =
        is_empty_map ? std::nullopt : dtd_.map_names.find(dialect_.naming.key(name, scratch_));
    if (!is_empty_map && !sink_.map())
      sink_.report(Diagnostic(Rule::BadShortReference, where,
                              fmt::format("the map {} is not declared", quote(name)))
                       .about(name));
  }

  void open_section() {
    const SectionToken section = input_.lex([&](std::string_view text) {
      SectionToken token = read_section(text, Setting(body_.type.entities(), &dtd_));
      enforce(body_.limits, &Limits::group_depth, sections_.size() + token.depth, input_.here(3));
      return token;
    });
    if (section.error)
      body_.abort(
          {Rule::SyntaxError, span_of(section.error->where), std::string(section.error->message)});
    sink_.require_root("a marked section", input_.here(3));
    if (section.has_text) sink_.text(TextKind::CdataSection, input_.here(section.length));

    if (is_parsed(section.status)) {
      sections_.push_back(input_.here(3));
      rcdata_section_ = section.status == SectionStatus::Rcdata;
      data_depth_ = input_.entity_depth();
    }
    show_markup(section.length);
    input_.advance(section.length);
  }

  void close_section() {
    if (sections_.empty()) {
      syntax_error(input_.here(3), "\"]]>\" closes no marked section");
    } else {
      sections_.pop_back();
    }
    rcdata_section_ = false;
    input_.advance(3);
  }

  void show_markup(std::size_t length) const {
    if (body_.on_markup) body_.show_markup(input_.rest().substr(0, length), input_.here(length));
  }

  [[nodiscard]] Span span_of(std::string_view part) const {
    return input_.here(0).part(input_.rest(), part);
  }

  void syntax_error(Span where, std::string_view message) const {
    if (!body_.found.drops(Rule::SyntaxError))
      sink_.report({Rule::SyntaxError, where, std::string(message)});
  }

  [[noreturn]] void unsupported(std::string_view feature) const {
    throw unsupported_feature(feature, input_.here(2));
  }

  Body& body_;
  SgmlValidator& sink_;
  const Dtd& dtd_;
  const Dialect& dialect_;
  InputStack input_;
  ShortReferences short_references_;
  std::array<bool, 256> ends_data_{};
  std::vector<StartTag::Attribute> attributes_;
  std::vector<Span> sections_;
  bool rcdata_section_ = false;
  std::size_t data_depth_ = 0;  // The entity depth at which CDATA or RCDATA began.
  std::string value_;
  std::string scratch_;
};

}  // namespace

std::size_t read_sgml(Body& body, SgmlValidator& sink) { return SgmlReader(body, sink).read(); }

}  // namespace dtdcheck::core
