#include "programs/setup/file_settings.hpp"

#include "base/resolve/path_patterns.hpp"
#include "programs/setup/covering.hpp"

namespace dtdcheck::core::setup {
namespace {

class FileSettings {
 public:
  FileSettings(Setup& setup, const std::vector<SurveyedFile>& files, const IgnoredFiles& ignored)
      : setup_(setup), files_(files), ignored_(ignored) {}

  void add() {
    for (const SurveyedFile& file : files_) classify(file);
    add_patterns();
  }

 private:
  void add_lack(const SurveyedFile& file, const std::string& what, const std::string& remedy) {
    const auto [known, is_new] = other_lacks_.try_emplace(what, setup_.lacks.size());
    if (is_new) setup_.lacks.push_back({what, {}, {{{}, remedy}}});
    setup_.lacks[known->second].files.push_back(file.path);
  }

  void classify(const SurveyedFile& file) {
    if (!file.is_input) return;
    const bool lacks_nothing = file.options->rules.ignored.has_wholly(Rule::NoDtd);
    switch (file.nature) {
      case Nature::Other:
        return;
      case Nature::Dtd:
        return void(++setup_.dtds);
      case Nature::Document:
        ++setup_.documents;
        if (!file.counts_as_document) setup_.other_documents.push_back(file.path);
        if (!file.trouble.empty()) add_lack(file, file.trouble, "`dtdcheck validate` says more");
        return;
      case Nature::Template:
        return setup_.templates.push_back(file.path);
      case Nature::WebPage:
        return setup_.web_pages.push_back(file.path);
      case Nature::XmlWithoutDtd:
        if (!lacks_nothing && file.has_own_settings)
          return add_lack(file, "there is no DTD, and their [[documents]] table names none",
                          R"(add dtd = "FILE" or ignore = ["no-dtd"] to that table)");
        ++setup_.syntax_only;
        if (!lacks_nothing) setup_.without_dtd.push_back(file.path);
        return;
      case Nature::SgmlWithoutDtd:
        if (!lacks_nothing)
          add_lack(
              file, "SGML cannot be read without a DTD, and no DOCTYPE names one",
              R"(add a [[documents]] table with files and dtd = "FILE" to dtdcheck.toml, or exclude them)");
        return;
    }
  }

  /// Patterns for `wanted` that match no other file for which `matters` holds.
  [[nodiscard]] std::vector<std::string> patterns_for(
      const std::vector<std::string>& wanted, Reach reach,
      const std::function<bool(const SurveyedFile&)>& matters) const {
    if (wanted.empty()) return {};
    const std::set<std::string_view> own(wanted.begin(), wanted.end());
    // No pattern should take in the prose that any repository may come to have.
    std::vector<std::string> others{"README.md", "README.txt"};
    std::erase_if(others, [&](const std::string& path) { return own.contains(path); });
    for (const SurveyedFile& file : files_) {
      if (!own.contains(file.path) && matters(file)) others.push_back(file.path);
    }
    return cover(wanted, others, reach);
  }

  void add_patterns() {
    ConfigAdditions& additions = setup_.additions;
    additions.other_documents = patterns_for(setup_.other_documents, Reach::Wide, [](auto& file) {
      return file.has_own_settings || file.nature != Nature::Document;
    });
    additions.without_dtd = patterns_for(setup_.without_dtd, Reach::Narrow, [](auto& file) {
      return file.has_own_settings || file.nature == Nature::Other ||
             file.nature == Nature::Document;
    });
    // What is excluded is never looked at again, so only pages, which come by the hundred, get
    // wildcards.
    exclude_ignored();
    std::ranges::transform(setup_.templates, std::back_inserter(additions.excluded), exact_pattern);
    setup_.web_page_patterns =
        patterns_for(setup_.web_pages, Reach::Narrow, [](auto&) { return true; });
    std::ranges::copy(setup_.web_page_patterns, std::back_inserter(additions.excluded));
  }

  void exclude_ignored() {
    PathPatterns added;
    for (const auto* patterns :
         {&setup_.additions.other_documents, &setup_.additions.without_dtd}) {
      for (const std::string& pattern : *patterns) added.add(pattern);
    }
    const auto would_be_checked = [&](const ListedFile* file) {
      return file->counts_as_document || has_extension(file->path, {".dtd"}) ||
             added.match(file->path);
    };
    for (const auto& [entry, files] : ignored_) {
      if (std::ranges::none_of(files, would_be_checked)) continue;
      setup_.git_ignored.push_back(entry);
      setup_.additions.excluded.push_back(exact_pattern(entry));
    }
  }

  Setup& setup_;
  const std::vector<SurveyedFile>& files_;
  const IgnoredFiles& ignored_;
  std::map<std::string, std::size_t> other_lacks_;  // Their places among the lacks, by their words.
};

}  // namespace

void add_file_settings(Setup& setup, const std::vector<SurveyedFile>& files,
                       const IgnoredFiles& ignored) {
  FileSettings(setup, files, ignored).add();
}

}  // namespace dtdcheck::core::setup
