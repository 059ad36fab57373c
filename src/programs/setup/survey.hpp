// What each file of a repository is, and which DTD it lacks. Prologs are read as a check reads
// them.
#pragma once

#include <map>
#include <set>

#include "check/checker.hpp"

namespace dtdcheck::core::setup {

/// A file in or below the working folder, and what dtdcheck.toml says of it so far.
struct ListedFile {
  std::string path;
  const CheckOptions* options = nullptr;
  bool counts_as_document = false;
  bool is_excluded = false;
  bool has_own_settings = false;  ///< From a `[[documents]]` table, which another would replace.
};

enum class Nature : std::uint8_t {
  Other,
  Dtd,
  Document,  ///< It names a DTD, or has one.
  XmlWithoutDtd,
  SgmlWithoutDtd,
  WebPage,  ///< HTML that names no DTD.
  Template,
};

struct SurveyedFile : ListedFile {
  Nature nature = Nature::Other;
  std::shared_ptr<const ExternalRequest> need{};  ///< The first DTD or module that is not found.
  std::string trouble{};                          ///< Any other reason why it cannot be checked.
  bool may_be_markup = true;                      ///< False once it is known to need no other look.
  bool is_input = false;  ///< A check of the folder would give it a verdict. Known only at the end.
  bool is_skimmed = false;
  bool may_be_template = false;
};

class Survey {
 public:
  /// False for `may_follow_includes` if the user has decided about XInclude.
  explicit Survey(bool may_follow_includes) : may_follow_includes_(may_follow_includes) {}

  /// Starts anew with these files, and with search options that `adjust` has changed.
  void use(const Files& files, std::function<void(SearchOptions&)> adjust);
  void look_at(SurveyedFile& file);

  [[nodiscard]] const Resolver& resolver_for(const ListedFile& file) {
    return checker_for(file).resolver();
  }
  /// Whether another file takes it in, as far as those that were looked at show.
  [[nodiscard]] bool is_part(const std::string& path) const;
  /// Whether this catalog would give some document another DTD than the one that it finds now.
  [[nodiscard]] bool is_overruled_by(const std::string& catalog, const Resolver& resolver) const;
  /// The first document that has includes which a check would not follow.
  [[nodiscard]] const std::optional<std::string>& includer() const { return includer_; }

 private:
  const Checker& checker_for(const ListedFile& file);
  void look_at_document(SurveyedFile& file, const Input& input);
  void note_parts(const SurveyedFile& file, std::vector<ExternalRequest> requests);
  void note_files_of(const SurveyedFile& file, const Dtd& dtd);
  /// The start of its text. Little once the budget is spent, so that a large corpus stays quick.
  std::string skim(const Input& input);

  bool may_follow_includes_;
  const Files* files_ = nullptr;
  std::function<void(SearchOptions&)> adjust_;
  std::map<const CheckOptions*, Checker> checkers_;
  AutomataCache automata_;
  std::set<std::weak_ptr<const Dtd>, std::owner_less<>> shared_dtds_;
  std::set<std::string> parts_;                                             // By canonical path.
  std::map<std::string, std::pair<ExternalId, std::string>> found_beside_;  // Each with its file.
  std::optional<std::string> includer_;
  std::size_t bytes_to_skim_ = 64'000'000;
};

}  // namespace dtdcheck::core::setup
