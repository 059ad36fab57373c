#include "cli/config.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <filesystem>

#include "text/wording.hpp"

namespace dtdcheck::core {
namespace {

std::optional<std::string> find_config() {
  namespace fs = std::filesystem;
  std::error_code ignored;
  fs::path relative;
  for (fs::path folder = fs::current_path(ignored);;
       folder = folder.parent_path(), relative /= "..") {
    if (disk_files().exists(relative / "dtdcheck.toml")) return relative / "dtdcheck.toml";
    if (!folder.has_relative_path()) return std::nullopt;
  }
}

class ConfigReader {
 public:
  ConfigReader(std::string path, Settings& settings)
      : path_(std::move(path)), settings_(settings), given_(settings.check.rules) {}

  void read() {
    settings_.config_folder = std::filesystem::path(path_).parent_path();
    std::string content;
    try {
      content = text();
      for (const auto& [key, value] : toml::parse(content)) apply(key, value);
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

  [[nodiscard]] std::string text() const {
    constexpr std::size_t kLargest = 1'000'000;
    const ConfinedFiles files(disk_files(), settings_.check.search.restrict_to);
    std::string bytes = read_all(*files.open(path_), kLargest);
    if (bytes.size() == kLargest) throw ReadError("it is too large");
    const Encoding encoding = detect_encoding(bytes, {});
    return with_line_feeds(decode(std::move(bytes), encoding));
  }

  void apply(const toml::key& key, const toml::node& value) {
    CheckOptions& check = settings_.check;
    if (key == "catalogs" || key == "paths") {
      // Whoever wrote the inputs may also have written this file.
      if (check.search.restrict_to && !settings_.config)
        fail(key.source(),
             fmt::format("under --restrict, {} are taken only from a file given with --config",
                         key.str()));
      auto& list = key == "paths" ? check.search.paths : check.search.catalogs;
      for_each_string(value, [&](const std::string& name) {
        list.push_back(std::filesystem::path(settings_.config_folder) / with_slashes(name));
      });
    } else if (key == "exclude") {
      for_each_string(value, [&](const std::string& pattern) {
        settings_.excluded.push_back(with_slashes(pattern));
      });
    } else if (key == "roots") {
      for_each_string(value, [&](const std::string& name) { check.rules.roots.push_back(name); });
    } else if (key == "enable") {
      for_each_string(value, [&](const std::string& name) {
        check.rules.enabled.insert(switchable_rule(name));
      });
    } else if (key == "ignore") {
      for_each_string(value, [&](const std::string& name) {
        if (!given_.enabled.contains(switchable_rule(name)))
          check.rules.ignored.insert(switchable_rule(name));
      });
    } else if (key == "warnings-as-errors") {
      if (!value.is_boolean()) fail(value.source(), "expected true or false");
      check.rules.warnings_as_errors = given_.warnings_as_errors || value.value_or(false);
    } else {
      fail(key.source(), fmt::format("there is no key {}; the keys are catalogs, paths, exclude, "
                                     "roots, enable, ignore and warnings-as-errors",
                                     quote(key.str())));
    }
  }

  void for_each_string(const toml::node& value,
                       const std::function<void(const std::string&)>& take) const {
    const toml::array* items = value.as_array();
    if (items == nullptr) fail(value.source(), R"(expected a list, such as ["a", "b"])");
    for (const toml::node& item : *items) {
      if (!item.is_string()) fail(item.source(), "expected text in quotes");
      try {
        take(item.as_string()->get());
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
  Settings& settings_;
  RuleChoice given_;
};

}  // namespace

void apply_config(Settings& settings) {
  if (const auto path = settings.config         ? settings.config
                        : settings.reads_config ? find_config()
                                                : std::nullopt)
    ConfigReader(*path, settings).read();
}

}  // namespace dtdcheck::core
