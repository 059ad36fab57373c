#include "repair/apply/fix_loop.hpp"

#include <algorithm>

#include "repair/advice/advice.hpp"

namespace dtdcheck::core {
namespace {

std::size_t count_errors(const Report& report) {
  return report.omitted_errors + report.diagnostics.size();
}

bool is_worse(Verdict after, Verdict before) {
  return (before == Verdict::Valid && after != Verdict::Valid) ||
         (before == Verdict::Invalid && !is_readable(after));
}

class FixLoop {
 public:
  explicit FixLoop(const FixJob& job) : job_(job) {}

  FixResult run(Report report) {
    constexpr std::size_t kMostIdleRounds = 12;
    hold_files(report);
    report = job_.check();
    Undo since_progress;
    for (std::size_t least = count_errors(report), idle = 0; idle < kMostIdleRounds;) {
      // An edit is made only to the bytes that the check saw.
      if (hold_files(report)) {
        report = job_.check();
        continue;
      }
      Undo round{{}, result_.fixed};
      if (!apply(report, round)) return std::move(result_);
      const Verdict before = std::exchange(report, job_.check()).verdict;
      if (is_worse(report.verdict, before)) return undo(round);
      if (idle++ == 0) since_progress = {{}, round.fixed};
      since_progress.texts.merge(round.texts);
      if (count_errors(report) < least || before != report.verdict)
        std::tie(least, idle) = std::pair(count_errors(report), 0);
    }
    return undo(since_progress);
  }

 private:
  struct Undo {
    std::map<std::string, Draft::Change> texts;
    std::size_t fixed = 0;
  };

  FixResult undo(Undo& earlier) {
    for (auto& [path, change] : earlier.texts) job_.draft.put(path, std::move(change));
    result_.fixed = earlier.fixed;
    return std::move(result_);
  }

  /// Puts into the draft the files that its suggestions edit. True if any is new there.
  bool hold_files(const Report& report) {
    bool is_any_new = false;
    for (const Finding& finding : report.diagnostics) {
      const Suggestion* suggestion = job_.policy.suggestion_of(finding);
      for (const Replacement& edit :
           suggestion == nullptr ? std::span<const Replacement>() : suggestion->edits) {
        if (!is_editable_.try_emplace(edit.path, false).second) continue;
        try {
          std::string bytes = job_.read(edit.path);
          // A prolog gets its suggestions before the rest of its file is read.
          if (has_merge_conflict(bytes)) throw ReadError("it has a merge conflict");
          if (job_.draft.find(edit.path) == nullptr) job_.draft.put(edit.path, {bytes, bytes});
          is_any_new = is_editable_[edit.path] = true;
        } catch (const ReadError& error) {
          result_.refusals.insert(edit.path + " is left alone: " + error.what());
        }
      }
    }
    return is_any_new;
  }

  /// False if there was nothing to do.
  bool apply(const Report& report, Undo& round) {
    std::map<std::string, std::vector<const Replacement*>> edits;  // By canonical path.
    std::size_t count = 0;
    for (const Finding& finding : report.diagnostics) {
      const Suggestion* suggestion = job_.policy.suggestion_of(finding);
      if (suggestion == nullptr ||
          !std::ranges::all_of(suggestion->edits,
                               [&](const Replacement& edit) { return is_editable_.at(edit.path); }))
        continue;
      // A file that goes by two names is edited under one of them in each round.
      const auto is_own = [&](const Replacement& edit) {
        const std::vector<const Replacement*>& known = edits[canonical(edit.path)];
        return known.empty() || known.front()->path == edit.path;
      };
      if (!std::ranges::all_of(suggestion->edits, is_own)) continue;
      for (const Replacement& edit : suggestion->edits)
        edits[canonical(edit.path)].push_back(&edit);
      ++count;
    }
    for (auto& [path, own] : edits) {
      if (own.empty()) continue;
      round.texts.emplace(path, *job_.draft.find(path));
      if (apply(path, own)) continue;
      result_.refusals.insert(own.front()->path +
                              " is left alone: its encoding does not allow the edits");
      is_editable_[own.front()->path] = false;
      result_ = undo(round);
      round.texts.clear();
      return apply(report, round);
    }
    result_.fixed += count;
    return count > 0;
  }

  bool apply(const std::string& path, std::vector<const Replacement*>& replacements) const {
    std::ranges::stable_sort(replacements, {}, [](const Replacement* edit) {
      return std::pair(edit->offset, edit->length);
    });
    const Source file = Source::file(Provenance::Local, path, replacements.front()->encoding, {});
    std::vector<Edit> edits;
    for (const Replacement* edit : replacements)
      edits.push_back({{&file, edit->offset, edit->length}, edit->text});
    return job_.draft.apply(path, edits);
  }

  const std::string& canonical(const std::string& path) {
    const auto [entry, is_new] = canonical_.try_emplace(path);
    if (is_new) entry->second = job_.draft.canonical(path);
    return entry->second;
  }

  const FixJob& job_;
  FixResult result_;
  std::map<std::string, bool> is_editable_;  // By path, as the reports have it.
  std::map<std::string, std::string> canonical_;
};

}  // namespace

const Suggestion* FixPolicy::suggestion_of(const Finding& finding) const {
  const std::optional<Suggestion>& own = finding.suggestion;
  return own && own->applicability >= least && (edits_dtds || !own->edits_a_dtd) ? &*own : nullptr;
}

FixResult apply_fixes(const Report& report, const FixJob& job) { return FixLoop(job).run(report); }

}  // namespace dtdcheck::core
