#include "resolve/spool.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

#include "resolve/descriptor.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kInMemory = std::size_t{4} << 20U;

std::size_t checked_count(ssize_t count) {
  if (count < 0) throw ReadError(last_system_error());
  return static_cast<std::size_t>(count);
}

class PipeStream final : public Stream {
 public:
  explicit PipeStream(Descriptor pipe) : pipe_(std::move(pipe)) {
    if (pipe_.get() < 0) throw ReadError(last_system_error());
#ifdef F_SETPIPE_SZ
    ::fcntl(pipe_.get(), F_SETPIPE_SZ, 1 << 20);  // Fewer turns with the writer.
#endif
  }

  std::size_t read(char* into, std::size_t size) override {
    return checked_count(::read(pipe_.get(), into, size));
  }

 private:
  Descriptor pipe_;
};

struct Spool {
  void keep(std::string_view bytes) {
    if (file.get() < 0) {
      std::error_code ignored;
      std::string name = std::filesystem::temp_directory_path(ignored) / "dtdcheck-XXXXXX";
      file = Descriptor(::mkstemp(name.data()));
      if (file.get() >= 0) ::unlink(name.c_str());
    }
    if (file.get() < 0 || !file.write_all(bytes))
      throw ReadError("cannot keep a temporary copy: " + last_system_error());
    in_file += bytes.size();
  }

  std::string head;
  std::unique_ptr<Stream> unread{};  ///< Null once it has ended.
  Descriptor file{-1};
  std::uint64_t in_file = 0;
  bool has_gap = false;  ///< Something was read and not kept.
};

class SpoolStream final : public Stream {
 public:
  enum class Pass : std::uint8_t { Any, Last };

  SpoolStream(std::shared_ptr<Spool> spool, Pass pass) : spool_(std::move(spool)), pass_(pass) {}

  std::size_t read(char* into, std::size_t size) override {
    const std::size_t count = read_here(into, size);
    offset_ += count;
    return count;
  }

 private:
  std::size_t read_here(char* into, std::size_t size) {
    Spool& spool = *spool_;
    if (offset_ < spool.head.size()) return spool.head.copy(into, size, offset_);
    if (const std::uint64_t at = offset_ - spool.head.size(); at < spool.in_file)
      return checked_count(::pread(spool.file.get(), into, size, static_cast<off_t>(at)));
    if (spool.has_gap && pass_ != Pass::Last) throw ReadError("a pipe can be read only once");
    const std::size_t count = spool.unread ? spool.unread->read(into, size) : 0;
    if (count == 0) {
      spool.unread.reset();
    } else if (pass_ == Pass::Last) {
      spool.has_gap = true;
    } else {
      spool.keep({into, count});
    }
    return count;
  }

  std::shared_ptr<Spool> spool_;
  Pass pass_;
  std::uint64_t offset_ = 0;
};

StreamOpener opener_of(const std::shared_ptr<Spool>& spool,
                       SpoolStream::Pass pass = SpoolStream::Pass::Any) {
  return [spool, pass] { return std::make_unique<SpoolStream>(spool, pass); };
}

Input piped_input(std::string path, Descriptor descriptor) {
  auto pipe = std::make_unique<PipeStream>(std::move(descriptor));
  const auto spool = std::make_shared<Spool>(Spool{read_all(*pipe, kInMemory)});
  Input input{std::move(path), opener_of(spool)};
  if (spool->head.size() < kInMemory) return input;
  spool->unread = std::move(pipe);
  input.open_stored_last = opener_of(spool, SpoolStream::Pass::Last);
  return input;
}

}  // namespace

StreamOpener spool(Stream& stream, std::size_t most) {
  const auto spool = std::make_shared<Spool>(Spool{read_all(stream, kInMemory)});
  std::string block(spool->head.size() < kInMemory ? 0 : 4 * Window::kDefaultStep, '\0');
  for (;;) {
    if (spool->head.size() + spool->in_file > most)
      throw ReadError("it has more than " + std::to_string(most) +
                      " bytes: the limit is set by --max-member-size");
    const std::size_t count = block.empty() ? 0 : stream.read(block.data(), block.size());
    if (count == 0) return opener_of(spool);
    spool->keep({block.data(), count});
  }
}

Input standard_input() {
  const std::string name(kStandardInput);
  if (std::optional<StreamOpener> file = open_if_regular(STDIN_FILENO))
    return {name, std::move(*file)};
  return piped_input(name, Descriptor(::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)));
}

std::optional<Input> named_pipe(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0 || !S_ISFIFO(status.st_mode)) return std::nullopt;
  return piped_input(path, Descriptor(::open(path.c_str(), O_RDONLY | O_CLOEXEC)));
}

}  // namespace dtdcheck::core
