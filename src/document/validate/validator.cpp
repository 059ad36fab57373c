#include "document/validate/validator.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include "syntax/misc_markup.hpp"

namespace dtdcheck::core {

Validator::Validator(Body& body, DtdAutomata& automata)
    : context_(&body.entities),
      reporter_{body.found,
                [this](Diagnostic& error) {
                  note_ancestors(error);
                  context_->in_context(error);
                },
                {},
                body.follows_includes},
      names_(*body.type.dtd),
      open_(automata, body.limits),
      attributes_(body.type.entities(), automata, names_, reporter_),
      content_errors_(open_, names_, reporter_),
      text_(automata.prepare(kText)),
      is_checking_(body.type.is_usable()),
      is_standalone_(body.type.standalone),
      stops_at_probe_(body.stops_at_probe) {
  if (body.finds_xpaths) {
    open_.siblings.emplace();
    body.entities.current_xpath = reporter_.current_xpath = [this] { return xpath(); };
  }
  if (body.type.root) root_ = names_.symbol_for(std::string_view(*body.type.root));
}

std::vector<Span> Validator::places_in_use() const {
  std::vector<Span> places = attributes_.ids().waiting_references();
  for (std::size_t level = 1; level <= open_.depth(); ++level)
    places.push_back(open_.at(level).tag);
  return places;
}

std::optional<Span> Validator::outermost_invalid_tag() const {
  for (std::size_t level = 2; level <= open_.depth(); ++level) {
    if (open_.at(level).has_content_error) return open_.at(level).tag;
  }
  return std::nullopt;
}

// Each reference to a later ID asks for this, also in a valid document, so it has to be quick.
std::string Validator::xpath() const {
  fmt::memory_buffer path;
  for (std::size_t level = 1; level <= depth() + (starting_ ? 1 : 0); ++level) {
    const std::uint64_t position = level > depth()
                                       ? open_.siblings->next_position(level, *starting_)
                                       : open_.siblings->position(level);
    if (position == 0) return {};
    fmt::format_to(fmt::appender(path), FMT_COMPILE("/{}[{}]"),
                   names_.spelling(level > depth() ? *starting_ : open_.at(level).symbol),
                   position);
  }
  return fmt::to_string(path);
}

void Validator::note_ancestors(Diagnostic& error) const {
  constexpr std::size_t kMostAncestors = 32;
  for (std::size_t level = depth() - std::min(depth(), kMostAncestors);
       error.ancestors && level++ < depth();) {
    const OpenElement& open = open_.at(level);
    error.ancestors->push_back({std::string(names_.spelling(open.symbol)),
                                open.is_implied ? std::nullopt : std::optional(open.tag)});
  }
}

bool Validator::accept_root(Symbol symbol) {
  if (!takes(0, symbol)) return false;
  return has_seen_root_ = true;
}

bool Validator::takes(std::size_t level, Symbol symbol) const {
  if (level == 0) return !has_seen_root_ && symbol != kText && root_.value_or(symbol) == symbol;
  return !open_.is_excluded(symbol, level) &&
         (open_.allows(level, symbol) || open_.is_included(symbol, level));
}

void Validator::stop_if_probe(Symbol symbol, const Span& tag,
                              const std::function<bool(Symbol)>& can_start) const {
  if (!stops_at_probe_ || names_.spelling(symbol) != kProbeName) return;
  Surroundings here;
  for (const Symbol child : names_.dtd().declaration_order) {
    if (can_start(child)) here.children.emplace_back(names_.spelling(child));
  }
  // In XML an element ends in the file where it starts.
  const bool is_xml = names_.dtd().dialect->is_xml();
  for (std::size_t level = depth();
       level > 0 && (!is_xml || open_tag(level).span.source == tag.source); --level)
    here.open.emplace_back(open_tag(level).name);
  throw Surroundings(std::move(here));
}

void Validator::start_slowly(Symbol symbol, Span tag) {
  stop_if_probe(symbol, tag, [this](Symbol child) { return takes(depth(), child); });
  const bool is_root = open_.depth() == 0 && !has_seen_root_;
  starting_ = symbol;
  if (is_checking_) {
    const bool is_wrong_root = is_root && !accept_root(symbol);
    if (is_wrong_root) {
      reporter_.add(Diagnostic(Rule::WrongRoot, tag,
                               fmt::format("the root is {}, but the DOCTYPE names {}",
                                           names_.tag(symbol), names_.tag(root_.value_or(symbol))))
                        .of_structure(),
                    names_.name(symbol));
    }
    if (names_.declaration(symbol) == nullptr) {
      if (!is_wrong_root || reporter_.found.ignores(Rule::WrongRoot, names_.name(symbol)))
        content_errors_.undeclared(symbol, tag);
    } else if (!is_root && !accept(symbol)) {
      content_errors_.unexpected(symbol, tag);
    } else {
      open_.top().has_text_error = false;
    }
  }
  starting_.reset();
  has_seen_root_ = true;
  open_.push(symbol, tag);
  if (!is_checking_) open_.give_up();
}

void Validator::end_slowly(Span tag) {
  if (!open_.is_complete(open_.depth())) content_errors_.incomplete(tag);
  open_.pop();
}

void Validator::check_text(TextKind kind, Span where) {
  const OpenElement& top = open_.top();
  if (top.content == ContentKind::Empty || is_data(kind)) {
    content_errors_.unexpected_text(kind, where);
  } else if (kind == TextKind::Blank && top.compiled->element->is_external &&
             spaced_elements_.insert(top.symbol).second) {
    reporter_.add({Rule::NotStandalone, where,
                   fmt::format("the document is standalone, but an external declaration makes the "
                               "white space in {} ignorable",
                               names_.tag(top.symbol))},
                  names_.name(top.symbol));
  }
}

}  // namespace dtdcheck::core
