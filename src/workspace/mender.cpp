#include "workspace/mender.hpp"

#include <algorithm>

#include "workspace/workspace.hpp"

namespace dtdcheck::core {

bool Mender::may_have_fixes(const Report& report, FixPolicy policy) {
  // Some errors get their suggestions only when more are collected.
  return report.omitted_errors > 0 ||
         std::ranges::any_of(report.diagnostics, [&](const Finding& diagnostic) {
           return policy.suggestion_of(diagnostic) != nullptr || diagnostic.count > 1;
         });
}

Outcome Mender::check(const FixTarget& target, std::optional<ErrorRange> round) {
  const auto options = [&] {
    const CheckOptions& own = settings_.options_for(target.settings);
    return round ? options_for_fixing(own, *round) : own;
  };
  Input input = target.input;
  if (const Draft::Change* own = draft_.find(input.path))
    input = {input.path, [own] { return stream_of(own->after); }};
  // A checker keeps the DTDs that it has read, so one that is being edited needs a new checker.
  if (target.policy.edits_dtds)
    return check_as(FileKind::Dtd, Checker(draft_, options()), input, automata_cache_);
  if (round.value_or(kUsualRound) != kUsualRound)
    return check_as(FileKind::Document, Checker(draft_, options()), input, automata_cache_);
  const Purpose purpose = round ? Purpose::Fixing : Purpose::Reporting;
  const Checker& checker =
      checkers_.try_emplace({target.settings, purpose}, draft_, options()).first->second;
  return check_as(FileKind::Document, checker, input, automata_cache_);
}

StreamOpener Mender::open_for_editing(const FixTarget& target, const std::string& path) const {
  const bool is_own = path == target.input.path;
  if (!is_own && !target.is_file)
    throw ReadError(target.input.path == kStandardInput ? "for standard input, no file is changed"
                                                        : "for bytes, no file is changed");
  if (const auto refusal = is_own ? std::nullopt : files_.refusal(path, NamedBy::Input))
    throw ReadError(*refusal);
  if (const auto objection =
          target.is_file && target.objection ? target.objection(path) : std::nullopt)
    throw ReadError(*objection);
  const Input input = target.is_file ? input_for(files_, path) : target.input;
  if (!Input{"", input.open_stored}.is_plain_file())
    throw ReadError("a compressed file is never edited");
  return input.open_stored;
}

FixResult Mender::mend(const FixTarget& target, const Report& report) {
  FixResult result = apply_fixes(
      report, {draft_, target.policy, [&](ErrorRange round) { return check(target, round).report; },
               [&](const std::string& path) { return open_for_editing(target, path); }});
  draft_.drop_unchanged();
  return result;
}

std::optional<std::string> Mender::save() {
  try {
    if (!draft_.changes().empty()) save_keeping_links(draft_);
    return std::nullopt;
  } catch (const std::runtime_error& error) {
    draft_.clear();
    return error.what();
  }
}

}  // namespace dtdcheck::core
