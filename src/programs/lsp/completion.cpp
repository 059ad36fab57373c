// What may be typed at the cursor. The text before it says what kind of name that is; for an
// element, the validator itself says which ones fit.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/text/wording.hpp"
#include "dtd/authorship.hpp"
#include "dtd/documentation.hpp"
#include "dtd/least_markup.hpp"
#include "programs/lsp/question.hpp"

namespace dtdcheck::core::lsp {
namespace {

/// As the protocol numbers them.
enum class ItemKind : int {
  Variable = 6,
  Class = 7,
  Property = 10,
  Keyword = 14,
  Reference = 18,
  EnumMember = 20,
  Constant = 21
};

/// So that a snippet shows it as it is.
std::string as_snippet_text(std::string_view text) {
  std::string plain;
  for (const char c : text) {
    if (c == '$' || c == '}' || c == '\\') plain += '\\';
    plain += c;
  }
  return plain;
}

class Completer {
 public:
  /// `typed` is the name at the cursor, as far as that, in the question's text.
  Completer(const Question& question, const Name& typed, bool prefers_lower_case)
      : question_(question),
        dtd_(question.dtd()),
        typed_(typed),
        begin_(question.text->offset_of(typed.text)),
        end_(find_end()),
        prefers_lower_case_(prefers_lower_case) {}

  Json run() {
    using enum Name::Role;
    switch (typed_.role) {
      case StartTag:
      case EndTag:
        offer_tags();
        break;
      case Attribute:
        offer_attributes();
        break;
      case Value:
        offer_values();
        break;
      case GeneralReference:
      case ParameterReference:
        offer_entities();
        break;
      case ElementUse:
      case WordInLiteral:
      case AttlistElement:
      case DeclaredElement:
        offer_element_names();
        break;
      case DeclaredParameter:
        offer_overrides();
        break;
      case Keyword:
        offer_keywords();
        break;
      default:
        break;
    }
    return std::move(items_);
  }

 private:
  /// A word after the cursor is replaced only if it is the rest of this name, and not mere text.
  [[nodiscard]] std::size_t find_end() const {
    using enum Name::Role;
    const std::string_view rest = question_.text->view().substr(question_.offset);
    const std::size_t length = Naming::xml().token_length(rest);
    const char after = peek(rest, length);
    bool is_own = !typed_.text.empty() || typed_.role == Value;
    if (typed_.role == GeneralReference || typed_.role == ParameterReference) is_own = after == ';';
    if (typed_.role == Attribute) is_own = after == '=' && !typed_.text.empty();
    if (typed_.role == StartTag || typed_.role == EndTag)
      is_own = peek(rest, std::min(rest.find_first_of("<>"), rest.size())) == '>';
    return question_.offset + (is_own ? length : 0);
  }
  [[nodiscard]] std::string_view from_markup() const {
    return {typed_.markup.begin(), question_.text->view().end()};
  }
  [[nodiscard]] char next() const { return peek(question_.text->view(), end_); }
  [[nodiscard]] std::string spelled(std::string_view name) const {
    return prefers_lower_case_ ? lower(name) : std::string(name);
  }

  void offer(std::string_view label, ItemKind kind, const std::string& detail,
             const std::string& after = {}, const std::string& before = {}) {
    if (range_.is_null()) range_ = question_.text->range(begin_, end_);
    Json& item = items_.emplace_back(
        Json{{"label", label},
             {"kind", static_cast<int>(kind)},
             {"textEdit", {{"range", range_}, {"newText", before + std::string(label) + after}}}});
    if (!detail.empty()) item["detail"] = abridge(detail, 120);
  }

  [[nodiscard]] std::string summary_of(std::string_view name) const {
    const Element* element = question_.setting.element(name);
    return element == nullptr ? "" : join(documentation_.comments_on(element->written), " ");
  }

  /// In place of the last item's name.
  void make_snippet(const std::string& snippet) {
    items_.back()["textEdit"]["newText"] = snippet;
    items_.back()["insertTextFormat"] = 2;
  }

