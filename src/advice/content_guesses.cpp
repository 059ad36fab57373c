// Each single change near the child that did not fit is tried on the whole list of children. Those
// that leave the fewest faults win, and among them the cheapest: rename, move, insert, wrap,
// unwrap, and only then delete. None discards text.
#include "advice/content_guesses.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kMostNamesTried = 200;
constexpr std::size_t kFarthestMove = 40;
constexpr Symbol kUnknownName{UINT32_MAX};

std::string tag_of(const Part& part) {
  return part.is_text() ? "the text" : fmt::format("<{}>", part.name);
}

/// Its start tag, with the attributes that it needs. Their values are for the author to fill in.
std::string opening_of(const Element& element) {
  std::string text = fmt::format("<{}", element.name());
  for (const Attribute& attribute : element.attributes.all) {
    if (attribute.default_kind == DefaultKind::Required)
      text += fmt::format(" {}=\"{}\"", attribute.name(),
                          attribute.spelled_values.empty() ? "" : attribute.spelled_values.front());
  }
  return text;
}

/// The least that is valid, if that is small.
std::string skeleton_of(const Dtd& dtd, Symbol symbol, std::size_t& room) {
  const Element& element = dtd[symbol];
  if (element.content == ContentKind::Empty)
    return opening_of(element) + (dtd.dialect->is_xml() ? "/>" : ">");
  std::string text = opening_of(element) + ">";
  for (const Symbol child :
       element.model ? Matcher(element.model->glushkov()).completion() : Word()) {
    if (room > 0 && child != kText) text += skeleton_of(dtd, child, --room);
  }
  return text + fmt::format("</{}>", element.name());
}

}  // namespace

Symbol ContentGuesser::symbol_of(const Part& part) const {
  const Element* element = part.is_text() ? &dtd_[kText] : dtd_.find_element(part.name);
  return element != nullptr ? element->symbol : kUnknownName;
}

Word ContentGuesser::symbols_of(Parts parts) const {
  Word symbols;
  for (const Part* part : parts) symbols.push_back(symbol_of(*part));
  return symbols;
}

std::size_t ContentGuesser::count_faults(const Element* parent, const Word& children,
                                         Ending ending) {
  if (steps_left_ <= children.size()) return npos;
  steps_left_ -= children.size() + 1;
  if (parent == nullptr || !parent->model)
    return parent != nullptr && parent->content == ContentKind::Empty ? children.size() : 0;
  Matcher matcher(parent->model->glushkov(), parent->model->policy());
  std::size_t faults = 0;
  for (const Symbol child : children) faults += matcher.step(child) ? 0U : 1U;
  return faults + (ending == Ending::Later || matcher.is_complete() ? 0 : 1);
}

class ContentGuesser::Search {
 public:
  Search(ContentGuesser& guesser, const Part& parent, const Element& element, const Part* child)
      : guesser_(guesser),
        dtd_(guesser.dtd_),
        parent_(parent),
        element_(element),
        parts_(parent.children),
        names_(guesser.symbols_of(parts_)),
        at_(static_cast<std::size_t>(std::ranges::find(parts_, child) - parts_.begin())),
        faults_(guesser.count_faults(&element, names_)) {}

  std::vector<Guess> run() {
    constexpr std::size_t kMostGuesses = 5;
    if (faults_ == npos) return {};
    const Word expected = expected_at(at_);
    if (at_ < parts_.size()) try_renaming(expected);
    try_moving();
    try_inserting(expected);
    if (at_ < parts_.size()) {
      try_wrapping(expected);
      try_removing();
    }
    std::ranges::stable_sort(found_, {}, &Candidate::faults);
    std::vector<Guess> guesses;
    for (const Candidate& candidate :
         std::span(found_).first(std::min(found_.size(), kMostGuesses)))
      guesses.push_back(candidate.make());
    return guesses;
  }

