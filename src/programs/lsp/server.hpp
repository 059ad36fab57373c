// A language server (LSP 3.17). One thread takes turns: every message that has arrived, and then
// one check. So a burst of edits costs one check, and a request that is cancelled before its turn
// none.
// The one slow job, the search for suggestions, gives way as soon as there is something else to do.
#pragma once

#include "programs/lsp/diagnostic_publisher.hpp"
#include "programs/lsp/question.hpp"

namespace dtdcheck::core::lsp {

class Server {
 public:
  Server(Transport& transport, Configure configure)
      : transport_(transport),
        projects_(buffers_, std::move(configure)),
        publisher_(buffers_, projects_, transport) {}

  /// Until "exit", or the end of the input. Returns whether "shutdown" came first.
  bool run();

 private:
  enum class Stage : std::uint8_t { Starting, Serving, ShutDown };

  void take(const Json& message);
  [[nodiscard]] bool is_cancelled(const Json& id) const;
  /// Whether the answer to the request in hand is no longer wanted.
  bool is_overtaken();
  void work_until_interrupted();
  Json answer(const std::string& method, const Json& parameters);
  Json answer_about_file(const std::string& method, const Json& parameters);
  Json actions(const Question& question, const Json& parameters);
  Json initialize(const Json& parameters);
  void note(const std::string& method, const Json& parameters);
  void note_about_file(const std::string& method, const Json& parameters);
  void change_folders(const Json& folders, bool are_added);

  Transport& transport_;
  Buffers buffers_;
  Projects projects_;
  DiagnosticPublisher publisher_;
  Json request_;  // The id of the one in hand.
  Stage stage_ = Stage::Starting;
  Client client_;
};

}  // namespace dtdcheck::core::lsp
