#include "fix/draft.hpp"

#include "text/encoding.hpp"

namespace dtdcheck::core {
namespace {

/// The fewest bytes that decode to `prefix`. This asks nothing of the encoding but decoding.
std::size_t bytes_for(std::string_view prefix, const std::string& bytes, const Encoding& encoding) {
  if (encoding.name == kUtf8 || prefix.empty()) return encoding.mark_length + prefix.size();
  std::size_t low = encoding.mark_length;
  std::size_t high = bytes.size();
  while (low < high) {
    const std::size_t middle = low + (high - low) / 2;
    if (decode(bytes.substr(0, middle), encoding).starts_with(prefix)) {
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

bool Draft::apply(const std::string& path, const Edit& edit) {
  const std::string bytes = read_all(*open(path));
  Encoding encoding = detect_encoding(bytes, Syntax::Xml, {});
  encoding.name = edit.place.source->encoding;
  std::string text = decode(bytes, encoding);
  const std::string_view through_edit = edit.place.source->whole().part(0, edit.place.end()).text();
  if (!text.starts_with(through_edit)) return false;

  const std::string written_as = encoding.name != kUtf8OrLatin1 ? encoding.name
                                 : text == bytes                ? std::string(kUtf8)
                                                                : "ISO-8859-1";
  const std::optional<std::string> replacement = encode(edit.text, written_as);
  if (!replacement) return false;
  std::string edited =
      bytes.substr(0, bytes_for(through_edit.substr(0, edit.place.begin), bytes, encoding)) +
      *replacement + bytes.substr(bytes_for(through_edit, bytes, encoding));
  if (decode(edited, encoding) != text.replace(edit.place.begin, edit.place.length, edit.text))
    return false;
  changes_.try_emplace(canonical(path), Change{bytes, {}}).first->second.after = std::move(edited);
  return true;
}

}  // namespace dtdcheck::core
