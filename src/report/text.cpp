#include "report/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text/index.hpp"
#include "base/text/wording.hpp"
#include "report/escape.hpp"

namespace dtdcheck::core {
namespace {

Ink ink_of(const Finding& finding) {
  return finding.severity == Severity::Error ? Ink::Error : Ink::Warning;
}

std::string heading(const Finding& finding, Colour colour) {
  return paint(fmt::format("{}[{}]", name_of(finding.severity), info(finding.rule).name),
               ink_of(finding), colour);
}

std::string place_of(const Location& location) {
  return fmt::format("{}:{}:{}", printable(location.path), location.line, location.column);
}

/// Tabs become spaces, so that marks line up whatever the terminal's tab stops are.
std::string shown(std::string_view source) {
  std::string text;
  for (std::size_t tab = 0; (tab = source.find('\t')) != npos; source.remove_prefix(tab + 1))
    text.append(source.substr(0, tab)).append("    ");
  return printable(text.append(source));
}

std::size_t margin_width(const Finding& finding) {
  std::size_t last = 1;
  for (const Mark& label : finding.labels) last = std::max(last, label.location.line);
  for (const Hunk& hunk :
       finding.suggestion ? std::span(finding.suggestion->preview) : std::span<const Hunk>())
    last = std::max(
        last, hunk.line + std::max({hunk.before.size(), hunk.after.size(), std::size_t{1}}) - 1);
  return std::to_string(last).size();
}

std::string render_preview(const Finding& finding, const Suggestion& suggestion, Colour colour) {
  const std::size_t width = margin_width(finding);
  std::string text;
  std::string_view path = finding.location().path;
  for (const Hunk& hunk : suggestion.preview) {
    if (std::exchange(path, hunk.path) != hunk.path)
      text += fmt::format("{:{}}{} {}\n", "", width, paint(":::", Ink::Margin, colour),
                          printable(hunk.path));
    for (const auto& [lines, sign, ink] :
         {std::tuple(&hunk.before, '-', Ink::Removed), std::tuple(&hunk.after, '+', Ink::Added)}) {
      std::size_t number = hunk.line;
      for (const std::string& line : *lines)
        text += paint(fmt::format("{:>{}} {}{}{}", number++, width, sign, line.empty() ? "" : " ",
                                  shown(line)),
                      ink, colour) +
                '\n';
    }
  }
  return text;
}

std::string describe_repeats(const Finding& finding) {
  const Location& first = finding.location();
  const auto& next = finding.next_places;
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
  return fmt::format("this comes {} times; next {} {}", finding.count,
                     !are_lines           ? "at"
                     : places.size() == 1 ? "on line"
                                          : "on lines",
                     list_of(places, "and"));
}

class Excerpts {
 public:
  Excerpts(const Finding& finding, Colour colour)
      : finding_(finding), colour_(colour), margin_(margin_width(finding), ' ') {}

  std::string render() {
    std::vector<std::string_view> paths;
    for (const Mark& label : finding_.labels) {
      if (std::ranges::find(paths, label.location.path) == paths.end())
        render_file(paths.emplace_back(label.location.path));
    }
    return std::move(text_);
  }

 private:
  using Labels = std::vector<const Mark*>;

  void render_file(std::string_view path) {
    Labels labels;
    for (const Mark& label : finding_.labels) {
      if (label.location.path == path) labels.push_back(&label);
    }
    const Location& first = labels.front()->location;
    const bool is_whole_file = first.excerpt.empty() && first.line == 1;
    text_ += fmt::format("{}{} {}\n", margin_,
                         paint(text_.empty() ? "-->" : ":::", Ink::Margin, colour_),
                         is_whole_file ? printable(path) : place_of(first));
    if (is_whole_file && labels.size() == 1) return;
    add_row(margin_, {});
    std::ranges::stable_sort(labels, {}, [](const Mark* label) {
      return std::pair(label->location.line, label->location.column);
    });
    for (auto begin = labels.begin(), end = begin; begin != labels.end(); begin = end) {
      const Location& line = (*begin)->location;
      end = std::find_if(begin, labels.end(), [&](const Mark* label) {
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
      std::erase_if(labels, [&](const Mark* label) {
        const std::string_view excerpt = label->location.excerpt;
        const std::size_t start =
            display_width(shown(excerpt.substr(0, label->location.mark_begin)));
        if (width > 0 && start <= width) return false;
        const std::size_t end =
            std::max(start + 1, display_width(shown(excerpt.substr(0, label->location.mark_end))));
        const bool is_primary = label == finding_.labels.data();
        const std::string mark = std::string(end - start, is_primary ? '^' : '-') +
                                 (label->text.empty() ? "" : " " + printable(label->text));
        row += std::string(start - width, ' ') +
               paint(mark, is_primary ? ink_of(finding_) : Ink::Margin, colour_);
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

  const Finding& finding_;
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

std::string render_excerpts(const Finding& finding, Colour colour) {
  return Excerpts(finding, colour).render();
}

std::string render_text(const Finding& finding, Colour colour) {
  std::string text = heading(finding, colour) +
                     paint(": " + printable(finding.message), Ink::Strong, colour) + '\n' +
                     render_excerpts(finding, colour);
  const std::string margin =
      paint(std::string(margin_width(finding), ' ') + " =", Ink::Margin, colour);
  std::vector<std::string> notes = finding.notes;
  if (!finding.next_places.empty()) notes.push_back(describe_repeats(finding));
  for (const std::string& note : notes)
    text += fmt::format("{} {}: {}\n", margin, paint("note", Ink::Strong, colour), printable(note));
  const std::vector<std::string> helps = help_lines(finding);
  for (std::size_t i = 0; i < helps.size(); ++i) {
    text +=
        fmt::format("{} {}: {}\n", margin, paint("help", Ink::Strong, colour), printable(helps[i]));
    if (i == 0 && finding.suggestion) text += render_preview(finding, *finding.suggestion, colour);
  }
  return text;
}

std::vector<std::string> help_lines(const Finding& finding) {
  std::vector<std::string> lines = finding.helps;
  if (finding.suggestion) lines.insert(lines.begin(), finding.suggestion->message);
  return lines;
}

std::string headline(const Finding& finding) {
  const Mark& label = finding.labels.front();
  std::string text =
      label.role == Mark::Role::Expectation ? finding.message + "; " + label.text : finding.message;
  // Otherwise an error inside a DTD's entity would not say which document met it.
  const Mark& last = finding.labels.back();
  if (last.role == Mark::Role::EntityUse && last.location.path != label.location.path)
    text += fmt::format(" (in the entity used at {})", place_of(last.location));
  if (last.role == Mark::Role::Include)
    text += fmt::format(" (included at {})", place_of(last.location));
  return text;
}

std::string render_short(const Finding& finding, Colour colour) {
  return fmt::format("{}: {}: {}\n", place_of(finding.location()), heading(finding, colour),
                     printable(headline(finding)));
}

std::string full_message(const Finding& finding) {
  std::string text = printable(headline(finding));
  for (const std::string& note : finding.notes) text += "\nnote: " + printable(note);
  for (const std::string& help : help_lines(finding)) text += "\nhelp: " + printable(help);
  return text;
}

}  // namespace dtdcheck::core
