// Repairs ambiguous models in their source.
//
// Edits are tried on a draft, which is loaded again and compared with what it was: as each input
// sees it, and as it is without the layers over the edited files. All the edits that do not overlap
// are tried at once. A difference is blamed on the edit in that element's text; where several could
// be to blame, half of them wait for the next round.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "dtd/lint/ambiguity.hpp"
#include "dtd/load/loader.hpp"
#include "repair/models/batch.hpp"

namespace dtdcheck::core {

struct FixOutcome {
  std::vector<std::string>
      repairs;                    ///< Which elements and files each changes, and what that means.
  std::vector<Finding> refusals;  ///< Conflicts, whose notes and help say why they stay.
};

class Fixer {
 public:
  enum class WiderModels : std::uint8_t { Forbid, Allow };

  struct Target {
    std::string path;
    DocumentType type;  ///< As it was loaded from there.
  };

  /// The inputs share their modules, so an edit for one must be harmless to all.
  Fixer(const Files& files, SearchOptions search, LoadOptions options,
        const std::vector<Target>& inputs);
  Fixer(const Fixer&) = delete;
  Fixer& operator=(const Fixer&) = delete;
  ~Fixer() = default;

  /// The DTD of an input, as the draft now has it.
  [[nodiscard]] const DocumentType& loaded(std::size_t input) const { return loaded_[input]; }
  FixOutcome fix(std::size_t input, WiderModels widening);
  /// Plans the edits of each, which has its element and its repair.
  void plan(std::size_t input, std::span<Proposal> proposals) const;
  /// Those whose edits are safe by themselves, if one proof can show that. They have the same
  /// layers, and all or none are wider.
  [[nodiscard]] std::vector<Proposal*> safe_among(std::size_t input,
                                                  std::span<Proposal* const> proposals) const;

  /// What it would do to take out the name that a layer adds to this element's model.
  struct Removal {
    bool is_harmless = false;  ///< Every model then accepts what it did.
    Word losing_name{};        ///< The elements that can then no longer hold it.
    Word narrower{};           ///< Those that accept less in some other way.
  };
  [[nodiscard]] Removal weigh_removal(std::size_t input, const Element& element,
                                      const Addition& addition) const;

  [[nodiscard]] const Draft& draft() const { return draft_; }

 private:
  struct Complaint {
    std::string effect;
    std::vector<Proposal*> suspects;  // If none, any of them.
    std::span<const Layer* const> without{};
    Symbol changed = kText;  // An element whose model it changes.
  };
  struct Trial {
    Draft draft;
    std::vector<DocumentType> loaded;
    std::vector<Complaint> complaints;
  };

  [[nodiscard]] DocumentType load(const Draft& draft, std::size_t input,
                                  DeclarationSet passed_over = {}) const;
  [[nodiscard]] std::string path_of(const Source& file, std::size_t input) const;
  [[nodiscard]] FileOf file_of(std::size_t input) const;
  void plan(std::size_t input, const Layers& layers, Proposal& proposal) const;
  [[nodiscard]] Trial attempt(std::size_t input, const Batch& batch) const;
  void compare(const Dtd& before, const Dtd& after, std::size_t input, const Batch& batch,
               std::vector<Complaint>& complaints) const;
  /// Takes out of the batch what is refused or must wait, and returns the trial of the rest.
  [[nodiscard]] Trial prove(std::size_t input, Batch& batch) const;
  [[nodiscard]] std::vector<std::string> summarise(std::size_t input, const Batch& batch,
                                                   const Trial& trial) const;
  [[nodiscard]] Trial attempt_removal(std::size_t input, const Element& element,
                                      const Addition& addition) const;
  /// Takes out of a layer one name that it adds in vain, if that changes no element's content.
  bool remove_addition(std::size_t input, std::vector<std::string>& repairs);
  /// Deals with some of the elements that are not in `refusals`, which is by order of declaration.
  /// False if there are none.
  bool run_round(std::size_t input, WiderModels widening, std::vector<std::string>& repairs,
                 std::map<std::size_t, Finding>& refusals);

  SearchOptions search_;
  LoadOptions options_;
  std::vector<std::string> inputs_;
  ConfinedFiles files_;
  Draft draft_;
  std::vector<DocumentType> loaded_;
  mutable std::map<std::string, std::string> real_paths_;
};

/// Guesses the edits that put each model's repair in its place. The fixer's one input has the DTD.
void guess_models(std::span<Diagnostic> diagnostics, const Fixer& fixer,
                  Fixer::WiderModels widening);

/// Whether its guess is to remove a name that a layer adds, which is in doubt until it is proved.
[[nodiscard]] bool removes_an_addition(const Diagnostic& diagnostic);
/// Lifts that doubt, or says which elements would accept less.
void prove_removals(std::span<Diagnostic> diagnostics, const Fixer& fixer);

}  // namespace dtdcheck::core
