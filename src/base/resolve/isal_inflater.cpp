#include <isa-l/igzip_lib.h>

#include "base/platform/library.hpp"
#include "base/resolve/gzip.hpp"

namespace dtdcheck::core {
namespace {

class IsalInflater final : public Inflater {
 public:
  IsalInflater() { DTDCHECK_FUNCTION(isal_inflate_init)(&state_); }

  Inflated run(std::string_view input, char* into, std::uint32_t room) override {
    state_.crc_flag = ISAL_GZIP;
    state_.next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(input.data()));
    state_.avail_in = static_cast<std::uint32_t>(input.size());
    state_.next_out = reinterpret_cast<std::uint8_t*>(into);
    state_.avail_out = room;
    const bool is_damaged = inflate_(&state_) != ISAL_DECOMP_OK;
    const Inflated result{input.size() - state_.avail_in, room - state_.avail_out,
                          state_.block_state == ISAL_BLOCK_FINISH, is_damaged};
    if (result.ends_member) DTDCHECK_FUNCTION(isal_inflate_reset)(&state_);
    return result;
  }

 private:
  inflate_state state_{};
  decltype(&isal_inflate) inflate_ = DTDCHECK_FUNCTION(isal_inflate);
};

}  // namespace

std::unique_ptr<Inflater> isal_inflater() {
  return platform::own_library().is_installed() ? std::make_unique<IsalInflater>() : nullptr;
}

}  // namespace dtdcheck::core
