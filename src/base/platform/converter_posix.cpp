#include <iconv.h>

#include <array>
#include <cerrno>

#include "base/platform/converter.hpp"

namespace dtdcheck::core::platform {
namespace {

class Iconv final : public Converter {
 public:
  explicit Iconv(iconv_t handle) : handle_(handle) {}
  Iconv(const Iconv&) = delete;
  Iconv& operator=(const Iconv&) = delete;
  ~Iconv() override { iconv_close(handle_); }

  bool convert(std::string_view& input, std::string& output) override {
    std::array<char, 4096> buffer{};
    for (;;) {
      char* in = const_cast<char*>(input.data());
      char* out = buffer.data();
      std::size_t in_left = input.size();
      std::size_t out_left = buffer.size();
      const int error = iconv(handle_, &in, &in_left, &out, &out_left) == SIZE_MAX ? errno : 0;
      output.append(buffer.data(), out);
      input.remove_prefix(input.size() - in_left);
      if (error != E2BIG) return error != EILSEQ;
    }
  }

  void flush(std::string& output) override {
    std::array<char, 64> buffer{};
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    iconv(handle_, nullptr, nullptr, &out, &out_left);
    output.append(buffer.data(), out);
  }

 private:
  iconv_t handle_;
};

}  // namespace

std::unique_ptr<Converter> Converter::open_iconv(const std::string& encoding, Direction direction) {
  // To iconv, an empty name is the locale's, and a slash starts options.
  if (encoding.empty() || encoding.find('/') != std::string::npos) return nullptr;
  iconv_t handle = direction == Direction::ToUtf8 ? iconv_open("UTF-8", encoding.c_str())
                                                  : iconv_open(encoding.c_str(), "UTF-8");
  return reinterpret_cast<std::intptr_t>(handle) == -1 ? nullptr : std::make_unique<Iconv>(handle);
}

#ifndef __wasm__
std::unique_ptr<Converter> Converter::open(const std::string& encoding, Direction direction) {
  return open_iconv(encoding, direction);
}
#endif

}  // namespace dtdcheck::core::platform
