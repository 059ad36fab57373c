#include "resolve/libarchive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>

#include <exception>
#include <vector>

#include "resolve/optional_library.hpp"

namespace dtdcheck::core {
namespace {

#ifdef DTDCHECK_LINKS_LIBARCHIVE
#define DTDCHECK_ARCHIVE(function) (&(function))
#else
const OptionalLibrary& libarchive() {
  static const OptionalLibrary library("libarchive.so.13");
  return library;
}

#define DTDCHECK_ARCHIVE(function) DTDCHECK_FUNCTION(libarchive(), function)
#endif

/// libarchive converts names to the thread's character set, and loses those that it cannot.
class Utf8Names {
 public:
  Utf8Names() {
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    before_ = uselocale(utf8);
  }
  Utf8Names(const Utf8Names&) = delete;
  Utf8Names& operator=(const Utf8Names&) = delete;
  ~Utf8Names() { uselocale(before_); }

 private:
  locale_t before_;
};

class LibarchiveReader final : public Archive {
 public:
  enum class Content : std::uint8_t { Members, OneStream };

  LibarchiveReader(std::unique_ptr<Stream> bytes, Content content)
      : input_(std::move(bytes)),
        handle_(DTDCHECK_ARCHIVE(archive_read_new)(), DTDCHECK_ARCHIVE(archive_read_free)) {
    if (!handle_) throw std::bad_alloc();
    const auto supports =
        content == Content::Members
            ? std::vector{DTDCHECK_ARCHIVE(archive_read_support_format_tar),
                          DTDCHECK_ARCHIVE(archive_read_support_format_zip_streamable)}
            : std::vector{DTDCHECK_ARCHIVE(archive_read_support_format_raw),
                          DTDCHECK_ARCHIVE(archive_read_support_format_empty),
                          DTDCHECK_ARCHIVE(archive_read_support_filter_xz),
                          DTDCHECK_ARCHIVE(archive_read_support_filter_bzip2),
                          DTDCHECK_ARCHIVE(archive_read_support_filter_zstd)};
    for (const auto support : supports) {
      // With a warning, it would run another program to do the work.
      if (support(handle_.get()) != ARCHIVE_OK)
        throw ReadError("this system's libarchive lacks a decompressor");
    }
    const Utf8Names names;
    if (DTDCHECK_ARCHIVE(archive_read_open)(handle_.get(), this, nullptr, read_callback, nullptr) !=
        ARCHIVE_OK)
      fail();
  }

  std::optional<std::string> next_member() override {
    const Utf8Names names;
    for (archive_entry* entry = nullptr;;) {
      const int result = DTDCHECK_ARCHIVE(archive_read_next_header)(handle_.get(), &entry);
      if (result == ARCHIVE_EOF && !thrown_) return std::nullopt;
      if (result != ARCHIVE_OK && result != ARCHIVE_WARN) fail();
      if (DTDCHECK_ARCHIVE(archive_entry_filetype)(entry) != AE_IFREG ||
          DTDCHECK_ARCHIVE(archive_entry_hardlink)(entry) != nullptr)
        continue;
      if (DTDCHECK_ARCHIVE(archive_entry_is_encrypted)(entry) != 0)
        throw ReadError("it is encrypted");
      const char* name = DTDCHECK_ARCHIVE(archive_entry_pathname)(entry);
      if (name == nullptr) throw ReadError("the name of a member cannot be read");
      return name;
    }
  }

  std::size_t read(char* into, std::size_t size) override {
    const la_ssize_t count = read_data_(handle_.get(), into, size);
    if (count < 0) fail();
    return static_cast<std::size_t>(count);
  }

 private:
  /// No exception may pass through C code.
  static la_ssize_t read_callback(archive* /*handle*/, void* reader, const void** block) noexcept {
    auto& self = *static_cast<LibarchiveReader*>(reader);
    try {
      *block = self.block_.data();
      return static_cast<la_ssize_t>(self.input_->read(self.block_.data(), self.block_.size()));
    } catch (...) {
      self.thrown_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  }

  [[noreturn]] void fail() const {
    if (thrown_) std::rethrow_exception(thrown_);
    const char* why = DTDCHECK_ARCHIVE(archive_error_string)(handle_.get());
    throw ReadError(std::string("it is damaged") + (why == nullptr ? "" : std::string(": ") + why));
  }

  std::unique_ptr<Stream> input_;
  std::string block_ = std::string(Window::kDefaultStep, '\0');
  std::exception_ptr thrown_;
  std::unique_ptr<archive, decltype(&archive_read_free)> handle_;
  decltype(&archive_read_data) read_data_ = DTDCHECK_ARCHIVE(archive_read_data);
};

}  // namespace

std::unique_ptr<Archive> open_archive(std::unique_ptr<Stream> bytes) {
  return std::make_unique<LibarchiveReader>(std::move(bytes), LibarchiveReader::Content::Members);
}

std::unique_ptr<Stream> decompress(std::unique_ptr<Stream> bytes) {
  auto reader =
      std::make_unique<LibarchiveReader>(std::move(bytes), LibarchiveReader::Content::OneStream);
  return reader->next_member() ? std::move(reader) : stream_of({});
}

}  // namespace dtdcheck::core
