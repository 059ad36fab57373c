// References in content and in attribute values, for every reader: finding their entities, and
// nesting those within the limits.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "base/text/limits.hpp"
#include "dtd/entity/entity_files.hpp"
#include "dtd/setting.hpp"
#include "syntax/events.hpp"
#include "syntax/line_ends.hpp"
#include "syntax/reference.hpp"

namespace dtdcheck::core {

/// What a reference in content stands for.
struct Expansion {
  std::optional<TextKind> text;    ///< What it counts as, apart from anything read inside it.
  const Entity* entity = nullptr;  ///< If it names one.
  bool needs_reading = false;      ///< The reader must enter that entity, and read its text.
};

class EntityExpander {
 public:
  EntityExpander(EntityScope scope, const Limits& limits, EntityFiles files, Diagnostics& found)
      : scope_(scope), limits_(&limits), files_(std::move(files)), found_(&found), meter_(limits) {}

  /// For a character or entity reference. An entity that is not declared is reported, and stands
  /// for nothing, unless XML calls that malformed.
  Result<Expansion> expand(const Reference& reference, const Span& where);
  /// In XML, for a reference that expand() has answered so before. Throws Abort.
  void expand_again(const Expansion& known, const Span& where) {
    if (known.entity != nullptr && !known.needs_reading)
      meter().charge(known.entity->text.length, open_.size() + 1, where);
  }
  /// Returns its text. Throws Abort at a limit, or a file that cannot be read.
  Result<Span> enter(const Entity& entity, Span reference);
  /// Marks the use just entered as made by an SGML short reference.
  void mark_short_reference() { open_.back().is_short = true; }
  /// For an entity in content.
  void leave() {
    has_read_content_ = true;
    if (open_.back().entity->external) files_.release(*open_.back().entity);
    open_.pop_back();
  }
  /// If not, no event has had a span inside an entity.
  [[nodiscard]] bool has_read_content() const { return has_read_content_; }
  [[nodiscard]] bool is_unread(const Entity& entity) const { return files_.is_unread(entity); }

  /// An attribute value with its references replaced and its white space made spaces. The result
  /// may live in `scratch`.
  Result<std::string_view> value_of(std::string_view raw, const Span& where, std::string& scratch,
                                    std::optional<LineEnds> line_ends = {}) {
    return is_plain(raw) && !dialect().naming.has_further_separators()
               ? raw
               : expand_value(raw, where, scratch, line_ends);
  }
  /// Of the value that was last expanded. Only the first call has it.
  std::vector<SpecificData> take_specific_data() { return std::exchange(specific_data_, {}); }
  /// Whether a value is its own expansion.
  static bool is_plain(std::string_view raw) {
    return std::ranges::none_of(raw,
                                [](char c) { return c == '&' || c == '<' || byte_of(c) < ' '; });
  }

  /// Adds to a diagnostic about an entity's text where the document uses that entity, and to one
  /// about an included file where it is included.
  Diagnostic& in_context(Diagnostic& diagnostic) const;
  [[nodiscard]] tl::unexpected<Diagnostic> fail(Diagnostic diagnostic) const {
    return failure(std::move(in_context(diagnostic)));
  }

  /// For a file that `outer`'s text includes at `include`. The two then share their limits, and an
  /// include is one level, as an entity is. Throws Abort.
  void nest_in(EntityExpander& outer, Span include) {
    outer_ = &outer;
    include_ = include;
    outer_depth_ = outer.depth() + 1;
    outermost_meter_ = &outer.meter();
    outer.require_depth(outer_depth_, include);
  }
  [[nodiscard]] bool is_included() const { return outer_ != nullptr; }
  ExpansionMeter& meter() { return outermost_meter_ == nullptr ? meter_ : *outermost_meter_; }
  void record_names_in(std::set<std::string>& names) { names_ = &names; }

  [[nodiscard]] const Dialect& dialect() const { return *scope_.dtd->dialect; }

  /// Of the element in hand, for in_context(). It may be empty.
  std::function<std::string()> current_xpath;

 private:
  struct Use {
    const Entity* entity;
    Span reference;
    bool is_short = false;
  };

  [[nodiscard]] std::size_t depth() const { return outer_depth_ + open_.size(); }
  void require_depth(std::size_t depth, Span where) const;
  enum class Within : std::uint8_t { Content, Value };
  Result<const Entity*> look_up(std::string_view name, Span reference, Within within);
  Result<std::string_view> expand_value(std::string_view raw, Span where, std::string& value,
                                        std::optional<LineEnds> line_ends);
  [[nodiscard]] LineEnds line_ends_in(const Entity* entity) const;
  Result<> append_text(std::string_view raw, Span where, LineEnds line_ends, std::string& value);
  Result<> append_entity(std::string_view name, Span reference, std::string& value);

  EntityScope scope_;
  const Limits* limits_;
  EntityFiles files_;
  Diagnostics* found_;
  ExpansionMeter meter_;
  EntityExpander* outer_ = nullptr;
  Span include_;
  std::size_t outer_depth_ = 0;
  ExpansionMeter* outermost_meter_ = nullptr;
  bool has_read_content_ = false;
  std::vector<Use> open_;
  std::vector<SpecificData> specific_data_;
  std::set<std::string>* names_ = nullptr;
};

}  // namespace dtdcheck::core
