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
        structure_(sink.structure()),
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
        dtd_.maps.empty() && !dialect_.naming.has_further_separators() && !body_.on_markup &&
        body_.limits.token_length >= kLongestOrdinaryTag;
    while (input_.prepare()) {
      if (structure_ != nullptr) structure_->set_line_ends(input_.line_ends());
      if (input_.starts_record()) {
        read_record_start();
      } else if (in_character_data()) {
        read_character_data(sink_.declared_content() != ContentKind::Cdata);
      } else if (!has_ordinary_content || !sink_.has_root() || !take_ordinary_content()) {
        read_content();
      }
    }
    if (in_character_data()) require_data_in_one_entity();
    if (!sections_.empty()) syntax_error(sections_.back(), "this section has no closing \"]]>\"");
    sink_.end_document(input_.here(0));
    return input_.document_length();
  }

 private:
  void pass_on_record_start(const Span& where) {
    if (structure_ != nullptr && !sink_.in_element_content()) structure_->record_start(where);
  }
  void pass_on_markup() {
    if (structure_ != nullptr) structure_->markup();
  }

  bool take_ordinary_content() {
    const std::size_t length =
        read_ordinary_content(input_.rest(), input_.here(0), dialect_, sink_);
    if (length == 0) return false;
    data_depth_ = input_.entity_depth();
    input_.advance(length);
    return true;
  }

  void read_content() {
    const char c = input_.rest().front();
    if (c == '\n' && record_end_length(input_.rest(), input_.line_ends()) == 0)
      return input_.advance(1);  // It only starts a record.
    if (ends_data_[byte_of(c)] && read_markup(input_.rest())) return;
    // What is not markup starts the root, whose map may then make it a short reference.
    if (!sink_.has_root()) {
      if (is_space(c)) return take_data(1);
      if (const std::size_t length = dialect_.naming.further_separator_length(input_.rest()))
        return take_data(length);
      sink_.imply_root(input_.here(1));
    }
    if (short_references_.can_start(c) && read_short_reference(false)) return;
    const std::string_view rest = input_.rest();
    if (!dtd_.maps.empty() && is_line_end(c))
      return take_data(record_end_length(rest, input_.line_ends()));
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
    if (!in_character_data() && !dtd_.maps.empty() && read_short_reference(true)) return;
    in_character_data() ? input_.advance(0) : take_data(0);
    pass_on_record_start(input_.here(0));
  }

  bool read_short_reference(bool starts_record) {
    const auto match = input_.lex([&](std::string_view text) {
      return short_references_.match(text, starts_record, input_.line_ends(), sink_.map());
    });
    if (!match.found) return false;
    if (match.entity == nullptr) {
      if (starts_record) pass_on_record_start(input_.here(0));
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
    if (structure_ != nullptr)
      structure_->text(input_.rest().substr(0, length), input_.here(length));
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
    if (tag.close == TagToken::Close::EnablesNullEnd && peek(input_.rest(), tag.length) == '>')
      sink_.xml_style_close(tag.name, input_.here(0).part(tag.length, 1));
    show_markup(tag.length);
    is_end ? end_tag(tag) : start_tag(tag);
    input_.advance(tag.length);
    input_.set_starts_record(false);  // An unclosed tag holds the start of its last line.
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
        sink_.attribute(
            dialect_.naming.key(attribute.name, scratch_),
            {attribute.name,
             or_abort(body_.entities.value_of(attribute.value, value, value_, input_.line_ends())),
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
    Reference reference =
        input_.lex([&](std::string_view text) { return read_reference(text, dialect_); });
    if (input_.line_ends() == LineEnds::LineFeeds &&
        input_.rest().substr(0, reference.length).ends_with("\r\n"))
      --reference.length;
    if (dialect_.allows_concur && input_.rest().starts_with("&(")) unsupported("CONCUR");
    if (reference.kind == Reference::Kind::None) return false;
    const Span where = input_.here(reference.length);
    sink_.require_root("a reference", where);
    if (reference.kind == Reference::Kind::Malformed)
      sink_.report(bad_reference(input_.rest(), where, dialect_));
    const std::string_view written = input_.rest().substr(0, reference.length);
    show_markup(reference.length);
    input_.advance(reference.length);
    if (reference.kind == Reference::Kind::Function) {
      use_function_character(reference.code, where);
    } else if ((reference.kind == Reference::Kind::Malformed || !use(reference, where)) &&
               structure_ != nullptr) {
      structure_->text(written, where);  // It may be meant as text, as in "R&D".
    }
    return true;
  }

  [[nodiscard]] bool in_character_data() const {
    return rcdata_section_ || is_character_data(sink_.declared_content());
  }

  /// It counts as if typed, so it can be a short reference.
  void use_function_character(char32_t code, Span where) {
    if (code == '\n') return input_.set_starts_record(true);
    std::string text;
    append_utf8(text, code);
    const auto match = short_references_.match(text, false, LineEnds::Any, sink_.map());
    if (match.entity != nullptr && !in_character_data())
      return use_short_reference(*match.entity, where);
    if (sink_.in_element_content()) return;
    sink_.text(TextKind::LineBreak, where);
    if (structure_ != nullptr) structure_->text(text, where);
  }

  void use_short_reference(Span name, Span where) {
    const std::size_t depth = input_.entity_depth();
    use({.kind = Reference::Kind::Entity, .name = name.text()}, where);
    if (input_.entity_depth() > depth) body_.entities.mark_short_reference();
  }

  /// False if it stands for nothing that is known.
  bool use(const Reference& reference, Span where) {
    const auto [text, entity, needs_reading] = or_abort(body_.entities.expand(reference, where));
    if (needs_reading) {
      input_.enter(*entity, where);
      return true;
    }
    if (entity != nullptr && in_character_data() &&
        (entity->kind == EntityKind::Unparsed ||
         entity->kind == EntityKind::ProcessingInstruction)) {
      syntax_error(where, "RCDATA can refer only to entities that hold text");
    }
    if (text) sink_.text(*text, where);
    if (structure_ != nullptr && entity != nullptr) {
      structure_->entity(*entity, reference.name, where);
    } else if (structure_ != nullptr && text) {
      std::string character;
      append_utf8(character, reference.code);
      structure_->data(character, where);
    }
    return entity != nullptr || text;
  }

  bool read_declaration(std::string_view rest) {
    if (starts_misc_markup(rest, dialect_)) {
      MiscMarkup markup = input_.lex([&](std::string_view text) {
        return read_misc_markup(text, input_.here(text.size()), dialect_);
      });
      if (markup.error) sink_.report(std::move(*markup.error));
      if (structure_ != nullptr)
        structure_->misc(input_.rest().substr(0, markup.length), input_.here(markup.length));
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
      pass_on_markup();
    } else {
      if (structure_ != nullptr) structure_->ignored(text, whole);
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
    if (section.error) return pass_broken_section(*section.error, section.length);
    sink_.require_root("a marked section", input_.here(3));
    if (section.has_text()) sink_.text(TextKind::CdataSection, input_.here(section.length));
    if (structure_ != nullptr) pass_on(section);
    if (is_parsed(section.status)) {
      sections_.push_back(input_.here(3));
      rcdata_section_ = section.status == SectionStatus::Rcdata;
      data_depth_ = input_.entity_depth();
    }
    show_markup(section.length);
    input_.advance(section.length);
  }

  /// Its content is read, whatever its keywords meant. One without a "[" is passed over, such as
  /// the `<![endif]>` of a word processor.
  void pass_broken_section(const TokenError& error, std::size_t end) {
    const std::string_view rest = input_.rest();
    Diagnostic diagnostic(Rule::SyntaxError, span_of(error.where), std::string(error.message));
    if (end == rest.size()) body_.abort(std::move(diagnostic));
    sink_.report(std::move(diagnostic));
    const std::size_t length = rest[end] == '<' ? end : end + 1;
    if (rest[end] == '[') sections_.push_back(input_.here(3));
    if (structure_ != nullptr) structure_->ignored(rest.substr(0, length), input_.here(3));
    input_.advance(length);
  }

  void pass_on(const SectionToken& section) {
    if (section.status == SectionStatus::Ignore)
      return structure_->ignored(input_.rest().substr(0, section.length), input_.here(3));
    structure_->markup();
    if (!section.has_text()) return;
    structure_->text(section.content, span_of(section.content));
    if (starts_record(section.content.back(), input_.line_ends()))
      structure_->record_start(input_.here(3));
    structure_->markup();
  }

  void close_section() {
    pass_on_markup();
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
  Structure* structure_;  // Null unless the document is converted.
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
