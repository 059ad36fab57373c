// A module or a chapter that is given alone has errors that its DTD or book has not. This finds
// that owner among the files nearby, so that the report can say so.
#pragma once

#include <map>
#include <mutex>
#include <set>

#include "check/checker.hpp"

namespace dtdcheck::core {

/// Safe to share between threads.
class Owners {
 public:
  explicit Owners(const ConfinedFiles& files) : files_(files) {}

  /// For a file that the user has named.
  void tell_if_part(Report& report, FileKind checked_as);

 private:
  struct Owner {
    std::string path;
    ExternalRequest::Role role;
  };

  [[nodiscard]] const Owner* owner_of(const std::string& path);
  void search(const std::string& folder);

  const ConfinedFiles& files_;
  std::mutex mutex_;
  std::set<std::string> searched_;
  std::map<std::string, Owner> owners_;  // By the canonical paths of their parts.
  std::size_t bytes_left_ = 20'000'000;
};

}  // namespace dtdcheck::core
