#include "bulk/bundle.hpp"
#include "resolve/libarchive.hpp"
#include "resolve/spool.hpp"

namespace dtdcheck::core {
namespace {

class BorrowedStream final : public Stream {
 public:
  explicit BorrowedStream(Stream& stream) : stream_(stream) {}
  std::size_t read(char* into, std::size_t size) override { return stream_.read(into, size); }

 private:
  Stream& stream_;
};

bool is_hidden(const std::string& name) { return ("/" + name).find("/.") != std::string::npos; }

class Members final : public Bundle {
 public:
  Members(Input input, BundleOptions options)
      : input_(std::move(input)), options_(std::move(options)) {}

  std::optional<Input> next() override {
    try {
      while (!has_ended_) {
        if (auto document = documents_ ? documents_->next() : std::nullopt) return document;
        if (auto member = next_member()) return member;
      }
      return std::nullopt;
    } catch (const ReadError& error) {
      has_ended_ = true;
      // Damage inside a member has been reported with that member.
      return has_failed_member_ ? std::nullopt : std::optional(failing_input(input_.path, error));
    }
  }

 private:
  /// Nothing for one that is passed over, or that `documents_` is to split.
  std::optional<Input> next_member() {
    documents_.reset();
    if (!archive_) archive_ = open_archive(input_.open_last());
    std::optional<std::string> name = archive_->next_member();
    has_ended_ = !name;
    has_failed_member_ = false;
    // The name is only shown. These parts of it would make that look like a place outside the
    // archive.
    while (name && (name->starts_with("./") || name->starts_with("../") || name->starts_with('/')))
      name->erase(0, name->find('/') + 1);
    const std::string path = input_.path + '/' + name.value_or("");
    if (!name || is_hidden(*name) || !options_.wants(path)) return std::nullopt;
    const auto open = [this] { return decompressed(std::make_unique<BorrowedStream>(*archive_)); };
    if (options_.is_concatenated(path)) {
      documents_ = documents_in(path, open, options_.largest);
      return std::nullopt;
    }
    try {
      return Input{path, spool(*open(), options_.largest)};
    } catch (const ReadError& error) {
      has_failed_member_ = true;
      return failing_input(path, error);
    }
  }

  Input input_;
  BundleOptions options_;
  std::unique_ptr<Archive> archive_;
  std::unique_ptr<Bundle> documents_;
  bool has_ended_ = false;
  bool has_failed_member_ = false;
};

}  // namespace

Input failing_input(std::string path, const ReadError& error) {
  return {std::move(path), [error]() -> std::unique_ptr<Stream> { throw error; }};
}

bool is_archive(const Input& input) {
  constexpr std::size_t kTarMagicAt = 257;
  try {
    const std::string head = input.read(kTarMagicAt + 6);
    return head.starts_with("PK\3\4") || (head.find("ustar", kTarMagicAt) == kTarMagicAt &&
                                          head.find('\0') < kTarMagicAt && !head.starts_with('<'));
  } catch (const ReadError&) {
    return false;
  }
}

std::unique_ptr<Bundle> members_of(const Input& archive, BundleOptions options) {
  return std::make_unique<Members>(archive, std::move(options));
}

}  // namespace dtdcheck::core
