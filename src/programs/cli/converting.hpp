// `convert`: where each input's result goes.
//
// With `--output`, a result is written to a hidden copy. That takes its name once it is known that
// the input is not a part of another, and that no input would be lost.
#pragma once

#include <map>
#include <mutex>

#include "programs/cli/input_finder.hpp"

namespace dtdcheck::core {

class Converting {
 public:
  /// Finds all the inputs first, so that no result is taken for one. Throws std::runtime_error.
  Converting(const Settings& settings, InputFinder& finder);

  [[nodiscard]] std::optional<FoundInput> next();
  /// Safe to call from several threads. Throws std::runtime_error if standard output fails.
  [[nodiscard]] Outcome convert(const FoundInput& found, const Checker& checker,
                                AutomataCache& automata_cache);
  /// For an input that is reported by itself.
  void keep(const std::string& input);
  /// Replaces the old results, and says what could not be written.
  [[nodiscard]] ExitStatus finish();

 private:
  struct Result {
    std::string path;  ///< As the user knows it.
    std::string real_path;
    std::unique_ptr<platform::StagedFile> file;
    bool is_cut_short = false;
  };

  [[nodiscard]] std::string path_of_result(const FoundInput& found) const;
  /// Throws ReadError.
  void stage(Result& result, const ConfinedFiles& files);
  void save(Result& result);

  const Settings& settings_;
  std::deque<FoundInput> inputs_;
  std::mutex mutex_;
  // These are by real path, in the form that the system compares.
  std::set<std::string> read_;
  std::set<std::string> input_folders_;
  std::map<std::string, std::string> claimed_;  // For each result, its input.
  std::multimap<std::string, Result> staged_;   // By input.
  std::vector<Result> replacing_;
  std::vector<std::string> refusals_;
  std::size_t saved_ = 0;
};

}  // namespace dtdcheck::core
