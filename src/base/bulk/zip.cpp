// A zip, read by its central directory (PKWARE's APPNOTE, 4.3).
//
// Only the directory says which members there are, and which of them are symbolic links. libarchive
// either ignores it, and then passes over a damaged header in silence, or never compares it with
// the headers. So the directory is read here, and libarchive is given one member at a time to
// inflate.
#include <algorithm>
#include <utility>
#include <vector>

#include "base/bulk/bundle.hpp"
#include "base/text/chars.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kInZip64 = 0xFFFFFFFF;  // A field whose value stands elsewhere.

void require_sound(bool condition, const std::string& part) {
  if (!condition) throw ReadError("it is damaged: " + part + " cannot be read");
}

/// Little-endian. What lies past the end counts as zeros, and a value that no size can hold as the
/// highest.
std::size_t field_of(std::string_view record, std::size_t at, std::size_t size) {
  std::uint64_t value = 0;
  while (size-- > 0) value = value << 8U | byte_of(peek(record, at + size));
  return static_cast<std::size_t>(std::min<std::uint64_t>(value, SIZE_MAX));
}

struct DirectoryPlace {
  std::size_t offset = 0;
  std::size_t size = 0;
  std::size_t entries = 0;
};

DirectoryPlace find_directory(std::unique_ptr<Stream> zip) {
  constexpr std::size_t kEndRecord = 22;
  constexpr std::size_t kLongestTail = 70'000;  // The end records, and the longest comment.
  const std::size_t start = zip->size_hint() - std::min(zip->size_hint(), kLongestTail);
  zip->skip(start);
  Window window(std::move(zip), kLongestTail, start);
  while (window.advance(window.end() - std::min(window.text().size(), kLongestTail))) {
  }
  const std::string_view tail = window.text();
  // A comment may hold anything, so a record counts only if its directory ends where it starts.
  for (std::size_t at = tail.size(); at > 0 && (at = tail.rfind("PK", at - 1)) != npos;) {
    const std::string_view record = tail.substr(at);
    const bool is_zip64 = record.starts_with("PK\6\6");
    if (record.size() < kEndRecord || !(is_zip64 || record.starts_with("PK\5\6"))) continue;
    const DirectoryPlace place =
        is_zip64 ? DirectoryPlace{field_of(record, 48, 8), field_of(record, 40, 8),
                                  field_of(record, 32, 8)}
                 : DirectoryPlace{field_of(record, 16, 4), field_of(record, 12, 4),
                                  field_of(record, 10, 2)};
    if (place.offset <= window.end() && place.offset + place.size == window.offset() + at)
      return place;
  }
  throw ReadError("it is damaged or was cut short: its list of members cannot be found");
}

struct ZipEntry {
  std::string name;
  std::size_t offset = 0;
  std::size_t size = 0;  ///< Once it is inflated.
  bool is_link = false;
};

ZipEntry entry_of(std::string_view header, std::string name, std::string_view extra) {
  constexpr std::size_t kUnix = 3;
  constexpr std::size_t kDarwin = 19;
  constexpr std::size_t kSymbolicLink = 0xA;
  const std::size_t system = field_of(header, 5, 1);
  ZipEntry entry{
      std::move(name), field_of(header, 42, 4), field_of(header, 24, 4),
      (system == kUnix || system == kDarwin) && field_of(header, 41, 1) >> 4U == kSymbolicLink};
  std::size_t at = 0;
  while (at < extra.size() && field_of(extra, at, 2) != 1) at += 4 + field_of(extra, at + 2, 2);
  at += 4;
  std::size_t stored_size = field_of(header, 20, 4);
  for (std::size_t* value : {&entry.size, &stored_size, &entry.offset}) {
    if (*value == kInZip64 && at < extra.size())
      *value = field_of(extra, std::exchange(at, at + 8), 8);
  }
  return entry;
}

/// In the order in which they are stored.
std::vector<ZipEntry> read_directory(Stream& zip, const DirectoryPlace& place) {
  constexpr std::size_t kHeader = 46;
  constexpr std::size_t kShortCount = 0x10000;  // Some writers let the count wrap round.
  zip.skip(place.offset);
  const std::string directory = read_all(zip, place.size);
  std::vector<ZipEntry> entries;
  for (std::string_view rest = directory; !rest.empty();) {
    const std::size_t name = field_of(rest, 28, 2);
    const std::size_t extra = field_of(rest, 30, 2);
    const std::size_t length = kHeader + name + extra + field_of(rest, 32, 2);
    require_sound(rest.starts_with("PK\1\2") && length <= rest.size(), "its list of members");
    entries.push_back(entry_of(rest, std::string(rest.substr(kHeader, name)),
                               rest.substr(kHeader + name, extra)));
    rest.remove_prefix(length);
  }
  require_sound(entries.size() % kShortCount == place.entries % kShortCount, "its list of members");
  std::ranges::stable_sort(entries, {}, &ZipEntry::offset);
  return entries;
}

