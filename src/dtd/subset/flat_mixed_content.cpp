// A model with #PCDATA, as XML wants it: (#PCDATA | a | b)*.
//
// First each part of the expanded model learns what it should read: inner brackets, indicators and
// repeated names go, and commas become bars. Those changes are then taken to where the parts are
// written. An entity whose parts do not change keeps its reference. One whose parts do is either
// edited, or written out in its reference's place, which no other use of it can feel. There is a
// guess for each depth down to which entities are edited, the deepest first.
#include <algorithm>

#include "dtd/subset/declaration_repair.hpp"
#include "syntax/declaration_parts.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::string_view kPcdata = "#PCDATA";

struct ModelPart {
  [[nodiscard]] bool is(std::string_view text) const { return place.text() == text; }
  [[nodiscard]] bool is_kept_name() const { return is_name && !meant.empty(); }

  Span place;
  bool is_name;
  std::size_t distance;  ///< From the author, in includes.
  std::vector<Span> links = links_of(place);
  std::string meant{place.text()};
  bool takes_space_after = false;  ///< If it goes. Otherwise that before it goes with it.
};

using ModelParts = std::span<ModelPart>;

std::size_t distance_of(Span place, const Authorship* authorship) {
  return authorship == nullptr ? 0 : authorship->distance(place).first;
}

/// Nothing unless they are one group that SGML would accept, whatever its connectors.
std::vector<ModelPart> model_parts(const DeclarationErrorSite& site, const Authorship* authorship) {
  constexpr std::size_t kBeforeModel = 2;
  constexpr std::size_t kAfterModel = 2;
  if (site.parts.size() < kBeforeModel + kAfterModel || site.parts.front().text() != "ELEMENT" ||
      site.parts[site.parts.size() - kAfterModel].text() != ">")
    return {};
  std::vector<ModelPart> parts;
  std::size_t open = 0;
  for (std::size_t i = kBeforeModel; i + kAfterModel < site.parts.size(); ++i) {
    const std::string_view text = site.parts[i].text();
    const bool is_name = text == kPcdata || site.dialect.naming.is_name(text);
    const bool ends_member = !parts.empty() && (parts.back().is_name || parts.back().is(")"));
    const bool follows_member = ends_member || (!parts.empty() && is_indicator(parts.back().meant));
    const bool fits = is_indicator(text)
                          ? ends_member
                          : (open > 0 || (parts.empty() && text == "(")) &&
                                (follows_member ? text == "|" || text == "," || text == ")"
                                                : is_name || text == "(");
    if (!fits) return {};
    if (text == "(") ++open;
    if (text == ")") --open;
    parts.push_back({site.parts[i], is_name, distance_of(site.parts[i], authorship)});
  }
  return open == 0 ? parts : std::vector<ModelPart>();
}

std::size_t closing_bracket(ModelParts parts, std::size_t at) {
  for (std::size_t open = 0;; ++at) {
    if (parts[at].is("(")) ++open;
    if (parts[at].is(")") && --open == 0) return at;
  }
}

/// How many links two parts have in common.
std::size_t shared_depth(const ModelPart& left, const ModelPart& right) {
  return static_cast<std::size_t>(std::ranges::mismatch(left.links, right.links).in1 -
                                  left.links.begin());
}

/// Those around one that are written as one reference at that depth, or else that one.
ModelParts written_with(ModelParts parts, const ModelPart& part, std::size_t depth) {
  const auto is_with_it = [&](const ModelPart& other) { return shared_depth(other, part) > depth; };
  const auto first = std::ranges::find_if(parts, is_with_it);
  return {first, std::find_if_not(first, parts.end(), is_with_it)};
}

class Flattener {
 public:
  explicit Flattener(std::vector<ModelPart> parts) : parts_(std::move(parts)) {
    keep_one_group();
    drop_repeated_names();
    find_move();
    drop_spare_connectors();
  }

