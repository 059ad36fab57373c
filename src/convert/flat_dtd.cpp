// The reader has expanded each declaration already, so a flat DTD is those texts in their order,
// without the parameter entities and the entities that an earlier declaration overrides.
//
// Only the white space between a declaration's parts changes, and an entity's literal if it needs
// to. Comments stay as near to their declarations as they were, so they document the same ones.
#include <fmt/format.h>

#include "convert/declaration_text.hpp"
#include "convert/relocation.hpp"
#include "convert/writers.hpp"
#include "grammar/grammar.hpp"
#include "syntax/declaration_parts.hpp"

namespace dtdcheck::core {
namespace {

using Kind = Markup::Kind;

/// How two things lie to each other.
enum class Gap : std::uint8_t { SameLine, NextLine, Apart };

/// With LF for each line end, and no other white space. Nothing unless they follow in one text.
std::optional<std::string> text_between(const Markup& first, const Markup& second) {
  const Span& left = first.written;
  const Span& right = second.written;
  if (left.source != right.source || left.end() > right.begin) return std::nullopt;
  std::string text =
      with_line_feeds(left.source->text.substr(left.end(), right.begin - left.end()));
  std::erase_if(text, [](char c) { return is_space(c) && c != '\n'; });
  return text;
}

Gap gap_between(const Markup& first, const Markup& second) {
  const std::optional<std::string> text = text_between(first, second);
  if (text == "") return Gap::SameLine;
  return text == "\n" ? Gap::NextLine : Gap::Apart;
}

/// Whether they are in one text, with no blank line between them.
bool share_paragraph(const Markup& first, const Markup& second) {
  const std::optional<std::string> text = text_between(first, second);
  return text && text->find("\n\n") == npos;
}

/// Whether only white space is before it, back to the start of its line or its text.
bool starts_line(const Span& place) {
  const std::string_view before = std::string_view(place.source->text).substr(0, place.begin);
  const std::size_t last = before.find_last_not_of(" \t");
  return last == npos || is_line_end(before[last]);
}

/// As DocBook's do, which say which section ends there.
bool closes_section(const Span& comment) {
  return std::string_view(comment.source->text).substr(comment.end()).starts_with("]]>");
}

/// A module's heading often shows how to include it, which no longer holds.
std::string without_parameter_entities(std::string_view comment, const Naming& naming) {
  std::string kept;
  for (std::size_t at = 0; (at = comment.find("<!", at + 1)) != npos;) {
    const std::string_view text = comment.substr(at, declaration_length(comment.substr(at)));
    const std::vector<std::string_view> parts = parts_of_declaration(text, naming);
    if (parts.size() < 4 || !equal_ignoring_case(parts[0], "ENTITY") || parts[1] != "%") continue;
    // The comment's own dashes must stay in pairs.
    std::size_t end = at + std::min(text.size(), text.find("--"));
    const std::string use = fmt::format("%{};", parts[2]);
    if (const std::size_t next = skip_space(comment, end); comment.substr(next).starts_with(use))
      end = next + use.size();
    kept += comment.substr(0, at);
    kept += "[...]";
    comment.remove_prefix(end);
    at = 0;
  }
  return kept += comment;
}

class Flattener {
 public:
  Flattener(const Dtd& dtd, const std::string& path, const Limits& limits)
      : dtd_(dtd),
        dialect_(*dtd.dialect),
        path_(path),
        context_{dialect_.syntax, dialect_.naming, limits,
                 [](grammar::Text) { return Symbol{1}; }} {}

  void write(Output& output) {
    const std::deque<Markup>& all = dtd_.markup;
    std::vector<std::string> texts;
    texts.reserve(all.size());
    for (const Markup& markup : all) texts.push_back(text_of(markup));
    drop_comments_of_dropped(texts);
    const Markup* last = nullptr;
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (texts[i].empty()) continue;
      if (last != nullptr) output << separator(*last, all[i]);
      std::erase(texts[i] = with_line_feeds(std::move(texts[i])), '\r');
      output << texts[i];
      last = &all[i];
    }
    output << (is_wrapped_ ? "\n]>\n" : "\n");
  }

 private:
  static std::string_view separator(const Markup& first, const Markup& second) {
    const Gap gap = gap_between(first, second);
    if (gap == Gap::SameLine && (first.kind == Kind::Comment || second.kind == Kind::Comment))
      return " ";
    return gap == Gap::Apart ? "\n\n" : "\n";
  }

