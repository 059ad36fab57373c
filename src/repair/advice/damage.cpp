// What is wrong with a file as a whole, and is no typing mistake: a merge conflict, an end that was
// cut off, template code, or text in two encodings.
#include <algorithm>
#include <map>

#include "repair/advice/advice.hpp"

namespace dtdcheck::core {
namespace {

/// A diagnostic, and the place in a file where its error is written.
struct Placed {
  Diagnostic* diagnostic;
  Span place;
};

/// What only a pass over a whole file can tell.
struct WholeFile {
  std::optional<Span> conflict;  ///< From the first marker to the last.
  bool has_wide_utf8 = false;
};

bool has_wide_utf8(std::string_view text) {
  for (std::size_t at = 0; (at = skip_ascii(text, at)) < text.size(); ++at) {
    if (decode_utf8(text.substr(at)).length > 1) return true;
  }
  return false;
}

/// Finds the three markers in a text that may come in parts.
class MarkerSearch {
 public:
  static constexpr std::size_t kOverlap = 16;

  /// Takes the markers that start up to `last`. The parts overlap, and this one is at `offset`.
  void read(std::string_view text, std::size_t offset, std::size_t last) {
    constexpr auto kMarkers = std::to_array<std::string_view>({"<<<<<<< ", "=======", ">>>>>>> "});
    // A plain search would stop at every tag. A run of seven signs covers a whole aligned word.
    for (std::size_t word = 0; !is_done() && word + kWord <= text.size(); word += kWord) {
      const std::string_view marker = kMarkers[places.size()];
      word = next_word_of(marker.front(), text, word);
      for (std::size_t at = word - std::min(word, kWord - 1); at <= std::min(word, last); ++at) {
        const bool starts_line = at == 0 ? offset == 0 : is_line_end(text[at - 1]);
        if (starts_line && text.substr(at).starts_with(marker)) places.push_back(offset + at);
      }
    }
  }
  [[nodiscard]] bool is_done() const { return places.size() == 3; }

  std::vector<std::size_t> places;

 private:
  static constexpr std::size_t kWord = 4;

  /// The next that is all this sign, or one of the last few.
  static std::size_t next_word_of(char sign, std::string_view text, std::size_t at) {
    using Words = std::uint32_t __attribute__((vector_size(sizeof(ByteBlock))));
    for (; at + sizeof(Words) + kWord <= text.size(); at += sizeof(Words)) {
      const auto are_signs = load_word<Words>(&text[at]) == 0x01010101U * byte_of(sign);
      if (const std::size_t hit = first_hit(std::bit_cast<ByteBlock>(are_signs));
          hit < sizeof(Words))
        return at + hit;
    }
    return at;
  }
};

WholeFile survey(const Source& file, FileTexts& texts, bool asks_about_encoding) {
  constexpr std::size_t kStep = Window::kDefaultStep - MarkerSearch::kOverlap;
  WholeFile found;
  MarkerSearch search;
  for (std::size_t offset = 0; !search.is_done(); offset += kStep) {
    const std::string_view text = texts.text_of({&file, offset, kStep + MarkerSearch::kOverlap});
    found.has_wide_utf8 = found.has_wide_utf8 || (asks_about_encoding && has_wide_utf8(text));
    search.read(text, offset, kStep);
    if (text.size() <= kStep) break;
  }
  if (search.is_done())
    found.conflict = {&file, search.places.front(), search.places.back() - search.places.front()};
  return found;
}

/// Whether the place in this text is between the delimiters of a template language, and how many
/// pieces of such code were seen.
std::pair<bool, std::size_t> find_template_code(std::string_view text, std::size_t place) {
  constexpr auto kDelimiters =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"<%", "%>"},
                                                                    {"{%", "%}"},
                                                                    {"{{", "}}"},
                                                                    {"<?php", "?>"},
                                                                    {"<?=", "?>"},
                                                                    {"<#if ", ">"},
                                                                    {"<#list ", ">"},
                                                                    {"<#else", ">"},
                                                                    {"</#", ">"}});
  std::size_t pieces = 0;
  for (const auto& [opener, closer] : kDelimiters) {
    for (std::size_t open = 0; (open = text.find(opener, open)) != npos; ++open) {
      const char before = peek(text, open - 1);
      const bool is_tex =
          opener == "{{" && (is_letter(before) || std::string_view("{}^_").find(before) != npos);
      const std::size_t close = is_tex ? npos : text.find(closer, open + opener.size());
      if (close != npos && open <= place && place <= close) return {true, pieces + 1};
      if (close != npos) ++pieces;
    }
  }
  return {false, pieces};
}

