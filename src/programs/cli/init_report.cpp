#include "programs/cli/init_report.hpp"

#include <fmt/format.h>

#include <numeric>

#include "base/text/wording.hpp"
#include "report/escape.hpp"

namespace dtdcheck::core {
namespace {

using setup::Lack;
using setup::Supply;

constexpr std::size_t kMostExamples = 3;
constexpr std::size_t kMostOfAKind = 8;

std::size_t files_in(std::span<const Lack> lacks) {
  std::size_t count = 0;
  for (const Lack& lack : lacks) count += lack.files.size();
  return count;
}

std::string where_to_run(const SetupPlace& place) {
  return place.folder.empty() ? "" : " in " + place.folder;
}

class SetupText {
 public:
  explicit SetupText(const setup::Setup& done) : done_(done) {}

  void add_findings() {
    std::vector<std::string> counts;
    if (done_.documents > 0)
      counts.push_back(count_of(done_.documents, "document") + " with a DTD");
    if (done_.documents == 0 && done_.dtds > 0) counts.push_back(count_of(done_.dtds, "DTD"));
    if (done_.syntax_only > 0)
      counts.push_back(done_.documents > 0
                           ? fmt::format("{} without", done_.syntax_only)
                           : count_of(done_.syntax_only, "document") + " without a DTD");
    line("found " + (counts.empty() ? "nothing to check" : join(counts, ", and ")));
    add_supplies();
    const ConfigAdditions& additions = done_.additions;
    add_files("took in {} with a DOCTYPE and another ending", "file", done_.other_documents,
              additions.other_documents);
    add_files("will check only the syntax of {} without a DTD", "file", done_.without_dtd,
              additions.without_dtd);
    add_files("left out {}", "template", done_.templates, done_.templates);
    add_files("left out {} without a DTD", "HTML page", done_.web_pages, done_.web_page_patterns);
    if (!done_.git_ignored.empty())
      line("left out what git ignores: " + examples(done_.git_ignored));
    if (done_.includer) line(fmt::format("turned on XInclude, which {} uses", *done_.includer));
  }

  void add_problems(const SetupPlace& place) {
    if (const std::vector<std::string> altered = done_.store.altered_files(); !altered.empty()) {
      line("\nwarning: ", fmt::format("{} changed since being fetched: {}",
                                      count_of(altered.size(), "file"), examples(altered)));
      line("  = help: if that was not meant, delete each, and run `dtdcheck init --download`");
    }
    if (const std::vector<std::string>& hidden = place.hidden_from_git; !hidden.empty()) {
      line("\nwarning: ",
           fmt::format("git ignores {}, which CI and other checkouts need", examples(hidden)));
      line("  = help: ",
           fmt::format("run `git add --force {}`{}", join(hidden, " "), where_to_run(place)));
    }
    if (!place.other_configs.empty()) {
      line("\nwarning: ", "a check from here does not read " + examples(place.other_configs));
      line(
          "  = help: move those settings into this folder's dtdcheck.toml, or exclude the folder "
          "here");
    }
    add_installed(commonest_first(done_.only_installed));
    std::vector<Lack> published;
    std::vector<Lack> others;
    for (const Lack& lack : commonest_first(done_.lacks))
      (lack.address && lack.attempts.empty() ? published : others).push_back(lack);
    add_published(published);
    add_some(
        others, [this](const Lack& lack) { add_lack(lack); }, "\n");
  }

  void line(const std::string& words) { line("", words); }
  void line(std::string_view start, const std::string& words) {
    text.append(start).append(printable(words)).push_back('\n');
  }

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
    std::vector<std::size_t> downloads;  // Each was named as it began.
    for (const auto& [way, what, where, files] : done_.supplies) {
      if (way == Supply::Way::Download) downloads.push_back(files);
      if (way == Supply::Way::Download || !places.insert(where).second ||
          places.size() > kMostOfAKind)
        continue;
      if (way == Supply::Way::Catalog)
        line(fmt::format("found the catalog {}, for {}", where, what));
      if (way == Supply::Way::Copy) line(fmt::format("found {} at {}", what, where));
      if (way == Supply::Way::Archive)
        line("unpacked " + where + (files > 1 ? ", with " + count_of(files - 1, "module") : ""));
    }
    if (places.size() > kMostOfAKind)
      line(fmt::format("found {} more", places.size() - kMostOfAKind));
    if (!downloads.empty())
      line(fmt::format("downloaded {}, in {}", count_of(downloads.size(), "DTD"),
                       count_of(std::reduce(downloads.begin(), downloads.end()), "file")));
  }

