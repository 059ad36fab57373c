// XML that is well-formed whatever it is given, and that a person can go on editing.
//
// The root's end tag waits until the end, so that what an invalid document has after its root goes
// inside it. What XML has no form for becomes a processing instruction, with a warning.
#include <fmt/format.h>

#include "base/text/wording.hpp"
#include "convert/relocation.hpp"
#include "convert/writers.hpp"
#include "convert/xml_spelling.hpp"
#include "convert/xml_text.hpp"

namespace dtdcheck::core {
namespace {

/// Puts a space into each `pair`.
std::string parted(std::string_view text, std::string_view pair) {
  std::string result;
  for (const char c : text) {
    if (c == pair.back() && result.ends_with(pair.front())) result += ' ';
    result += c;
  }
  return result;
}

class XmlWriter final : public StructureSink {
 public:
  XmlWriter(Body& body, const Resolver& resolver, Output& output)
      : body_(body),
        resolver_(resolver),
        dtd_(*body.type.dtd),
        spelling_(body.type.entities()),
        root_(body.type.root.value_or("document")),
        out_(output) {
    out_ << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  }

  void start(const ElementStart& element, std::span<const AttributeValue> attributes) override {
    const bool is_root = !has_root_;
    is_root ? open_root(element.name(), element.tag) : before_content();
    if (index_of(element.symbol) >= names_.size()) names_.resize(index_of(element.symbol) + 1);
    Names& names = names_[index_of(element.symbol)];
    if (names.element.empty()) {
      names.element = text_.name_for(element.name(), element.tag);
      names.attributes.resize(element.type.attributes.all.size());
    }
    out_ << '<' << names.element;
    for (const AttributeValue& value : attributes) attribute(element.type, names, value);
    const bool is_empty = element.is_empty && !is_root;
    if (is_empty) out_ << '/';
    out_ << '>';
    open_.push_back(
        {element.symbol, element.type.content == ContentKind::Elements, !is_empty && !is_root});
  }

  void end(ElementEnd how) override {
    if (!how.is_implied || open_.size() == 1) settle_line_end();
    if (open_.back().needs_end_tag)
      out_ << "</" << names_[index_of(open_.back().symbol)].element << '>';
    open_.pop_back();
    owes_line_end_ = how.is_implied && (owes_line_end_ || how.drops_line_end);
  }

  void data(std::string_view text, const Span& where) override {
    before_content();
    text_.write(text, Within::Content, where, out_);
  }

  void data_entity(const Entity& entity, std::string_view name, const Span& where) override {
    before_content();
    if (entity.external) {
      text_.warn(name, where,
                 fmt::format("XML cannot refer to the data entity &{}; in content", abridge(name)),
                 fmt::format("it is kept as <?entity {}?>", abridge(name)));
      return misc("<?entity ", parted(name, "?>"), "?>", where);
    }
    if (const std::optional<std::string>& known = text_.characters_of(entity, where))
      return text_.write(*known, Within::Content, where, out_);
    misc("<?sdata ", parted(fmt::format("{} {}", name, entity.text.text()), "?>"), "?>", where);
  }

  void instruction(std::string_view text, const Span& where) override {
    if (!has_root_ && where.source != &body_.text && !where.source->is_prolog())
      return;  // The DTD's.
    if (text.ends_with('?')) text.remove_suffix(1);
    const std::string_view target = Naming::xml().name_at(text, 0);
    const bool has_target = !target.empty() && !equal_ignoring_case(target, "xml") &&
                            target.find(':') == npos &&
                            (target == text || is_space(text[target.size()]));
    misc(has_target ? "<?" : "<?sgml ", parted(text, "?>"), "?>", where);
  }

  void comment(std::string_view text, const Span& where) override {
    misc("<!--", parted(text, "--"), text.ends_with('-') ? " -->" : "-->", where);
  }

  void separators(std::string_view text) override {
    if (open_.empty()) return;
    owes_line_end_ = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (text[at] == '\r' && peek(text, at + 1) == '\n') continue;
      if (is_space(text[at])) out_ << (text[at] == '\r' ? '\n' : text[at]);
    }
  }

  void finish() override {
    if (!has_root_) before_content();
    out_ << "</" << root_ << ">\n" << after_root_;
  }

 private:
  using Within = XmlText::Within;

  /// As XML has them, once they have been needed.
  struct Names {
    std::string element;
    std::vector<std::string> attributes;
  };
  struct Open {
    Symbol symbol;
    bool has_element_content;
    bool needs_end_tag;
  };

  void attribute(const Element& element, Names& names, const AttributeValue& value) {
    const Attribute* declared = value.declaration;
    if (declared == nullptr) {
      out_ << ' ' << text_.name_for(value.name, value.place) << "=\"";
    } else {
      std::string& name = names.attributes[index_of(element.attributes.id_of(*declared))];
      if (name.empty()) name = text_.name_for(declared->name(), value.place);
      out_ << ' ' << name << "=\"";
    }
    if (declared == nullptr || declared->type == AttributeType::Cdata) {
      character_value(value);
    } else {
      if (declared->names_entities()) warn_of_internal_entities(value);
      text_.write(spelling_.tokens(*declared, value.text), Within::Value, value.place, out_);
    }
    out_ << '"';
  }