  void drop_comments_of_dropped(std::vector<std::string>& texts) const {
    const std::deque<Markup>& all = dtd_.markup;
    // A file's heading stays, as it may be its licence.
    std::vector<bool> is_heading(all.size());
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (all[i].kind != Kind::Comment) continue;
      const Gap gap = i == 0 ? Gap::Apart : gap_between(all[i - 1], all[i]);
      is_heading[i] = i == 0 ||
                      (all[i - 1].written.source != all[i].written.source && is_first(all[i])) ||
                      (gap != Gap::Apart && is_heading[i - 1]);
      if (!is_heading[i] && !starts_line(all[i].written) &&
          (gap != Gap::SameLine || texts[i - 1].empty()))
        texts[i].clear();
    }
    // A comment goes if its paragraph goes on to declarations, and they all do.
    bool is_next_dropped = true;
    bool leads_to_dropped = false;
    bool leads_to_kept = false;
    for (std::size_t i = all.size(); i-- > 0;) {
      if (i + 1 == all.size() || !share_paragraph(all[i], all[i + 1]))
        leads_to_dropped = leads_to_kept = false;
      if (all[i].kind == Kind::Declaration) {
        is_next_dropped = texts[i].empty();
        (is_next_dropped ? leads_to_dropped : leads_to_kept) = true;
      } else if (all[i].kind == Kind::Comment && is_next_dropped) {
        const bool is_theirs =
            leads_to_dropped && !leads_to_kept && !is_heading[i] && starts_line(all[i].written);
        if (is_theirs || texts[i].find("dtdcheck:") != npos) texts[i].clear();
      }
    }
  }

  /// In its file, but for an XML declaration.
  static bool is_first(const Markup& markup) {
    const std::string_view before =
        trim(std::string_view(markup.written.source->text).substr(0, markup.written.begin));
    return before.empty() || (before.starts_with("<?xml") && before.find('<', 1) == npos);
  }

  /// Empty if it is dropped.
  std::string text_of(const Markup& markup) {
    const std::string_view text = markup.text.text();
    switch (markup.kind) {
      case Kind::Comment:
        return closes_section(markup.written) ? ""
                                              : without_parameter_entities(text, dialect_.naming);
      case Kind::Instruction:
        return fmt::format("<?{}{}", text, dialect_.is_xml() ? "?>" : ">");
      case Kind::Wrapper:
        is_wrapped_ = is_wrapped_ || text.ends_with('[');
        return std::string(text);
      case Kind::Declaration:
        break;
    }
    const grammar::Declaration parsed = or_abort(grammar::parse_declaration(markup.text, context_));
    std::set<const char*> lines;
    Substitution substitution;
    if (const auto* list = std::get_if<grammar::AttlistDeclaration>(&parsed)) {
      for (const grammar::AttributeText& attribute : list->attributes)
        lines.insert(attribute.name.data());
    } else if (const auto* map = std::get_if<grammar::ShortrefDeclaration>(&parsed)) {
      for (const grammar::Mapping& mapping : map->mappings)
        lines.insert(mapping.delimiter.data() - 1);
    } else if (const auto* declared = std::get_if<grammar::EntityDeclaration>(&parsed)) {
      const Entity* entity =
          declared->is_parameter
              ? nullptr
              : EntityScope{&dtd_}.find(declared->name.starts_with('#') ? "#DEFAULT"
                                                                        : declared->name);
      if (entity == nullptr || !written_.insert(entity).second) return {};
      substitution = entity->external ? moved_file(*declared, *entity->external)
                                      : expanded_literal(*declared, *entity);
    }
    return laid_out(text, dialect_, lines, substitution);
  }

  [[nodiscard]] Substitution expanded_literal(const grammar::EntityDeclaration& declared,
                                              const Entity& entity) const {
    const grammar::Text value = declared.value.value_or("");
    if (value.find('%') == npos) return {};
    std::string_view text = entity.text.text().substr(declared.opener.size());
    text.remove_suffix(declared.closer.size());
    return {value.data() - 1, literal_of(text, dialect_)};
  }

  [[nodiscard]] Substitution moved_file(const grammar::EntityDeclaration& declared,
                                        const ExternalRequest& request) const {
    const std::optional<std::string> id = relocated_system_id(request, path_);
    if (!id || !declared.id.system_id) return {};
    const char* quote = declared.id.system_id->data() - 1;
    return {quote, *quote + *id + *quote};
  }

  const Dtd& dtd_;
  const Dialect& dialect_;
  const std::string& path_;
  grammar::Context context_;
  std::set<const Entity*> written_;
  bool is_wrapped_ = false;
};

}  // namespace

void write_flat_dtd(const Dtd& dtd, const std::string& path, const Limits& limits, Output& output) {
  Flattener(dtd, path, limits).write(output);
}

}  // namespace dtdcheck::core
