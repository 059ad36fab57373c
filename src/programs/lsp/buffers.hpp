// The editor's open files, saved or not, over those on disk. Every path here is canonical.
#pragma once

#include <map>
#include <set>

#include "base/resolve/files.hpp"
#include "programs/lsp/text.hpp"

namespace dtdcheck::core::lsp {

/// As the editor will save it: in the encoding that it declares, or else in `fallback`.
[[nodiscard]] std::string bytes_of(std::string_view text, const std::string& fallback);

struct Buffer {
  std::string path;
  std::string uri;  ///< As the editor spells it.
  Json version;
  Text text;
};

class Buffers {
 public:
  [[nodiscard]] std::string uri_of(const std::string& path) const;
  /// That of the buffer, or else of the file, decoded. Empty if it cannot be read.
  [[nodiscard]] std::shared_ptr<const Text> text_of(const std::string& path) const;
  /// Forgets the files that text_of() has read from disk.
  void forget_files() const { files_.clear(); }

  /// Makes the buffer that the editor calls `name` the one that its file is checked from. Returns
  /// that file's path, or nothing if the name is not open.
  std::optional<std::string> prefer(const std::string& name);
  /// The file stays open if it has another name. Returns as prefer() does.
  std::optional<std::string> close(const std::string& name);

  /// By name. Through symbolic links, one file may have several, each with a text of its own.
  std::map<std::string, std::shared_ptr<Buffer>> named;
  /// By path: the one that was used last.
  std::map<std::string, std::shared_ptr<Buffer>> open;

 private:
  mutable std::map<std::string, std::shared_ptr<const Text>> files_;
};

/// Gives up on a check whose result is no longer the most urgent thing.
struct Interrupted {};
/// Says whether that time has come.
using Yield = std::function<bool()>;

/// The files as one check sees them. It notes each that the check reads, or looks for.
class BufferedFiles final : public FilesOver {
 public:
  /// `encoding` is for files that do not state theirs, and may be empty.
  BufferedFiles(const Buffers& buffers, std::string encoding)
      : FilesOver(disk_files()), buffers_(buffers), encoding_(std::move(encoding)) {}

  [[nodiscard]] std::unique_ptr<Stream> open(const std::string& path) const override;
  [[nodiscard]] std::unique_ptr<Stream> open_real(const std::string& path) const override;
  [[nodiscard]] bool exists(const std::string& path) const override;
  [[nodiscard]] std::string canonical(const std::string& path) const override;

  /// In place of that file's text, for this check only.
  void substitute(const std::string& path, std::string_view text);
  [[nodiscard]] const std::set<std::string>& read() const { return read_; }
  [[nodiscard]] const std::set<std::string>& missed() const { return missed_; }

  /// If set, it is asked before each file is opened, and true throws Interrupted.
  Yield should_yield;

 private:
  /// Null unless the editor has it.
  [[nodiscard]] std::unique_ptr<Stream> open_buffer(const std::string& path) const;

  const Buffers& buffers_;
  std::string encoding_;
  mutable std::map<std::string, std::string> canonical_;
  mutable std::map<std::string, std::string> bytes_;  // Of the buffers and substitutes.
  mutable std::set<std::string> read_;
  mutable std::set<std::string> missed_;
};

}  // namespace dtdcheck::core::lsp
