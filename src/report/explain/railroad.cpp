// Each part is drawn around its own rail, at y = 0, and knows how far it reaches above and below.
// To stay readable with hundreds of names, a long sequence wraps into rows, and a long choice of
// plain names becomes one panel instead of a ladder.
#include "report/explain/railroad.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/escape.hpp"

namespace dtdcheck::core {
namespace {

constexpr int kBend = 10;  // The radius of a curve; the paths below spell it out.
constexpr int kGap = 10;
constexpr int kHalfBox = 12;
constexpr int kCharWidth = 8;
constexpr int kPageWidth = 820;
constexpr int kColumnWidth = 600;  // Beside an index, or shrunk to fit a phone.
constexpr std::size_t kLongChoice = 8;

struct Drawing {
  int width = 0;
  int above = 0;
  int below = 0;
  std::string svg;

  void place(const Drawing& part, int x, int y) {
    svg += fmt::format(R"-(<g transform="translate({} {})">{}</g>)-", x, y, part.svg);
    width = std::max(width, x + part.width);
    above = std::max(above, part.above - y);
    below = std::max(below, part.below + y);
  }
  void rail(const std::string& path) { svg += fmt::format(R"(<path d="{}"/>)", path); }
};

class RailroadLayout {
 public:
  RailroadLayout(const Speller& spell, const std::set<const Particle*>& marked, const Linker& link)
      : spell_(spell), marked_(marked), link_(link) {}

  [[nodiscard]] Drawing draw(const Particle& particle, int room) const {
    const bool is_text = particle.is_name() && particle.symbol == kText;
    const bool loops = repeats(particle.occurrence) && !is_text;
    const bool skips = is_optional(particle.occurrence) && !is_text;
    Drawing drawing =
        body(particle,
             std::max(room - (loops ? 2 * kBend : 0) - (skips ? 4 * kBend : 0), kPageWidth / 3));
    if (loops) drawing = with_loop(drawing);
    return skips ? with_bypass(drawing) : drawing;
  }

 private:
  [[nodiscard]] Drawing body(const Particle& particle, int room) const {
    if (particle.is_name()) return box(particle);
    if (particle.kind == Particle::Kind::Sequence) return sequence(particle, room);
    std::vector<Drawing> parts;
    if (particle.kind == Particle::Kind::All) {
      for (const Particle& member : particle.members)
        parts.push_back(draw(member, room - 2 * kGap));
      return panel("each of these, in any order", parts, room);
    }
    const auto is_plain = [](const Particle& member) {
      return member.is_name() && indicator_of(member).empty();
    };
    const bool has_panel =
        static_cast<std::size_t>(std::ranges::count_if(particle.members, is_plain)) > kLongChoice;
    std::vector<Drawing> names;
    for (const Particle& member : particle.members)
      (has_panel && is_plain(member) ? names : parts).push_back(draw(member, room - 4 * kBend));
    if (has_panel) parts.insert(parts.begin(), panel("one of these", names, room - 4 * kBend));
    return parts.size() == 1 ? parts.front() : ladder(parts);
  }

  [[nodiscard]] Drawing box(const Particle& name) const {
    const std::string_view text = spell_(name.symbol);
    const int width = kCharWidth * static_cast<int>(display_width(text)) + 2 * kGap;
    const std::string target = link_ ? link_(name.symbol) : "";
    return {
        width, kHalfBox, kHalfBox,
        fmt::format(
            R"(<{0}{1} class="{2}"><rect y="-{3}" width="{4}" height="{5}" rx="{6}"/><text x="{7}" y="4.5">{8}</text></{0}>)",
            target.empty() ? "g" : "a", target.empty() ? "" : " href=\"" + target + '"',
            marked_.contains(&name) ? "name rival" : "name", kHalfBox, width, 2 * kHalfBox,
            name.symbol == kText ? kHalfBox : 3, width / 2, escape_markup(text))};
  }

  [[nodiscard]] Drawing sequence(const Particle& particle, int room) const {
    std::vector<Drawing> rows(1);
    for (const Particle& member : particle.members) {
      const Drawing part = draw(member, room - 2 * kBend);
      if (rows.back().width > 0 && rows.back().width + kGap + part.width > room - 2 * kBend)
        rows.emplace_back();
      Drawing& row = rows.back();
      if (row.width > 0) row.rail(fmt::format("M{} 0h{}", row.width, kGap));
      row.place(part, row.width == 0 ? 0 : row.width + kGap, 0);
    }
    return rows.size() == 1 ? rows.front() : wrapped(rows);
  }

  static Drawing wrapped(const std::vector<Drawing>& rows) {
    const int right = kBend + std::ranges::max_element(rows, {}, &Drawing::width)->width;
    Drawing result;
    result.rail("M0 0h10");
    int y = 0;
    for (std::size_t i = 0; i + 1 < rows.size(); ++i) {
      result.place(rows[i], kBend, y);
      const int back = y + std::max(rows[i].below + kGap, 2 * kBend);
      const int next = back + std::max(rows[i + 1].above + kGap, 2 * kBend);
      result.rail(fmt::format("M{} {}H{}q10 0 10 10V{}q0 10-10 10H10q-10 0-10 10V{}q0 10 10 10",
                              kBend + rows[i].width, y, right, back - kBend, next - kBend));
      y = next;
    }
    result.place(rows.back(), kBend, y);
    result.rail(fmt::format("M{} {}H{}q10 0 10-10V10q0-10 10-10", kBend + rows.back().width, y,
                            right + kBend));
    result.width = right + 3 * kBend;
    return result;
  }

