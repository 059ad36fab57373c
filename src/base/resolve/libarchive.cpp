#include "base/resolve/libarchive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>

#include <exception>
#include <vector>

#include "base/platform/library.hpp"
#include "base/platform/process.hpp"
#include "base/resolve/trailer.hpp"

namespace dtdcheck::core {
namespace {

/// libarchive converts names to the thread's character set, and loses those that it cannot.
using Utf8Names = platform::Utf8Locale;

class LibarchiveReader final : public Archive {
 public:
  enum class Content : std::uint8_t { Tar, ZipMember, OneStream };

  LibarchiveReader(std::unique_ptr<Stream> bytes, Content content,
                   std::optional<Compressor> compressor = std::nullopt)
      : input_(std::move(bytes)),
        content_(content),
        handle_(DTDCHECK_FUNCTION(archive_read_new)(), DTDCHECK_FUNCTION(archive_read_free)) {
    if (!handle_) throw std::bad_alloc();
    const auto formats =
        content == Content::Tar ? std::vector{DTDCHECK_FUNCTION(archive_read_support_format_tar)}
        : content == Content::ZipMember
            ? std::vector{DTDCHECK_FUNCTION(archive_read_support_format_zip_streamable)}
            : std::vector{DTDCHECK_FUNCTION(archive_read_support_format_raw),
                          DTDCHECK_FUNCTION(archive_read_support_format_empty)};
    for (const auto support : formats) {
      if (support(handle_.get()) != ARCHIVE_OK) fail();
    }
    if (compressor) support_filter(*compressor);
    // Otherwise any block of zeros ends a tar, whatever follows it.
    if (content == Content::Tar &&
        DTDCHECK_FUNCTION(archive_read_set_options)(handle_.get(),
                                                    "tar:read_concatenated_archives") != ARCHIVE_OK)
      fail();
    const Utf8Names names;
    if (DTDCHECK_FUNCTION(archive_read_open)(handle_.get(), this, nullptr, read_callback,
                                             nullptr) != ARCHIVE_OK)
      fail();
  }

  std::optional<Member> next_member() override {
    const Utf8Names names;
    for (archive_entry* entry = nullptr;;) {
      const int result = DTDCHECK_FUNCTION(archive_read_next_header)(handle_.get(), &entry);
      if (result == ARCHIVE_EOF) {
        require_whole();
        return std::nullopt;
      }
      // A name that stays in its own character set is harmless. Other warnings mean that a part of
      // the header, which may be the name or the size, was ignored.
      if (result != ARCHIVE_OK && (result != ARCHIVE_WARN || complaint().find("convert") == npos))
        fail();
      const char* link = DTDCHECK_FUNCTION(archive_entry_hardlink)(entry);
      if (link == nullptr && DTDCHECK_FUNCTION(archive_entry_filetype)(entry) != AE_IFREG) continue;
      if (DTDCHECK_FUNCTION(archive_entry_is_encrypted)(entry) != 0)
        throw ReadError("it is encrypted");
      const char* name = DTDCHECK_FUNCTION(archive_entry_pathname)(entry);
      if (name == nullptr) throw ReadError("the name of a member cannot be read");
      const bool has_own_bytes =
          link == nullptr || DTDCHECK_FUNCTION(archive_entry_size)(entry) > 0;
      return has_own_bytes ? Member{name} : Member{name, link};
    }
  }

  std::size_t read(char* into, std::size_t size) override {
    const la_ssize_t count = read_data_(handle_.get(), into, size);
    if (count < 0) fail();
    if (count == 0 && content_ == Content::OneStream) require_whole();
    return static_cast<std::size_t>(count);
  }

 private:
  void support_filter(Compressor compressor) {
    const auto [name, support] =
        compressor == Compressor::Xz
            ? std::pair("xz", DTDCHECK_FUNCTION(archive_read_support_filter_xz))
        : compressor == Compressor::Bzip2
            ? std::pair("bzip2", DTDCHECK_FUNCTION(archive_read_support_filter_bzip2))
            : std::pair("zstd", DTDCHECK_FUNCTION(archive_read_support_filter_zstd));
    // With a warning, it would run another program to do the work.
    if (support(handle_.get()) != ARCHIVE_OK)
      throw ReadError(std::string("this build cannot read ") + name +
                      "; decompress it, or use gzip or zip");
  }

  /// libarchive ends in silence where a tar is cut between members, and where bzip2 is followed by
  /// anything else. A checksum is compared only when all before it has been read.
  void require_whole() {
    constexpr std::size_t kTarBlock = 512;
    if (thrown_) fail();
    const auto position = [](la_int64_t offset) { return static_cast<std::size_t>(offset); };
    const std::size_t used = position(DTDCHECK_FUNCTION(archive_filter_bytes)(handle_.get(), -1));
    if (content_ == Content::Tar &&
        used < position(DTDCHECK_FUNCTION(archive_read_header_position)(handle_.get())) + kTarBlock)
      throw ReadError("it has no end marker, so it may have been cut short");
    if (content_ != Content::ZipMember) read_trailer(input_, std::max(used, input_.offset()));
  }

  /// No exception may pass through C code.
  static la_ssize_t read_callback(archive* /*handle*/, void* reader, const void** block) noexcept {
    auto& self = *static_cast<LibarchiveReader*>(reader);
    constexpr std::size_t kLookedAhead = 1024;  // It may be left for the trailer.
    const std::size_t given = self.input_.end();
    try {
      if (!self.thrown_) self.input_.advance(given - std::min(given, kLookedAhead));
    } catch (...) {
      self.thrown_ = std::current_exception();
    }
    // What came before an error is given first.
    if (self.thrown_ && self.input_.end() == given) return ARCHIVE_FATAL;
    *block = self.input_.from(given).data();
    return static_cast<la_ssize_t>(self.input_.end() - given);
  }

  [[nodiscard]] std::string complaint() const {
    const char* why = DTDCHECK_FUNCTION(archive_error_string)(handle_.get());
    return why == nullptr ? "" : collapse_space(why);
  }

  [[noreturn]] void fail() const {
    if (thrown_) std::rethrow_exception(thrown_);
    throw ReadError(complaint().empty() ? "it is damaged" : "it is damaged: " + complaint());
  }

  Window input_;
  Content content_;
  std::exception_ptr thrown_;
  std::unique_ptr<archive, decltype(&archive_read_free)> handle_;
  decltype(&archive_read_data) read_data_ = DTDCHECK_FUNCTION(archive_read_data);
};

}  // namespace

std::unique_ptr<Archive> open_tar(std::unique_ptr<Stream> bytes) {
  return std::make_unique<LibarchiveReader>(std::move(bytes), LibarchiveReader::Content::Tar);
}

std::unique_ptr<Archive> open_zip_member(std::unique_ptr<Stream> bytes) {
  return std::make_unique<LibarchiveReader>(std::move(bytes), LibarchiveReader::Content::ZipMember);
}

std::unique_ptr<Stream> decompress(std::unique_ptr<Stream> bytes, Compressor compressor) {
  auto reader = std::make_unique<LibarchiveReader>(
      std::move(bytes), LibarchiveReader::Content::OneStream, compressor);
  return reader->next_member() ? std::move(reader) : stream_of({});
}

}  // namespace dtdcheck::core
