#include <fmt/format.h>

#include <algorithm>

#include "base/text/wording.hpp"
#include "dtdcheck/conversions.hpp"

namespace dtdcheck {

core::Limits limits_of(const Options& options) {
  core::Limits limits;
  const std::span<const core::LimitInfo> known = core::all_limits();
  for (const auto& [name, value] : options.limits) {
    const auto limit = std::ranges::find(known, name, &core::LimitInfo::option);
    if (limit == known.end()) throw std::runtime_error("there is no limit " + core::quote(name));
    if (value < 1 || value > limit->ceiling)
      throw std::runtime_error(
          fmt::format("{} takes a whole number from 1 to {}, not {}", name, limit->ceiling, value));
    limits.*limit->limit = value;
  }
  return limits;
}

core::ProjectSettings settings_of(const Options& options) {
  core::ProjectSettings settings;
  settings.config = options.config;
  settings.reads_config = options.finds_config;
  settings.uses_system_catalogs = !options.files;

  core::CheckOptions& check = settings.check;
  check.search.catalogs = options.catalogs;
  check.search.paths = options.paths;
  check.search.restrict_to = options.restrict_to;
  check.reader.xinclude = options.xinclude;
  if (options.syntax)
    check.load.syntax = options.syntax == Syntax::Xml ? core::Syntax::Xml : core::Syntax::Sgml;
  check.load.dtd = options.dtd;
  check.load.sgml_declaration = options.sgml_declaration;

  core::ReadOptions& read = check.load.read;
  read.max_errors = options.max_errors;
  read.encoding = options.encoding.value_or("");
  read.included = options.include;
  read.limits = limits_of(options);
  read.finds_xpaths = true;
  core::require_sound(read);

  for (const std::string& rule : options.ignore) settings.ignore(core::what_to_ignore(rule));
  for (const std::string& rule : options.enable)
    check.rules.enabled.insert(core::rule_to_enable(rule));
  check.rules.roots = options.roots;
  check.rules.warnings_as_errors = options.warnings_as_errors;
  return settings;
}

core::Form to_core(Form form) {
  if (form == Form::Dtd) return core::Form::Dtd;
  return form == Form::Esis ? core::Form::Esis : core::Form::Xml;
}

core::ExplainRequest to_core(ExplainFormat format) {
  static_assert(core::index_of(ExplainFormat::Svg) == core::index_of(core::ExplainFormat::Svg) &&
                core::index_of(ExplainFormat::Dot) == core::index_of(core::ExplainFormat::Dot));
  return {static_cast<core::ExplainFormat>(format)};
}

}  // namespace dtdcheck
