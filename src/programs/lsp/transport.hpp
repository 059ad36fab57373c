// The base protocol: JSON messages, each behind a Content-Length header.
#pragma once

#include <chrono>
#include <deque>
#include <functional>

#include "base/platform/process.hpp"
#include "report/json.hpp"

namespace dtdcheck::core::lsp {

enum class ErrorCode : int {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  InternalError = -32603,
  ServerNotInitialized = -32002,
  RequestFailed = -32803,
  RequestCancelled = -32800,
  ContentModified = -32801,
};

/// Null if the message does not have it.
inline Json field(const Json& object, const char* pointer) {
  const Json::json_pointer path(pointer);
  return object.is_object() && object.contains(path) ? object.at(path) : Json();
}

/// Becomes the reply to the request in hand.
struct Refusal : std::runtime_error {
  Refusal(ErrorCode why, const std::string& message) : std::runtime_error(message), code(why) {}
  ErrorCode code;
};

class Transport {
 public:
  using Timeout = platform::Timeout;
  /// As platform::receive_input().
  using Read = std::function<std::optional<std::string>(Timeout)>;

  Transport(Read read, std::function<void(std::string_view)> write)
      : read_(std::move(read)), write_(std::move(write)) {}

  /// Takes in all that has arrived, and if no message is waiting, waits for one: for ever, if
  /// `timeout` is unset. What is not a JSON object is answered here.
  void receive(Timeout timeout);
  [[nodiscard]] bool is_closed() const { return is_closed_; }

  void reply(const Json& id, Json result) const;
  void refuse(const Json& id, const Refusal& refusal) const;
  void notify(std::string_view method, Json parameters) const;
  /// Its answer is not waited for.
  void request(std::string_view method, Json parameters);

  std::deque<Json> waiting;

 private:
  /// False if no whole message is in the buffer.
  bool take_message();
  void accept(std::string_view body);
  void send(Json message) const;

  Read read_;
  std::function<void(std::string_view)> write_;
  std::string buffer_;
  std::size_t taken_ = 0;
  bool is_closed_ = false;
  std::size_t requests_ = 0;
};

}  // namespace dtdcheck::core::lsp