  /// From just after its "<", with a stop wherever something has to be typed.
  std::string snippet_of(const Element& element, LeastMarkup& least,
                         std::span<const std::size_t> uses) const {
    constexpr std::size_t kMostElements = 24;
    std::size_t stops = 0;
    const auto add_attributes = [&](const Element& own, std::string& markup) {
      for (const core::Attribute& attribute : own.attributes.all) {
        if (attribute.default_kind != DefaultKind::Required) continue;
        markup += fmt::format(" {}=\"", spelled(attribute.name()));
        markup += attribute.is_enumerated() ? fmt::format("${{{}|{}|}}\"", ++stops,
                                                          fmt::join(attribute.spelled_values, ","))
                                            : fmt::format("${}\"", ++stops);
      }
      return true;
    };
    const MarkupStyle style{
        .name = [&](const Element& own) { return as_snippet_text(spelled(own.name())); },
        .add_attributes = add_attributes,
        .filling = [&](const Element&) { return fmt::format("${}", ++stops); },
        .most_elements = kMostElements,
        .indent = "\t",
        .preference = [&](Symbol name) { return uses[index_of(name)]; },
        .may_be_partial = true};
    return least.of(element, style).value_or("<").substr(1);
  }

  void offer_tags() {
    const bool is_bare =
        typed_.role == Name::Role::StartTag && typed_.text.empty() && end_ == begin_;
    if (is_bare && next() == '/') return;  // It is the start of an end tag.
    // An editor may have added the ">" by itself.
    if (is_bare && next() == '>' && question_.client.takes_snippets) ++end_;
    const std::string_view rest = question_.text->view().substr(end_);
    const bool is_new =
        is_bare || peek(rest, std::min(rest.find_first_of("<>"), rest.size())) != '>';
    const Surroundings here = question_.surroundings_at(question_.text->offset_of(typed_.markup));
    LeastMarkup least(dtd_);
    const std::vector<std::size_t> uses = question_.count_uses();
    for (const std::string& name : typed_.role == Name::Role::StartTag
                                       ? std::span(here.children)
                                       : std::span<const std::string>()) {
      offer(spelled(name), ItemKind::Class, summary_of(name));
      if (const Element* element = question_.setting.element(name);
          element != nullptr && is_new && question_.client.takes_snippets)
        make_snippet(snippet_of(*element, least, uses));
    }
    if (typed_.role == Name::Role::StartTag && !is_bare) return;
    for (const std::string& name : here.open) {
      if (is_bare && starts_ignoring_case(rest.substr(skip_space(rest)), "</" + name + ">")) break;
      offer((is_bare ? "/" : "") + spelled(name), ItemKind::Class, {}, next() == '>' ? "" : ">");
      const Element* element = question_.setting.element(name);
      if (element == nullptr || !dtd_.dialect->omits_tags || !element->may_omit_end) break;
    }
  }

  /// The parameter entities that other files declare, with the text that they have now.
  void offer_overrides() {
    const std::string_view rest = question_.text->view().substr(end_);
    const bool is_new = trim(rest.substr(0, rest.find_first_of("\r\n"))).empty();
    const auto offer_entity = [&](const Entity& entity) {
      const Span written =
          entity.written.source == nullptr ? Span() : trace(entity.written).written;
      if (entity.external || entity.is_broken || written.source == nullptr ||
          question_.file_of(*written.source) == question_.path)
        return;
      offer(entity.name(), ItemKind::Variable, value_text(entity));
      // Its own references may not be declared yet, so they are written out.
      const std::string text = collapse_space(entity.text.text());
      const char mark = text.find('"') == npos ? '"' : '\'';
      if (is_new && question_.client.takes_snippets && text.find(mark) == npos &&
          text.find('%') == npos)
        make_snippet(
            fmt::format("{0} {1}${{1:{2}}}{1}>", entity.name(), mark, as_snippet_text(text)));
    };
    std::ranges::for_each(dtd_.parameter_entities.all, offer_entity);
  }

