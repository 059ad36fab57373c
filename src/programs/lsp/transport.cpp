#include "programs/lsp/transport.hpp"

#include <fmt/format.h>

#include <charconv>

#include "base/text/chars.hpp"

namespace dtdcheck::core::lsp {
namespace {

constexpr std::size_t kLongestHeaders = 8192;
constexpr std::size_t kLongestBody = 500'000'000;
constexpr int kDeepestJson = 100;  // Copying a value recurses.

/// The parser could say, but with a callback it is quadratic in the length of an array.
bool is_too_deep(std::string_view json) {
  bool is_in_string = false;
  int depth = 0;
  for (std::size_t at = 0; at < json.size() && depth <= kDeepestJson; ++at) {
    const char c = json[at];
    if (c == '\\') ++at;
    if (c == '"') is_in_string = !is_in_string;
    if (!is_in_string) depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
  }
  return depth > kDeepestJson;
}

/// What comes before the field is passed over, so that a bad message does not spoil the next.
std::optional<std::size_t> content_length(std::string_view headers) {
  constexpr std::string_view kField = "CONTENT-LENGTH:";
  const std::size_t field = upper(headers).rfind(kField);
  if (field == npos) return std::nullopt;
  const std::string_view value = trim(headers.substr(field + kField.size()));
  std::size_t length = 0;
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), length);
  return error == std::errc() && length <= kLongestBody ? std::optional(length) : std::nullopt;
}

}  // namespace

void Transport::receive(Timeout timeout) {
  constexpr std::size_t kMostWaiting = 1000;
  while (!is_closed_ && waiting.size() < kMostWaiting) {
    const std::optional<std::string> bytes =
        read_(waiting.empty() ? timeout : std::chrono::milliseconds(0));
    if (!bytes) return;
    is_closed_ = bytes->empty();
    buffer_ += *bytes;
    while (take_message()) {
    }
    buffer_.erase(0, std::exchange(taken_, 0));
  }
}

bool Transport::take_message() {
  const std::string_view rest = std::string_view(buffer_).substr(taken_);
  const std::size_t end = rest.find("\r\n\r\n");
  if (end == npos) {
    if (rest.size() > 2 * kLongestHeaders) taken_ += rest.size() - kLongestHeaders;
    return false;
  }
  const std::optional<std::size_t> length = content_length(rest.substr(0, end));
  if (length && rest.size() - end - 4 < *length) return false;
  taken_ += end + 4 + length.value_or(0);
  length ? accept(rest.substr(end + 4, *length))
         : refuse({}, {ErrorCode::ParseError, "a message has no usable Content-Length"});
  return true;
}

void Transport::accept(std::string_view body) {
  Json message =
      is_too_deep(body) ? Json(Json::value_t::discarded) : Json::parse(body, nullptr, false);
  if (message.is_discarded())
    return refuse({}, {ErrorCode::ParseError, "a message is not JSON, or is nested too deeply"});
  if (!message.is_object())
    return refuse({}, {ErrorCode::InvalidRequest, "a message must be a JSON object"});
  waiting.push_back(std::move(message));
}

void Transport::send(Json message) const {
  message["jsonrpc"] = "2.0";
  const std::string body = dump(message);
  write_(fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body));
}

void Transport::reply(const Json& id, Json result) const {
  send({{"id", id}, {"result", std::move(result)}});
}

void Transport::refuse(const Json& id, const Refusal& refusal) const {
  send({{"id", id},
        {"error", {{"code", static_cast<int>(refusal.code)}, {"message", refusal.what()}}}});
}

void Transport::notify(std::string_view method, Json parameters) const {
  send({{"method", method}, {"params", std::move(parameters)}});
}

void Transport::request(std::string_view method, Json parameters) {
  send({{"id", ++requests_}, {"method", method}, {"params", std::move(parameters)}});
}

}  // namespace dtdcheck::core::lsp
