// The names that HTML and ISO 8879 give to common characters, which authors use out of habit.
#include <algorithm>
#include <array>

#include "syntax/reference.hpp"

namespace dtdcheck::core {
namespace {

/// Names of consecutive characters. A "-" is a character that has none.
struct NameRun {
  char32_t first;
  std::string_view names;
};

constexpr auto kNameRuns = std::to_array<NameRun>({
    {0x22, "quot - - - amp apos"},
    {0x3C, "lt - gt"},
    {0xA0,
     "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn "
     "sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest"},
    {0xC0,
     "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute "
     "Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml "
     "Yacute THORN szlig"},
    {0xE0,
     "agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute "
     "icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml "
     "yacute thorn yuml"},
    {0x152, "OElig oelig"},
    {0x160, "Scaron scaron"},
    {0x391,
     "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho - "
     "Sigma Tau Upsilon Phi Chi Psi Omega"},
    {0x3B1,
     "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
     "sigmaf sigma tau upsilon phi chi psi omega"},
    {0x2002,
     "ensp emsp - - - - - thinsp - - zwnj zwj lrm rlm - - - ndash mdash - - - lsquo rsquo sbquo - "
     "ldquo rdquo bdquo - dagger Dagger bull - - - hellip"},
    {0x2030, "permil - prime Prime - - - - - lsaquo rsaquo"},
    {0x20AC, "euro"},
    {0x2122, "trade"},
    {0x2190, "larr uarr rarr darr harr"},
    {0x2211, "sum minus - - - - - - - radic - - prop infin"},
    {0x2248, "asymp"},
    {0x2260, "ne equiv - - le ge"},
});

}  // namespace

std::optional<char32_t> character_named(std::string_view name) {
  if (name.size() < 2) return std::nullopt;  // As after a bare "&", or in "R&D".
  for (auto [code, names] : kNameRuns) {
    for (; !names.empty(); ++code) {
      const std::string_view next = names.substr(0, names.find(' '));
      if (next == name) return code;
      names.remove_prefix(std::min(names.size(), next.size() + 1));
    }
  }
  return std::nullopt;
}

}  // namespace dtdcheck::core
