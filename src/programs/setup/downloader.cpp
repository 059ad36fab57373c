#include "programs/setup/downloader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <thread>

#include "base/platform/process.hpp"
#include "base/platform/subprocess.hpp"
#include "base/text/chars.hpp"
#include "base/text/wording.hpp"

namespace dtdcheck::core::setup {
namespace {

/// curl's exit statuses.
enum class CurlError : std::uint8_t {
  UnknownProxy = 5,
  UnknownHost = 6,
  NoConnection = 7,
  Http2 = 16,
  CutShort = 18,
  TimedOut = 28,
  Handshake = 35,
  NoAnswer = 52,
  Sending = 55,
  Receiving = 56,
  Certificate = 60,
  TooLarge = 63,
  Http2Stream = 92,
};

bool ended_with(const platform::ProgramOutput& run, std::initializer_list<CurlError> errors) {
  return std::ranges::any_of(
      errors, [&](CurlError error) { return run.status == static_cast<int>(error); });
}

std::optional<platform::ProgramOutput> run_curl(const WebAddress& address,
                                                const std::vector<std::string>& route) {
  constexpr std::size_t kLongestTrailer = 100'000;
  // -q keeps out a .curlrc, which could follow redirects or accept any certificate.
  std::vector<std::string> words{"curl", "-q", "--silent", "--show-error", "--globoff"};
  for (const auto& [option, value] : std::initializer_list<std::pair<const char*, std::string>>{
           {"--stderr", "-"},
           {"--user-agent", "dtdcheck/" DTDCHECK_VERSION},
           {"--connect-timeout", "15"},
           {"--speed-limit", "100"},
           {"--speed-time", "20"},
           {"--max-time", "120"},
           {"--max-filesize", std::to_string(kLargestModule)},
           {"--write-out", "\\n%{http_code} %{redirect_url}"},
           {"--url", address.text()}})
    words.insert(words.end(), {option, value});
  words.insert(words.end(), route.begin(), route.end());
  return platform::output_of(words, kLargestModule + kLongestTrailer);
}

/// From its line "curl: (7) Failed to connect", which may follow a part of the body.
std::string message_of(const platform::ProgramOutput& run) {
  const std::string start = fmt::format("curl: ({}) ", run.status);
  const std::size_t at = run.text.rfind(start);
  if (at == npos) return fmt::format("curl failed with status {}", run.status);
  const std::string rest = run.text.substr(at + start.size());
  return "curl says: " + abridge(rest.substr(0, rest.find_first_of("\r\n")), 200);
}

bool has_proxy(const WebAddress& address) {
  const auto is_set = [](const char* name) {
    return !platform::environment(name).value_or("").empty();
  };
  return is_set("all_proxy") || is_set("ALL_PROXY") ||
         (address.is_secure ? is_set("https_proxy") || is_set("HTTPS_PROXY")
                            : is_set("http_proxy"));
}

bool is_redirect(int status) {
  return (status >= 301 && status <= 303) || status == 307 || status == 308;
}

bool is_passing_trouble(int status) { return status == 408 || status == 429 || status >= 500; }

}  // namespace

const OrFailure<Fetched>& Downloader::fetch(const std::string& address) {
  const auto known = fetched_.find(address);
  return (known != fetched_.end() ? known : fetched_.emplace(address, follow(address)).first)
      ->second;
}

OrFailure<Fetched> Downloader::follow(const std::string& address) {
  constexpr int kMostRedirects = 10;
  std::string next = address;
  bool was_secure = false;
  for (int redirects = 0; redirects <= kMostRedirects; ++redirects) {
    const auto fail = [&](const Failure& why) {
      return failed(
          redirects == 0 ? why.reason : fmt::format("it redirects to {}, and {}", next, why.reason),
          why.remedy);
    };
    const std::optional<WebAddress> place = WebAddress::parse(next);
    if (!place) return fail({"that is not a plain http or https address"});
    if (was_secure && !place->is_secure) return fail({"that is not encrypted"});
    OrFailure<Answer> answer = ask(*place);
    if (!answer) return fail(answer.error());
    if (answer->status == 200) return Fetched{place->text(), std::move(answer->body)};
    if (!is_redirect(answer->status) || answer->location.empty())
      return fail({fmt::format("the server answers with status {}", answer->status)});
    was_secure = place->is_secure;
    next = answer->location;
  }
  return failed(fmt::format("it redirects more than {} times", kMostRedirects));
}

OrFailure<Downloader::Answer> Downloader::ask(const WebAddress& address) {
  using enum CurlError;
  constexpr std::chrono::milliseconds kFirstPause{500};
  constexpr std::chrono::milliseconds kLongestPause{2000};
  const std::string site = fmt::format("{}:{}", address.host, address.port);
  if (!routes_.contains(site)) routes_.emplace(site, route_to(address));
  OrFailure<std::vector<std::string>>& route = routes_.at(site);
  if (!route) return tl::unexpected(route.error());
  for (auto pause = kFirstPause;; std::this_thread::sleep_for(pause), pause *= 2) {
    const bool may_retry = pause <= kLongestPause;
    std::optional<platform::ProgramOutput> run = run_curl(address, *route);
    if (!run) return failed("the program curl is not installed", "install curl");
    if (run->is_cut || ended_with(*run, {TooLarge}))
      return failed(fmt::format("it is larger than {} MB", kLargestModule / 1'000'000));
    if (may_retry &&
        ended_with(*run, {Http2, CutShort, Handshake, NoAnswer, Sending, Receiving, Http2Stream}))
      continue;
    // The host's other files would fail alike, each after the same wait.
    if (ended_with(*run, {UnknownProxy, UnknownHost, NoConnection, TimedOut, Certificate}))
      route = failed(message_of(*run));
    const std::size_t trailer = run->text.rfind('\n');
    if (run->status != 0 || trailer == npos || run->text.size() < trailer + 5)
      return failed(message_of(*run));
    Answer answer{static_cast<int>(read_code_point(run->text.substr(trailer + 1), false).code),
                  run->text.substr(trailer + 5), run->text.substr(0, trailer)};
    if (!may_retry || !is_passing_trouble(answer.status)) return answer;
  }
}

OrFailure<std::vector<std::string>> Downloader::route_to(const WebAddress& address) const {
  const std::string& host = address.host;
  const std::string remedy = "if you trust that host, add --allow-host " + host;
  if (is_among(address, allowed_hosts_)) return {};
  if (!allowed_hosts_.empty()) return failed(host + " is not among the allowed hosts", remedy);
  const auto not_public = failed(host + " is on a private network, or is this machine", remedy);
  if (is_local_name(host)) return not_public;
  const bool is_ipv6 = host.starts_with('[');
  const std::vector<platform::IpAddress> found =
      platform::addresses_of(is_ipv6 ? host.substr(1, host.size() - 2) : host);
  if (!std::ranges::all_of(found, is_public)) return not_public;
  if (found.empty()) {
    // Behind a proxy, often only that can look names up.
    if (has_proxy(address)) return std::vector<std::string>{"--noproxy", ""};
    return failed(fmt::format("the host {} cannot be found", host));
  }
  if (is_ipv6) return {};
  std::vector<std::string> hosts;
  std::ranges::transform(found, std::back_inserter(hosts), host_of);
  return std::vector<std::string>{"--resolve",
                                  fmt::format("{}:{}:{}", host, address.port, join(hosts, ","))};
}

}  // namespace dtdcheck::core::setup
