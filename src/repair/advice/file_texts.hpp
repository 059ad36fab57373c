// The text of an input's files, a part at a time, while its errors are being looked into.
#pragma once

#include <map>
#include <optional>

#include "base/resolve/input.hpp"
#include "base/text/source.hpp"
#include "dtd/dtd.hpp"

namespace dtdcheck::core {

/// Whether it is a prolog or a file of the DTD, and not a document's content.
[[nodiscard]] bool holds_declarations(const Source& file, const Dtd& dtd);

class FileTexts {
 public:
  FileTexts(const Input& input, const Files& files) : input_(input), files_(files) {}

  /// Whether it is the user's to change, and can be read again.
  [[nodiscard]] static bool is_editable(const Source& file) {
    return file.is_file() && file.provenance != Provenance::Installed && !file.history;
  }
  /// Less where the file ends. It is valid until the next call, and cheap if that starts no sooner.
  /// Throws ReadError.
  std::string_view text_of(Span part);
  /// See Input::is_plain_file().
  bool is_plain(const Source& file);
  [[nodiscard]] const std::string& path_of(const Source& file) const {
    return file.path.empty() ? input_.path : file.path;
  }

 private:
  const Input& input_;
  const Files& files_;
  const Source* open_ = nullptr;
  std::optional<Window> window_;
  std::map<std::string, bool> plain_;
};

}  // namespace dtdcheck::core