 private:
  struct Candidate {
    std::size_t faults;
    std::function<Guess()> make;
  };

  [[nodiscard]] Word expected_at(std::size_t index) const {
    Word expected = matcher_at(index).expected(kMostNamesTried);
    std::erase_if(expected, [&](Symbol name) { return !dtd_[name].is_declared; });
    return expected;
  }

  [[nodiscard]] Matcher matcher_at(std::size_t index) const {
    Matcher matcher(element_.model->glushkov(), element_.model->policy());
    for (const Symbol name : std::span(names_).first(index)) matcher.step(name);
    return matcher;
  }

  /// The children with `count` of them replaced.
  [[nodiscard]] Word replaced(std::size_t index, std::size_t count, const Word& names) const {
    Word result(names_.begin(), names_.begin() + static_cast<std::ptrdiff_t>(index));
    result.insert(result.end(), names.begin(), names.end());
    result.insert(result.end(), names_.begin() + static_cast<std::ptrdiff_t>(index + count),
                  names_.end());
    return result;
  }

  void offer(const Word& children, std::function<Guess()> make) {
    const std::size_t faults = guesser_.count_faults(&element_, children);
    if (faults < faults_) found_.push_back({faults, std::move(make)});
  }

  /// Puts a child before this one, or last, on a line of its own if its neighbour has one.
  [[nodiscard]] Edit insertion(std::size_t index, const std::string& text) const {
    if (index < parts_.size())
      return insert_before(parts_[index]->start,
                           text + std::string(space_before(parts_[index]->start).text()));
    if (index > 0)
      return insert_after(parts_.back()->whole(),
                          std::string(space_before(parts_.back()->start).text()) + text);
    if (parent_.end->length > 0) return insert_after(parent_.start, text);
    return {parent_.start.from(parent_.start.length - 2),
            fmt::format(">{}</{}>", text, parent_.name)};
  }

  [[nodiscard]] Edit removal(std::size_t index) const {
    const Span whole = parts_[index]->whole();
    const bool is_in_text = element_.content == ContentKind::Mixed;
    const Span space = is_in_text ? whole.part(0, 0) : space_before(whole);
    return {space.part(0, space.length + whole.length), ""};
  }

  void try_renaming(const Word& expected) {
    const Part& part = *parts_[at_];
    NearestName nearest(part.name);
    for (const Symbol name : expected) nearest.offer(dtd_[name].name());
    for (const std::string& name : part.is_text() ? std::vector<std::string>() : nearest.names())
      offer(replaced(at_, 1, {dtd_.find_element(name)->symbol}),
            [&part, name] { return rename(part, name); });
  }

  /// `to` is the child that it comes to stand before.
  void try_move(std::size_t from, std::size_t to) {
    if (from >= parts_.size() || to > parts_.size() || to == from || to == from + 1 ||
        parts_[from]->is_text())
      return;
    Word children = replaced(to, 0, {names_[from]});
    children.erase(children.begin() + static_cast<std::ptrdiff_t>(from < to ? from : from + 1));
    offer(children, [this, from, to] {
      const Part& moved = *parts_[from];
      const std::string order =
          to < from ? "before " + tag_of(*parts_[to]) : "after " + tag_of(*parts_[to - 1]);
      const std::string text(moved.whole().text());
      const Edit put =
          to < from ? insertion(to, text)
                    : insert_after(parts_[to - 1]->whole(),
                                   std::string(space_before(parts_[to - 1]->start).text()) + text);
      return Guess{
          {put, removal(from)},
          fmt::format("move {} {}", tag_of(moved), order),
          Diagnosis{moved.start.part(0, 1 + moved.name.size()),
                    fmt::format("{} must come {} in {}", tag_of(moved), order, tag_of(parent_))}};
    });
  }

