// Small helpers for the words of messages.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace dtdcheck::core {

inline constexpr std::size_t kAbridgedLength = 80;

/// "a, b or c", or "a, b, c or 12 others" if there are more than `most`.
[[nodiscard]] std::string list_of(std::span<const std::string> items, std::string_view conjunction,
                                  std::size_t most = 8);
[[nodiscard]] std::string join(std::span<const std::string> items, std::string_view separator);
/// "1 error", "2 errors".
[[nodiscard]] std::string count_of(std::size_t count, std::string_view noun);
/// Cuts long text short, at a character.
[[nodiscard]] std::string abridge(std::string_view text, std::size_t most = kAbridgedLength);
/// Abridged, in double quotes.
[[nodiscard]] std::string quote(std::string_view text);

/// Finds, among the names offered, those that `written` is most likely a typo for: in its letters,
/// their case, or its prefix.
class NearestName {
 public:
  /// For each letter in capitals, a bit for each place at which a name has it.
  using Places = std::array<std::uint64_t, 256>;

  /// An edit adds, drops, changes or swaps a letter. Short names are allowed fewer.
  explicit NearestName(std::string_view written, std::size_t most_edits = 2);
  /// True if this is the best so far.
  bool offer(std::string_view name);
  [[nodiscard]] std::optional<std::string> best() const {
    return names_.empty() ? std::nullopt : std::optional(names_.front());
  }
  /// Whether the best is one typo away at most, and no other is.
  [[nodiscard]] bool is_clear() const {
    return !names_.empty() && distances_[0] / 2 <= 1 &&
           (names_.size() == 1 || distances_[1] / 2 > distances_[0] / 2);
  }
  [[nodiscard]] bool differs_only_in_case() const;
  /// The best, and any that are just as near.
  [[nodiscard]] std::span<const std::string> equally_near() const;
  /// A few, the best first.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

 private:
  std::string written_;
  std::string local_part_;
  Places places_{};
  std::size_t
      bound_;  // A name is nearer than this. An edit is 2; another first letter breaks ties.
  std::vector<std::string> names_;
  std::vector<std::size_t> distances_;
};

/// Whether adding, dropping or replacing a character, or swapping two, is all that sets them apart
/// besides letter case.
[[nodiscard]] bool is_one_key_apart(std::string_view written, std::string_view meant);
/// Whether it has another prefix or another number, which is no typo.
[[nodiscard]] bool is_other_name(std::string_view written, std::string_view meant);
/// Whether a text ends in a ">" as a tag does, and not as a comparison or an arrow does.
[[nodiscard]] bool ends_like_a_tag(std::string_view text);

/// What follows the prefix and its colon, if there is one.
[[nodiscard]] inline std::string_view local_part(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

}  // namespace dtdcheck::core
