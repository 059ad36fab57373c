#include <fmt/format.h>

#include "base/text/locate.hpp"
#include "base/text/wording.hpp"
#include "dtd/documentation.hpp"
#include "programs/lsp/question.hpp"
#include "programs/lsp/subject.hpp"
#include "report/explain/model_layout.hpp"

namespace dtdcheck::core::lsp {
namespace {

constexpr std::size_t kLongestHoverPart = 4000;

/// A DTD's words must not become links, images or HTML.
std::string as_markdown(std::string_view text) {
  std::string escaped;
  for (const char c : abridge(text, kLongestHoverPart)) {
    if (std::string_view("\\`*_[]<>&#!|~").find(c) != npos) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

std::string as_code(std::string_view text) {
  std::string fence = "```";
  while (text.find(fence) != npos) fence += '`';
  return fmt::format("{0}dtd\n{1}\n{0}", fence, abridge(text, kLongestHoverPart));
}

class HoverText {
 public:
  explicit HoverText(const Question& question) : question_(question), dtd_(question.dtd()) {}

  void add(const Subject& subject) {
    const Setting& setting = question_.setting;
    const Name& name = subject.name;
    if (subject.meaning.kind == Meaning::Kind::Element) add_element(setting.element(name.text));
    if (subject.meaning.kind == Meaning::Kind::Attribute)
      add_attribute(setting.attribute(name.owner, name.text));
    if (subject.meaning.kind == Meaning::Kind::Id) add_id(subject.meaning);
    if (const Entity* entity = entity_of(subject, setting))
      add_entity(subject.meaning.kind == Meaning::Kind::GeneralEntity ? '&' : '%', *entity);
  }

  std::vector<std::string> parts;

 private:
  void add_element(const Element* element) {
    const std::string flags = element->start_flag.length == 0
                                  ? ""
                                  : fmt::format("{} {} ", element->may_omit_start ? 'O' : '-',
                                                element->may_omit_end ? 'O' : '-');
    std::string text =
        fmt::format("<!ELEMENT {} {}{}", element->name(), flags, content_text(dtd_, *element));
    for (const auto& [sign, names] :
         {std::pair('-', &element->exclusions), std::pair('+', &element->inclusions)}) {
      if (!names->empty())
        text += fmt::format(
            "\n  {}{}", sign,
            to_string(as_group(in_any_order(*names, Occurrence::Once)), dtd_.speller()));
    }
    text += '>';
    if (!element->attributes.all.empty()) text += fmt::format("\n<!ATTLIST {}", element->name());
    for (const Attribute& attribute : element->attributes.all) text += "\n  " + line_of(attribute);
    parts.push_back(as_code(text + (element->attributes.all.empty() ? "" : ">")));
    add_comments(element->written);
    parts.push_back("Declared in " + place_of(element->span) + ".");
  }
  void add_attribute(const Attribute* attribute) {
    parts.push_back(as_code(line_of(*attribute)));
    parts.push_back("Declared in " + place_of(attribute->span) + ".");
  }
  void add_id(const Meaning& id) {
    for_each_id(question_, [&](const std::string& path, const IdTarget& target) {
      if (!parts.empty() || Meaning(id.kind, target.id, dtd_.dialect->naming) != id) return;
      if (!target.title.empty()) parts.push_back("**" + as_markdown(target.title) + "**");
      parts.push_back(
          as_markdown(fmt::format("The <{}> in {}.", target.element, file_name_of(path))));
    });
  }

  [[nodiscard]] std::string line_of(const Attribute& attribute) const {
    const std::string comment = documentation_.comment_on(attribute);
    return fmt::format("{} {} {}{}", attribute.name(), abridge(type_text(attribute), 200),
                       default_text(attribute), comment.empty() ? "" : " -- " + comment + " --");
  }

  [[nodiscard]] std::string place_of(Span span) const {
    const Location location = locate(span);
    return fmt::format(
        "{}, line {}",
        as_markdown(file_name_of(location.path.empty() ? question_.check.path : location.path)),
        location.line);
  }

  void add_comments(Span written) {
    for (const std::string& comment : documentation_.comments_on(written))
      parts.push_back(as_markdown(comment));
  }

  void add_entity(char sign, const Entity& entity) {
    parts.push_back(
        as_code(fmt::format("{}{}; stands for {}", sign, entity.name(), value_text(entity))));
    add_comments(entity.written);
    std::vector<std::string> lost;
    for (const LostEntity& other : dtd_.overridden_entities) {
      if (other.binding == &entity) lost.push_back(place_of(other.lost.span));
    }
    parts.push_back(fmt::format("The declaration in {} binds{}.", place_of(entity.span),
                                lost.empty() ? "" : ". It overrides " + join(lost, "; ")));
  }

  const Question& question_;
  const Dtd& dtd_;
  Documentation documentation_{dtd_};
};

}  // namespace

Json hover(const Question& question) {
  const std::optional<Subject> subject = subject_at(question);
  HoverText text(question);
  if (subject) text.add(*subject);
  if (!subject || text.parts.empty()) return nullptr;
  return {{"contents", {{"kind", "markdown"}, {"value", join(text.parts, "\n\n")}}},
          {"range", question.text->range(subject->name.text)}};
}

}  // namespace dtdcheck::core::lsp
