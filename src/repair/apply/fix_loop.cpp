#include "repair/apply/fix_loop.hpp"

#include <algorithm>
#include <unordered_set>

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

  FixResult run(const Report& earlier) {
    constexpr std::size_t kMostSweeps = 100;
    constexpr std::size_t kMostIdleSweeps = 12;
    constexpr std::size_t kBytesForEachError = 2500;
    hold_files(earlier);
    range_.count = std::max(range_.count, earlier.bytes / kBytesForEachError);
    check();
    least_errors_ = count_errors(report_);
    for (std::size_t sweeps = 0; sweeps < kMostSweeps && idle_sweeps_ < kMostIdleSweeps; ++sweeps) {
      ++idle_sweeps_;
      if (!sweep()) return std::move(result_);
    }
    undo_to(0);
    return std::move(result_);
  }

 private:
  /// What a round has done to one file.
  struct Step {
    std::string path;
    std::vector<Splice> undoing;
    std::size_t fixed_before;
  };

  void check() {
    // An edit is made only to the bytes that the check saw.
    do {
      report_ = {};
      report_ = job_.check(range_);
    } while (hold_files(report_));
  }

  /// False if there is no more to be done.
  bool sweep() {
    const std::size_t fixed_before = result_.fixed;
    // Edits that remove no error would keep the range in one place.
    std::size_t rounds_left = 2 * (count_errors(report_) / range_.count + 1);
    for (bool is_last = false; !is_last;) {
      const std::size_t steps = steps_.size();
      const Verdict before = report_.verdict;
      is_last = count_errors(report_) <= range_.end() || --rounds_left == 0;
      const std::size_t mended = apply();
      if (is_last && result_.fixed == fixed_before) return false;
      // The errors that stay come before those that have not been seen.
      range_.first = is_last ? 0 : range_.end() - std::min(mended, range_.count);
      check();
      if (is_worse(report_.verdict, before)) {
        undo_to(steps);
        return false;
      }
      if (count_errors(report_) < least_errors_ || before != report_.verdict) {
        least_errors_ = count_errors(report_);
        idle_sweeps_ = 0;
        steps_.clear();
      }
    }
    return true;
  }

  void undo_to(std::size_t steps) {
    for (; steps_.size() > steps; steps_.pop_back()) {
      job_.draft.undo(steps_.back().path, steps_.back().undoing);
      result_.fixed = steps_.back().fixed_before;
    }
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
          Draft::Change file(job_.original(edit.path));
          // A prolog gets its suggestions before the rest of its file is read.
          if (has_merge_conflict(file.after)) throw ReadError("it has a merge conflict");
          if (job_.draft.find(edit.path) == nullptr) job_.draft.put(edit.path, std::move(file));
          is_any_new = is_editable_[edit.path] = true;
        } catch (const ReadError& error) {
          result_.refusals.insert(edit.path + " is left alone: " + error.what());
        }
      }
    }
    return is_any_new;
  }

  /// Makes the report's suggestions, and returns how many of its errors they are for.
  std::size_t apply() {
    std::map<std::string, std::vector<const Replacement*>> edits;  // By canonical path.
    std::size_t count = 0;
    std::unordered_set<const Cause*> causes;
    for (const Finding& finding : report_.diagnostics) {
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
      causes.insert(finding.cause.get());
    }
    const std::size_t steps = steps_.size();
    for (auto& [path, own] : edits) {
      if (own.empty()) continue;
      if (std::optional<std::vector<Splice>> undoing = apply(path, own)) {
        steps_.push_back({path, std::move(*undoing), result_.fixed});
        continue;
      }
      result_.refusals.insert(own.front()->path +
                              " is left alone: its encoding does not allow the edits");
      is_editable_[own.front()->path] = false;
      undo_to(steps);
      return apply();
    }
    result_.fixed += count;
    return static_cast<std::size_t>(std::ranges::count_if(
        report_.diagnostics, [&](const Finding& one) { return causes.contains(one.cause.get()); }));
  }

  std::optional<std::vector<Splice>> apply(const std::string& path,
                                           std::vector<const Replacement*>& replacements) const {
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
  Report report_;  // Of the draft as it is.
  ErrorRange range_ = kUsualRound;
  std::size_t least_errors_ = 0;
  std::size_t idle_sweeps_ = 0;  // Since there were fewer errors than ever, or another verdict.
  std::vector<Step> steps_;      // Since then.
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
