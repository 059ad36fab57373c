// What the author of a declaration that does not parse most likely meant.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

#include "base/text/keystroke.hpp"
#include "dtd/authorship.hpp"
#include "dtd/dtd.hpp"

namespace dtdcheck::core {

struct DeclarationRepair {
  Span text;                       ///< As it is repaired, and no further than its end.
  std::vector<Diagnostic> errors;  ///< Each with the guesses that repair it, the likeliest first.
};

struct BrokenDeclaration {
  Span text;  ///< With its parameter entities expanded.
  const Dialect& dialect;
  const Authorship* authorship;  ///< Null if all of it is written in one place.
  /// The grammar's first error in a text.
  std::function<std::optional<Diagnostic>(Span)> error_in;
  std::deque<Source>& store;  ///< Keeps the repaired text.
};

/// Nothing unless a few repairs make it parse.
[[nodiscard]] std::optional<DeclarationRepair> repair_declaration(
    const BrokenDeclaration& declaration);

/// For a syntax error in a declaration: the link nearest to the author, among those of
/// the unexpected token and the one before it, if it is nearer than the declaration.
[[nodiscard]] std::optional<Span> blame_declaration(const Diagnostic& error, const Dialect& dialect,
                                                    const Authorship& authorship);

/// The parts of a declaration, and the one at which the grammar stopped.
struct DeclarationErrorSite {
  /// The error has its declaration.
  DeclarationErrorSite(const Diagnostic& error, const Dialect& dialect);

  /// The places that only one of the two parts comes through, outermost first.
  [[nodiscard]] std::pair<std::vector<Span>, std::vector<Span>> own_links() const;

  const Dialect& dialect;
  Span declaration;
  std::vector<Span> parts;  ///< The last is empty.
  std::size_t at = 0;
  Span found;
  Span before;
};

/// The changes that are worth trying there, the likeliest first.
[[nodiscard]] std::vector<Guess> guess_declaration(const DeclarationErrorSite& site);

/// If the error is that XML does not allow this model with #PCDATA, gives it the guesses that make
/// one flat list of it, and returns the declaration with that.
[[nodiscard]] std::optional<Source> flatten_mixed_content(Diagnostic& error,
                                                          const DeclarationErrorSite& site,
                                                          const Authorship* authorship);

/// Whether a name beside this offset in a declaration comes twice in one list of alternatives. A
/// repair that does so has only traded one error for another.
[[nodiscard]] bool lists_a_neighbour_twice(std::string_view declaration, std::size_t at,
                                           const Dialect& dialect);

struct DeclarationSlip {
  Span written;   ///< To the end of the declaration.
  Keystroke key;  ///< In that.
};

/// A mistake in a declaration as it is written, and how to read past it.
struct Rereading {
  Span written;  ///< To the declaration's true end.
  std::vector<Edit> edits;
  Diagnostic error;
};

/// For the first, which is in doubt if there are others.
[[nodiscard]] Rereading rereading_of(std::span<const DeclarationSlip> slips);

/// The ways in which a small change makes a sound declaration of what is written.
class DeclarationSlipFinder {
 public:
  /// It is given a declaration with its parameter entities expanded.
  using Parses = std::function<bool(Span)>;

  explicit DeclarationSlipFinder(const Dtd& dtd) : dtd_(dtd) {}

  /// For the declaration that starts `rest`, which is in a file. Reading it failed at the offset
  /// `stop`. No two read alike. There are none once the work that a DTD may take is spent.
  std::vector<DeclarationSlip> find(Span rest, std::size_t stop, const Parses& parses);
  /// If that declaration goes on after a comment or a ">", and is sound with all of that.
  std::optional<Rereading> find_true_extent(Span rest, const Parses& parses);

 private:
  using WordCounts = std::unordered_map<std::string_view, std::size_t>;
  struct Words {
    WordCounts counts;
    std::vector<std::string_view> sorted;
  };

  static constexpr std::size_t kLongestSearched = 20'000;

  [[nodiscard]] static std::string_view up_to_next_markup(std::string_view text);
  [[nodiscard]] bool is_sound(Span expanded, const Parses& parses);
  [[nodiscard]] bool has_work_left();
  [[nodiscard]] WordCounts words_in(std::string_view text) const;
  [[nodiscard]] const Words& words_of(const Source& file);
  [[nodiscard]] std::vector<Keystroke> keys_for(std::string_view text, std::size_t stop,
                                                const Words& known) const;
  [[nodiscard]] bool expand(std::string_view text, std::string& expanded, std::size_t depth) const;

  const Dtd& dtd_;
  std::map<const Source*, Words> words_;
  std::int64_t work_ = 12'000'000;   // In bytes that are parsed.
  std::size_t last_advised_ = npos;  // The error that last brought work of its own.
};

}  // namespace dtdcheck::core
