#include "report/rules.hpp"

#include <fmt/format.h>

#include <array>

#include "base/text/index.hpp"

namespace dtdcheck::core {
namespace {

std::string_view kind_title(RuleKind kind) {
  constexpr std::array<std::string_view, 6> kTitles{"Errors that leave an input unchecked",
                                                    "Errors that make an input malformed",
                                                    "Errors that make an input invalid",
                                                    "Errors that make an input invalid",
                                                    "Warnings",
                                                    "Warnings that are off by default"};
  return kTitles.at(index_of(kind));
}

bool starts_kind(const RuleInfo& rule) {
  return &rule == all_rules().data() || kind_title((&rule - 1)->kind) != kind_title(rule.kind);
}

}  // namespace

std::string rule_text(const RuleInfo& rule) {
  const std::string kind = !is_warning(rule.kind)
                               ? fmt::format("error ({})", name_of(verdict_of(rule.rule)))
                           : rule.kind == RuleKind::Warning ? "warning"
                                                            : "warning, off by default";
  std::string text = fmt::format("{}: {}\n\n{}\n{}\n", rule.name, kind, rule.reason, rule.repair);
  if (rule.kind == RuleKind::OptionalWarning)
    text += fmt::format("\nTurn it on with --enable {}.\n", rule.name);
  if (is_advisory(rule.rule))
    text += fmt::format(
        "\nTurn it off with --ignore {0}, or for one declaration with\n<!-- dtdcheck: ignore {0} "
        "--> before it.\n",
        rule.name);
  if (!is_advisory(rule.rule) && verdict_of(rule.rule) == Verdict::Invalid)
    text += fmt::format("\nWith --ignore {}, it is only counted.\n", rule.name);
  return text;
}

std::string rules_text() {
  std::string text;
  for (const RuleInfo& rule : all_rules()) {
    if (starts_kind(rule))
      text += fmt::format("{}{}:\n", text.empty() ? "" : "\n", kind_title(rule.kind));
    text += fmt::format("  {:26} {}\n", rule.name, rule.reason);
  }
  return text;
}

std::string rules_markdown() {
  std::string text =
      "# Rules\n\n<!-- Written by `dtdcheck rules --format markdown`, from src/base/text/rule.cpp. "
      "-->\n\n"
      "Warnings, and errors that make an input invalid, can be "
      "[ignored](commands.md#choosing-rules).\n";
  for (const RuleInfo& rule : all_rules()) {
    if (starts_kind(rule))
      text += fmt::format("\n## {}\n\n| Rule | Meaning | Repair |\n|---|---|---|\n",
                          kind_title(rule.kind));
    text += fmt::format("| `{}` | {} | {} |\n", rule.name, rule.reason, rule.repair);
  }
  return text;
}

}  // namespace dtdcheck::core
