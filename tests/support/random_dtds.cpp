#include "support/random_dtds.hpp"

#include <fmt/format.h>

#include <array>

#include "base/text/index.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kElements = 4;
constexpr std::array kEntityTexts{"x", "y", "x y", " ", "", "1", "a/b", "&#38;#65;", "&#38;#x;"};
constexpr std::array kValues{"x", "y", "z", "1", "x y", " x"};

char letter_of(std::size_t number) { return static_cast<char>('a' + number); }

Particle text_leaf() { return Particle::name(kText, Occurrence::ZeroOrMore); }

}  // namespace

RandomDtd::RandomDtd(Dice dice, Syntax syntax)
    : dice_(std::move(dice)), is_sgml_(syntax == Syntax::Sgml), entity_(pick(kEntityTexts)) {
  for (std::size_t i = 0; i < kElements; ++i) {
    Declared& declared = elements_.emplace_back();
    draw_content(declared);
    draw_markup(declared);
    for (std::size_t count = dice_(5); count > 2; --count)
      declared.attributes.push_back(attribute());
  }
}

Particle RandomDtd::any_name() const {
  return Particle::name(Symbol{narrow(1 + dice_(kElements))});
}

void RandomDtd::draw_content(Declared& declared) const {
  const std::size_t roll = dice_(20);
  declared.keyword = roll < 3 ? "EMPTY" : roll == 3 ? "ANY" : "";
  declared.model = as_group(random_model(dice_, 1 + dice_(3), kElements, is_sgml_));
  if (roll < 12) return;
  declared.model = Particle::group(Particle::Kind::Choice, {text_leaf()}, Occurrence::ZeroOrMore);
  if (roll > 16) declared.model.members.push_back(any_name());
}

void RandomDtd::draw_markup(Declared& declared) const {
  if (!is_sgml_) return;
  declared.flags = pick(std::array{"- -", "- O", "- O", "O O", "O O"});
  declared.exceptions =
      dice_(4) > 0 ? "" : fmt::format("{}({})", "+-"[dice_(2)], letter_of(dice_(kElements)));
}

std::string RandomDtd::attribute() const {
  constexpr std::array kTypes{"CDATA", "NMTOKEN", "NMTOKENS", "(x|y)",
                              "(x|z)", "(x)",     "ID",       "IDREF"};
  constexpr std::array kDefaults{"#IMPLIED", "#IMPLIED",   "#IMPLIED",
                                 "'x'",      "#FIXED 'x'", "#REQUIRED"};
  const bool is_special = is_sgml_ && dice_(8) == 0;
  return fmt::format("{} {} {}", "pqr"[dice_(3)], pick(kTypes),
                     is_special ? pick(std::array{"#CURRENT", "#CONREF"}) : pick(kDefaults));
}

void RandomDtd::widen(Particle& part) const {
  if (!part.members.empty() && dice_(2) == 0)
    return widen(part.members[dice_(part.members.size())]);
  if (part.is_name() && part.symbol == kText) return;
  const Particle other = is_sgml_ && dice_(5) == 0 ? text_leaf() : any_name();
  switch (dice_(6)) {
    case 0:
      part = with(part, dice_(2) == 0 ? Occurrence::Optional : Occurrence::OneOrMore);
      break;
    case 1:
      part = Particle::group(Particle::Kind::Choice, {part, other});
      break;
    case 2:
      part = Particle::group(Particle::Kind::Sequence, {with(other, Occurrence::Optional), part});
      break;
    case 3:
      part = Particle::group(Particle::Kind::Sequence, {part, with(other, Occurrence::Optional)});
      break;
    case 4:
      part =
          Particle::group(Particle::Kind::Choice,
                          {part, Particle::group(Particle::Kind::Sequence, {other, any_name()})});
      break;
    default:
      if (is_sgml_ && part.kind == Particle::Kind::Sequence) part.kind = Particle::Kind::All;
      if (part.kind == Particle::Kind::Choice) part.members.push_back(other);
  }
}

RandomDtd RandomDtd::changed() const {
  RandomDtd result = *this;
  Declared& declared = result.elements_[dice_(kElements)];
  const std::size_t roll = dice_(12);
  if (roll == 0) draw_content(declared);
  if (roll == 1 || roll == 2) draw_markup(declared);
  if (roll == 3) result.entity_ = pick(kEntityTexts);
  if (roll == 4 || roll == 5) declared.attributes.insert(declared.attributes.begin(), attribute());
  if (roll == 6) declared.keyword = "ANY";
  if (roll > 6) widen(declared.model);
  return result;
}

std::string RandomDtd::text() const {
  std::string text = fmt::format("<!ENTITY e '{}'>\n", entity_);
  for (std::size_t i = 0; i < kElements; ++i) {
    const Declared& declared = elements_[i];
    text += fmt::format("<!ELEMENT {} {} {} {}><!ATTLIST {}", letter_of(i), declared.flags,
                        declared.keyword.empty() ? show(declared.model) : declared.keyword,
                        declared.keyword == "EMPTY" ? "" : declared.exceptions, letter_of(i));
    for (const std::string& attribute : declared.attributes) text += " " + attribute;
    text += ">\n";
  }
  return text;
}

std::string RandomDtd::content(const Particle& part, std::size_t depth) const {
  std::size_t count = is_optional(part.occurrence) ? 0 : 1;
  if (depth < 3) count += dice_(repeats(part.occurrence) ? 3 : 2 - count);
  std::string text;
  for (; count > 0; --count) {
    if (dice_(8) == 0)
      text += dice_(2) == 0 && is_sgml_ ? element(dice_(kElements), depth + 1) : " ";
    if (part.is_name()) {
      text += part.symbol == kText ? pick(std::array{"t", "&e;"})
                                   : element(index_of(part.symbol) - 1, depth + 1);
      continue;
    }
    const std::size_t size = part.members.size();
    const std::size_t first = part.kind == Particle::Kind::Sequence ? 0 : dice_(size);
    for (std::size_t i = 0; i < (part.kind == Particle::Kind::Choice ? 1 : size); ++i)
      text += content(part.members[(first + i) % size], depth);
  }
  return text;
}

std::string RandomDtd::element(std::size_t number, std::size_t depth) const {
  const Declared& declared = elements_[number];
  std::string start = fmt::format("<{}", letter_of(number));
  for (const std::string& attribute : declared.attributes) {
    if (dice_(2) == 0 || start.find(attribute.substr(0, 1) + "=") != npos) continue;
    start += is_sgml_ && dice_(3) == 0
                 ? " x"
                 : fmt::format(" {}='{}'", attribute.front(), dice_(2) == 0 ? "x" : pick(kValues));
  }
  if (declared.keyword == "EMPTY") return start + (is_sgml_ ? ">" : "/>");
  const bool omits_start = declared.flags.starts_with('O') && dice_(2) == 0;
  const bool omits_end = declared.flags.ends_with('O') && dice_(3) > 0;
  return (omits_start ? "" : start + ">") + (depth > 4 ? "" : content(declared.model, depth)) +
         (omits_end ? "" : fmt::format("</{}>", letter_of(number)));
}

}  // namespace dtdcheck::core