  void offer_keywords() {
    if (equal_ignoring_case(typed_.owner, "ELEMENT")) offer("#PCDATA", ItemKind::Keyword, "text");
    if (!equal_ignoring_case(typed_.owner, "ATTLIST")) return;
    offer("#IMPLIED", ItemKind::Keyword, "it may be left out");
    offer("#REQUIRED", ItemKind::Keyword, "it must be given");
    offer("#FIXED", ItemKind::Keyword, "it can have only the value that follows");
  }

  void offer_attributes() {
    const Element* element = question_.setting.element(typed_.owner);
    if (element == nullptr) return;
    std::set<const core::Attribute*> given;
    const std::string_view rest = from_markup();
    for (const Name& other :
         names_in(rest.substr(0, rest.find('<', 1)), FileKind::Document, question_.setting)) {
      if (other.role == Name::Role::Attribute && other.text.data() != typed_.text.data())
        given.insert(question_.setting.attribute(other.owner, other.text));
    }
    for (const core::Attribute& attribute : element->attributes.all) {
      if (given.contains(&attribute)) continue;
      offer(spelled(attribute.name()), ItemKind::Property,
            type_text(attribute) + " " + default_text(attribute));
      items_.back()["sortText"] = (attribute.default_kind == DefaultKind::Required ? "0" : "1") +
                                  std::string(attribute.name());
      if (question_.client.takes_snippets && next() != '=')
        make_snippet(as_snippet_text(spelled(attribute.name())) + "=\"$1\"");
    }
  }

  void offer_values() {
    const core::Attribute* attribute = question_.setting.attribute(typed_.owner, typed_.holder);
    if (attribute == nullptr) return;
    const std::string mark = is_quote(question_.text->view()[begin_ - 1]) ? "" : "\"";
    // The protocol lets a completion replace text only on the cursor's line.
    const std::size_t kept =
        typed_.text.find_last_of(attribute->is_list() ? " \t\r\n" : "\r\n") + 1;
    if (!attribute->is_list() && !trim(typed_.text.substr(0, kept)).empty()) return;
    begin_ += kept == 0 ? 0 : skip_space(typed_.text, kept);
    std::set<std::string> seen;
    const auto offer_once = [&](std::string_view value, ItemKind kind, std::string_view detail) {
      if (!value.empty() && seen.emplace(value).second)
        offer(value, kind, std::string(detail), mark, mark);
    };
    if (attribute->default_kind == DefaultKind::Fixed)
      return offer_once(attribute->default_value, ItemKind::Constant, "#FIXED");
    for (const std::string_view value : attribute->spelled_values)
      offer_once(value, ItemKind::EnumMember, {});
    for (const Entity& entity : dtd_.entities.all) {
      if (attribute->names_entities() && entity.kind == EntityKind::Unparsed)
        offer_once(entity.name(), ItemKind::Reference, value_text(entity));
    }
    if (!attribute->refers_to_ids()) return;
    for_each_id(question_, [&](const std::string& /*path*/, const IdTarget& target) {
      offer_once(target.id, ItemKind::Reference,
                 target.title.empty() ? target.element : target.element + ": " + target.title);
    });
  }

  /// The place of the cursor in the DTD as it was read, if it has one.
  [[nodiscard]] std::optional<Span> cursor_in_dtd() const {
    for (const Source& source : dtd_.sources) {
      if (source.is_file() && question_.offset <= source.text.size() &&
          question_.file_of(source) == question_.path)
        return source.whole().part(question_.offset, 0);
    }
    return std::nullopt;
  }

  /// In the order of reading. A document's prolog comes before its external subset.
  static std::vector<std::size_t> rank_of(const Authorship& authorship, Span span) {
    const std::vector<Span> way = authorship.way_to(span);
    std::vector<std::size_t> rank{way.front().source->path.empty() ? 0U : 1U};
    for (const Span& step : way) rank.push_back(step.end());
    return rank;
  }