class DamageFinder {
 public:
  DamageFinder(const Source& file, std::vector<Placed> errors, FileTexts& texts)
      : file_(file), errors_(std::move(errors)), texts_(texts) {
    std::ranges::stable_sort(errors_, {}, [](const Placed& one) { return one.place.begin; });
  }

  /// False if the file may get no edit.
  bool run() {
    const auto bad_byte = std::ranges::find_if(errors_, [](const Placed& one) {
      return one.diagnostic->rule == Rule::BadEncoding && one.diagnostic->guesses.empty();
    });
    const bool may_be_mixed = bad_byte != errors_.end() && file_.encoding == "UTF-8";
    const bool is_worth_a_pass = std::ranges::any_of(errors_, [&](const Placed& one) {
      return verdict_of(one.diagnostic->rule) == Verdict::Malformed ||
             (!one.diagnostic->guesses.empty() && texts_.is_plain(file_));
    });
    const WholeFile whole = is_worth_a_pass ? survey(file_, texts_, may_be_mixed) : WholeFile();
    if (whole.conflict) {
      name_conflict(*whole.conflict);
      return false;
    }
    // SGML may also refuse a character that is sound UTF-8.
    if (whole.has_wide_utf8 && decode_utf8(texts_.text_of(bad_byte->place)).length == 0)
      name_two_encodings(*bad_byte->diagnostic);
    name_template_code();
    name_early_end();
    return true;
  }

 private:
  static void doubt(Diagnostic& diagnostic) {
    for (Guess& guess : diagnostic.guesses) guess.grounds.doubts |= {Doubt::AtDamage};
  }

  /// Makes it the one message of a new cause.
  static Diagnostic& lead(Diagnostic& diagnostic, std::string message) {
    diagnostic.message = std::move(message);
    diagnostic.labels.front().text.clear();
    diagnostic.labels.front().role = Label::Role::Plain;
    diagnostic.notes.clear();
    diagnostic.helps.clear();
    diagnostic.hints.clear();
    for (Guess& guess : diagnostic.guesses) guess.revised_error.reset();
    if (!diagnostic.cause || diagnostic.is_symptom) diagnostic.cause = std::make_shared<Cause>();
    diagnostic.is_symptom = false;
    doubt(diagnostic);
    return diagnostic;
  }

  static void follow(Diagnostic& diagnostic, const Diagnostic& leader) {
    if (&diagnostic != &leader) diagnostic.become_symptom(leader.cause);
  }

  /// Both sides are there, so what is found after it may be its result as well.
  void name_conflict(Span conflict) {
    const auto first = std::ranges::find_if(
        errors_, [&](const Placed& one) { return one.place.end() >= conflict.begin; });
    if (first == errors_.end() || first->place.begin > conflict.end()) {
      errors_.front().diagnostic->also(conflict.part(0, kMarkerLength),
                                       "no edit is suggested, as a merge conflict starts here");
      return;
    }
    Diagnostic& leader = lead(*first->diagnostic, "this file has a merge conflict");
    leader.labels = {{{"it starts here"}, conflict.part(0, kMarkerLength)}};
    leader.also({&file_, conflict.end(), kMarkerLength}, "and ends here")
        .help("resolve it, and then check the file again");
    for (const Placed& later : std::span(first, errors_.end())) follow(*later.diagnostic, leader);
  }

  static void name_two_encodings(Diagnostic& error) {
    std::string detail = error.message;
    lead(error, "this file has text in two encodings").labels.front().text = std::move(detail);
    error.note("other characters in it are UTF-8, so declaring another encoding would garble those")
        .help("type this character again, and any others that came from the same source");
  }

