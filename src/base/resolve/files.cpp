#include "base/resolve/files.hpp"

#include <algorithm>
#include <map>
#include <mutex>

#include "base/platform/path.hpp"
#include "base/text/chars.hpp"

namespace dtdcheck::core {
namespace {

using platform::File;

class FileStream final : public Stream {
 public:
  FileStream(std::shared_ptr<const File> file, std::uint64_t start)
      : file_(std::move(file)), start_(start), offset_(start) {}
  explicit FileStream(File file) : FileStream(std::make_shared<const File>(std::move(file)), 0) {}

  [[nodiscard]] std::size_t size_hint() const override {
    return static_cast<std::size_t>(std::min<std::uint64_t>(file_->size(), kLongestStream));
  }
  [[nodiscard]] std::unique_ptr<Stream> another_pass() const override {
    return std::make_unique<FileStream>(file_, start_);
  }
  void skip(std::size_t count) override {
    offset_ += std::min<std::uint64_t>(count, INT64_MAX / 2);
  }
  std::size_t read(char* into, std::size_t size) override {
    const std::size_t count = has_ended_ ? 0 : file_->read_at(offset_, into, size);
    offset_ += count;
    has_ended_ = count < size && offset_ == file_->size();  // That spares a system call.
    return count;
  }

 private:
  std::shared_ptr<const File> file_;
  std::uint64_t start_;
  std::uint64_t offset_;
  bool has_ended_ = false;
};

class DiskFiles final : public Files {
 public:
  [[nodiscard]] std::unique_ptr<Stream> open(const std::string& path) const override {
    return std::make_unique<FileStream>(File::open(path));
  }

  [[nodiscard]] std::unique_ptr<Stream> open_real(const std::string& path) const override {
    return std::make_unique<FileStream>(File::open_real(path));
  }

  [[nodiscard]] std::optional<std::string> link_target(const std::string& path) const override {
    return platform::link_target(path);
  }

  [[nodiscard]] bool exists(const std::string& path) const override {
    return platform::status_of(path).type != platform::FileType::Missing;
  }

  [[nodiscard]] std::optional<std::string> in_other_case(const std::string& path) const override {
    const std::string folder = parent_of(path);
    const std::string own = last_name_of(path);
    const std::scoped_lock lock(mutex_);
    list(absolute_path(join_path(folder, ".")));
    for (auto [name, end] = listed_.names.equal_range(upper(own)); name != end; ++name) {
      if (name->second != own) return join_path(folder, name->second);
    }
    return std::nullopt;
  }

  [[nodiscard]] std::vector<std::string> names_in(const std::string& folder,
                                                  std::size_t most) const override {
    std::vector<std::string> names;
    for (platform::FolderEntry& entry : readable_entries(folder, most))
      names.push_back(std::move(entry.name));
    return names;
  }

  [[nodiscard]] std::string canonical(const std::string& path) const override {
    return platform::real_path(path);
  }

 private:
  struct Listing {
    std::string folder;
    std::int64_t modified = 0;
    std::multimap<std::string, std::string> names{};  // By their capitals.
  };

  /// The last one is kept, as all the documents of a large folder may ask for the same missing
  /// file.
  void list(const std::string& folder) const {
    constexpr std::size_t kMostEntries = 10'000;
    const std::int64_t modified = platform::status_of(folder).modified;
    if (listed_.folder == folder && listed_.modified == modified) return;
    listed_ = {folder, modified};
    for (const std::string& name : names_in(folder, kMostEntries))
      listed_.names.emplace(upper(name), name);
  }

  mutable std::mutex mutex_;
  mutable Listing listed_;
};

}  // namespace

std::vector<platform::FolderEntry> readable_entries(const std::string& folder, std::size_t most) {
  try {
    return platform::entries_of(folder, most);
  } catch (const ReadError&) {
    return {};
  }
}

const Files& disk_files() {
  static const DiskFiles files;
  return files;
}

StreamOpener opener_from(File file, std::uint64_t start) {
  return [shared = std::make_shared<const File>(std::move(file)), start] {
    return std::make_unique<FileStream>(shared, start);
  };
}

}  // namespace dtdcheck::core
