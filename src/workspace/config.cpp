// dtdcheck.toml.
#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>

#include "base/platform/files.hpp"
#include "base/platform/path.hpp"
#include "base/text/wording.hpp"
#include "workspace/config_text.hpp"
#include "workspace/project_settings.hpp"

namespace dtdcheck::core {
namespace {

std::optional<std::string> find_config(const std::string& start, const Files& files) {
  std::string relative = start;
  for (std::string folder = start.empty() ? platform::working_folder() : start;;
       folder = parent_of(folder), relative = start.empty() ? join_path(relative, "..") : folder) {
    if (std::string path = join_path(relative, kConfigName); files.exists(path)) return path;
    if (folder == root_of(folder)) return std::nullopt;
  }
}

class ConfigReader {
 public:
  ConfigReader(std::string path, ProjectSettings& settings, const Files& files)
      : path_(std::move(path)),
        files_(files),
        settings_(settings),
        given_(settings.check.rules),
        gives_xinclude_(settings.check.reader.xinclude) {}

  void read() {
    settings_.config_folder = parent_of(path_);
    std::string content;
    try {
      content = text();
      require_shallow(content);
      const toml::table all = toml::parse(content);
      for (const auto& [key, value] : all) {
        if (key != "documents") apply(key, value);
      }
      if (const toml::node* documents = all.get("documents")) add_documents(*documents);
    } catch (const toml::parse_error& error) {
      fail(error.source(), explain(error.description(), content));
    } catch (const ReadError& error) {
      throw std::runtime_error(fmt::format("cannot read {}: {}", path_, error.what()));
    }
  }

 private:
  static std::string explain(std::string_view why, std::string_view content) {
    if (why.find("utf-8") != npos) return "this is not UTF-8; save the file as UTF-8";
    if (why.find("escape") != npos)
      return fmt::format("{}; write paths with / or in single quotes", why);
    const bool has_curly_quote = content.find("“") != npos || content.find("‘") != npos;
    return fmt::format("{}{}", why, has_curly_quote ? "; curly quotes must be straight ones" : "");
  }

  /// toml++ recurses for each dot in a key, without a limit. No setting has one.
  void require_shallow(std::string_view content) const {
    constexpr std::size_t kMostDots = 1000;
    for (std::size_t at = 0, dots = 0; at < content.size(); ++at) {
      if (content[at] == '#') {
        at = std::min(content.find('\n', at), content.size());
      } else if (is_quote(content[at])) {
        at = end_of_toml_string(content, at);
      } else if (content[at] == '.' && ++dots > kMostDots) {
        throw std::runtime_error(fmt::format(
            "{}:{}:1: there are too many dots outside quotes; write each path in quotes", path_,
            1 + std::ranges::count(content.substr(0, at), '\n')));
      }
    }
  }

  [[nodiscard]] std::string text() const {
    constexpr std::size_t kLargest = 20'000'000;  // `init` may have to list many files.
    const ConfinedFiles files(files_, settings_.check.search.restrict_to);
    std::string bytes = read_all(*files.open(path_), kLargest);
    if (bytes.size() == kLargest) throw ReadError("it is too large");
    const Encoding encoding = detect_encoding(bytes, {});
    return with_line_feeds(decode(std::move(bytes), encoding));
  }

  void apply(const toml::key& key, const toml::node& value) {
    CheckOptions& check = settings_.check;
    if (key == "catalogs" || key == "paths") {
      require_trust(key);
      auto& list = key == "paths" ? check.search.paths : check.search.catalogs;
      for_each_string(value, [&](const std::string& name) { list.push_back(path_named(name)); });
    } else if (key == "exclude") {
      for_each_string(value, [&](const std::string& pattern) {
        settings_.excluded.add(with_slashes(pattern));
      });
    } else if (key == "roots") {
      for_each_string(value, [&](const std::string& name) { check.rules.roots.push_back(name); });
    } else if (key == "enable") {
      for_each_string(value, [&](const std::string& name) {
        check.rules.enabled.insert(rule_to_enable(name));
      });
    } else if (key == "ignore") {
      for_each_ignored(value, [&](const Ignored& ignored) { settings_.ignore(ignored); });
    } else if (key == "warnings-as-errors") {
      check.rules.warnings_as_errors = flag_of(value) || given_.warnings_as_errors;
    } else if (key == "xinclude") {
      check.reader.xinclude = xinclude_by(value);
    } else {
      fail(key.source(),
           fmt::format("there is no key {}; the keys are catalogs, paths, exclude, "
                       "roots, enable, ignore, warnings-as-errors, xinclude and documents",
                       quote(key.str())));
    }
  }

  /// But for the rules that the caller enables.
  void for_each_ignored(const toml::node& list,
                        const std::function<void(const Ignored&)>& take) const {
    for_each_string(list, [&](const std::string& text) {
      const Ignored ignored = what_to_ignore(text);
      const auto* rule = std::get_if<IgnoredRule>(&ignored);
      if (rule == nullptr || !given_.enabled.contains(rule->rule)) take(ignored);
    });
  }

