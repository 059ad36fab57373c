// Changes in words, each said once, however many elements or entities it applies to.
#include <fmt/format.h>

#include <array>
#include <map>

#include "base/text/wording.hpp"
#include "report/comparison.hpp"

namespace dtdcheck::core {
namespace {

enum class Topic : std::uint8_t { Dtd, Element, Content, Attribute, Entity, Notation };

Topic topic_of(const DtdChange& change) {
  using enum ChangeKind;
  switch (change.kind) {
    case ContentWider:
    case ContentNarrower:
    case ContentIncomparable:
      return change.now_accepted || change.now_rejected ? Topic::Content : Topic::Element;
    case EntityAdded:
    case EntityRemoved:
    case EntityChanged:
      return Topic::Entity;
    case NotationRemoved:
      return Topic::Notation;
    default:
      if (change.element.empty()) return Topic::Dtd;
      return change.name.empty() ? Topic::Element : Topic::Attribute;
  }
}

Names as_tags(Names names) {
  for (std::string& name : names) name = name == "#PCDATA" ? "text" : "<" + name + ">";
  return names;
}

std::string example_of(const DtdChange& change) {
  const auto content = [](const Names& names) {
    return names.empty() ? "no content" : abridge(join(as_tags(names), " "), 300);
  };
  Names parts;
  if (change.now_rejected) parts.push_back("no longer accepts " + content(*change.now_rejected));
  if (change.now_accepted) parts.push_back("now accepts " + content(*change.now_accepted));
  return join(parts, ", and ");
}

bool lists_children(const DtdChange& change) {
  return !change.lost_children.empty() || !change.gained_children.empty();
}

/// Without an example that only illustrates a list of children, as that differs between elements.
std::string predicate_of(const DtdChange& change) {
  Names parts;
  if (!change.lost_children.empty())
    parts.push_back("loses " + list_of(as_tags(change.lost_children), "and", npos));
  if (!change.gained_children.empty())
    parts.push_back("gains " + list_of(as_tags(change.gained_children), "and", npos));
  const std::string detail = parts.empty() ? example_of(change) : join(parts, ", and ");
  return detail.empty() ? change.what : change.what + ": it " + detail;
}

/// Whether the example says more than the list of children does.
bool example_adds_something(const DtdChange& change) {
  const auto is_listed = [](const std::optional<Names>& content, const Names& children) {
    return !content || (content->size() == 1 && children == *content);
  };
  return !is_listed(change.now_rejected, change.lost_children) ||
         !is_listed(change.now_accepted, change.gained_children);
}

std::string subject_of(const DtdChange& change) {
  const Topic topic = topic_of(change);
  if (topic == Topic::Entity) return "&" + change.name + ";";
  return topic == Topic::Notation ? quote(change.name) : "<" + change.element + ">";
}

/// Changes of which the same is said.
struct ChangeGroup {
  /// Whether they are few enough to be named in the sentence itself.
  [[nodiscard]] bool names_subjects() const { return subjects.size() <= 4; }

  const DtdChange* first;
  Names subjects;
  Names attributes;
};

std::string sentence_of(const ChangeGroup& group) {
  const DtdChange& change = *group.first;
  const std::size_t count = group.subjects.size();
  const std::string& one = group.subjects.front();
  const auto several = [&](std::string_view plural) {
    return group.names_subjects() ? list_of(group.subjects, "and")
                                  : fmt::format("{} {}", count, plural);
  };
  const std::string elements = several("elements");
  std::string text;
  switch (topic_of(change)) {
    case Topic::Dtd:
      return change.what;
    case Topic::Element:
      text = count == 1 ? one : "each of " + elements;
      break;
    case Topic::Content:
      text = "the content of " + elements;
      break;
    case Topic::Attribute:
      text = fmt::format("{} {} of {}",
                         group.attributes.size() == 1 ? "the attribute" : "each of the attributes",
                         list_of(group.attributes, "and", npos), elements);
      break;
    case Topic::Entity:
      text = count == 1 ? "the entity " + one : "each of " + several("entities");
      break;
    case Topic::Notation:
      text = count == 1 ? "the notation " + one : "each of " + several("notations");
  }
  text += " " + predicate_of(change);
  if (lists_children(change) && example_adds_something(change))
    text += fmt::format("; for example, {} {}", count == 1 ? "it" : one, example_of(change));
  return text;
}

/// Joins the groups that have the same key.
template <class Key, class Join>
std::vector<ChangeGroup> merged(std::vector<ChangeGroup> groups, Key&& key_of, Join&& join_to) {
  std::vector<ChangeGroup> result;
  std::map<std::tuple<ChangeKind, Impact, bool, std::string, Names>, std::size_t> numbers;
  for (ChangeGroup& group : groups) {
    const DtdChange& change = *group.first;
    const auto [number, is_new] = numbers.try_emplace(
        {change.kind, change.impact, change.is_accepted, predicate_of(change), key_of(group)},
        result.size());
    is_new ? result.push_back(std::move(group)) : join_to(result[number->second], group);
  }
  return result;
}

ChangeGroup alone(const DtdChange& change) {
  return {&change,
          {subject_of(change)},
          topic_of(change) == Topic::Attribute ? Names{quote(change.name)} : Names()};
}

}  // namespace

std::string describe(const DtdChange& change) { return sentence_of(alone(change)); }

std::string_view describe(Exception exception) {
  constexpr std::array<std::string_view, 4> kTexts{
      R"(those that say standalone="yes" and leave out an attribute that now has a default)",
      "those that use a changed entity in an attribute value that is not free text",
      "those that use an external entity whose file has changed: such files are not compared",
      "those whose internal subset does more than declare general entities"};
  return kTexts.at(index_of(exception));
}

std::vector<ReleaseNote> release_notes(const std::vector<DtdChange>& changes) {
  std::vector<ChangeGroup> groups;
  for (const DtdChange& change : changes) {
    if (change.removed_children.empty()) groups.push_back(alone(change));
    for (const DtdChange& rest : change.besides_removals) groups.push_back(alone(rest));
  }
  groups = merged(
      std::move(groups), [](const ChangeGroup& group) { return group.attributes; },
      [](ChangeGroup& into, const ChangeGroup& other) {
        into.subjects.push_back(other.subjects.front());
      });
  groups = merged(
      std::move(groups), [](const ChangeGroup& group) { return group.subjects; },
      [](ChangeGroup& into, const ChangeGroup& other) {
        into.attributes.push_back(other.attributes.front());
      });
  std::vector<ReleaseNote> notes;
  for (const ChangeGroup& group : groups) {
    notes.push_back({group.first->kind, group.first->impact, group.first->is_accepted,
                     sentence_of(group), group.names_subjects() ? Names() : group.subjects});
  }
  return notes;
}

}  // namespace dtdcheck::core
