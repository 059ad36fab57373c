#include "programs/lsp/buffers.hpp"

#include "base/resolve/identifier.hpp"
#include "base/resolve/input.hpp"
#include "base/text/encoding.hpp"

namespace dtdcheck::core::lsp {

std::string bytes_of(std::string_view text, const std::string& fallback) {
  const Encoding encoding = detect_encoding(text.substr(0, kEncodingProbe), fallback);
  const bool is_wide = !encoding.contradiction.empty();
  if (!is_wide && (encoding.name == kUtf8 || !encoding.supported)) return std::string(text);
  // If that encoding lacks a character, the mark makes the check say that the two disagree.
  return encode(text, is_wide ? encoding.declared : encoding.name)
      .value_or("\xEF\xBB\xBF" + std::string(text));
}

std::string Buffers::uri_of(const std::string& path) const {
  const auto buffer = open.find(path);
  return buffer == open.end() ? uri_of_path(path) : buffer->second->uri;
}

std::optional<std::string> Buffers::prefer(const std::string& name) {
  const auto buffer = named.find(name);
  if (buffer == named.end()) return std::nullopt;
  open[buffer->second->path] = buffer->second;
  return buffer->second->path;
}

std::optional<std::string> Buffers::close(const std::string& name) {
  const auto closed = named.extract(name);
  if (!closed) return std::nullopt;
  const std::string& path = closed.mapped()->path;
  if (open.at(path) != closed.mapped()) return path;
  open.erase(path);
  for (const auto& [other, buffer] : named) {
    if (buffer->path == path) open[path] = buffer;
  }
  return path;
}

std::shared_ptr<const Text> Buffers::text_of(const std::string& path) const {
  constexpr std::size_t kLargest = 50'000'000;
  if (const auto buffer = open.find(path); buffer != open.end())
    return {buffer->second, &buffer->second->text};
  std::shared_ptr<const Text>& text = files_[path];
  if (text) return text;
  try {
    std::string bytes = input_for(disk_files(), path).read(kLargest);
    const Encoding encoding = or_latin_1(detect_encoding(bytes, {}), stream_of(bytes));
    return text =
               std::make_shared<Text>(encoding.supported ? decode(std::move(bytes), encoding) : "");
  } catch (const ReadError&) {
    return text = std::make_shared<Text>();
  }
}

std::string BufferedFiles::canonical(const std::string& path) const {
  const auto [entry, is_new] = canonical_.try_emplace(path);
  return is_new ? entry->second = disk_files().canonical(path) : entry->second;
}

std::unique_ptr<Stream> BufferedFiles::open_buffer(const std::string& path) const {
  if (should_yield && should_yield()) throw Interrupted();
  const std::string& real = *read_.insert(canonical(path)).first;
  if (const auto buffer = buffers_.open.find(real);
      buffer != buffers_.open.end() && !bytes_.contains(real))
    bytes_[real] = bytes_of(buffer->second->text.view(), encoding_);
  return bytes_.contains(real) ? stream_of(bytes_[real]) : nullptr;
}

void BufferedFiles::substitute(const std::string& path, std::string_view text) {
  bytes_[path] = bytes_of(text, encoding_);
}

std::unique_ptr<Stream> BufferedFiles::open(const std::string& path) const {
  std::unique_ptr<Stream> buffer = open_buffer(path);
  return buffer ? std::move(buffer) : disk_files().open(path);
}

std::unique_ptr<Stream> BufferedFiles::open_real(const std::string& path) const {
  std::unique_ptr<Stream> buffer = open_buffer(path);
  return buffer ? std::move(buffer) : disk_files().open_real(path);
}

bool BufferedFiles::exists(const std::string& path) const {
  if (disk_files().exists(path) || buffers_.open.contains(canonical(path))) return true;
  missed_.insert(canonical(path));
  return false;
}

}  // namespace dtdcheck::core::lsp
