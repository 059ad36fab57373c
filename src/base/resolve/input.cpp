#include "base/resolve/input.hpp"

#include <algorithm>

#include "base/resolve/gzip.hpp"
#include "base/resolve/libarchive.hpp"
#include "base/text/chars.hpp"
#include "base/text/encoding.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kLongestMagic = 10;

using Decompressor = std::unique_ptr<Stream> (*)(std::unique_ptr<Stream>);

template <Compressor kCompressor>
std::unique_ptr<Stream> decompress_from(std::unique_ptr<Stream> bytes) {
  return decompress(std::move(bytes), kCompressor);
}

Decompressor decompressor_for(std::string_view head) {
  if (head.starts_with(kGzipMagic)) return inflate_gzip;
  const bool is_bzip2 = head.starts_with("BZh") && head.size() >= kLongestMagic &&
                        (head.substr(4, 6) == "1AY&SY" || head[4] == '\x17');
  // zstd may start with a frame that is to be skipped (RFC 8878, 3.1.2).
  const bool is_zstd = head.starts_with("\x28\xB5\x2F\xFD") ||
                       ((peek(head, 0) & 0xF0) == 0x50 && head.substr(1).starts_with("*M\x18"));
  if (is_bzip2) return decompress_from<Compressor::Bzip2>;
  if (is_zstd) return decompress_from<Compressor::Zstd>;
  return head.starts_with("\xFD\x37zXZ") ? decompress_from<Compressor::Xz> : nullptr;
}

bool ends_ignoring_case(std::string_view text, std::string_view ending) {
  return text.size() >= ending.size() &&
         equal_ignoring_case(text.substr(text.size() - ending.size()), ending);
}

}  // namespace

std::unique_ptr<Stream> decompressed(std::unique_ptr<Stream> bytes) {
  // A file is asked for enough that a look at its prolog needs no second system call.
  std::string head = read_all(*bytes, bytes->size_hint() > 0 ? kFirstLookBytes : kLongestMagic);
  const Decompressor decompressor = decompressor_for(head);
  bytes = prepend(std::move(head), std::move(bytes));
  return decompressor != nullptr ? decompressor(std::move(bytes)) : std::move(bytes);
}

std::string Input::text(std::size_t most) const {
  try {
    std::string bytes = read(most);
    const Encoding encoding = detect_encoding(bytes, {});
    return encoding.supported ? decode(std::move(bytes), encoding) : bytes;
  } catch (const ReadError&) {
    return {};
  }
}

Source Input::source(std::size_t most) const {
  return Source::file(Provenance::Local, path, std::string(kUtf8), text(most));
}

bool Input::is_plain_file() const {
  return !is_packed && path != kStandardInput &&
         decompressor_for(read_all(*open_stored(), kLongestMagic)) == nullptr;
}

Input input_opened_once(const Files& files, const std::string& path) {
  return {path, [&files, path, first = std::make_shared<std::unique_ptr<Stream>>()] {
            if (!*first) *first = files.open(path);
            std::unique_ptr<Stream> pass = (*first)->another_pass();
            return pass ? std::move(pass) : std::move(*first);
          }};
}

std::string_view uncompressed_name(std::string_view path) {
  for (const std::string_view compressed : {".gz", ".xz", ".bz2", ".zst"}) {
    if (ends_ignoring_case(path, compressed)) path.remove_suffix(compressed.size());
  }
  return path;
}

bool has_extension(std::string_view path, std::initializer_list<std::string_view> extensions) {
  return std::ranges::any_of(extensions,
                             [name = uncompressed_name(path)](std::string_view extension) {
                               return ends_ignoring_case(name, extension);
                             });
}

}  // namespace dtdcheck::core
