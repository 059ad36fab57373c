// Files that hold many documents: archives, and documents end to end.
#pragma once

#include "base/resolve/input.hpp"
#include "base/resolve/libarchive.hpp"
#include "base/text/limits.hpp"

namespace dtdcheck::core {

/// Gives one document at a time. Each is copied, so that it can be checked while the next is read.
class Bundle {
 public:
  virtual ~Bundle() = default;
  /// What cannot be read comes as an input that throws when it is opened.
  virtual std::optional<Input> next() = 0;
};

struct BundleOptions {
  /// Given a member's path, as it is reported.
  std::function<bool(const std::string&)> wants;
  std::function<bool(const std::string&)> is_concatenated;
  Limits limits;
};

[[nodiscard]] Input failing_input(std::string path, const ReadError& error);
/// By its first bytes, or else its name. False if it cannot be read.
[[nodiscard]] bool is_archive(const Input& input);
[[nodiscard]] std::unique_ptr<Bundle> members_of(const Input& archive, BundleOptions options);
/// The file is read once.
[[nodiscard]] std::unique_ptr<Bundle> documents_in(Input file, const Limits& limits);

/// Reads by the central directory, and calls `open` three times. Throws ReadError.
[[nodiscard]] std::unique_ptr<Archive> open_zip(const StreamOpener& open);
/// Its regular files, and one of them. Both throw ReadError, the second also beyond `most` bytes.
[[nodiscard]] std::vector<std::string> names_in_zip(const StreamOpener& open);
[[nodiscard]] std::string read_zip_member(const StreamOpener& open, const std::string& name,
                                          std::size_t most);

}  // namespace dtdcheck::core
