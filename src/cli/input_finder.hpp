// The inputs of a run, found one at a time, so that millions of them need no memory.
#pragma once

#include <deque>
#include <optional>
#include <set>

#include "cli/settings.hpp"

namespace dtdcheck::core {

struct FoundInput {
  std::string path;
  bool is_from_folder = false;
  std::string problem;  ///< If it is a folder that cannot be listed, why.

  /// Reads a pipe to its end. If anything fails, opening the input throws that.
  [[nodiscard]] Input open(const ConfinedFiles& files) const;
};

class InputFinder {
 public:
  InputFinder(const Settings& settings, const ConfinedFiles& files);

  /// Throws std::runtime_error if the list of files cannot be read.
  std::optional<FoundInput> next();
  [[nodiscard]] bool has_listed_a_folder() const { return !visited_folders_.empty(); }
  [[nodiscard]] std::size_t excluded_count() const { return excluded_; }

 private:
  std::optional<std::string> next_listed();
  std::string list_folder(const std::string& folder);
  [[nodiscard]] bool is_wanted(const std::string& path) const;
  [[nodiscard]] bool is_excluded(const std::string& path) const;

  const Settings& settings_;
  const ConfinedFiles& files_;
  std::deque<FoundInput> waiting_;
  std::set<std::string> visited_folders_;
  StreamOpener open_list_;  // Owns what was read from a pipe.
  std::optional<Window> list_;
  std::uint64_t list_at_ = 0;
  char separator_ = '\n';
  std::size_t excluded_ = 0;
};

}  // namespace dtdcheck::core