  void name_template_code() {
    constexpr std::size_t kReach = 300;
    const Diagnostic* leader = nullptr;
    for (const auto& [diagnostic, place] : errors_) {
      const bool may_be_code =
          diagnostic->rule == Rule::SyntaxError || diagnostic->rule == Rule::UnexpectedText;
      if (!may_be_code && diagnostic->guesses.empty()) continue;
      const std::size_t back = std::min(place.begin, kReach);
      const auto [is_inside, pieces_near] =
          find_template_code(texts_.text_of({&file_, place.begin - back, back + kReach}), back);
      if (pieces_near > 0) doubt(*diagnostic);
      if (!is_inside || !may_be_code) continue;
      if (leader == nullptr) {
        leader = &lead(*diagnostic, "this is template code, not markup")
                      .help("check what the template produces, and leave the template itself out");
        diagnostic->guesses.clear();
        diagnostic->cause->is_template_code = true;
      }
      follow(*diagnostic, *leader);
    }
  }

  /// Whether nothing but white space comes after it.
  bool is_at_end(Span place) {
    constexpr std::size_t kMostSpace = 1000;
    const std::string_view rest = texts_.text_of({&file_, place.end(), kMostSpace});
    return place.source == &file_ && rest.size() < kMostSpace && trim(rest).empty();
  }

  /// An error at the very end that nothing earlier explains, or one that is repaired by adding
  /// there.
  bool shows_early_end(const Placed& one) {
    const Diagnostic& error = *one.diagnostic;
    if (error.is_symptom || error.severity != Severity::Error) return false;
    if (error.guesses.empty() || error.guesses.front().edits.empty())
      return one.place.length == 0 && one.place.begin > 0 && is_at_end(one.place);
    const std::vector<Edit>& edits = error.guesses.front().edits;
    return std::ranges::all_of(edits, [](const Edit& edit) { return edit.place.length == 0; }) &&
           edits.back().text.ends_with('>') && is_at_end(trace(edits.back().place).written);
  }

  void name_early_end() {
    // A prolog is only the start of its file.
    if (file_.path.empty()) return;
    constexpr std::size_t kMostAtEnd = 30;
    const auto last = std::span(errors_).last(std::min(errors_.size(), kMostAtEnd));
    const auto first =
        std::ranges::find_if(last, [this](const Placed& one) { return shows_early_end(one); });
    const auto at_end =
        first != last.end() ? first : std::ranges::find_if(last, [this](const Placed& one) {
          return one.place.length == 0 && is_at_end(one.place);
        });
    if (at_end == last.end()) return;
    constexpr std::size_t kLastToken = 100;
    for (const auto& [diagnostic, place] : last) {
      if (place.begin + kLastToken >= at_end->place.begin) doubt(*diagnostic);
    }
    if (first == last.end()) return;
    Diagnostic& leader = *first->diagnostic;
    if (!leader.guesses.empty() && leader.guesses.front().revised_error)
      leader.relocate(*leader.guesses.front().revised_error);
    std::string detail = leader.message;
    lead(leader, "the file ends too soon: it may have been cut short").labels.front().text =
        std::move(detail);
    leader.help("if its end is lost, get the whole file again");
    for (const auto& [diagnostic, place] : errors_) {
      // What it refers to may have been in the rest.
      if (place.begin >= first->place.begin || diagnostic->rule == Rule::UnknownId)
        follow(*diagnostic, leader);
    }
  }

  static constexpr std::size_t kMarkerLength = 7;

  const Source& file_;
  std::vector<Placed> errors_;
  FileTexts& texts_;
};

}  // namespace

std::size_t count_template_code(std::string_view text) {
  return find_template_code(text, npos).second;
}

bool has_merge_conflict(std::string_view text) {
  MarkerSearch search;
  search.read(text, 0, text.size());
  return search.is_done();
}

void name_damage(std::span<Diagnostic> diagnostics, FileTexts& texts) {
  std::map<const Source*, std::vector<Placed>> by_file;
  for (Diagnostic& diagnostic : diagnostics) {
    if (!diagnostic.place()) continue;
    const Span place = trace(*diagnostic.place()).written;
    if (FileTexts::is_editable(*place.source))
      by_file[place.source].push_back({&diagnostic, place});
  }
  for (auto& [file, errors] : by_file) {
    if (DamageFinder(*file, std::move(errors), texts).run()) continue;
    for (Diagnostic& diagnostic : diagnostics) {
      std::erase_if(diagnostic.guesses, [conflicted = file](const Guess& guess) {
        return std::ranges::any_of(guess.edits, [&](const Edit& edit) {
          return trace(edit.place).written.source == conflicted;
        });
      });
    }
  }
}

}  // namespace dtdcheck::core