  static Drawing ladder(const std::vector<Drawing>& parts) {
    const int right = 2 * kBend + std::ranges::max_element(parts, {}, &Drawing::width)->width;
    Drawing result;
    for (const Drawing& part : parts) {
      const int y = result.svg.empty() ? 0 : result.below + kGap + part.above;
      const int end = 2 * kBend + part.width;
      result.rail(
          y == 0
              ? fmt::format("M0 0h20M{} 0H{}", end, right + 2 * kBend)
              : fmt::format("M0 0q10 0 10 10V{0}q0 10 10 10M{1} {2}H{3}q10 0 10-10V10q0-10 10-10",
                            y - kBend, end, y, right));
      result.place(part, 2 * kBend, y);
    }
    result.width = right + 2 * kBend;
    return result;
  }

  static Drawing panel(std::string_view title, const std::vector<Drawing>& parts, int room) {
    Drawing content;
    Drawing row;
    const auto end_row = [&] {
      content.place(row, kGap, std::max(content.below, kGap / 2) + kGap / 2 + row.above);
      row = {};
    };
    for (const Drawing& part : parts) {
      if (row.width > 0 && row.width + part.width + 3 * kGap > room) end_row();
      row.place(part, row.width == 0 ? 0 : row.width + kGap, 0);
    }
    end_row();
    const int width = std::max(content.width, kCharWidth * static_cast<int>(title.size())) + kGap;
    return {
        width, kHalfBox, content.below + kGap,
        fmt::format(
            R"(<rect class="panel" y="-{}" width="{}" height="{}" rx="6"/><text class="title" x="{}" y="4">{}</text>{})",
            kHalfBox, width, content.below + kGap + kHalfBox, kGap, title, content.svg)};
  }

  static Drawing with_loop(const Drawing& part) {
    const int y = part.below + kGap;
    Drawing result{part.width + 2 * kBend, 0, y + 4, {}};
    result.rail(
        fmt::format("M0 0h10M{0} 0h10M{0} 0q10 0 10 10V{1}q0 10-10 10H10q-10 0-10-10V10q0-10 "
                    "10-10M{2} {3}l-5 4 5 4",
                    kBend + part.width, y - kBend, kBend + part.width / 2 + 2, y - 4));
    result.place(part, kBend, 0);
    return result;
  }

  static Drawing with_bypass(const Drawing& part) {
    const int y = part.above + kGap;
    const int end = 2 * kBend + part.width;
    Drawing result{end + 2 * kBend, y, 0, {}};
    result.rail(
        fmt::format("M0 0h20M{0} 0h20M0 0q10 0 10-10V{1}q0-10 10-10H{0}q10 0 10 10V-10q0 10 10 10",
                    end, kBend - y));
    result.place(part, 2 * kBend, 0);
    return result;
  }

  const Speller& spell_;
  const std::set<const Particle*>& marked_;
  const Linker& link_;
};

}  // namespace

std::string_view railroad_style() {
  return R"(.railroad{--paper:#fff;--ink:#1f2328;--rail:#57606a;--box:#eef3fb;--rival:#b3261e;--rival-box:#ffe1de}
@media(prefers-color-scheme:dark){.railroad{--paper:#15191e;--ink:#e6edf3;--rail:#9aa5b1;--box:#25303f;--rival:#ff8a80;--rival-box:#5a1f1b}}
.railroad path{fill:none;stroke:var(--rail,#57606a);stroke-width:1.5}
.railroad rect{fill:var(--box,#eef3fb);stroke:var(--rail,#57606a)}
.railroad .paper{fill:var(--paper,#fff);stroke:none}
.railroad .panel{fill:none;stroke-dasharray:4 3}
.railroad text{font:13px monospace;fill:var(--ink,#1f2328);text-anchor:middle}
.railroad .title{font-style:italic;text-anchor:start}
.railroad .rival rect{fill:var(--rival-box,#ffe1de);stroke:var(--rival,#b3261e);stroke-width:3}
.railroad .rival text{font-weight:bold}
)";
}

std::string draw_railroad(const Particle& model, const Speller& spell,
                          const std::set<const Particle*>& marked, SvgUse use, const Linker& link) {
  const Drawing body =
      RailroadLayout(spell, marked, link).draw(model, link ? kColumnWidth : kPageWidth);
  Drawing whole;
  whole.rail(fmt::format("M10-8v16m0-8h15M{} 0h15m0-8v16", 25 + body.width));
  whole.place(body, 25, 0);
  const int top = whole.above + kGap;
  return fmt::format(
      R"(<svg{4} class="railroad" role="{7}" width="{0}" height="{1}" viewBox="0 -{2} {0} {1}"><title>{3}</title>{5}<rect class="paper" y="-{2}" width="{0}" height="{1}"/>{6}</svg>)"
      "\n",
      body.width + 50, top + whole.below + kGap, top,
      link ? "The model as a diagram" : escape_markup(to_string(model, spell)),
      use == SvgUse::File ? R"( xmlns="http://www.w3.org/2000/svg")" : "",
      use == SvgUse::File ? fmt::format("<style>{}</style>", railroad_style()) : "", whole.svg,
      link ? "group" : "img");
}

}  // namespace dtdcheck::core