  // An index below 0 wraps round, and is refused as too large.
  void try_moving() {
    for (std::size_t by = 1; by <= std::min(kFarthestMove, parts_.size()); ++by) {
      try_move(at_, at_ - by);
      try_move(at_ + by, at_);
      try_move(at_, at_ + by + 1);
      try_move(at_ - 1, at_ + by);
      try_move(at_ - by, at_ - by - 1);
      try_move(at_ - by, at_);
    }
  }

  void try_insert(std::size_t index, const Word& names) {
    offer(replaced(index, 0, names), [this, index, names] {
      constexpr std::size_t kLargestSkeleton = 12;
      std::size_t room = kLargestSkeleton;
      std::string text;
      for (const Symbol name : names) text += skeleton_of(dtd_, name, room);
      return Guess{{insertion(index, text)}, "add " + list_of(dtd_.tags(names), "and")};
    });
  }

  void try_inserting(const Word& expected) {
    for (const Symbol name : expected) try_insert(at_, {name});
    // Several may be missing: the start of the shortest way to the end.
    const Word completion = matcher_at(at_).completion();
    for (std::size_t count = 2; count <= std::min<std::size_t>(completion.size(), 8); ++count)
      try_insert(at_,
                 {completion.begin(), completion.begin() + static_cast<std::ptrdiff_t>(count)});
  }

  void try_wrapping(Word expected) {
    // The likeliest wrappers are those that the author uses here, and then the commonest: they have
    // short names.
    std::ranges::stable_sort(expected, {}, [&](Symbol name) {
      return std::pair(std::ranges::count(names_, name) == 0, dtd_[name].name().size());
    });
    for (const Symbol name : expected) {
      const Element& wrapper = dtd_[name];
      if (!wrapper.model) continue;
      Matcher inside(wrapper.model->glushkov());
      std::size_t count = 0;
      // It takes what does not fit outside it, and what it needs.
      for (std::size_t i = at_;
           i < parts_.size() && (count == 0 || !mentions(element_.model->tree(), names_[i])) &&
           inside.step(names_[i]);
           ++i)
        count = inside.is_complete() ? i + 1 - at_ : count;
      if (count == 0) continue;
      offer(replaced(at_, count, {name}), [this, &wrapper, count] {
        return Guess{
            {insert_before(parts_[at_]->start, opening_of(wrapper) + ">"),
             insert_after(parts_[at_ + count - 1]->whole(), fmt::format("</{}>", wrapper.name()))},
            fmt::format("put {} inside {}", count == 1 ? "it" : "these", dtd_.tag(wrapper.symbol))};
      });
    }
  }

  void try_removing() {
    const Part& part = *parts_[at_];
    if (part.is_text() || !part.end) return;
    if (!part.children.empty())
      offer(replaced(at_, 1, guesser_.symbols_of(part.children)), [&part] {
        return Guess{{{part.start, ""}, {*part.end, ""}},
                     "remove its tags, and keep what it holds"};
      });
    if (!part.has_text)
      offer(replaced(at_, 1, {}), [this] { return Guess{{removal(at_)}, "remove it"}; });
  }

  ContentGuesser& guesser_;
  const Dtd& dtd_;
  const Part& parent_;
  const Element& element_;
  Parts parts_;
  Word names_;
  std::size_t at_;
  std::size_t faults_;
  std::vector<Candidate> found_;
};

std::vector<Guess> ContentGuesser::guess_children(const Part& parent, const Part* child) {
  const Element* element = dtd_.find_element(parent.name);
  if (element == nullptr || !element->model || !parent.end) return {};
  return Search(*this, parent, *element, child).run();
}

std::vector<Guess> ContentGuesser::guess_name(const Part& element) const {
  NearestName nearest(element.name);
  for (const Symbol symbol : dtd_.declaration_order) nearest.offer(dtd_[symbol].name());
  std::vector<Guess> guesses;
  for (const std::string& name : nearest.names()) guesses.push_back(rename(element, name));
  return guesses;
}

}  // namespace dtdcheck::core
