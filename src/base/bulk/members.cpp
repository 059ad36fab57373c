// The documents in an archive. A hard link has no bytes of its own, so those that count as
// documents are noted, and get the bytes of their targets in a second pass.
#include <map>
#include <utility>

#include "base/bulk/bundle.hpp"
#include "base/platform/path.hpp"
#include "base/resolve/input.hpp"
#include "base/text/chars.hpp"

namespace dtdcheck::core {
namespace {

bool starts_zip(std::string_view head) {
  return head.starts_with("PK\3\4") || head.starts_with("PK\5\6");
}

/// The name is only shown. Nothing in it should look like a place outside the archive.
std::string normal_name(const std::string& name) {
  std::string normal = normal_path(name);
  normal.erase(0, root_of(normal).size());
  while (normal.starts_with("../")) normal.erase(0, 3);
  return normal;
}

bool is_hidden(const std::string& name) { return ("/" + name).find("/.") != npos; }

class Members final : public Bundle {
 public:
  Members(Input input, BundleOptions options)
      : input_(std::move(input)), options_(std::move(options)) {}

  std::optional<Input> next() override {
    for (;;) {
      if (auto document = documents_ ? documents_->next() : std::nullopt) return document;
      documents_.reset();
      if (auto link = next_link()) return link;
      if (documents_) continue;
      if (has_ended_) return next_lost_link();
      try {
        if (auto member = next_member()) return member;
      } catch (const ReadError& error) {
        has_ended_ = true;
        // Damage inside a member has been reported with that member.
        if (!has_failed_member_ && !is_second_pass_) return failing_input(input_.path, error);
      }
    }
  }

 private:
  [[nodiscard]] std::unique_ptr<Archive> open() const {
    return starts_zip(input_.read(4)) ? open_zip([this] { return input_.open(); })
                                      : open_tar(input_.open_last());
  }

  /// Nothing for one that is passed over, or that comes by another way.
  std::optional<Input> next_member() {
    if (!archive_) archive_ = open();
    const std::optional<Member> member = archive_->next_member();
    has_failed_member_ = false;
    if (!member) {
      archive_.reset();
      has_ended_ = std::exchange(is_second_pass_, true) || links_.empty();
      return std::nullopt;
    }
    const std::string name = normal_name(member->name);
    const auto open_member = [this] { return decompressed(borrow(*archive_)); };
    if (is_second_pass_) {
      if (!member->link && links_.contains(name))
        target_ = {name, spool(*open_member(), options_.limits.member_size)};
      return std::nullopt;
    }
    const std::string path = input_.path + '/' + name;
    if (is_hidden(name) || !options_.wants(path)) return std::nullopt;
    if (!member->link) return document(path, open_member);
    // tar stores a file that it is given twice as a link to itself.
    if (normal_name(*member->link) != name) links_.emplace(normal_name(*member->link), path);
    return std::nullopt;
  }

  /// Nothing if `documents_` is to split it.
  std::optional<Input> document(const std::string& path, const StreamOpener& open_member) {
    if (options_.is_concatenated(path)) {
      documents_ = documents_in({.path = path, .open_stored = open_member, .is_packed = true},
                                options_.limits);
      return std::nullopt;
    }
    try {
      return Input{.path = path,
                   .open_stored = spool(*open_member(), options_.limits.member_size),
                   .is_packed = true};
    } catch (const ReadError& error) {
      has_failed_member_ = true;
      return failing_input(path, error);
    }
  }

  std::optional<Input> next_link() {
    const auto link = target_ ? links_.lower_bound(target_->name) : links_.end();
    if (link == links_.end() || link->first != target_->name) return std::nullopt;
    return document(links_.extract(link).mapped(), target_->open);
  }

  std::optional<Input> next_lost_link() {
    if (links_.empty()) return std::nullopt;
    const auto link = links_.extract(links_.begin());
    return failing_input(link.mapped(),
                         ReadError("it is a hard link to " + link.key() + ", which cannot be read" +
                                   (input_.open_stored_last ? " again from a pipe" : "")));
  }

  struct Target {
    std::string name;
    StreamOpener open;
  };

  Input input_;
  BundleOptions options_;
  std::unique_ptr<Archive> archive_;
  std::unique_ptr<Bundle> documents_;
  std::multimap<std::string, std::string> links_;  // Their paths, by the names of their targets.
  std::optional<Target> target_;
  bool is_second_pass_ = false;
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
    if (starts_zip(head)) return true;
    if (head.starts_with('<')) return false;
    // An old tar has no magic, and a damaged archive may have lost it.
    return has_extension(input.path, {".zip", ".tar", ".tgz", ".tbz2", ".txz", ".tzst"}) ||
           (head.find("ustar", kTarMagicAt) == kTarMagicAt && head.find('\0') < kTarMagicAt);
  } catch (const ReadError&) {
    return false;
  }
}

std::unique_ptr<Bundle> members_of(const Input& archive, BundleOptions options) {
  return std::make_unique<Members>(archive, std::move(options));
}

}  // namespace dtdcheck::core
