// Repairs ambiguous models in their source, one element at a time. Each edit is tried on a draft,
// which is loaded again and compared with what it was, before the next is planned.
#pragma once

#include <string>
#include <vector>

#include "dtd/loader.hpp"
#include "fix/draft.hpp"

namespace dtdcheck::core {

struct FixOutcome {
  Diagnostic conflict;  ///< Located. If it was not repaired, its notes and help say why.
  bool is_repaired = false;
  std::string summary;  ///< Which elements and files the repair changes, and what that means.
};

class Fixer {
 public:
  enum class Widening : std::uint8_t { Forbid, Allow };

  /// The inputs share their modules, so an edit for one must be harmless to all.
  Fixer(const Files& files, SearchOptions search, LoadOptions options,
        std::vector<std::string> inputs);

  /// The DTD of an input, as the draft now has it. Throws ReadError.
  [[nodiscard]] const DocumentType& loaded(std::size_t input) const { return loaded_[input]; }
  std::vector<FixOutcome> fix(std::size_t input, Widening widening);
  /// The edits that would give one element this model; none if they are not safe.
  [[nodiscard]] std::vector<Replacement> propose(std::size_t input, const Element& element,
                                                 const Particle& rewrite) const;

  [[nodiscard]] const Draft& draft() const { return draft_; }

 private:
  struct Trial {
    Draft draft;
    std::vector<DocumentType> loaded;
    std::vector<Respelling> edits;
    std::optional<std::string> objection;
  };

  [[nodiscard]] DocumentType load(const Draft& draft, std::size_t input) const;
  [[nodiscard]] std::string path_of(const Edit& edit, std::size_t input) const;
  [[nodiscard]] std::string subject_of(const Trial& trial, std::size_t input) const;
  [[nodiscard]] Trial attempt(std::size_t input, const Element& element, const Particle& rewrite,
                              Widening widening) const;
  [[nodiscard]] std::optional<std::string> apply(Trial& trial, std::size_t input) const;
  FixOutcome fix_element(std::size_t input, const Element& element, Widening widening);

  SearchOptions search_;
  LoadOptions options_;
  std::vector<std::string> inputs_;
  Draft draft_;
  std::vector<DocumentType> loaded_;
};

}  // namespace dtdcheck::core
