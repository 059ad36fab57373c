#include "document/validate/sgml_validator.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text/wording.hpp"
#include "dtd/omitted_tags.hpp"

namespace dtdcheck::core {
namespace {

constexpr const char* kSlashIsXml =
    R"("/>" is XML: in SGML the "/" ends the tag, and the ">" is text)";

}  // namespace

struct SgmlValidator::Stack {
  static std::optional<std::size_t> outer(std::size_t level) {
    return level == 0 ? std::nullopt : std::optional(level - 1);
  }
  bool is_complete(std::size_t level) { return open.is_complete(level); }
  bool takes(std::size_t level, Symbol child) { return validator.takes(level, child); }
  bool is_included(std::size_t level, Symbol child) { return open.is_included(child, level); }
  bool is_excluded(std::size_t level, Symbol child) { return open.is_excluded(child, level); }
  bool can_start_with(const Element& element, Symbol child) {
    return open.can_start_with(element, child);
  }

  bool may_end_before(std::size_t level, Symbol child) {
    constexpr std::size_t kDeepestSearch = 10'000;  // Keeps many errors in a deep document linear.
    if (!validator.may_omit_end(level) ||
        (open.depth() - level > kDeepestSearch && !validator.reporter_.found.has_time_for_hints()))
      return false;
    const std::optional<Matcher> matcher =
        is_excluded(level, child) ? open.matcher(level) : std::nullopt;
    return !matcher || !matcher->resists_exclusion(child);
  }

  const Word& required(std::size_t level) {
    Word& names = validator.required_;
    names.clear();
    const auto add = [&](std::optional<Symbol> name) {
      if (name) names.push_back(*name);
    };
    if (open.at(level).state == LazyDfa::State::Anything) {
      add(validator.has_seen_root_ ? std::nullopt : validator.root_);
    } else if (!open.at(level).has_content_error) {
      add(open.required(level));
    } else if (const std::optional<Matcher> guesses = open.matcher(level)) {
      for (const MatchState& state : guesses->states())
        add(Matcher(guesses->model(), {state}).required());
    }
    return names;
  }

