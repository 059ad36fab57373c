// The guesses about attributes that need the document's text, which the validator does not have.
#include <fmt/format.h>

#include "base/text/wording.hpp"
#include "repair/advice/advice.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kLongestAttribute = 4096;
constexpr std::string_view kBinder = "xmlns:";

/// With the white space before it.
std::optional<Span> whole_attribute(Span name, const Naming& naming, FileTexts& texts) {
  constexpr std::size_t kMostSpace = 200;
  const std::size_t back = std::min(name.begin, kMostSpace);
  const std::string_view text = texts.text_of({name.source, name.begin - back, kLongestAttribute});
  const std::size_t sign = skip_space(text, back + name.length);
  const std::size_t value = skip_space(text, sign + 1);
  if (peek(text, sign) != '=' || back == 0) return std::nullopt;
  const std::size_t last = is_quote(peek(text, value))
                               ? text.find(text[value], value + 1)
                               : value + naming.token_length(text.substr(value)) - 1;
  const std::size_t first = skip_space_before(text, back);
  if (last == npos) return std::nullopt;
  return Span{name.source, name.begin - back + first, last + 1 - first};
}

/// In the rest of its file, or if that is too long to tell.
bool is_prefix_used(const std::string& prefix, Span binding, FileTexts& texts) {
  constexpr std::size_t kFarthest = 1U << 20U;
  const std::size_t back = std::min(binding.begin, kLongestAttribute);
  const std::string_view text = texts.text_of({binding.source, binding.begin - back, kFarthest});
  return text.size() == kFarthest || text.find(prefix + ':') != npos;
}

/// The tag that has this place, or as much of it as is near.
std::string tag_around(Span place, FileTexts& texts) {
  const std::size_t back = std::min(place.begin, kLongestAttribute);
  const std::string_view text =
      texts.text_of({place.source, place.begin - back, back + kLongestAttribute});
  const std::size_t open = text.substr(0, back).rfind('<') + 1;
  return std::string(text.substr(open, text.find('>', back) - open));
}

}  // namespace

void guess_attribute_removals(std::span<Diagnostic> diagnostics, const DocumentContent& document,
                              FileTexts& texts) {
  constexpr std::size_t kMostSearches = 20;
  std::size_t searches = 0;
  for (Diagnostic& error : diagnostics) {
    if (error.rule != Rule::UndeclaredAttribute || !error.guesses.empty() || error.is_symptom ||
        !FileTexts::is_editable(*error.place()->source))
      continue;
    const Span place = *error.place();
    const std::optional<Span> whole =
        whole_attribute(place, document.type.dtd->dialect->naming, texts);
    const std::string name(texts.text_of(place));
    // Those of XML's own namespace have a meaning whatever the DTD says.
    if (!whole || name.starts_with("xml:") ||
        (name.starts_with(kBinder) && (++searches > kMostSearches ||
                                       is_prefix_used(name.substr(kBinder.size()), *whole, texts))))
      continue;
    error.guess({{{*whole, ""}}, "remove the attribute"});
    if (name.starts_with("xmlns") && !error.hints.empty())
      error.help("if it is needed, " + std::exchange(error.hints, {}).front());
  }
}

void bind_prefixes(std::span<Diagnostic> diagnostics, const DocumentContent& document,
                   FileTexts& texts) {
  std::optional<std::string> root_tag;
  for (Diagnostic& error : diagnostics) {
    const bool is_element = error.rule == Rule::UndeclaredElement;
    if (error.guesses.empty() || error.guesses.front().edits.empty() ||
        !document.type.dtd->dialect->is_xml() ||
        (!is_element && error.rule != Rule::UndeclaredAttribute &&
         error.rule != Rule::MissingAttribute))
      continue;
    Guess& guess = error.guesses.front();
    Edit& edit = guess.edits.front();
    const std::size_t start = skip_space(edit.text);
    const std::string name(Naming::xml().name_at(edit.text, start));
    const std::string prefix = name.substr(0, name.find(':') + 1);
    if (prefix.empty() || prefix.starts_with("xml") ||
        !FileTexts::is_editable(*edit.place.source) ||
        texts.text_of(edit.place).starts_with(prefix))
      continue;
    const std::string binder = std::string(kBinder) + prefix.substr(0, prefix.size() - 1);
    if (!root_tag) root_tag = tag_around({&document.text, document.type.body + 1, 0}, texts);
    if (root_tag->find(binder) != npos || tag_around(edit.place, texts).find(binder) != npos)
      continue;
    const Element* element = document.type.dtd->find_element(is_element ? name : error.element);
    const Attribute* declared =
        element == nullptr ? nullptr : element->attributes.find(std::string_view(binder));
    const auto declares_it = [&](const Element& other) {
      return other.attributes.find(std::string_view(binder)) != nullptr;
    };
    // Such a DTD is not for programs that know namespaces.
    if (declared == nullptr && std::ranges::none_of(document.type.dtd->elements, declares_it))
      continue;
    if (declared == nullptr || !declared->has_default()) {
      error.hints = {
          fmt::format("{}, inside an element that has {}", guess.message, quote(binder))};
      error.guesses.clear();
      continue;
    }
    const std::string binding = fmt::format("{}=\"{}\"", binder, declared->default_value);
    is_element ? edit.text.append(" " + binding) : edit.text.insert(start, binding + " ");
    guess.message += ", and bind its prefix";
    guess.grounds = {};
  }
}

}  // namespace dtdcheck::core