  /// Nothing if its parts are not written one after another, or two of them in one place.
  std::optional<Guess> guess(std::size_t edited_depth) {
    edited_depth_ = edited_depth;
    guess_ = {};
    is_in_order_ = true;
    writes_out_ = false;
    for (Edit& edit : edits_in(parts_, 0)) guess_.edits.push_back(std::move(edit));
    if (!is_in_order_ || guess_.edits.empty() || edits_one_text_twice()) return std::nullopt;
    explain();
    return guess_;
  }

  /// How far from the author the nearest part is that has to change or to move.
  [[nodiscard]] std::size_t distance_of_fault() const {
    std::size_t nearest = npos;
    for (const ModelPart& part : parts_) {
      const bool is_faulty = !part.is(part.meant) && !(part.is("|") && part.meant.empty());
      if (is_faulty || (first_ != text_ && &part == text_))
        nearest = std::min(nearest, part.distance);
    }
    return nearest;
  }

  [[nodiscard]] Source flat_text(Span declaration) const {
    Source text;
    const Span open = parts_.front().place;
    const Span head = declaration.part(0, open.end() - declaration.begin);
    text.append(head.text(), head, nullptr);
    text.append(kPcdata, text_->place, nullptr);
    for (const ModelPart& part : parts_) {
      if (!part.is_kept_name() || &part == text_) continue;
      text.append("|", part.place.part(0, 0), nullptr);
      text.append(part.place.text(), part.place, nullptr);
    }
    text.append(")*>", parts_.back().place, nullptr);
    return text;
  }

