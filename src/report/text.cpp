#include "report/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "report/escape.hpp"
#include "text/index.hpp"
#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

Ink ink_of(const Diagnostic& diagnostic) {
  return diagnostic.severity == Severity::Error ? Ink::Error : Ink::Warning;
}

std::string heading(const Diagnostic& diagnostic, Colour colour) {
  return paint(fmt::format("{}[{}]", name_of(diagnostic.severity), info(diagnostic.rule).name),
               ink_of(diagnostic), colour);
}

std::string place_of(const Location& location) {
  return fmt::format("{}:{}:{}", printable(location.path), location.line, location.column);
}

/// Tabs become spaces, so that marks line up whatever the terminal's tab stops are.
std::string shown(std::string_view source) {
  std::string text;
  for (const char c : source)
    text += c == '\t' ? std::string_view("    ") : std::string_view(&c, 1);
  return printable(text);
}

std::size_t margin_width(const Diagnostic& diagnostic) {
  std::uint64_t last = 1;
  for (const Label& label : diagnostic.labels) last = std::max(last, label.location.line);
  for (const Suggestion& suggestion : diagnostic.suggestions) {
    for (const Hunk& hunk : suggestion.preview)
      last = std::max(
          last, hunk.line + std::max({hunk.before.size(), hunk.after.size(), std::size_t{1}}) - 1);
  }
  return std::to_string(last).size();
}

std::string render_preview(const Diagnostic& diagnostic, const Suggestion& suggestion,
                           Colour colour) {
  const std::size_t width = margin_width(diagnostic);
  std::string text;
  std::string_view path = diagnostic.location().path;
  for (const Hunk& hunk : suggestion.preview) {
    if (std::exchange(path, hunk.path) != hunk.path)
      text += fmt::format("{:{}}{} {}\n", "", width, paint(":::", Ink::Margin, colour),
                          printable(hunk.path));
    for (const auto& [lines, sign, ink] :
         {std::tuple(&hunk.before, '-', Ink::Removed), std::tuple(&hunk.after, '+', Ink::Added)}) {
      std::uint64_t number = hunk.line;
      for (const std::string& line : *lines)
        text += paint(fmt::format("{:>{}} {}{}{}", number++, width, sign, line.empty() ? "" : " ",
                                  shown(line)),
                      ink, colour) +
                '\n';
    }
  }
  return text;
}

std::string describe_repeats(const Diagnostic& diagnostic) {
  const Location& first = diagnostic.location();
  const auto& next = diagnostic.next_places;
  const bool are_lines = std::ranges::all_of(next, [&](const Location& place) {
    return place.path == first.path && place.line != first.line;
  });
  std::vector<std::string> places;
  for (const Location& place : next) {
    const std::string own =
        are_lines ? std::to_string(place.line)
                  : fmt::format("{}{}:{}", place.path == first.path ? "" : place.path + ':',
                                place.line, place.column);
    if (places.empty() || places.back() != own) places.push_back(own);
  }
  return fmt::format("this comes {} times; next {} {}", count_places(diagnostic),
                     !are_lines           ? "at"
                     : places.size() == 1 ? "on line"
                                          : "on lines",
                     list_of(places, "and"));
}

class Excerpts {
 public:
  Excerpts(const Diagnostic& diagnostic, Colour colour)
      : diagnostic_(diagnostic), colour_(colour), margin_(margin_width(diagnostic), ' ') {}

  std::string render() {
    std::vector<std::string_view> paths;
    for (const Label& label : diagnostic_.labels) {
      if (std::ranges::find(paths, label.location.path) == paths.end())
        render_file(paths.emplace_back(label.location.path));
    }
    return std::move(text_);
  }

 private:
  using Labels = std::vector<const Label*>;

  void render_file(std::string_view path) {
    Labels labels;
    for (const Label& label : diagnostic_.labels) {
      if (label.location.path == path) labels.push_back(&label);
    }
    const Location& first = labels.front()->location;
    const bool is_whole_file = first.excerpt.empty() && first.line == 1;
    text_ += fmt::format("{}{} {}\n", margin_,
                         paint(text_.empty() ? "-->" : ":::", Ink::Margin, colour_),
                         is_whole_file ? printable(path) : place_of(first));
    if (is_whole_file && labels.size() == 1) return;
    add_row(margin_, {});
    std::ranges::stable_sort(labels, {}, [](const Label* label) {
      return std::pair(label->location.line, label->location.column);
    });
    for (auto begin = labels.begin(), end = begin; begin != labels.end(); begin = end) {
      const Location& line = (*begin)->location;
      end = std::find_if(begin, labels.end(), [&](const Label* label) {
        return label->location.line != line.line || label->location.excerpt != line.excerpt;
      });
      if (begin != labels.begin() && (*(begin - 1))->location.line + 1 < line.line)
        text_ += paint("...", Ink::Margin, colour_) + '\n';
      add_row(fmt::format("{:>{}}", line.line, margin_.size()), shown(line.excerpt));
      render_marks({begin, end});
    }
  }

