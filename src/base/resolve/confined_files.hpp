// `--restrict`: the one place that decides whether a file may be read or changed.
//
// Whoever wrote the inputs also made what is in their folder, symbolic links included. So a path
// is followed here one name at a time, and judged by where it ends and by the links on its way.
// The file is then opened by that real path, following no link, so that the file that was judged
// is the file that is read. A path that cannot be followed is refused.
#pragma once

#include "base/platform/path.hpp"
#include "base/resolve/files.hpp"

namespace dtdcheck::core {

enum class NamedBy : std::uint8_t {
  User,  ///< Or by a file that the user trusts. It may be anywhere, if no input's link leads there.
  Input,  ///< It must be in the folder.
};

class ConfinedFiles final : public FilesOver {
 public:
  /// Without a folder, everything is allowed.
  ConfinedFiles(const Files& below, const std::optional<std::string>& folder);

  [[nodiscard]] bool is_restricted() const { return is_restricted_; }
  /// Why the file may not be used; nothing if it may.
  [[nodiscard]] std::optional<std::string> refusal(const std::string& path, NamedBy namer) const;
  /// Whether no input's author can have written this file.
  [[nodiscard]] bool is_outside(const std::string& path) const;

  [[nodiscard]] std::unique_ptr<Stream> open(const std::string& path, NamedBy namer) const;
  [[nodiscard]] std::unique_ptr<Stream> open(const std::string& path) const override {
    return open(path, NamedBy::User);
  }
  [[nodiscard]] std::unique_ptr<Stream> open_real(const std::string& path) const override {
    return below_->open_real(path);
  }
  // A link that may not be followed could lead to another computer, so not even these look there.
  [[nodiscard]] bool exists(const std::string& path) const override {
    return refusal(path, NamedBy::User) || below_->exists(path);
  }
  [[nodiscard]] std::optional<std::string> in_other_case(const std::string& path) const override {
    return refusal(path, NamedBy::Input) ? std::nullopt : below_->in_other_case(path);
  }
  [[nodiscard]] std::string canonical(const std::string& path) const override {
    return refusal(path, NamedBy::User) ? normal_path(join_path(working_folder_, path))
                                        : below_->canonical(path);
  }

 private:
  struct Destination {
    std::string real_path;
    std::optional<std::string> refusal;
  };

  [[nodiscard]] Destination follow(const std::string& path, NamedBy namer) const;
  [[nodiscard]] bool holds(const std::string& real_path) const;

  bool is_restricted_;
  std::string working_folder_;
  std::optional<std::string> folder_;  // Its real path, if it has one.
};

}  // namespace dtdcheck::core