 private:
  /// The outermost, unless all that it holds is a group that is already starred, and no layer's.
  void keep_one_group() {
    std::size_t open = 0;
    std::size_t close = closing_bracket(parts_, 0);
    is_repeated_ = parts_.back().is("*") || parts_.back().is("+");
    while (parts_[open + 1].is("(") && closing_bracket(parts_, open + 1) + 2 == close &&
           parts_[close - 1].is("*") && parts_[open + 1].distance >= parts_[open].distance) {
      ++open;
      close -= 2;
      is_repeated_ = true;
    }
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      ModelPart& part = parts_[i];
      if (is_connector(part.meant)) {
        part.meant = "|";
      } else if (!part.is_name && i != open && i != close) {
        part.meant = i == close + 1 && is_indicator(part.meant) ? "*" : "";
      }
    }
    const bool has_elements = std::ranges::any_of(
        parts_, [](const ModelPart& part) { return part.is_name && !part.is(kPcdata); });
    if (has_elements && (close + 1 == parts_.size() || parts_[close + 1].meant != "*"))
      parts_[close].meant = ")*";
  }

  /// The one that stays is the base's, or else the deepest in entities, as those are shared.
  void drop_repeated_names() {
    std::map<std::string_view, ModelPart*> kept;
    for (ModelPart& part : parts_) {
      if (!part.is_name) continue;
      const auto [other, is_new] = kept.try_emplace(part.place.text(), &part);
      if (is_new) continue;
      const bool is_more_shared = std::pair(part.distance, part.links.size()) >
                                  std::pair(other->second->distance, other->second->links.size());
      (is_more_shared ? std::exchange(other->second, &part) : &part)->meant.clear();
    }
    text_ = kept.at(kPcdata);
  }

  /// #PCDATA comes first by itself, or with the entity that it starts.
  void find_move() {
    const auto first_name = [](ModelParts parts) {
      return &*std::ranges::find_if(parts, &ModelPart::is_kept_name);
    };
    first_ = first_name(parts_);
    if (first_ == text_) return;
    move_depth_ = shared_depth(*first_, *text_);
    moved_ = written_with(parts_, *text_, move_depth_);
    if (moved_.size() > 1 && first_name(moved_) == text_ && !is_connector(moved_.front().meant) &&
        !is_connector(moved_.back().meant))
      return;
    moved_ = {};
    text_->meant.clear();
  }

  [[nodiscard]] bool is_moved(const ModelPart& part) const {
    return !moved_.empty() && &part >= &moved_.front() && &part <= &moved_.back();
  }

  /// A bar stays if the name after it does, and one before it too.
  void drop_spare_connectors() {
    std::array<bool, 2> has_name{};  // Outside what is moved, and in it.
    for (auto part = parts_.begin(); part != parts_.end(); ++part) {
      bool& follows_name = has_name.at(is_moved(*part) ? 1 : 0);
      if (part->meant == "|") {
        const ModelPart& next = *std::ranges::find_if(part, parts_.end(), &ModelPart::is_name);
        if (!follows_name || next.meant.empty() || is_moved(next) != is_moved(*part))
          part->meant.clear();
      }
      part->takes_space_after = !follows_name || (part->is("(") && !std::prev(part)->meant.empty());
      follows_name = follows_name || part->is_kept_name();
    }
  }

  /// What takes the place of one part, or of one reference.
  std::string written_anew(ModelParts item, std::size_t depth) {
    const Span written = item.front().links[depth];
    if (item.front().links.size() == depth + 1) {
      const bool hugs_name = item.front().is(",") &&
                             !is_space(peek(written.source->text, written.begin - 1)) &&
                             is_space(peek(written.source->text, written.end()));
      return hugs_name && item.front().meant == "|" ? " |" : item.front().meant;
    }
    std::vector<Edit> edits = edits_in(item, depth + 1);
    if (edits.empty() || !is_in_order_) return std::string(written.text());
    if (depth < edited_depth_) {
      std::ranges::move(edits, std::back_inserter(guess_.edits));
      const std::vector<const Inclusion*> uses = entities_holding(item.front().place);
      std::copy_n(uses.begin(), depth + 1, std::back_inserter(guess_.changed_uses));
      return std::string(written.text());
    }
    writes_out_ = true;
    const std::size_t begin =
        std::min(item.front().links[depth + 1].begin, edits.front().place.begin);
    const std::size_t end = std::max(item.back().links[depth + 1].end(), edits.back().place.end());
    const Span text{edits.front().place.source, begin, end - begin};
    return collapse_space(edited_text(text.text(), begin, edits));
  }

  /// The edits to the one text that has, or refers to, all of these parts.
  std::vector<Edit> edits_in(ModelParts parts, std::size_t depth) {
    std::vector<Edit> edits;
    for (Span last = parts.front().links[depth].part(0, 0); !parts.empty() && is_in_order_;) {
      const ModelParts item = written_with(parts, parts.front(), depth);
      parts = parts.subspan(item.size());
      const Span written = item.front().links[depth];
      is_in_order_ = written.source == last.source && written.begin >= last.end();
      last = written;
      if (first_ != text_ && depth == move_depth_ && shared_depth(item.front(), *first_) > depth)
        edits.push_back(insert_before(
            written,
            (moved_.empty() ? std::string(kPcdata) : written_anew(moved_, depth)) + bar()));
      const bool leaves = depth == move_depth_ && is_moved(item.front());
      std::string text = leaves ? "" : written_anew(item, depth);
      if (text == written.text()) continue;
      const Span place =
          text.empty() ? with_space(written, item.front().takes_space_after && !leaves) : written;
      const std::size_t begin = std::max(place.begin, edits.empty() ? 0 : edits.back().place.end());
      edits.push_back({{place.source, begin, place.end() - begin}, std::move(text)});
    }
    return edits;
  }

  [[nodiscard]] bool edits_one_text_twice() const {
    std::map<std::pair<const Source*, std::size_t>, const Inclusion*> uses;
    return std::ranges::any_of(guess_.changed_uses, [&](const Inclusion* use) {
      return uses.try_emplace({use->replacement.source, use->replacement.begin}, use)
                 .first->second != use;
    });
  }

  static Span with_space(Span part, bool is_after) {
    const std::string_view file = part.source->text;
    const std::size_t begin = is_after ? part.begin : skip_space_before(file, part.begin);
    return {part.source, begin, (is_after ? skip_space(file, part.end()) : part.end()) - begin};
  }

  /// With spaces, if the author's first has any.
  [[nodiscard]] std::string bar() const {
    const Span first = std::ranges::find_if(parts_, [](const ModelPart& part) {
                         return is_connector(part.place.text());
                       })->links.back();
    return is_space(peek(first.source->text, first.end())) ? " | " : "|";
  }

  void explain() {
    const bool is_exact = is_repeated_ && std::ranges::none_of(parts_, [](const ModelPart& part) {
                            return part.is(",");
                          });
    const auto changes =
        std::ranges::count_if(parts_, [](const ModelPart& part) { return !part.is(part.meant); });
    const bool lacks_only_star = changes == 1 && first_ == text_ &&
                                 parts_.back().meant.ends_with('*') &&
                                 !parts_.back().is(parts_.back().meant);
    const Doubts doubts = doubt_if(writes_out_, Doubt::SideEffect);
    if (lacks_only_star) {
      guess_.grounds = {RepairKind::Punctuation, doubts};
      if (!writes_out_ && parts_.back().is(")")) {
        guess_.edits = {insert_after(parts_.back().place, "*")};
        guess_.revised_error = {parts_.back().place, "\"*\" is missing after this"};
      }
    } else if (is_exact) {
      guess_.grounds = {RepairKind::ExactModel,
                        doubts | doubt_if(!guess_.changed_uses.empty(), Doubt::SideEffect)};
      guess_.message = "write one list that starts with #PCDATA, which accepts the same";
    } else {
      guess_.message =
          "write one list that starts with #PCDATA; XML cannot limit the order or number of "
          "elements among text";
    }
  }

  std::vector<ModelPart> parts_;
  ModelPart* text_ = nullptr;   // The #PCDATA that stays.
  ModelPart* first_ = nullptr;  // The name that comes first as it is written.
  ModelParts moved_;            // A whole entity's parts, if that is moved to the front.
  std::size_t move_depth_ = 0;
  bool is_repeated_ = false;

  std::size_t edited_depth_ = 0;
  Guess guess_;
  bool is_in_order_ = true;
  bool writes_out_ = false;
};

}  // namespace

