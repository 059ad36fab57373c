// What a Validator keeps from call to call, and the work that it does with that. Not installed.
#pragma once

#include <mutex>

#include "base/resolve/memory_files.hpp"
#include "dtdcheck/conversions.hpp"
#include "workspace/mender.hpp"

namespace dtdcheck {

/// Safe to share between threads, while the working folder stays the same. All of it, its
/// destructor too, needs a deep stack. A bad request throws std::runtime_error.
class Engine {
 public:
  explicit Engine(const Options& options);

  [[nodiscard]] Report check(core::FileKind kind, const Input& input);
  [[nodiscard]] FixResult fix(core::FileKind kind, const Input& input, const FixOptions& how);
  [[nodiscard]] Comparison diff(const Input& old_dtd, const Input& new_dtd);
  [[nodiscard]] Report convert(core::Form form, const Input& input, core::Output& output);

  /// With the settings that dtdcheck.toml has for that file.
  [[nodiscard]] const core::Checker& checker_for(const std::string& path) {
    return workspace_.checker(settings_.for_document(path));
  }
  [[nodiscard]] const core::Checker& checker() { return workspace_.checker(); }
  [[nodiscard]] core::Input open(const Input& input);
  [[nodiscard]] Report finish(core::Report report, core::FileKind kind, const Input& input);

 private:
  /// What only one thread may use at a time.
  struct Worker {
    Worker(const core::Files& files, const core::ProjectSettings& settings)
        : mender(files, settings) {}

    core::AutomataCache automata_cache;
    core::Mender mender;
  };

  [[nodiscard]] const core::Files& files() const { return memory_ ? *memory_ : core::disk_files(); }
  template <class Work>
  auto with_worker(core::FileKind kind, const Input& input, const core::DocumentSettings* own,
                   const Work& work);
  [[nodiscard]] core::Input open_to_check(core::FileKind kind, const Input& input,
                                          const core::DocumentSettings* own);

  std::optional<core::MemoryFiles> memory_;
  core::ProjectSettings settings_;
  core::Workspace workspace_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Worker>> idle_;
};

}  // namespace dtdcheck
