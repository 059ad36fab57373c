#include "report/explain/model_layout.hpp"

#include "report/escape.hpp"
#include "text/chars.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kLayoutWidth = 76;
constexpr std::size_t kDeepestIndent = 40;

std::string lay_out_from(const Particle& particle, const Speller& spell, std::size_t column) {
  std::string text = to_string(particle, spell);
  if (particle.is_name() || column + display_width(text) <= kLayoutWidth || column > kDeepestIndent)
    return text;
  text = "(";
  std::size_t width = column + 1;
  for (const Particle& member : particle.members) {
    const std::string part = lay_out_from(member, spell, column + 1);
    if (&member != particle.members.data()) {
      const std::string_view connector = connector_of(particle.kind);
      // Names fill their lines; a group has a line of its own.
      const bool breaks = !member.is_name() || !(&member - 1)->is_name() ||
                          width + connector.size() + display_width(part) > kLayoutWidth;
      text += breaks ? std::string(connector.substr(0, connector.size() - 1)) + '\n' +
                           std::string(column + 1, ' ')
                     : std::string(connector);
      width = breaks ? column + 1 : width + connector.size();
    }
    text += part;
    width += display_width(part);
  }
  return text + ")" + std::string(indicator_of(particle));
}

}  // namespace

std::string lay_out(const Particle& model, const Speller& spell) {
  return lay_out_from(model, spell, 0);
}

std::string content_text(const Dtd& dtd, const Element& element) {
  if (element.model) return lay_out(element.model->tree(), dtd.speller());
  return element.content == ContentKind::Empty   ? "EMPTY"
         : element.content == ContentKind::Any   ? "ANY"
         : element.content == ContentKind::Cdata ? "CDATA"
                                                 : "RCDATA";
}

}  // namespace dtdcheck::core
