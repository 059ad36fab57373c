#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <charconv>

#include "base/platform/files.hpp"
#include "base/platform/process.hpp"
#include "base/resolve/path_patterns.hpp"
#include "base/text/wording.hpp"
#include "programs/cli/settings.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kDefaultMaxErrors = 100;
constexpr std::size_t kMostThreads = 1024;

void lay_out_help(auto& formatter) {
  formatter.column_width(32);
  // Later versions of CLI11 would wrap the examples as prose.
  if constexpr (requires { formatter.enable_footer_formatting(false); })
    formatter.enable_footer_formatting(false);
}

class CommandLine {
 public:
  /// Describing a command's options takes time, so when one is named the others are left out.
  explicit CommandLine(std::string_view first_word) {
    settings_.check.load.read.max_errors = kDefaultMaxErrors;
    settings_.threads = platform::usable_cores();
    app_.set_version_flag("--version", "dtdcheck " DTDCHECK_VERSION);
    lay_out_help(*app_.get_formatter());
    app_.require_subcommand(0, 1);
    app_.allow_windows_style_options(false);  // "/x" is a path.
    app_.footer(R"(Examples:
  dtdcheck init --download && dtdcheck validate .
  dtdcheck lint book.dtd
  dtdcheck validate --catalog catalog.xml articles/
  dtdcheck validate --fix draft.xml
  dtdcheck explain --model '((a, b) | (a, c))'
  dtdcheck fix --write book.dtd
  dtdcheck diff old/book.dtd book.dtd
  dtdcheck convert --to xml manual.sgml > manual.xml

Exit status: 0 if all is valid, 1 if something is invalid or malformed, and 2 if
something could not be checked. `dtdcheck COMMAND --help` lists a command's options.)");
    const std::array commands{std::pair("init", &CommandLine::add_init),
                              std::pair("lint", &CommandLine::add_lint),
                              std::pair("validate", &CommandLine::add_validate),
                              std::pair("explain", &CommandLine::add_explain),
                              std::pair("fix", &CommandLine::add_fix),
                              std::pair("diff", &CommandLine::add_diff),
                              std::pair("convert", &CommandLine::add_convert),
                              std::pair("rules", &CommandLine::add_rules),
                              std::pair("lsp", &CommandLine::add_lsp)};
    const bool names_one = std::ranges::any_of(
        commands, [&](const auto& command) { return first_word == command.first; });
    for (const auto& [name, add] : commands) {
      if (!names_one || first_word == name) (this->*add)();
    }
  }

  std::variant<Settings, std::string> parse(int count, const char* const* arguments) {
    try {
      app_.parse(count, arguments);
    } catch (const CLI::CallForVersion& version) {
      return std::string(version.what()) + '\n';
    } catch (const CLI::Success&) {
      return app_.help();
    } catch (const CLI::ParseError& error) {
      reject_near_miss({arguments + 1, arguments + count});
      throw std::runtime_error(fmt::format(
          "{}; see `dtdcheck {}--help`", error.what(),
          app_.get_subcommands().empty() ? "" : app_.get_subcommands().front()->get_name() + " "));
    }
    if (app_.get_subcommands().empty())
      throw std::runtime_error(
          "give a command: init, lint, validate, explain, fix, diff, convert, rules or lsp; see "
          "`dtdcheck "
          "--help`");
    require_sound(settings_.check.load.read);
    const ReportFormat format = settings_.report_format;
    ReadOptions& read = settings_.check.load.read;
    const bool reports = settings_.command == Command::Lint ||
                         settings_.command == Command::Validate ||
                         settings_.command == Command::Convert;
    read.collecting.folds_repeats =
        reports && (format == ReportFormat::Text || format == ReportFormat::Summary);
    read.finds_xpaths = format == ReportFormat::Json;
    take_paths();
    return std::move(settings_);
  }

 private:
  void take_paths() {
    const bool takes_many =
        settings_.command == Command::Lint || settings_.command == Command::Validate ||
        settings_.command == Command::Fix || settings_.command == Command::Convert;
    for (const std::string& given : std::exchange(settings_.arguments, {})) {
      // The second argument of explain is an element, whose prefix may look like a drive.
      const bool is_name = settings_.command == Command::Explain && !settings_.arguments.empty();
      const std::string path = is_name ? given : platform::users_path(given);
      std::ranges::move(takes_many && platform::must_expand_wildcards() ? expand_wildcards(path)
                                                                        : std::vector{path},
                        std::back_inserter(settings_.arguments));
    }
    if (settings_.command == Command::Lint &&
        (settings_.files_from || std::ranges::any_of(settings_.arguments, platform::is_folder)))
      settings_.modules = Modules::Seek;
  }

  /// As an option with this kind of value takes it.
  static std::string taken(std::string_view kind, const std::string& text) {
    return kind == "FILE" || kind == "DIR" ? platform::users_path(text) : text;
  }

  void reject_near_miss(std::span<const char* const> words) const {
    const bool has_command = !app_.get_subcommands().empty();
    for (std::string_view word :
         has_command ? words.subspan(1) : words.first(std::min<std::size_t>(words.size(), 1))) {
      word = word.substr(0, word.find('='));
      if (has_command && !word.starts_with("--")) continue;
      NearestName nearest(word);
      if (has_command) {
        for (const CLI::Option* option : app_.get_subcommands().front()->get_options())
          nearest.offer(option->get_name());
      } else {
        for (const CLI::App* command : app_.get_subcommands({})) nearest.offer(command->get_name());
      }
      if (nearest.best() && nearest.best() != word)
        throw std::runtime_error(fmt::format("there is no {} {}; did you mean {}?",
                                             has_command ? "option" : "command", word,
                                             *nearest.best()));
    }
  }

  CLI::App& add_command(Command command, const char* name, const char* description,
                        const char* examples) {
    return *app_.add_subcommand(name, description)
                ->footer(fmt::format("Examples:\n{}", examples))
                ->callback([this, command] { settings_.command = command; });
  }

  /// An option that takes one value each time that it is given.
  static CLI::Option* add_value(CLI::App& app, const std::string& name, const std::string& value,
                                const std::string& description,
                                std::function<void(const std::string&)> take) {
    const auto take_all = [take = std::move(take)](const CLI::results_t& values) {
      for (const std::string& text : values) take(text);
      return true;
    };
    return app.add_option(name, take_all, description)
        ->type_name(value)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }

  template <class Target>
  static void add_text(CLI::App& app, const char* name, const char* value, const char* description,
                       Target& target) {
    add_value(app, name, value, description,
              [value, &target](const std::string& text) { target = taken(value, text); });
  }

  static void add_list(CLI::App& app, const char* name, const char* value, const char* description,
                       std::vector<std::string>& target) {
    add_value(app, name, value, description,
              [value, &target](const std::string& text) { target.push_back(taken(value, text)); });
  }

  static CLI::Option* add_number(CLI::App& app, const std::string& name,
                                 const std::string& description, std::size_t& target,
                                 std::size_t least, std::size_t most) {
    return add_value(app, name, "N", description, [=, &target](const std::string& text) {
      const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), target);
      if (error != std::errc() || end != text.data() + text.size() || target < least ||
          target > most) {
        throw std::runtime_error(fmt::format("{} takes a whole number from {} to {}, not {}", name,
                                             least, most, quote(text)));
      }
    });
  }

  template <class Target, class Value = Target>
  static CLI::Option* add_choice(CLI::App& app, const char* name, const char* description,
                                 Target& target,
                                 std::vector<std::pair<std::string, Value>> choices) {
    std::vector<std::string> words;
    words.reserve(choices.size());
    for (const auto& choice : choices) words.push_back(choice.first);
    return add_value(
        app, name, join(words, "|"), description, [=, &target](const std::string& text) {
          const auto chosen =
              std::ranges::find(choices, text, &std::pair<std::string, Value>::first);
          if (chosen == choices.end())
            throw std::runtime_error(
                fmt::format("{} takes {}, not {}", name, list_of(words, "or"), quote(text)));
          target = chosen->second;
        });
  }

  void add_reading_options(CLI::App& app) {
    CheckOptions& check = settings_.check;
    add_choice(app, "--syntax", "Override the detected syntax", check.load.syntax,
               {{"xml", Syntax::Xml}, {"sgml", Syntax::Sgml}});
    add_text(app, "--dtd", "FILE", "Use this DTD, whatever a DOCTYPE names", check.load.dtd);
    add_list(app, "--catalog", "FILE", "An XML or SGML Open catalog; repeatable",
             check.search.catalogs);
    add_list(app, "--path", "DIR", "Where else to look for DTDs and entities; repeatable",
             check.search.paths);
    add_text(app, "--restrict", "DIR", "Let inputs name only files in DIR, and catalogs' targets",
             check.search.restrict_to);
    add_text(app, "--sgml-declaration", "FILE", "For SGML that has none of its own",
             check.load.sgml_declaration);
    add_list(app, "--include", "NAME", "Declare %NAME; as INCLUDE first; repeatable",
             check.load.read.included);
    add_text(app, "--encoding", "NAME", "For files that do not state theirs",
             check.load.read.encoding);
    add_text(app, "--config", "FILE", "Read this instead of the nearest dtdcheck.toml",
             settings_.config);
    app.add_flag_callback(
        "--no-config", [this] { settings_.reads_config = false; }, "Read no dtdcheck.toml");
    for (const LimitInfo& limit : all_limits()) {
      std::size_t& value = check.load.read.limits.*limit.limit;
      add_number(app, fmt::format("--{}", limit.option),
                 fmt::format("Most {} ({})", limit.counts, value), value, 1, limit.ceiling)
          ->group("Limits");
    }
  }

  void add_fix_options(CLI::App& app) {
    app.add_flag_callback(
        "--fix", [this] { settings_.fixing = std::max(settings_.fixing, FixMode::Write); },
        "Make the safe suggestions, and report what remains");
    app.add_flag("--unsafe-fixes", settings_.takes_unsafe_fixes,
                 "Let --fix and --diff also take guesses");
    app.add_flag_callback(
        "--diff", [this] { settings_.fixing = FixMode::Patch; },
        "Print what --fix would change, as a patch");
  }

  void add_report_options(CLI::App& app,
                          const char* about_format = "The report, on standard output") {
    using enum ReportFormat;
    RuleChoice& rules = settings_.check.rules;
    add_choice(app, "--format", about_format, settings_.report_format,
               {{"text", Text},
                {"short", Short},
                {"json", Json},
                {"sarif", Sarif},
                {"github", Github},
                {"junit", Junit},
                {"summary", Summary}});
    add_number(app, "--max-errors",
               fmt::format("Errors shown for each input; 0 is all ({})", kDefaultMaxErrors),
               settings_.check.load.read.max_errors, 0, UINT32_MAX);
    add_number(app, "-j,--jobs", "Threads (all cores)", settings_.threads, 1, kMostThreads);
    add_text(app, "--files-from", "FILE", "Inputs, by line or NUL-separated; - is standard input",
             settings_.files_from);
    add_text(app, "--only-from", "FILE", "Check and fix no file that is not in this list",
             settings_.only_from);
    add_ignore(app, "RULE", "Pass over a rule, or with RULE:PATTERN some names; repeatable");
    add_value(app, "--enable", "RULE", "Turn a warning on; repeatable",
              [&rules](const std::string& name) { rules.enabled.insert(rule_to_enable(name)); })
        ->delimiter(',');
    app.add_flag("--warnings-as-errors", rules.warnings_as_errors, "Fail on warnings too");
    app.add_flag("--stats", settings_.shows_stats,
                 "Show files, bytes, time and readers on standard error");
    add_reading_options(app);
  }

  void add_arguments(CLI::App& app, const char* name, const char* description) {
    app.add_option(name, settings_.arguments, description)->type_name("");
  }

  void add_init() {
    CLI::App& app = add_command(Command::Init, "init",
                                "Set a repository up: find its DTDs, and write dtdcheck.toml",
                                "  dtdcheck init\n  dtdcheck init --download\n  dtdcheck init "
                                "--download --allow-host jats.nlm.nih.gov");
    add_arguments(app, "FOLDER", "By default, that of the nearest dtdcheck.toml, or else this one");
    app.add_flag("--download", settings_.downloads, "Download missing DTDs into .dtdcheck/");
    add_list(app, "--allow-host", "HOST", "Contact only this host, even a private one; repeatable",
             settings_.allowed_hosts);
    add_text(app, "--restrict", "DIR", "Read only files in DIR, and run no other program",
             settings_.check.search.restrict_to);
    add_text(app, "--config", "FILE", "Write this instead of dtdcheck.toml", settings_.config);
  }

  void add_lint() {
    CLI::App& app = add_command(
        Command::Lint, "lint", "Find mistakes in DTDs, ambiguous models among them",
        "  dtdcheck lint book.dtd\n  dtdcheck lint --format github --warnings-as-errors dtds/\n  "
        "dtdcheck lint --root book --enable unreachable-element book.dtd");
    add_arguments(app, "INPUT", "DTDs, documents (for their DTDs) or folders");
    add_list(app, "--root", "NAME", "An element that can be a document's root; repeatable",
             settings_.check.rules.roots);
    add_fix_options(app);
    add_report_options(app);
  }

  void add_validate() {
    CLI::App& app = add_command(
        Command::Validate, "validate", "Check XML and SGML documents against their DTDs",
        "  dtdcheck validate article.xml\n  dtdcheck validate --path dtds --format short "
        "pubmed/*.xml.gz\n  find . -name '*.sgml' -print0 | dtdcheck validate --files-from -");
    add_arguments(app, "INPUT", "Documents, folders or archives; - is standard input");
    app.add_flag("--xinclude", settings_.check.reader.xinclude,
                 "Check each document after XInclude");
    app.add_flag("--concatenated", settings_.is_concatenated,
                 "A file may hold several documents end to end");
    add_choice(app, "--reader", "libxml2 skips the vector scanner", settings_.check.reader.choice,
               {{"auto", XmlReaderChoice::Auto}, {"libxml2", XmlReaderChoice::Libxml2}});
    add_fix_options(app);
    add_report_options(app);
  }

  void add_explain() {
    using enum ExplainFormat;
    CLI::App& app =
        add_command(Command::Explain, "explain", "Show one model, its conflicts and their repair",
                    "  dtdcheck explain book.dtd chapter\n  dtdcheck explain --model '((a, b) | "
                    "(a, c))'\n  dtdcheck explain --format html book.dtd > book.html");
    add_arguments(app, "ARGUMENTS", "DTD ELEMENT or DTD %ENTITY;. For html, a DTD alone will do");
    add_text(app, "--model", "MODEL", "A content model, instead of a DTD", settings_.model);
    add_choice(app, "--format", "svg is a railroad diagram, dot the automaton",
               settings_.explain_format,
               {{"text", Text}, {"svg", Svg}, {"html", Html}, {"dot", Dot}});
    add_reading_options(app);
  }

  void add_fix() {
    CLI::App& app = add_command(
        Command::Fix, "fix", "Repair ambiguous models: print a patch, or apply it",
        "  dtdcheck fix book.dtd | git apply\n  dtdcheck fix --write --allow-wider book.dtd");
    add_arguments(app, "DTD", "DTDs or folders; give all that share modules");
    app.add_flag("--write", settings_.writes, "Change the files");
    app.add_flag("--allow-wider", settings_.allows_wider,
                 "Also use models that accept more than before");
    add_reading_options(app);
  }

  void add_diff() {
    CLI::App& app =
        add_command(Command::Diff, "diff", "Say what a new DTD rejects that the old one accepted",
                    "  dtdcheck diff v1/book.dtd v2/book.dtd");
    add_arguments(app, "DTDS", "OLD NEW");
    add_choice(app, "--format", "The report, on standard output", settings_.report_format,
               {{"text", ReportFormat::Text}, {"json", ReportFormat::Json}});
    add_text(app, "--old-tree", "DIR",
             "Read OLD, with its modules, catalogs and dtdcheck.toml, from this old copy of the "
             "repository",
             settings_.old_tree);
    add_ignore(app, "KIND",
               "Accept a kind of change, or with KIND:PATTERN only for some names; repeatable");
    add_reading_options(app);
  }

  /// Each command takes the others' names too, so that one list can serve them all.
  void add_ignore(CLI::App& app, const char* value, const char* help) {
    add_value(app, "--ignore", value, help, [this](const std::string& text) {
      settings_.ignore(what_to_ignore(text));
    })->delimiter(',');
  }

  void add_convert() {
    CLI::App& app = add_command(
        Command::Convert, "convert", "Write SGML as XML or ESIS, or a DTD as one file",
        "  dtdcheck convert --to xml manual.sgml > manual.xml\n  dtdcheck convert --to xml "
        "--output "
        "xml/ sgml/\n  dtdcheck convert --to esis manual.sgml | sgmlsasp mapping\n  dtdcheck "
        "convert --to dtd book.dtd > flat.dtd");
    add_arguments(app, "INPUT",
                  "One file, or - for standard input; with --output, files or folders");
    add_choice(app, "--to", "esis is what onsgmls prints; dtd has no parameter entities",
               settings_.form, {{"xml", Form::Xml}, {"esis", Form::Esis}, {"dtd", Form::Dtd}})
        ->required();
    add_text(app, "--output", "DIR", "Write a file there for each input", settings_.output_folder);
    add_report_options(app, "The report, on standard error");
  }

  void add_rules() {
    CLI::App& app = add_command(Command::Rules, "rules", "List the rules, or describe one",
                                "  dtdcheck rules\n  dtdcheck rules undeclared-child");
    add_arguments(app, "RULE", "The rule to describe");
    add_choice(app, "--format", "The form of the list", settings_.as_markdown,
               {{"text", false}, {"markdown", true}});
  }

  void add_lsp() {
    CLI::App& app =
        add_command(Command::Lsp, "lsp", "Serve an editor, on standard input and output",
                    "  dtdcheck lsp\n  dtdcheck lsp --catalog catalog.xml");
    app.add_flag("--stdio")->group("");  // Some clients add it unasked.
    add_reading_options(app);
  }

  Settings settings_;
  CLI::App app_{
      "Lints SGML and XML DTDs, validates documents, and repairs ambiguous content models.",
      "dtdcheck"};
};

}  // namespace

std::variant<Settings, std::string> parse_arguments(const std::vector<std::string>& words) {
  std::vector<const char*> pointers;
  for (const std::string& word : words) pointers.push_back(word.c_str());
  const auto count = static_cast<int>(words.size());
  const char* const* arguments = pointers.data();
  if (count > 1 && std::string_view(arguments[1]) == "help") {
    const std::array asked{arguments[0], count > 2 ? arguments[2] : "--help", "--help"};
    return CommandLine(asked[1]).parse(3, asked.data());
  }
  return CommandLine(count > 1 ? arguments[1] : "").parse(count, arguments);
}

}  // namespace dtdcheck::core
