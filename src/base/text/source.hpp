// Texts, and the way back from any part of one to the file where it was written.
//
// A text is either a file or assembled from pieces of other texts: an entity's replacement text, or
// a declaration with its parameter entities expanded. Only pieces are recorded, so a name costs
// nothing until a message needs its place.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/text/chars.hpp"
#include "base/text/stream.hpp"

namespace dtdcheck::core {

struct Source;
class PipeHistory;

struct Span {
  const Source* source = nullptr;
  std::size_t begin = 0;
  std::size_t length = 0;

  [[nodiscard]] std::size_t end() const { return begin + length; }
  [[nodiscard]] Span part(std::size_t offset, std::size_t size) const {
    return {source, begin + offset, size};
  }
  [[nodiscard]] Span from(std::size_t offset) const { return part(offset, length - offset); }
  /// The place of a part of `text`, which starts here.
  [[nodiscard]] Span part(std::string_view text, std::string_view piece) const {
    return part(offset_in(text, piece), piece.size());
  }
  /// For a rare call on a hot path. A plain copy would have the span built in memory every time.
  [[nodiscard]] Span rebuilt() const { return {source, begin, length}; }
  /// Field by field: a wider load of one that was just built stalls the processor.
  void assign(const Span& other) {
    source = other.source;
    begin = other.begin;
    length = other.length;
  }
  /// Not for a source that is streamed.
  [[nodiscard]] std::string_view text() const;
  bool operator==(const Span&) const = default;
};

/// One use of a parameter entity.
struct Inclusion {
  Span reference;                    ///< `%name;`
  Span replacement;                  ///< The entity's whole text.
  const Inclusion* outer = nullptr;  ///< The use whose text holds `reference`.
  bool between_declarations = false;
  bool reads_a_file = false;
};

/// The text from `at` up to the next piece was copied from `from`, or stands for it.
struct Piece {
  std::size_t at = 0;
  Span from;
  const Inclusion* via = nullptr;
};

enum class Provenance : std::uint8_t {
  Assembled,
  Local,      ///< A file that the user named, or that such a file names.
  Given,      ///< The DTD of `--dtd`, or one of its modules.
  Cataloged,  ///< A file reached through the user's catalogs or `--path`.
  Installed,  ///< A file reached through a system catalog.
};

struct Source {
  static Source file(Provenance provenance, std::string path, std::string encoding,
                     std::string text) {
    return {provenance, std::move(path), std::move(encoding), std::move(text), {}, {}};
  }

  Provenance provenance = Provenance::Assembled;
  std::string path;      ///< Empty for a document's prolog, which documents may share.
  std::string encoding;  ///< That of the file's bytes.
  std::string text;      ///< UTF-8, with line ends as written and no byte order mark.
  std::vector<Piece> pieces;
  StreamOpener open;        ///< In place of `text`, for a document, which is never held whole.
  std::size_t dropped = 0;  ///< The length of a text that `open` has replaced.
  std::shared_ptr<PipeHistory>
      history{};  ///< In place of `open`, for a document that is read only once.

  [[nodiscard]] bool is_file() const { return provenance != Provenance::Assembled; }
  [[nodiscard]] bool is_prolog() const { return is_file() && path.empty(); }
  [[nodiscard]] std::size_t size() const { return text.size() + dropped; }
  [[nodiscard]] Span whole() const { return {this, 0, text.size()}; }
  /// Appends `content`, which `from` holds or stands for.
  void append(std::string_view content, Span from, const Inclusion* via);
};

inline std::string_view Span::text() const { return {source->text.data() + begin, length}; }

/// A place for a text whose errors are never shown.
inline Span nowhere(std::string_view text) {
  static const Source none;
  return {&none, 0, text.size()};
}

struct Origin {
  Span written;                         ///< In a file.
  std::vector<const Inclusion*> chain;  ///< The entities that brought it, outermost first.
};

/// The entities that brought it into its declaration, outermost first.
[[nodiscard]] std::vector<const Inclusion*> entities_holding(Span span);
/// A span that ends in another entity than it starts in is cut short.
[[nodiscard]] Origin trace(Span span);

}  // namespace dtdcheck::core
