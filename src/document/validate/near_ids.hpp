// The IDs that references which lead nowhere may have meant.
//
// A document may have very many of both. So the references are indexed, and each ID is looked up
// once: by its digits, by its letters in either case, and by each of its starts and ends.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace dtdcheck::core {

class NearIds {
 public:
  /// All the references come before the first ID. Each must outlive this.
  void want(std::string_view reference);
  void offer(std::string_view id);
  [[nodiscard]] bool wants_any() const { return !lengths_.empty(); }

  /// For one that was wanted. The likeliest come first.
  [[nodiscard]] std::vector<std::string> of(std::string_view reference);

 private:
  using Ids = std::vector<std::string_view>;

  /// With a prefix or a suffix that the reference leaves out.
  struct Longer {
    void add(std::string_view id);

    std::string_view least;
    std::string_view greatest;
  };

  std::set<std::size_t> lengths_;
  std::unordered_map<std::string, Ids> by_digits_;  // "tbl4" is no slip for "tbl1".
  std::unordered_map<std::string, Ids> by_capitals_;
  std::unordered_map<std::string_view, Longer> longer_;
  std::size_t comparisons_left_ = 2'000'000;
};

}  // namespace dtdcheck::core