class ZipArchive final : public Archive {
 public:
  explicit ZipArchive(const StreamOpener& open)
      : directory_(find_directory(open())),
        entries_(read_directory(*open(), directory_)),
        bytes_(open()) {}

  std::optional<Member> next_member() override {
    while (next_ < entries_.size()) {
      const ZipEntry& entry = entries_[next_++];
      std::string header = read_header(entry);
      if (entry.is_link || entry.name.ends_with('/')) continue;
      stored_.left =
          (next_ < entries_.size() ? entries_[next_].offset : directory_.offset) - stored_.at;
      member_ = open_zip_member(prepend(std::move(header), borrow(stored_)));
      inflated_ = 0;
      std::optional<Member> member = member_->next_member();
      require_sound(member || entry.size == 0, "the header of " + entry.name);
      if (member) return member;
    }
    return std::nullopt;
  }

  std::size_t read(char* into, std::size_t size) override {
    const std::size_t count = member_->read(into, size);
    inflated_ += count;
    if (count == 0 && inflated_ != entries_[next_ - 1].size)
      throw ReadError("it is damaged: its size is not the one that the archive lists");
    return count;
  }

  /// Before any other is read.
  std::string read_member(const std::string& name, std::size_t most) {
    const auto entry = std::ranges::find(entries_, name, &ZipEntry::name);
    require_sound(entry != entries_.end() && !entry->is_link, name);
    if (entry->size > most) throw ReadError("it is too large");
    next_ = static_cast<std::size_t>(entry - entries_.begin());
    if (entry->size == 0) return {};
    require_sound(next_member().has_value(), name);
    std::string bytes = read_all(*this, entry->size + 1);
    require_sound(bytes.size() == entry->size, name);
    return bytes;
  }

 private:
  /// The bytes of the current member, and then what libarchive reads past its last one.
  struct Stored final : Stream {
    explicit Stored(Stream& zip) : bytes(zip) {}

    std::size_t read(char* into, std::size_t size) override {
      if (left == 0) return read_padding(into, size);
      const std::size_t count = bytes.read(into, std::min(size, left));
      at += count;
      left -= count;
      return count;
    }

    std::size_t read_padding(char* into, std::size_t size) {
      const std::size_t count = std::min(size, padding);
      std::fill_n(into, count, '\0');
      padding -= count;
      return count;
    }

    Stream& bytes;
    std::size_t at = 0;
    std::size_t left = 0;
    std::size_t padding = 0;
  };

  /// As far as its name, which no checksum covers.
  std::string read_header(const ZipEntry& entry) {
    constexpr std::size_t kHeader = 30;
    constexpr std::size_t kPadding = 32;
    const std::string part = "the header of " + entry.name;
    const std::size_t end = entry.offset + kHeader + entry.name.size();
    require_sound(stored_.at <= entry.offset && entry.offset < end &&
                      end <= (next_ < entries_.size() ? entries_[next_].offset : directory_.offset),
                  part);
    bytes_->skip(entry.offset - stored_.at);
    std::string header = read_all(*bytes_, end - entry.offset);
    require_sound(header.starts_with("PK\3\4") && field_of(header, 26, 2) == entry.name.size() &&
                      header.ends_with(entry.name),
                  part);
    stored_.at = end;
    stored_.padding = kPadding;
    return header;
  }

  DirectoryPlace directory_;
  std::vector<ZipEntry> entries_;
  std::unique_ptr<Stream> bytes_;
  Stored stored_{*bytes_};
  std::size_t next_ = 0;
  std::unique_ptr<Archive> member_;
  std::size_t inflated_ = 0;
};

}  // namespace

std::unique_ptr<Archive> open_zip(const StreamOpener& open) {
  return std::make_unique<ZipArchive>(open);
}

std::vector<std::string> names_in_zip(const StreamOpener& open) {
  std::vector<std::string> names;
  for (ZipEntry& entry : read_directory(*open(), find_directory(open()))) {
    if (!entry.is_link && !entry.name.ends_with('/')) names.push_back(std::move(entry.name));
  }
  return names;
}

std::string read_zip_member(const StreamOpener& open, const std::string& name, std::size_t most) {
  return ZipArchive(open).read_member(name, most);
}

}  // namespace dtdcheck::core