  SgmlValidator& validator;
  const OpenElements& open = validator.open_;
};

SgmlValidator::SgmlValidator(Body& body, DtdAutomata& automata, Structure* structure)
    : Validator(body, automata),
      dtd_(*body.type.dtd),
      naming_(dtd_.dialect->naming),
      entities_(body.entities),
      structure_(structure),
      omits_tags_(dtd_.dialect->omits_tags),
      has_maps_(!dtd_.maps.empty()),
      uses_(dtd_.elements.size()) {
  reporter_.annotate = [this, &body](Diagnostic& error) {
    explain(error);
    if (error.rule == Rule::UnexpectedText && after_slash_ &&
        error.place()->begin == after_slash_->begin) {
      if (has_warned_of_slash_)  // The error says the same.
        std::erase_if(body.found.kept(), [&](const Diagnostic& warning) {
          return warning.rule == Rule::XmlEmptyTag && warning.place()->end() == after_slash_->end();
        });
      error.guesses.clear();
      error.hints.clear();
      error.ancestors.reset();
      error.note(kSlashIsXml)
          .guess({{{{after_slash_->source, after_slash_->begin - 1, 1}, ""}}})
          .on_grounds(RepairKind::Punctuation, doubt_if(!is_slash_after_empty_tag_, Doubt::Rival))
          .hint("remove the \"/\"");
    }
    if (error.rule == Rule::UnexpectedElement && error.place()->length == 2) {
      const std::string escape = body.type.entities().escape('<');
      error.ancestors.reset();
      error.note(R"(in SGML, "<>" is a start tag that repeats the open element's name)")
          .guess({{{error.place()->part(0, 1), escape}}, "as text, write " + escape + ">"});
    }
    // One key may have made a part of the tag look like something else.
    if (error.rule == Rule::UndeclaredAttribute || error.rule == Rule::BadAttributeValue)
      error.of_structure();
    note_ancestors(error);
    body.entities.in_context(error);
  };
}

void SgmlValidator::xml_style_close(std::string_view name, const Span& bracket) {
  const Element* element = dtd_.declaration(name);
  after_slash_ = bracket;
  is_slash_after_empty_tag_ = element != nullptr && element->content == ContentKind::Empty;
  has_warned_of_slash_ = element != nullptr && closed_as_in_xml_.insert(element).second;
  if (!has_warned_of_slash_) return;
  const std::string shown = abridge(name);
  Diagnostic warning(
      Rule::XmlEmptyTag, {bracket.source, bracket.begin - 1, 2},
      fmt::format(
          is_slash_after_empty_tag_
              ? fmt::runtime(R"(<{0}/> is <{0}>, followed by the text ">")")
              : fmt::runtime(R"(<{0}/> is not empty: it holds ">" and all up to the next "/")"),
          shown));
  warning.note(kSlashIsXml)
      .help(is_slash_after_empty_tag_ ? fmt::format("write <{}>", shown)
                                      : fmt::format("write <{0}></{0}>", shown));
  reporter_.add(std::move(warning), shown);
}

void SgmlValidator::lone_value(const GivenAttribute& given) {
  begin_attributes();
  const Attribute* declared = attributes_.check_lone_value(given);
  if (structure_ != nullptr && declared != nullptr) structure_->attribute(declared, {}, given, {});
}

void SgmlValidator::pass_on_attribute(const GivenAttribute& given, bool is_sound) {
  const std::string_view key = naming_.key(given.name, scratch_);
  const Attribute* declared = open_.top().compiled->element->attributes.find(key);
  std::vector<SpecificData> specific_data = entities_.take_specific_data();
  if (is_sound || declared == nullptr)
    structure_->attribute(declared, key, given, std::move(specific_data));
}

void SgmlValidator::pass_on_start(bool is_empty) {
  const OpenElement& top = open_.top();
  structure_->start({top.symbol, names_, *top.compiled->element, top.tag, is_empty,
                     std::exchange(has_used_inclusion_, false)});
}

bool SgmlValidator::may_omit_end(std::size_t level) const {
  // Once an element has had an error, a missing end tag is probably the same mistake.
  const OpenElement& frame = open_.at(level);
  return frame.compiled->may_omit_end || frame.has_content_error;
}

std::optional<std::size_t> SgmlValidator::find_room(Symbol symbol) {
  Stack stack{*this};
  return core::find_room(dtd_, stack, open_.depth(), symbol, implied_starts_);
}

bool SgmlValidator::make_room(Symbol symbol, const Span& where) {
  const std::optional<std::size_t> level = find_room(symbol);
  if (!level) return false;
  while (open_.depth() > *level) close(where, true);
  for (const Symbol implied : implied_starts_) imply_start(implied, where);
  return accept(symbol);
}

void SgmlValidator::imply_start(Symbol symbol, const Span& where) {
  accept(symbol);
  open_.push(symbol, where);
  open_.top().is_implied = true;
  note_start();
  attributes_.check_implied(symbol, where);
  if (structure_ != nullptr) pass_on_start(false);
}

bool SgmlValidator::imply_root(const Span& where) {
  const std::optional<Symbol> symbol = has_seen_root_ ? std::nullopt : root_;
  const Element* root = symbol ? names_.declaration(*symbol) : nullptr;
  if (root == nullptr || !omits_tags_ || !root->may_omit_start ||
      (!root->model && root->content != ContentKind::Any))
    return false;
  imply_start(root->symbol, where);
  return true;
}

void SgmlValidator::require_root(std::string_view what, const Span& where) {
  if (open_.depth() > 0 || imply_root(where)) return;
  if (!std::exchange(open_.top().has_text_error, true) && !reporter_.drops(Rule::UnexpectedText)) {
    report({Rule::UnexpectedText, where,
            fmt::format("{} cannot stand outside the root element", what)});
  }
}

void SgmlValidator::push_map() {
  const std::optional<MapId> own = open_.top().compiled->element->map;
  maps_.push_back(own ? own : maps_.back());
}

void SgmlValidator::start_slowly(Symbol symbol, const Span& tag) {
  if (std::size_t ends = open_.is_excluded(symbol) ? 0 : open_.known_ends_before(symbol)) {
    for (; ends > 0; --ends) close(tag, true);
    if (open_.try_open(symbol, tag)) return;
  }
  if (index_of(symbol) >= uses_.size()) uses_.resize(index_of(symbol) + 1);
  if (names_.declaration(symbol) == nullptr || !(accept(symbol) || make_room(symbol, tag)))
    return start_misplaced(symbol, tag);
  open_.top().has_text_error = false;
  open_.push(symbol, tag);
}

void SgmlValidator::end_empty(const Span& tag) {
  open_.give_up();
  close(tag, false);
}

void SgmlValidator::start_misplaced(Symbol symbol, const Span& tag) {
  constexpr std::size_t kNearby = 8;  // Levels.
  stop_if_probe(symbol, tag,
                [this](Symbol child) { return takes(depth(), child) || find_room(child); });
  if (open_.depth() == 0) imply_root(tag);
  const bool is_declared = names_.declaration(symbol) != nullptr;
  for (std::size_t level = open_.depth();
       level > 0 && open_.depth() - level < kNearby && may_omit_end(level); --level) {
    // One more of a row of misplaced items ends the one before it, and is the same mistake.
    if (is_declared && open_.at(level).symbol == symbol && open_.at(level - 1).stray == symbol) {
      close_above(level - 1, tag);
      return open_.push(symbol, tag);
    }
    // An unknown element may hold what these lack.
    if (!is_declared) open_.excuse(level);
  }
  refused_ = symbol;
  Validator::start_slowly(symbol, tag);
  refused_.reset();
}

void SgmlValidator::null_end(const Span& slash) {
  last_null_end_ = {open_.at(null_end_levels_.back()).symbol, slash};
  end_through(null_end_levels_.back(), slash);
}

void SgmlValidator::place_text(TextKind kind, const Span& where) {
  if (make_room(kText, where)) return;
  refused_ = kText;
  content_errors_.unexpected_text(kind, where);
  refused_.reset();
}

void SgmlValidator::close_above(std::size_t level, const Span& where) {
  // An undeclared element with no end tag may have taken what the elements around it lack.
  for (bool is_unsure = false; open_.depth() > level;) {
    OpenElement& top = open_.top();
    is_unsure = is_unsure || !top.compiled->element->is_declared;
    const bool is_missing = !may_omit_end(open_.depth());
    if (is_missing && !reporter_.drops(Rule::MissingTag)) {
      const std::string name = names_.name(top.symbol);
      reporter_.add(Diagnostic(Rule::MissingTag, where,
                               fmt::format("</{}> is missing, and may not be left out", name))
                        .expected(fmt::format("</{}> before this", name))
                        .also(top.tag, "it starts here")
                        .guess({{insert_before(where, "</" + name + ">")}})
                        .of_structure(),
                    name);
    }
    if (is_missing) top.has_content_error = true;
    close(where, true);
    if (is_unsure) open_.top().has_content_error = true;
  }
}

void SgmlValidator::end_through(std::size_t level, const Span& tag) {
  close_above(level, tag);
  close(tag, false);
}

void SgmlValidator::end(Symbol symbol, const Span& tag) {
  if (index_of(symbol) >= uses_.size()) uses_.resize(index_of(symbol) + 1);
  NameUse& use = uses_[index_of(symbol)];
  if (use.open > 0) {
    std::size_t level = open_.depth();
    while (open_.at(level).symbol != symbol) --level;
    return end_through(level, tag);
  }
  const Element* element = names_.declaration(symbol);
  const bool is_empty = element != nullptr && element->content == ContentKind::Empty;
  const bool had_null_end = last_null_end_ && last_null_end_->first == symbol;
  const bool was_implied = use.last_end.serial != 0;
  // After a forced end, the late end tag is the same mistake seen from its other side.
  if (was_implied && !is_empty && !had_null_end && element != nullptr &&
      !(omits_tags_ && element->may_omit_end)) {
    use.last_end.serial = 0;
    return;
  }
  if (reporter_.drops(Rule::UnexpectedEndTag)) return;
  const std::string name = names_.name(symbol);
  Diagnostic error(Rule::UnexpectedEndTag, tag,
                   fmt::format("</{0}> has no open <{0}> to end", name));
  if (is_empty) {
    error.note(fmt::format("<{}> is declared EMPTY, so it never has an end tag", name))
        .guess_text("");
  } else if (had_null_end) {
    error.also(last_null_end_->second, "this ended it")
        .note(R"(a "/" outside quotes ends a start tag, and the next "/" ends its element)")
        .help("put quotes around the attribute's value");
  } else if (was_implied) {
    error.message += ": its end tag was already implied";
    error.also(use.last_end.cause, fmt::format("</{}> was implied here", name));
  } else if (open_.depth() > 0) {
    const std::string open = names_.name(open_.top().symbol);
    if (NearestName(name).offer(open)) error.guess_text("</" + open + ">");
  }
  if (!had_null_end) error.of_structure();
  reporter_.add(std::move(error), name);
}

void SgmlValidator::end_document(const Span& end) {
  close_above(0, end);
  if (!has_seen_root_ && reporter_.found.error_count() == 0)
    report({Rule::MissingElement, end, "the document has no root element"});
  Validator::end_document(end);
}

bool SgmlValidator::empty_start_tag(const Span& tag) {
  std::optional<Symbol> symbol = !omits_tags_ && last_ended_ ? last_ended_ : root_;
  if (omits_tags_ && open_.depth() > 0) symbol = open_.top().symbol;
  if (symbol) start(*symbol, tag);
  return symbol.has_value();
}

void SgmlValidator::explain(Diagnostic& error) const {
  if (verdict_of(error.rule) != Verdict::Invalid || error.rule == Rule::UnexpectedEndTag ||
      error.rule == Rule::UndeclaredElement || open_.depth() == 0)
    return;
  const OpenElement& top = open_.top();
  const std::string name = names_.name(top.symbol);
  if (top.is_implied) {
    std::erase_if(error.labels, [&](const Label& label) {
      return &label != error.labels.data() && label.span == top.tag;
    });
    const bool is_own_place = error.place() == top.tag && error.labels.front().text.empty();
    (is_own_place ? error.labels.front() : error.also(top.tag, {}).labels.back()).text =
        fmt::format("<{}> was implied here", name);
    error.message += fmt::format(" (the start tag <{}> was implied)", name);
  }
  if (error.rule == Rule::MissingElement && uses_[index_of(top.symbol)].last_end.serial != 0)
    error.message += fmt::format(" (</{}> was implied here)", name);
  if (!refused_ || !reporter_.found.has_time_for_hints()) return;
  // An element that could have held it may have been ended early, inside the one that is open.
  const ImpliedEnd* latest = nullptr;
  Symbol ended{};
  for (std::size_t i = 0; i < dtd_.elements.size(); ++i) {
    const ImpliedEnd& end = uses_[i].last_end;
    const bool is_recent = end.serial > (latest == nullptr ? 0 : latest->serial) &&
                           end.cause.source == top.tag.source && end.cause.begin >= top.tag.begin;
    if (is_recent && dtd_.elements[i].model &&
        !dtd_.elements[i].model->glushkov().positions(*refused_).empty())
      std::tie(latest, ended) = std::pair(&end, static_cast<Symbol>(i));
  }
  if (latest != nullptr)
    error.also(latest->cause, fmt::format("</{}> was implied here", names_.name(ended)));
}

}  // namespace dtdcheck::core