  [[nodiscard]] bool can_use(const Entity& entity, const std::optional<Span>& cursor,
                             const Authorship& authorship) const {
    if (entity.name().starts_with('#') || entity.is_broken) return false;
    if (typed_.role == Name::Role::ParameterReference) {
      if (!cursor) return question_.kind == FileKind::Dtd;
      return entity.written.source == nullptr ||
             rank_of(authorship, entity.written) <= rank_of(authorship, *cursor);
    }
    const Span own = entity.written.source == nullptr ? Span() : trace(entity.written).written;
    if (cursor && own.source == cursor->source && own.begin <= cursor->begin &&
        cursor->begin < own.end())
      return false;
    const std::string_view markup = from_markup();
    const bool is_in_value = markup.starts_with('<') && !markup.starts_with("<!");
    return !dtd_.dialect->is_xml() || (entity.kind != EntityKind::Unparsed &&
                                       !(is_in_value && entity.holds == Entity::Holds::Markup));
  }

  void offer_entities() {
    const Authorship authorship(dtd_);
    const std::optional<Span> cursor = cursor_in_dtd();
    const bool is_parameter = typed_.role == Name::Role::ParameterReference;
    const std::string closer = next() == ';' ? "" : ";";
    for (const Entity& entity : (is_parameter ? dtd_.parameter_entities : dtd_.entities).all) {
      if (can_use(entity, cursor, authorship))
        offer(entity.name(), ItemKind::Variable, value_text(entity), closer);
    }
    for (const auto& [name, character] : kPredefinedEntities) {
      if (!is_parameter && dtd_.dialect->is_xml() && dtd_.entities.find(name) == nullptr)
        offer(name, ItemKind::Variable, {character}, closer);
    }
  }

  /// A declaration is offered the names that still lack one.
  void offer_element_names() {
    const bool is_declaring = typed_.role == Name::Role::DeclaredElement;
    std::set<std::string_view> names;
    for (const Element& element : dtd_.elements) {
      if (element.symbol != kText && element.is_declared != is_declaring &&
          !(is_declaring && element.name() == typed_.text))
        names.insert(element.name());
    }
    // A declaration that is half typed may hide the rest of its file from the reader.
    for (const Name& other : question_.names()) {
      if (other.role != Name::Role::DeclaredElement) continue;
      is_declaring ? void(names.erase(other.text)) : void(names.insert(other.text));
    }
    for (const std::string_view name : names) offer(name, ItemKind::Class, summary_of(name));
  }

  const Question& question_;
  const Dtd& dtd_;
  Documentation documentation_{dtd_};
  Name typed_;
  std::size_t begin_;
  std::size_t end_;
  bool prefers_lower_case_;  // In SGML, as the last start tag does.
  Json range_;
  Json items_ = Json::array();
};

}  // namespace

Json complete(const Question& question) {
  // With these after it, the name that is being typed is whole, even if it is still empty.
  const std::string whole = fmt::format("{}Z>", question.text->view().substr(0, question.offset));
  const auto as_typed = [&](std::string_view part) {
    const std::string_view before = question.text->view().substr(0, question.offset);
    return part.data() == nullptr
               ? part
               : before.substr(std::min(offset_in(whole, part), before.size()), part.size());
  };
  bool prefers_lower_case = false;
  for (const Name& name : names_in(whole, question.kind, question.setting)) {
    const Name typed{name.role, as_typed(name.text), as_typed(name.owner), as_typed(name.holder),
                     as_typed(name.markup)};
    if (name.role == Name::Role::StartTag && !typed.text.empty())
      prefers_lower_case =
          question.setting.dialect().naming.folds_names && lower(typed.text) == typed.text;
    if (typed.text.size() < name.text.size())
      return Completer(question, typed, prefers_lower_case).run();
  }
  return Json::array();
}

}  // namespace dtdcheck::core::lsp
