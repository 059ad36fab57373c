#include "report/explain/model_layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/escape.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kLayoutWidth = 76;
constexpr std::size_t kDeepestIndent = 40;

class ModelLayout {
 public:
  ModelLayout(const Speller& spell, const std::optional<std::set<Symbol>>& kept)
      : spell_(spell), kept_(kept) {}

  /// On one line if `column` is unset.
  [[nodiscard]] std::string of(Members piece, std::optional<std::size_t> column) const {
    const Particle& particle = piece.front();
    if (piece.size() > 1) return fmt::format("...{} more", piece.size());
    if (particle.is_name()) return to_string(particle, spell_);
    if (column) {
      std::string line = of(piece, std::nullopt);
      if (*column + display_width(line) <= kLayoutWidth || *column > kDeepestIndent) return line;
      ++*column;
    }
    const std::string_view connector = connector_of(particle.kind);
    std::string text = "(";
    std::size_t width = column.value_or(0);
    const Particle* previous = nullptr;
    for (const Members member : pieces(particle)) {
      const std::string part = of(member, column);
      // Names fill their lines; a group has a line of its own.
      if (previous != nullptr && column &&
          (!member.front().is_name() || !previous->is_name() ||
           width + connector.size() + display_width(part) > kLayoutWidth)) {
        text += std::string(connector.substr(0, connector.size() - 1)) + '\n' +
                std::string(width = *column, ' ');
      } else if (previous != nullptr) {
        text += connector;
        width += connector.size();
      }
      text += part;
      width += column ? display_width(part) : 0;
      previous = member.data();
    }
    return text + ")" + std::string(indicator_of(particle));
  }

 private:
  [[nodiscard]] std::vector<Members> pieces(const Particle& group) const {
    if (kept_) return fold_members(group, *kept_);
    std::vector<Members> all;
    for (const Particle& member : group.members) all.emplace_back(&member, 1);
    return all;
  }

  const Speller& spell_;
  const std::optional<std::set<Symbol>>& kept_;
};

}  // namespace

std::vector<Members> fold_members(const Particle& group, const std::set<Symbol>& kept) {
  constexpr std::ptrdiff_t kAlwaysShown = 3;
  constexpr std::ptrdiff_t kFewestHidden = 6;
  const auto must_show = [&](const Particle& member) {
    return group.kind != Particle::Kind::Choice || &member - group.members.data() < kAlwaysShown ||
           !member.is_plain(Particle::Kind::Name) || kept.contains(member.symbol);
  };
  std::vector<Members> pieces;
  for (auto at = group.members.begin(); at != group.members.end();) {
    const auto shown = std::find_if(at, group.members.end(), must_show);
    pieces.emplace_back(at, shown - at < kFewestHidden ? at + 1 : shown);
    at += std::ssize(pieces.back());
  }
  return pieces;
}

std::string lay_out(const Particle& model, const Speller& spell,
                    const std::optional<std::set<Symbol>>& kept) {
  return ModelLayout(spell, kept).of({&model, 1}, 0);
}

bool is_free_list(const Particle& model) {
  const auto is_list = [](const auto& self, const Particle& part) -> bool {
    return part.is_name() || ((part.kind == Particle::Kind::Choice || part.members.size() == 1) &&
                              std::ranges::all_of(part.members, [&](const Particle& member) {
                                return self(self, member);
                              }));
  };
  if (model.members.size() == 1 && model.occurrence == Occurrence::Once)
    return is_free_list(model.members.front());
  return repeats(model.occurrence) && is_list(is_list, model);
}

std::string content_text(const Dtd& dtd, const Element& element) {
  if (element.model) return lay_out(element.model->tree(), dtd.speller());
  return element.content == ContentKind::Empty   ? "EMPTY"
         : element.content == ContentKind::Any   ? "ANY"
         : element.content == ContentKind::Cdata ? "CDATA"
                                                 : "RCDATA";
}

}  // namespace dtdcheck::core
