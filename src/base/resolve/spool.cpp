// Bytes that come only once, kept so that they can be read again: a few megabytes in memory, and
// any more in a nameless temporary file.
#include "base/platform/files.hpp"
#include "base/resolve/input.hpp"

namespace dtdcheck::core {
namespace {

constexpr std::size_t kInMemory = std::size_t{4} << 20U;

class PipeStream final : public Stream {
 public:
  explicit PipeStream(platform::File pipe) : pipe_(std::move(pipe)) {}
  std::size_t read(char* into, std::size_t size) override { return pipe_.read(into, size); }

 private:
  platform::File pipe_;
};

struct Spool {
  void keep(std::string_view bytes) {
    try {
      if (file.handle() == platform::File::Handle::None) file = platform::File::temporary();
      file.write_at(in_file, bytes);
    } catch (const ReadError& error) {
      throw ReadError(std::string("cannot keep a temporary copy: ") + error.what());
    }
    in_file += bytes.size();
  }

  std::string head;
  std::unique_ptr<Stream> unread{};  ///< Null once it has ended.
  platform::File file{platform::File::Handle::None};
  std::size_t in_file = 0;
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
    if (const std::size_t at = offset_ - spool.head.size(); at < spool.in_file)
      return spool.file.read_at(at, into, size);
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
  std::size_t offset_ = 0;
};

StreamOpener opener_of(const std::shared_ptr<Spool>& spool,
                       SpoolStream::Pass pass = SpoolStream::Pass::Any) {
  return [spool, pass] { return std::make_unique<SpoolStream>(spool, pass); };
}

Input piped_input(std::string path, platform::File file) {
  auto pipe = std::make_unique<PipeStream>(std::move(file));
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
  platform::File file = platform::File::standard_input();
  if (const std::optional<std::size_t> start = file.position())
    return {name, opener_from(std::move(file), *start)};
  return piped_input(name, std::move(file));
}

std::optional<Input> named_pipe(const std::string& path) {
  if (platform::type_at(path) != platform::FileType::Pipe) return std::nullopt;
  return piped_input(path, platform::File::open_pipe(path));
}

}  // namespace dtdcheck::core
