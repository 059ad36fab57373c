#include "repair/apply/splice.hpp"

#include <algorithm>
#include <cstring>

#include "base/text/encoding.hpp"

namespace dtdcheck::core {
namespace {

/// Another stream, as it is once the splices are made.
class SplicedStream final : public Stream {
 public:
  SplicedStream(std::unique_ptr<Stream> plain, std::span<const Splice> splices)
      : plain_(std::move(plain)), splices_(splices) {}

  std::size_t read(char* into, std::size_t size) override {
    for (; added_.empty() && !splices_.empty() && splices_.front().at == at_;
         splices_ = splices_.subspan(1)) {
      added_ = splices_.front().bytes;
      plain_->skip(splices_.front().length);
      at_ += splices_.front().length;
    }
    if (!added_.empty()) {
      const std::size_t count = added_.copy(into, size);
      added_.remove_prefix(count);
      return count;
    }
    const std::size_t count =
        plain_->read(into, splices_.empty() ? size : std::min(size, splices_.front().at - at_));
    at_ += count;
    return count;
  }

 private:
  std::unique_ptr<Stream> plain_;
  std::span<const Splice> splices_;
  std::string_view added_;
  std::size_t at_ = 0;
};

/// Follows a file's text and its bytes side by side.
class ByteFinder {
 public:
  ByteFinder(std::string_view bytes, const Encoding& encoding)
      : bytes_(bytes),
        encoding_(encoding),
        text_(decode(stream_of(bytes), encoding)),
        byte_(std::exchange(encoding_.mark_length, 0)) {}

  /// Nothing if the offset is before the last one asked for, or past the end.
  std::optional<std::size_t> byte_at(std::size_t offset) {
    while (passed_ < offset) {
      if (text_.end() < offset) text_.advance(passed_);
      std::string_view piece = text_.from(passed_).substr(0, offset - passed_);
      if (piece.empty()) return std::nullopt;
      if (passed_ + piece.size() < offset && !text_.is_last()) piece = up_to_a_rest(piece);
      byte_ += length_of(piece);
      passed_ += piece.size();
    }
    return passed_ == offset ? std::optional(byte_) : std::nullopt;
  }

 private:
  /// After an ASCII character, an encoding that has shifts is in its first state.
  static std::string_view up_to_a_rest(std::string_view piece) {
    const auto last = std::find_if(piece.rbegin(), piece.rend(), is_ascii);
    return piece.substr(0, static_cast<std::size_t>(piece.rend() - last));
  }

  /// How many of the next bytes decode to it. Some texts can be written in several ways.
  [[nodiscard]] std::size_t length_of(std::string_view piece) const {
    if (encoding_.name == kUtf8) return piece.size();
    const std::string_view rest = bytes_.substr(byte_);
    if (const auto usual = encode(piece, encoding_.name); usual && rest.starts_with(*usual))
      return usual->size();
    constexpr std::size_t kMostBytesEach = 8;  // With the shifts of a stateful encoding.
    std::size_t low = 0;
    std::size_t high = std::min(rest.size(), kMostBytesEach * piece.size());
    while (low < high) {
      const std::size_t middle = low + (high - low) / 2;
      if (decode(std::string(rest.substr(0, middle)), encoding_).starts_with(piece)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  std::string_view bytes_;
  Encoding encoding_;
  Window text_;
  std::size_t byte_;
  std::size_t passed_ = 0;  // Of the text.
};

/// Whether `stream` has these bytes next.
bool goes_on_with(Stream& stream, std::string_view bytes) {
  return read_all(stream, bytes.size()) == bytes;
}

bool have_same_bytes(Stream& one, Stream& other) {
  for (std::string block; !(block = read_all(one, Window::kDefaultStep)).empty();) {
    if (!goes_on_with(other, block)) return false;
  }
  return read_all(other, 1).empty();
}

}  // namespace

std::optional<std::vector<Splice>> splices_for(std::string_view bytes,
                                               std::span<const Edit> edits) {
  const Span last = edits.back().place;
  const Encoding encoding = known_encoding(bytes, last.source->encoding);
  // The file may have changed since it was read.
  if (!goes_on_with(*decode(stream_of(bytes), encoding),
                    std::string_view(last.source->text).substr(0, last.end())))
    return std::nullopt;

  std::vector<Splice> of_bytes;
  std::vector<Splice> of_text;
  const bool is_utf8 = encoding.name == kUtf8;
  ByteFinder finder(bytes, encoding);
  for (const auto& [place, text] : edits) {
    const std::optional<std::size_t> begin = finder.byte_at(place.begin);
    const std::optional<std::size_t> end = finder.byte_at(place.end());
    std::optional<std::string> added =
        is_utf8 && std::ranges::all_of(text, is_ascii) ? text : encode(text, encoding.name);
    if (!begin || !end || !added) return std::nullopt;
    of_bytes.push_back({*begin, *end - *begin, std::move(*added)});
    if (!is_utf8) of_text.push_back({place.begin, place.length, text});
  }
  if (is_utf8) return of_bytes;
  SplicedStream meant(decode(stream_of(bytes), encoding), of_text);
  const auto made = decode(std::make_unique<SplicedStream>(stream_of(bytes), of_bytes), encoding);
  return have_same_bytes(meant, *made) ? std::optional(std::move(of_bytes)) : std::nullopt;
}

std::vector<Splice> splice(std::string& bytes, std::span<const Splice> splices) {
  std::vector<Splice> undoing;
  undoing.reserve(splices.size());
  std::size_t added = 0;
  std::size_t removed = 0;
  for (const Splice& one : splices) {
    undoing.push_back(
        {one.at + added - removed, one.bytes.size(), bytes.substr(one.at, one.length)});
    added += one.bytes.size();
    removed += one.length;
  }
  const std::size_t size = bytes.size();
  bytes.resize(std::max(size, size + added - removed));
  // What follows each splice moves once. In this order, none lands on one that has still to move.
  const auto move_if = [&](std::size_t i, auto goes_that_way) {
    const std::size_t from = splices[i].at + splices[i].length;
    const std::size_t to = undoing[i].at + undoing[i].length;
    if (goes_that_way(to, from))
      std::memmove(&bytes[to], &bytes[from],
                   (i + 1 < splices.size() ? splices[i + 1].at : size) - from);
  };
  for (std::size_t i = 0; i < splices.size(); ++i) move_if(i, std::less());
  for (std::size_t i = splices.size(); i-- > 0;) move_if(i, std::greater());
  for (std::size_t i = 0; i < splices.size(); ++i)
    splices[i].bytes.copy(&bytes[undoing[i].at], npos);
  bytes.resize(size + added - removed);
  return undoing;
}

}  // namespace dtdcheck::core