  void character_value(const AttributeValue& value) {
    const std::string_view text = value.text;
    std::size_t written = 0;
    for (const SpecificData& part : value.specific_data) {
      const std::optional<std::string>& known = text_.characters_of(*part.entity, value.place);
      if (!known) continue;
      text_.write(text.substr(written, part.begin - written), Within::Value, value.place, out_);
      text_.write(*known, Within::Value, value.place, out_);
      written = part.begin + part.entity->text.length;
    }
    text_.write(text.substr(written), Within::Value, value.place, out_);
  }

  /// A comment or an instruction.
  void misc(std::string_view opener, std::string_view text, std::string_view closer,
            const Span& where) {
    constexpr std::size_t kMostAfterRoot = 1'000'000;
    settle_line_end();
    Output& out = has_root_ && open_.empty() && !is_past_root_ ? held_ : out_;
    out << opener;
    text_.write(text, Within::Literal, where, out);
    out << closer;
    if (open_.empty() && !is_past_root_) out << '\n';
    held_.flush();
    if (after_root_.size() > kMostAfterRoot) before_content();
  }

  /// An end tag that was left out goes before the line's end, which is then mere layout.
  void settle_line_end() {
    if (std::exchange(owes_line_end_, false) && !open_.empty() && open_.back().has_element_content)
      out_ << '\n';
  }

  void before_content() {
    if (!open_.empty()) return settle_line_end();
    if (!has_root_) {
      open_root(root_, body_.text.whole());
      out_ << '<' << root_ << '>';
    }
    out_ << std::exchange(after_root_, {});
    is_past_root_ = true;
  }

  /// XML always needs a system identifier, where SGML may leave that to the catalogs.
  [[nodiscard]] ExternalId identifier_of(const ExternalRequest& request) const {
    ExternalId id = request.id;
    if (auto relocated = relocated_system_id(request, body_.text.path)) id.system_id = relocated;
    if (const auto found = id.system_id ? std::nullopt : resolver_.find(request))
      id.system_id =
          relative_path(absolute_path(found->path), parent_of(absolute_path(body_.text.path)));
    return id;
  }

  void warn_of_internal_entities(const AttributeValue& value) {
    for_each_token(value.text, [&](std::string_view name) {
      const Entity* entity = name.empty() ? nullptr : body_.type.entities().find(name);
      if (entity == nullptr || entity->data) return;
      text_.warn("&" + std::string(name), value.place,
                 fmt::format("in XML, an attribute cannot name &{};, which has no notation",
                             abridge(name)),
                 "its name is kept, but it is not declared");
    });
  }

  void open_root(std::string_view name, const Span& tag) {
    root_ = text_.name_for(name, tag);
    has_root_ = true;
    std::set<std::string> declared;
    const auto declare = [&](std::string_view keyword, const std::string& own, const ExternalId& id,
                             const std::string& rest) {
      if (!declared.insert(fmt::format("{} {}", keyword, own)).second) return;
      if (declared.size() == 1) out_ << "<!DOCTYPE " << root_ << " [\n";
      out_ << "<!" << keyword << ' ' << own << ' ' << xml_identifier(id) << rest << ">\n";
    };
    // Those of the external subset are for the XML DTD to declare.
    for (const Notation& notation : dtd_.notations) {
      if (!notation.is_external)
        declare("NOTATION", as_xml_name(notation.span.text()), notation.id, "");
    }
    for (const Dtd* dtd : {body_.type.local.get(), &dtd_}) {
      if (dtd == nullptr) continue;
      for (const Entity& entity : dtd->entities.all) {
        if (!entity.data || entity.name().starts_with('#') || predefined_entity(entity.name()))
          continue;
        declare("ENTITY", as_xml_name(entity.name()), identifier_of(*entity.external),
                " NDATA " + as_xml_name(spelling_.notation(entity.data->notation.text())));
        if (!entity.data->attributes.empty())
          text_.warn("&" + std::string(entity.name()), entity.span,
                     fmt::format("XML has no data attributes, such as those of &{};",
                                 abridge(entity.name())),
                     "the entity is declared without them");
      }
    }
    if (!declared.empty()) out_ << "]>\n";
  }

  Body& body_;
  const Resolver& resolver_;
  const Dtd& dtd_;
  XmlText text_{body_};
  XmlSpelling spelling_;
  std::string root_;
  Output& out_;
  std::string after_root_;  // Comments and instructions.
  Output held_{[this](std::string_view text) { after_root_ += text; }};
  bool has_root_ = false;
  bool is_past_root_ = false;  // There has been content outside it.
  bool owes_line_end_ = false;
  std::vector<Open> open_;
  std::vector<Names> names_;  // By symbol.
};

}  // namespace

std::unique_ptr<StructureSink> make_xml_writer(Body& body, const Resolver& resolver,
                                               Output& output) {
  return std::make_unique<XmlWriter>(body, resolver, output);
}

}  // namespace dtdcheck::core
