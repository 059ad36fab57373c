// A file shows only the first DTD or module that it lacks. So finding goes in rounds: one file for
// each need is read again until nothing more is found for it, and only then are all the others.
//
// This machine's own catalogs are left out until the end, as CI and other people may lack them.
#include "programs/setup/setup.hpp"

#include "programs/setup/file_settings.hpp"
#include "programs/setup/git_ignores.hpp"
#include "programs/setup/supplier.hpp"

namespace dtdcheck::core::setup {
namespace {

using FileGroups = std::vector<std::vector<SurveyedFile*>>;

bool has_path(const std::vector<std::string>& paths, std::string_view path) {
  return std::ranges::any_of(paths,
                             [&](const std::string& own) { return normal_path(own) == path; });
}

class SetupRun {
 public:
  SetupRun(const Files& files, const std::vector<ListedFile>& listed, const SetupOptions& options)
      : options_(options),
        repository_(files),
        // Under --restrict, it is trusted only if the user has named it.
        setup_{Store(repository_,
                     options.search.restrict_to && !has_path(options.search.catalogs, kStoreCatalog)
                         ? Store::OldCatalog::Replace
                         : Store::OldCatalog::Keep)},
        survey_(options.may_turn_on_xinclude) {
    // Git would follow the repository's own settings to wherever they lead.
    const bool asks_git = !options.search.restrict_to;
    GitIgnores ignores;
    if (asks_git) ignores.ask_in("");
    for (const ListedFile& file : listed) {
      if (asks_git) ignores.ask_on_way_to(file.path);
      const std::optional<std::string> entry = ignores.entry_for(file.path);
      if (entry && !file.is_excluded) ignored_[*entry].push_back(&file);
      if (!entry) usable_.push_back(file.path);
      if (!entry && !file.is_excluded) files_.push_back({file});
    }
  }

  Setup run() && {
    look_again(Who::All);
    if (!needs().empty()) supply_needs();
    for (SurveyedFile& file : files_) file.is_input = is_input(file);
    add_file_settings(setup_, files_, ignored_);
    setup_.includer = survey_.includer();
    setup_.additions.xinclude = setup_.includer.has_value();
    const bool names_store = has_path(options_.search.catalogs, kStoreCatalog);
    setup_.needs_store = names_store || !setup_.store.is_empty();
    if (setup_.needs_store && !names_store) setup_.additions.catalogs.emplace_back(kStoreCatalog);
    return std::move(setup_);
  }

 private:
  enum class Who : std::uint8_t { Needy, All };

  /// Makes the survey see what has been found so far.
  void update_survey() {
    survey_.use(setup_.store.files(), [this](SearchOptions& search) {
      search = with_additions(search, setup_.additions);
      if (uses_installed_) return;
      search.environment_catalogs.clear();
      search.system_catalogs.clear();
    });
  }

  void look_again(Who who) {
    update_survey();
    // The DTDs come last, since those that documents read need no look of their own.
    for (const bool wants_dtds : {false, true}) {
      for (SurveyedFile& file : files_) {
        if (has_extension(file.path, {".dtd"}) == wants_dtds &&
            (who == Who::All ? file.may_be_markup : file.need != nullptr))
          survey_.look_at(file);
      }
    }
  }

  /// Whether a check of the folder would give it a verdict of its own.
  [[nodiscard]] bool is_input(const SurveyedFile& file) const {
    if (file.nature == Nature::Other || has_path(options_.search.catalogs, file.path) ||
        has_path(setup_.additions.catalogs, file.path))
      return false;
    const bool has_own_dtd = file.nature == Nature::Document && file.trouble.empty();
    return has_own_dtd || !survey_.is_part(file.path);
  }

  /// The files with each need, the commonest first.
  FileGroups needs() {
    std::map<std::string, std::vector<SurveyedFile*>> by_need;
    for (SurveyedFile& file : files_) {
      if (file.need && file.nature != Nature::Template && is_input(file))
        by_need[key_of(*file.need)].push_back(&file);
    }
    FileGroups groups;
    for (auto& [key, files] : by_need) groups.push_back(std::move(files));
    std::ranges::stable_sort(groups, std::greater(), &std::vector<SurveyedFile*>::size);
    return groups;
  }

  /// One round. False if nothing was found.
  bool supply_for(const std::vector<SurveyedFile*>& examples, Supplier& supplier) {
    const std::size_t catalogs = setup_.additions.catalogs.size();
    bool has_found = false;
    for (const SurveyedFile* file : examples) {
      if (file->need && is_input(*file) &&
          supplier.supply(*file->need, survey_.resolver_for(*file)))
        has_found = true;
      if (setup_.additions.catalogs.size() > catalogs) break;  // It may meet the other needs.
    }
    if (!has_found) return false;
    update_survey();
    for (SurveyedFile* file : examples) {
      if (file->need) survey_.look_at(*file);
    }
    return true;
  }

  void supply_all(Supplier& supplier) {
    for (;;) {
      const std::size_t catalogs = setup_.additions.catalogs.size();
      std::vector<SurveyedFile*> examples;
      for (const std::vector<SurveyedFile*>& group : needs()) examples.push_back(group.front());
      if (!supply_for(examples, supplier)) return;
      while (supply_for(examples, supplier)) {
      }
      // A catalog comes before the files beside a document, so it can change any document's DTD.
      look_again(setup_.additions.catalogs.size() > catalogs ? Who::All : Who::Needy);
    }
  }

  std::map<std::string, Lack> lacks(const Supplier& supplier) {
    std::map<std::string, Lack> by_need;
    for (const std::vector<SurveyedFile*>& group : needs()) {
      const ExternalRequest& need = *group.front()->need;
      Lack& lack = by_need[key_of(need)] = supplier.lack_of(need);
      for (const SurveyedFile* file : group) lack.files.push_back(file->path);
    }
    return by_need;
  }

  void supply_needs() {
    Supplier supplier(setup_, options_, survey_, CopyFinder(repository_, usable_));
    supply_all(supplier);
    std::map<std::string, Lack> before = lacks(supplier);
    uses_installed_ = true;
    look_again(Who::Needy);
    supply_all(supplier);
    for (auto& [key, lack] : lacks(supplier)) {
      before.erase(key);
      lack.what = "cannot find " + lack.what;
      setup_.lacks.push_back(std::move(lack));
    }
    for (auto& [key, lack] : before) setup_.only_installed.push_back(std::move(lack));
  }

  const SetupOptions& options_;
  const Files& repository_;
  Setup setup_;
  Survey survey_;
  std::vector<SurveyedFile> files_;
  std::vector<std::string> usable_;  // With those that the user excludes: DTDs often are.
  IgnoredFiles ignored_;
  bool uses_installed_ = false;
};

}  // namespace

Setup set_up(const Files& files, const std::vector<ListedFile>& listed,
             const SetupOptions& options) {
  return SetupRun(files, listed, options).run();
}

}  // namespace dtdcheck::core::setup
