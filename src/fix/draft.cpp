#include "fix/draft.hpp"

#include "text/encoding.hpp"

namespace dtdcheck::core {
namespace {

/// The fewest of `bytes` that decode to `text`. This asks nothing of the encoding but decoding.
std::size_t bytes_for(std::string_view text, std::string_view bytes, Encoding encoding) {
  if (encoding.name == kUtf8 || text.empty()) return std::min(text.size(), bytes.size());
  constexpr std::size_t kMostBytesEach = 8;  // With the shifts of a stateful encoding.
  encoding.mark_length = 0;
  std::size_t low = 0;
  std::size_t high = std::min(bytes.size(), kMostBytesEach * text.size());
  while (low < high) {
    const std::size_t middle = low + (high - low) / 2;
    if (decode(std::string(bytes.substr(0, middle)), encoding).starts_with(text)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

}  // namespace

std::unique_ptr<Stream> Draft::open(const std::string& path) const {
  const auto change = changes_.empty() ? changes_.end() : changes_.find(canonical(path));
  return change == changes_.end() ? below_->open(path) : stream_of(change->second.after);
}

std::unique_ptr<Stream> Draft::open_real(const std::string& path) const {
  return changes_.contains(path) ? open(path) : below_->open_real(path);
}

bool Draft::apply(const std::string& path, const std::vector<const Edit*>& edits) {
  const std::string bytes = read_all(*open(path));
  const Span last = edits.back()->place;
  Encoding encoding = detect_encoding(bytes, {});
  encoding.name = last.source->encoding;
  const std::string text = decode(bytes, encoding);
  if (!text.starts_with(last.source->whole().part(0, last.end()).text())) return false;

  std::string edited = bytes.substr(0, encoding.mark_length);
  std::string wanted;
  std::string_view rest = std::string_view(bytes).substr(encoding.mark_length);
  std::size_t at = 0;
  for (const Edit* edit : edits) {
    const std::optional<std::string> replacement = encode(edit->text, encoding.name);
    if (!replacement || edit->place.begin < at) return false;
    const std::string_view kept = std::string_view(text).substr(at, edit->place.begin - at);
    const std::size_t kept_bytes = bytes_for(kept, rest, encoding);
    edited.append(rest.substr(0, kept_bytes)).append(*replacement);
    wanted.append(kept).append(edit->text);
    rest.remove_prefix(kept_bytes);
    rest.remove_prefix(bytes_for(edit->place.text(), rest, encoding));
    at = edit->place.end();
  }
  edited += rest;
  if (decode(edited, encoding) != wanted + text.substr(at)) return false;
  changes_.try_emplace(canonical(path), Change{bytes, {}}).first->second.after = std::move(edited);
  return true;
}

}  // namespace dtdcheck::core