std::optional<Source> flatten_mixed_content(Diagnostic& error, const DeclarationErrorSite& site,
                                            const Authorship* authorship) {
  constexpr std::size_t kDeepest = 24;
  if (!site.dialect.is_xml() || std::ranges::count(site.parts, kPcdata, &Span::text) == 0)
    return std::nullopt;
  std::vector<ModelPart> parts = model_parts(site, authorship);
  std::size_t depth = 0;
  std::size_t nearest = npos;
  for (const ModelPart& part : parts) {
    depth = std::max(depth, part.links.size());
    nearest = std::min(nearest, part.distance);
  }
  if (depth > kDeepest ||
      std::ranges::none_of(parts, [](const ModelPart& part) { return part.is(kPcdata); }))
    return std::nullopt;
  Flattener flattener(std::move(parts));
  const std::size_t fault = flattener.distance_of_fault();
  while (depth-- > 0) {
    std::optional<Guess> guess = flattener.guess(depth);
    if (!guess) continue;
    std::size_t farthest = 0;
    for (const Edit& edit : guess->edits)
      farthest = std::max(farthest, distance_of(edit.place, authorship));
    if (farthest > fault) continue;  // A layer's mistake is not mended in its base.
    guess->grounds.doubts |= doubt_if(farthest > nearest, Doubt::SideEffect);
    // The base decides what form an override must have, whatever its other uses would put up with.
    const auto is_in_override = [&](const Edit& edit) {
      return !authorship->distance(edit.place).second;
    };
    if (farthest < distance_of(site.declaration.part(0, 1), authorship) &&
        std::ranges::all_of(guess->edits, is_in_override))
      guess->changed_uses.clear();
    error.guess(std::move(*guess));
  }
  return error.guesses.empty() ? std::nullopt
                               : std::optional(flattener.flat_text(site.declaration));
}

}  // namespace dtdcheck::core
