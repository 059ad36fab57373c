// The only use of the network. The system's curl makes each request, so certificates and proxies
// are as the user has set them up, and no other command loads anything for it.
#pragma once

#include <map>
#include <tl/expected.hpp>

#include "programs/setup/web_address.hpp"

namespace dtdcheck::core::setup {

inline constexpr std::size_t kLargestModule = 20'000'000;

struct Fetched {
  std::string address;  ///< After any redirects.
  std::string bytes;
};

struct Failure {
  std::string reason;
  std::string remedy{};
};

template <class Value>
using OrFailure = tl::expected<Value, Failure>;

inline tl::unexpected<Failure> failed(std::string reason, std::string remedy = {}) {
  return tl::unexpected(Failure{std::move(reason), std::move(remedy)});
}

class Downloader {
 public:
  /// If there are none, any public host may be contacted.
  explicit Downloader(std::vector<std::string> allowed_hosts)
      : allowed_hosts_(std::move(allowed_hosts)) {}

  /// Follows redirects, and judges each host on the way. No address is asked for twice.
  [[nodiscard]] const OrFailure<Fetched>& fetch(const std::string& address);

 private:
  struct Answer {
    int status = 0;
    std::string location;
    std::string body;
  };

  [[nodiscard]] OrFailure<Fetched> follow(const std::string& address);
  [[nodiscard]] OrFailure<Answer> ask(const WebAddress& address);
  /// curl's options for reaching the host at the addresses that were judged, and at no other.
  [[nodiscard]] OrFailure<std::vector<std::string>> route_to(const WebAddress& address) const;

  std::vector<std::string> allowed_hosts_;
  std::map<std::string, OrFailure<Fetched>> fetched_;
  std::map<std::string, OrFailure<std::vector<std::string>>> routes_;  // By host and port.
};

}  // namespace dtdcheck::core::setup