  /// Marks share a row where their words fit between them.
  void render_marks(Labels labels) {
    while (!labels.empty()) {
      std::string row;
      std::size_t width = 0;
      std::erase_if(labels, [&](const Label* label) {
        const std::string_view excerpt = label->location.excerpt;
        const std::size_t start =
            display_width(shown(excerpt.substr(0, label->location.mark_begin)));
        if (width > 0 && start <= width) return false;
        const std::size_t end =
            std::max(start + 1, display_width(shown(excerpt.substr(0, label->location.mark_end))));
        const bool is_primary = label == diagnostic_.labels.data();
        const std::string mark = std::string(end - start, is_primary ? '^' : '-') +
                                 (label->text.empty() ? "" : " " + printable(label->text));
        row += std::string(start - width, ' ') +
               paint(mark, is_primary ? ink_of(diagnostic_) : Ink::Margin, colour_);
        width = start + display_width(mark);
        return true;
      });
      add_row(margin_, row);
    }
  }

  void add_row(const std::string& margin, const std::string& content) {
    text_ +=
        paint(margin + " |", Ink::Margin, colour_) + (content.empty() ? "" : " ") + content + '\n';
  }

  const Diagnostic& diagnostic_;
  Colour colour_;
  std::string margin_;
  std::string text_;
};

}  // namespace

std::string paint(std::string_view text, Ink ink, Colour colour) {
  constexpr std::array<std::string_view, 6> kCodes{"1;31", "1;33", "1;34", "1", "31", "32"};
  return colour == Colour::On ? fmt::format("\x1B[{}m{}\x1B[0m", kCodes.at(index_of(ink)), text)
                              : std::string(text);
}

std::string render_excerpts(const Diagnostic& diagnostic, Colour colour) {
  return Excerpts(diagnostic, colour).render();
}

std::string render_text(const Diagnostic& diagnostic, Colour colour) {
  std::string text = heading(diagnostic, colour) +
                     paint(": " + printable(diagnostic.message), Ink::Strong, colour) + '\n' +
                     render_excerpts(diagnostic, colour);
  const std::string margin =
      paint(std::string(margin_width(diagnostic), ' ') + " =", Ink::Margin, colour);
  std::vector<std::string> notes = diagnostic.notes;
  if (!diagnostic.next_places.empty()) notes.push_back(describe_repeats(diagnostic));
  for (const std::string& note : notes)
    text += fmt::format("{} {}: {}\n", margin, paint("note", Ink::Strong, colour), printable(note));
  const std::vector<std::string> helps = help_lines(diagnostic);
  for (std::size_t i = 0; i < helps.size(); ++i) {
    text +=
        fmt::format("{} {}: {}\n", margin, paint("help", Ink::Strong, colour), printable(helps[i]));
    if (i < diagnostic.suggestions.size())
      text += render_preview(diagnostic, diagnostic.suggestions[i], colour);
  }
  return text;
}

std::vector<std::string> help_lines(const Diagnostic& diagnostic) {
  std::vector<std::string> lines;
  for (const Suggestion& suggestion : diagnostic.suggestions) lines.push_back(suggestion.message);
  if (lines.empty()) lines = diagnostic.hints;
  lines.insert(lines.end(), diagnostic.helps.begin(), diagnostic.helps.end());
  return lines;
}

std::string headline(const Diagnostic& diagnostic) {
  const Label& label = diagnostic.labels.front();
  std::string text = label.role == Label::Role::Expectation ? diagnostic.message + "; " + label.text
                                                            : diagnostic.message;
  // Otherwise an error inside a DTD's entity would not say which document met it.
  const Label& last = diagnostic.labels.back();
  if (last.role == Label::Role::EntityUse && last.location.path != label.location.path)
    text += fmt::format(" (in the entity used at {})", place_of(last.location));
  if (last.role == Label::Role::Include)
    text += fmt::format(" (included at {})", place_of(last.location));
  return text;
}

std::string render_short(const Diagnostic& diagnostic, Colour colour) {
  return fmt::format("{}: {}: {}\n", place_of(diagnostic.location()), heading(diagnostic, colour),
                     printable(headline(diagnostic)));
}

std::string full_message(const Diagnostic& diagnostic) {
  std::string text = printable(headline(diagnostic));
  for (const std::string& note : diagnostic.notes) text += "\nnote: " + printable(note);
  for (const std::string& help : help_lines(diagnostic)) text += "\nhelp: " + printable(help);
  return text;
}

}  // namespace dtdcheck::core
