// A file that the user wants checked.
#pragma once

#include <initializer_list>
#include <memory>
#include <optional>
#include <string>

#include "base/resolve/files.hpp"
#include "base/text/edit.hpp"

namespace dtdcheck::core {

/// As they are, unless their first bytes say gzip, xz, bzip2 or zstd. Throws ReadError.
[[nodiscard]] std::unique_ptr<Stream> decompressed(std::unique_ptr<Stream> bytes);

/// Enough of a document for nearly any prolog.
inline constexpr std::size_t kFirstLookBytes = std::size_t{6} * 1024;
inline constexpr std::string_view kStandardInput = "<stdin>";

struct Input {
  std::string path;  ///< As reports show it. Relative identifiers start from its folder.
  StreamOpener open_stored;
  LineColumn start{};  ///< Where it starts in its file, if that holds several documents.

  StreamOpener open_stored_last{};  ///< For a long pipe: a pass after which only its start is left.
  bool is_packed = false;           ///< It was taken out of an archive or a compressed file.

  /// Throws ReadError.
  [[nodiscard]] std::unique_ptr<Stream> open() const { return decompressed(open_stored()); }
  /// The same for a pass that no other will follow, which spares a pipe its copy.
  [[nodiscard]] std::unique_ptr<Stream> open_last() const {
    return open_stored_last ? decompressed(open_stored_last()) : open();
  }
  /// Whether an edit to its text is an edit to the file at `path`. Throws ReadError.
  [[nodiscard]] bool is_plain_file() const;
  /// What open() gives, in memory, up to `most` bytes.
  [[nodiscard]] std::string read(std::size_t most) const { return read_all(*open(), most); }
  /// The same in UTF-8, for a mere look at it. Empty if it cannot be read.
  [[nodiscard]] std::string text(std::size_t most) const;
  /// That text, for spans to point into.
  [[nodiscard]] Source source(std::size_t most) const;
};

/// The start of an input, read once however many look at it.
class InputHead {
 public:
  explicit InputHead(const Input& input) : input_(input) {}

  [[nodiscard]] const Input& input() const { return input_; }
  /// As Input::read().
  [[nodiscard]] std::string read(std::size_t most) {
    if (most > asked_) bytes_ = input_.read(asked_ = most);
    return bytes_.substr(0, most);
  }

 private:
  const Input& input_;
  std::string bytes_;
  std::size_t asked_ = 0;
};

inline Input input_for(const Files& files, const std::string& path) {
  return {path, [&files, path] { return files.open(path); }};
}

/// The same, but all its passes share one open file, which stays open as long as the input lives.
/// One thread at a time may use it.
[[nodiscard]] Input input_opened_once(const Files& files, const std::string& path);

/// Without a compressor's extension, in any case.
[[nodiscard]] std::string_view uncompressed_name(std::string_view path);
/// Ignores case, and a compressor's extension after it.
[[nodiscard]] bool has_extension(std::string_view path,
                                 std::initializer_list<std::string_view> extensions);

/// Whether its name is that of a DTD or a module.
[[nodiscard]] inline bool is_named_as_dtd(std::string_view path) {
  return has_extension(path, {".dtd", ".mod", ".ent"});
}

/// Keeps bytes that come only once, so that they can be read again. Throws ReadError, also beyond
/// `most` bytes.
[[nodiscard]] StreamOpener spool(Stream& stream, std::size_t most);

/// Keeps only as much as is read before Input::open_last(). Throws ReadError.
[[nodiscard]] Input standard_input();
/// The same for a named pipe; nothing if `path` is not one.
[[nodiscard]] std::optional<Input> named_pipe(const std::string& path);

}  // namespace dtdcheck::core
