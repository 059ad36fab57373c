#include "programs/cli/init_report.hpp"

#include <fmt/core.h>

#include "base/text/wording.hpp"
#include "report/escape.hpp"

namespace dtdcheck::core {
namespace {

using setup::Lack;
using setup::Supply;

constexpr std::size_t kMostExamples = 3;
constexpr std::size_t kMostOfAKind = 8;

class SetupText {
 public:
  explicit SetupText(const setup::Setup& done) : done_(done) {}

  void add_findings() {
    if (done_.documents + done_.syntax_only == 0) {
      line(done_.dtds == 0 ? "found no documents or DTDs"
                           : "found no documents, and " + count_of(done_.dtds, "DTD"));
    } else {
      line(fmt::format(
          "found {} with a DTD{}", count_of(done_.documents, "document"),
          done_.syntax_only == 0 ? "" : fmt::format(", and {} without", done_.syntax_only)));
    }
    add_supplies();
    const setup::ConfigAdditions& additions = done_.additions;
    add_files("took in {} with a DOCTYPE and another ending", "file", done_.other_documents,
              additions.other_documents);
    add_files("will check only the syntax of {} without a DTD", "file", done_.without_dtd,
              additions.without_dtd);
    add_files("left out {}", "template", done_.templates, done_.templates);
    add_files("left out {} without a DTD", "HTML page", done_.web_pages, done_.web_pages);
    if (!done_.git_ignored.empty())
      line("left out what git ignores: " + examples(done_.git_ignored));
    if (done_.includer) line(fmt::format("turned on XInclude, which {} uses", *done_.includer));
  }

  void add_problems() {
    if (const std::vector<std::string> altered = done_.store.altered_files(); !altered.empty()) {
      line("");
      line(fmt::format("warning: {} changed since being fetched: {}",
                       count_of(altered.size(), "file"), examples(altered)));
      line("  = help: if that was not meant, delete each, and run `dtdcheck init --download`");
    }
    add_lacks(done_.only_installed, "warning: only this machine's own catalogs have {}");
    add_lacks(done_.lacks, "error: {}");
  }

  void line(const std::string& words) { text += printable(words) + '\n'; }

  std::string text;

 private:
  static std::string examples(const std::vector<std::string>& items) {
    return list_of(items, "and", kMostExamples);
  }

  void add_files(std::string_view form, std::string_view noun,
                 const std::vector<std::string>& files, const std::vector<std::string>& patterns) {
    if (files.empty()) return;
    line(fmt::format(fmt::runtime(form), count_of(files.size(), noun)) + ": " +
         examples(files.size() <= kMostExamples || patterns.size() > kMostExamples ? files
                                                                                   : patterns));
  }

  void add_supplies() {
    std::set<std::string> places;
    for (const auto& [way, what, where, files] : done_.supplies) {
      if (!places.insert(where).second || places.size() > kMostOfAKind) continue;
      const std::string size =
          files > 1 ? fmt::format(", with {}", count_of(files - 1, "module")) : "";
      if (way == Supply::Way::Catalog)
        line(fmt::format("found the catalog {}, for {}", where, what));
      if (way == Supply::Way::Copy) line(fmt::format("found {} at {}", what, where));
      if (way == Supply::Way::Archive) line(fmt::format("unpacked {}{}", where, size));
      if (way == Supply::Way::Download) line(fmt::format("downloaded {}{}", where, size));
    }
    if (places.size() > kMostOfAKind)
      line(fmt::format("found {} more", places.size() - kMostOfAKind));
  }

  void add_lacks(std::vector<Lack> lacks, std::string_view form) {
    std::ranges::stable_sort(lacks, std::greater(),
                             [](const Lack& lack) { return lack.files.size(); });
    std::size_t shown = 0;
    std::size_t files_left = 0;
    for (const Lack& lack : lacks) {
      if (++shown > kMostOfAKind) {
        files_left += lack.files.size();
        continue;
      }
      line("");
      line(fmt::format(fmt::runtime(form), lack.what));
      line(" --> " + list_of(lack.files, "and", 2));
      for (const setup::Failure& attempt : lack.attempts) {
        if (!attempt.reason.empty()) line("  = note: " + attempt.reason);
      }
      std::set<std::string> remedies{""};
      for (const setup::Failure& attempt : lack.attempts) {
        if (remedies.insert(attempt.remedy).second)
          line(fmt::format("  = help: {}{}", remedies.size() > 2 ? "or " : "", attempt.remedy));
      }
    }
    if (files_left == 0) return;
    line("");
    line(fmt::format("and {} more like these, for {}", shown - kMostOfAKind,
                     count_of(files_left, "file")));
  }

  const setup::Setup& done_;
};

}  // namespace

std::string describe_setup(const setup::Setup& done, const std::vector<std::string>& written,
                           const std::string& folder) {
  SetupText lines(done);
  lines.add_findings();
  lines.line(written.empty() ? "nothing had to change"
                             : fmt::format("wrote {}; commit {}", list_of(written, "and"),
                                           written.size() == 1 ? "it" : "them"));
  const std::size_t before = lines.text.size();
  lines.add_problems();
  if (lines.text.size() > before) lines.line("");
  std::size_t unchecked = 0;
  for (const Lack& lack : done.lacks) unchecked += lack.files.size();
  const bool has_documents = done.documents + done.syntax_only > 0;
  if (unchecked > 0) {
    lines.line(count_of(unchecked, "file") + " cannot be checked yet");
  } else if (has_documents || done.dtds > 0) {
    lines.line(fmt::format("now run `dtdcheck {} .`{}", has_documents ? "validate" : "lint",
                           folder.empty() ? "" : " in " + folder));
  }
  return lines.text;
}

}  // namespace dtdcheck::core