  [[nodiscard]] std::string path_named(const std::string& name) const {
    return join_path(settings_.config_folder, platform::users_path(with_slashes(name)));
  }

  /// Whoever wrote the inputs may also have written this file.
  void require_trust(const toml::key& key) const {
    if (settings_.check.search.restrict_to && !settings_.config)
      fail(key.source(), fmt::format("under --restrict, {} {} taken only from a file given with "
                                     "--config; if this one cannot be trusted, give --no-config",
                                     key.str(), key.str().ends_with('s') ? "are" : "is"));
  }

  void add_documents(const toml::node& tables) {
    if (!tables.is_array_of_tables())
      fail(tables.source(), "write [[documents]] before each group of its settings");
    for (const toml::node& table : *tables.as_array()) {
      DocumentSettings& own = settings_.documents.emplace_back(
          DocumentSettings{{}, settings_.check, settings_.is_concatenated});
      for (const auto& [key, value] : *table.as_table()) apply_to_documents(key, value, own);
      own.is_plain = purpose_of(*table.as_table()) != TablePurpose::Other;
      if (own.patterns.empty())
        fail(table.source(), R"(this needs a list of files, such as files = ["conf/*.conf"])");
    }
  }

  /// What the caller gives stays.
  void apply_to_documents(const toml::key& key, const toml::node& value,
                          DocumentSettings& own) const {
    LoadOptions& load = own.check.load;
    if (key == "files") {
      for_each_string(value,
                      [&](const std::string& pattern) { own.patterns.add(with_slashes(pattern)); });
    } else if (key == "dtd" || key == "sgml-declaration") {
      require_trust(key);
      const std::string path = path_named(string_of(value));
      std::optional<std::string>& file = key == "dtd" ? load.dtd : load.sgml_declaration;
      file = file.value_or(path);
    } else if (key == "syntax") {
      const std::string name = string_of(value);
      if (name != "xml" && name != "sgml") fail(value.source(), R"(expected "xml" or "sgml")");
      load.syntax = load.syntax.value_or(name == "xml" ? Syntax::Xml : Syntax::Sgml);
    } else if (key == "encoding") {
      if (!is_known_encoding(string_of(value))) fail(value.source(), "this encoding is not known");
      if (load.read.encoding.empty()) load.read.encoding = string_of(value);
    } else if (key == "xinclude") {
      own.check.reader.xinclude = xinclude_by(value);
    } else if (key == "ignore") {
      for_each_ignored(value, [&](const Ignored& ignored) {
        if (!std::holds_alternative<IgnoredRule>(ignored))
          throw std::runtime_error(
              "this is for `diff`, so it belongs in the list before the first [[documents]]");
        own.check.rules.ignored.add(std::get<IgnoredRule>(ignored));
      });
    } else if (key == "concatenated") {
      own.is_concatenated = flag_of(value) || own.is_concatenated;
    } else {
      fail(key.source(),
           fmt::format("there is no key {} under [[documents]]; its keys are files, dtd, syntax, "
                       "encoding, sgml-declaration, xinclude, concatenated and ignore",
                       quote(key.str())));
    }
  }

  [[nodiscard]] bool xinclude_by(const toml::node& value) const {
    settings_.mentions_xinclude = true;
    return flag_of(value) || gives_xinclude_;
  }

  [[nodiscard]] bool flag_of(const toml::node& value) const {
    if (!value.is_boolean()) fail(value.source(), "expected true or false");
    return value.value_or(false);
  }

  [[nodiscard]] std::string string_of(const toml::node& value) const {
    if (!value.is_string()) fail(value.source(), "expected text in quotes");
    return value.as_string()->get();
  }

  void for_each_string(const toml::node& value,
                       const std::function<void(const std::string&)>& take) const {
    const toml::array* items = value.as_array();
    if (items == nullptr) fail(value.source(), R"(expected a list, such as ["a", "b"])");
    for (const toml::node& item : *items) {
      const std::string text = string_of(item);
      try {
        take(text);
      } catch (const std::runtime_error& error) {
        fail(item.source(), error.what());
      }
    }
  }

  [[noreturn]] void fail(const toml::source_region& where, const std::string& message) const {
    throw std::runtime_error(
        fmt::format("{}:{}:{}: {}", path_, where.begin.line, where.begin.column, message));
  }

  std::string path_;
  const Files& files_;
  ProjectSettings& settings_;
  RuleChoice given_;
  bool gives_xinclude_;
};

}  // namespace

void apply_config(ProjectSettings& settings, const std::string& folder, const Files& files) {
  if (const auto path = settings.config         ? settings.config
                        : settings.reads_config ? find_config(folder, files)
                                                : std::nullopt)
    ConfigReader(*path, settings, files).read();
  if (settings.uses_system_catalogs) settings.check.search.use_system_catalogs();
  for (DocumentSettings& own : settings.documents) own.check.search = settings.check.search;
}

}  // namespace dtdcheck::core