  static std::vector<Lack> commonest_first(std::vector<Lack> lacks) {
    std::ranges::stable_sort(lacks, std::greater(),
                             [](const Lack& lack) { return lack.files.size(); });
    return lacks;
  }

  static std::string users_of(const Lack& lack) {
    const std::size_t others = lack.files.size() - 1;
    return lack.files.front() + (others == 0 ? "" : " and " + count_of(others, "other"));
  }

  /// The first few, and then how many are left.
  void add_some(const std::vector<Lack>& lacks, const std::function<void(const Lack&)>& add,
                std::string_view start) {
    const std::size_t shown = std::min(lacks.size(), kMostOfAKind);
    std::ranges::for_each(std::span(lacks).first(shown), add);
    if (shown < lacks.size())
      line(start, fmt::format("and {} more, for {}", lacks.size() - shown,
                              count_of(files_in(std::span(lacks).subspan(shown)), "file")));
  }

  void add_installed(const std::vector<Lack>& lacks) {
    if (lacks.empty()) return;
    line("\nwarning: ", "these are found only because this machine has them installed");
    const auto add = [this](const Lack& lack) {
      line("  ", fmt::format("{}, for {}", lack.what, users_of(lack)));
      for (const setup::Failure& attempt : lack.attempts) {
        if (!attempt.reason.empty()) line("    ", attempt.reason);
      }
    };
    add_some(lacks, add, "  ");
    const bool can_download =
        std::ranges::any_of(lacks, [](const Lack& lack) { return lack.address.has_value(); });
    line("  = help: install them in CI too, or ",
         can_download ? "run `dtdcheck init --download`" : "put copies in this repository");
  }

  void add_published(const std::vector<Lack>& lacks) {
    if (lacks.empty()) return;
    line("\nerror: ", fmt::format("this repository has no copy of {}",
                                  lacks.size() == 1 ? "this DTD" : "these DTDs"));
    const auto add = [this](const Lack& lack) {
      line("  ", fmt::format("{}, for {}", *lack.address, users_of(lack)));
    };
    add_some(lacks, add, "  ");
    line("  = help: run `dtdcheck init --download`");
  }

  void add_lack(const Lack& lack) {
    line("\nerror: ", lack.what);
    line(" --> ", users_of(lack));
    if (lack.public_id)
      line("  = note: ", fmt::format(R"(its public identifier is "{}")", *lack.public_id));
    std::vector<std::string> remedies;
    for (const auto& [reason, remedy] : lack.attempts) {
      if (!reason.empty()) line("  = note: ", reason);
      if (!remedy.empty() && std::ranges::count(remedies, remedy) == 0) remedies.push_back(remedy);
    }
    if (lack.address)
      remedies.push_back("run `dtdcheck init --download`, which gets it from " + *lack.address);
    for (const std::string& remedy : remedies)
      line(&remedy == remedies.data() ? "  = help: " : "  = help: or ", remedy);
  }

  const setup::Setup& done_;
};

}  // namespace

std::string describe_setup(const setup::Setup& done, const SetupPlace& place) {
  const std::vector<std::string>& written = place.written;
  SetupText lines(done);
  lines.add_findings();
  lines.line(written.empty() ? "nothing had to change"
                             : fmt::format("wrote {}; commit {}", list_of(written, "and"),
                                           written.size() == 1 ? "it" : "them"));
  const std::size_t before = lines.text.size();
  lines.add_problems(place);
  if (lines.text.size() > before) lines.line("");
  const std::size_t unchecked = files_in(done.lacks);
  const bool has_documents = done.documents > 0 || (done.dtds == 0 && done.syntax_only > 0);
  if (unchecked > 0) {
    lines.line(count_of(unchecked, "file") + " cannot be checked yet");
  } else if (has_documents || done.dtds > 0) {
    lines.line(fmt::format("now run `dtdcheck {} .`{}", has_documents ? "validate" : "lint",
                           where_to_run(place)));
  }
  return lines.text;
}

}  // namespace dtdcheck::core
