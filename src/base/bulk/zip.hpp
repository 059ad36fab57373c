// A zip, read by its central directory (PKWARE's APPNOTE, 4.3).
//
// Only the directory says which members there are, and which of them are symbolic links. libarchive
// either ignores it, and then passes over a damaged header in silence, or never compares it with
// the headers. So the directory is read here, and libarchive is given one member at a time to
// inflate.
#pragma once

#include "base/resolve/libarchive.hpp"

namespace dtdcheck::core {

/// `open` is called three times. Throws ReadError.
[[nodiscard]] std::unique_ptr<Archive> open_zip(const StreamOpener& open);

}  // namespace dtdcheck::core
