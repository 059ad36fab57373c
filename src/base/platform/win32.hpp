// What the files for Windows share.
#pragma once

#include <winsock2.h>
// It would bring in the older sockets if it came first.
#include <windows.h>

#include <string>
#include <string_view>
#include "base/platform/files.hpp"

namespace dtdcheck::core::platform {

/// Bytes that are not UTF-8 become U+FFFD.
[[nodiscard]] std::wstring wide_of(std::string_view text);
[[nodiscard]] std::string utf8_of(std::wstring_view text);
/// Throws ReadError, in the words that other systems use where there are such.
[[noreturn]] void fail(DWORD error = GetLastError());

/// windows::checked_path(), marked so that Windows reads nothing into it.
[[nodiscard]] std::wstring native_path(const std::string& path);

inline constexpr DWORD kShareAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

inline HANDLE handle_of(const File& file) { return reinterpret_cast<HANDLE>(file.handle()); }

/// Other reparse points, such as the files of OneDrive, lead nowhere else. One with no tag might.
inline bool is_link(DWORD attributes, DWORD reparse_tag) {
  return (attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
         (reparse_tag == 0 || IsReparseTagNameSurrogate(reparse_tag));
}

/// The text that a function writes into a buffer, asking for a larger one if need be.
template <class Fill>
std::wstring text_from(Fill fill) {
  std::wstring text(MAX_PATH, L'\0');
  for (;;) {
    const std::size_t size = fill(text.data(), static_cast<DWORD>(text.size()));
    const bool fits = size < text.size();
    text.resize(fits ? size : size + 1);
    if (fits) return text;
  }
}

}  // namespace dtdcheck::core::platform
