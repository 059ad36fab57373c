// Small helpers for the words of messages.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace dtdcheck::core {

/// "a, b or c", or "a, b, c or 12 others" if there are more than `most`.
[[nodiscard]] std::string list_of(std::span<const std::string> items, std::string_view conjunction,
                                  std::size_t most = 8);
[[nodiscard]] std::string join(std::span<const std::string> items, std::string_view separator);
/// "1 error", "2 errors".
[[nodiscard]] std::string count_of(std::size_t count, std::string_view noun);
/// Cuts long text short, at a character.
[[nodiscard]] std::string abridge(std::string_view text, std::size_t most = 80);
/// Abridged, in double quotes.
[[nodiscard]] std::string quote(std::string_view text);

/// Finds, among the names offered, the one that `written` is most likely a slip for.
class NearestName {
 public:
  explicit NearestName(std::string_view written);
  /// True if this is the best so far.
  bool offer(std::string_view name);
  [[nodiscard]] const std::optional<std::string>& best() const { return best_; }

 private:
  std::string written_;
  std::size_t
      bound_;  // A better name is nearer than this. An edit is 2; another first letter breaks ties.
  std::optional<std::string> best_;
};

}  // namespace dtdcheck::core
