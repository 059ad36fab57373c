// The one way in which files are read, from the disk or from elsewhere.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "base/platform/files.hpp"
#include "base/text/stream.hpp"

namespace dtdcheck::core {

class Files {
 public:
  virtual ~Files() = default;

  /// Opens regular files only. Throws ReadError.
  [[nodiscard]] virtual std::unique_ptr<Stream> open(const std::string& path) const = 0;
  /// The same for an absolute path without symbolic links. Fails if it has come to hold one.
  [[nodiscard]] virtual std::unique_ptr<Stream> open_real(const std::string& path) const = 0;
  /// Nothing if it is not a symbolic link. Throws ReadError if that cannot be told.
  [[nodiscard]] virtual std::optional<std::string> link_target(const std::string& path) const = 0;
  /// True also for what cannot be opened, so that the reason gets reported.
  [[nodiscard]] virtual bool exists(const std::string& path) const = 0;
  /// A file beside it whose name differs only in letter case, if that can be told.
  [[nodiscard]] virtual std::optional<std::string> in_other_case(
      const std::string& /*path*/) const {
    return std::nullopt;
  }
  /// What a folder holds, in no particular order, if that can be told.
  [[nodiscard]] virtual std::vector<std::string> names_in(const std::string& /*folder*/,
                                                          std::size_t /*most*/) const {
    return {};
  }
  /// Absolute, with symbolic links resolved.
  [[nodiscard]] virtual std::string canonical(const std::string& path) const = 0;
};

/// Passes on each question that a subclass does not answer itself.
class FilesOver : public Files {
 public:
  explicit FilesOver(const Files& below) : below_(&below) {}

  [[nodiscard]] std::optional<std::string> link_target(const std::string& path) const override {
    return below_->link_target(path);
  }
  [[nodiscard]] bool exists(const std::string& path) const override { return below_->exists(path); }
  [[nodiscard]] std::optional<std::string> in_other_case(const std::string& path) const override {
    return below_->in_other_case(path);
  }
  [[nodiscard]] std::vector<std::string> names_in(const std::string& folder,
                                                  std::size_t most) const override {
    return below_->names_in(folder, most);
  }
  [[nodiscard]] std::string canonical(const std::string& path) const override {
    return below_->canonical(path);
  }

 protected:
  const Files* below_;
};

[[nodiscard]] const Files& disk_files();
/// Those of a folder on the disk, in no particular order. None if it cannot be read.
[[nodiscard]] std::vector<platform::FolderEntry> readable_entries(const std::string& folder,
                                                                  std::size_t most);

/// For a regular file that is already open.
[[nodiscard]] StreamOpener opener_from(platform::File file, std::uint64_t start);

}  // namespace dtdcheck::core
