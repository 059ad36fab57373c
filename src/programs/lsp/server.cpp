#include "programs/lsp/server.hpp"

#include <algorithm>

#include "base/resolve/identifier.hpp"
#include "programs/lsp/diagnostic_publisher.hpp"
#include "programs/lsp/question.hpp"

namespace dtdcheck::core::lsp {
namespace {

/// The value at a JSON pointer, or null.
std::optional<std::string> file_of(const Json& uri) {
  const std::optional<std::string> path = path_of_uri(uri.get<std::string>());
  return path ? std::optional(disk_files().canonical(*path)) : std::nullopt;
}

class Session final : public Server {
 public:
  Session(Transport& transport, Configure configure)
      : transport_(transport),
        projects_(buffers_, std::move(configure)),
        publisher_(buffers_, projects_, transport) {}

  [[nodiscard]] Transport::Timeout patience() const override {
    using namespace std::chrono_literals;
    if (!transport_.waiting.empty() || due() == Due::Check) return 0ms;
    return due() == Due::Nothing ? Transport::Timeout() : 300ms;
  }

  bool take_turn() override {
    transport_.receive(patience());
    if (!transport_.waiting.empty()) {
      const Json message = std::move(transport_.waiting.front());
      transport_.waiting.pop_front();
      if (field(message, "/method") == "exit") return false;
      take(message);
      return true;
    }
    if (due() == Due::Nothing) return !transport_.is_closed();
    work_until_interrupted();
    return true;
  }

  [[nodiscard]] bool is_shut_down() const override { return stage_ == Stage::ShutDown; }

 private:
  enum class Stage : std::uint8_t { Starting, Serving, ShutDown };
  using Due = DiagnosticPublisher::Due;

  [[nodiscard]] Due due() const {
    return stage_ == Stage::Serving ? publisher_.due() : Due::Nothing;
  }

  void take(const Json& message) {
    const Json method = field(message, "/method");
    const Json given = field(message, "/id");
    const Json id = given.is_string() || given.is_number_integer() ? given : Json();
    if (method.is_null() && (message.contains("result") || message.contains("error"))) return;
    const bool wants_reply = message.contains("id") || !method.is_string();
    const auto refuse = [&](const Refusal& refusal) {
      wants_reply
          ? transport_.refuse(id, refusal)
          : transport_.notify("window/logMessage", {{"type", 1}, {"message", refusal.what()}});
    };
    try {
      if (!method.is_string() || (wants_reply && id.is_null()))
        throw Refusal(ErrorCode::InvalidRequest,
                      "a request needs a method, and a number or a string as its id");
      if (wants_reply && is_cancelled(id)) throw Refusal(ErrorCode::RequestCancelled, "cancelled");
      request_ = id;
      static const Json none = Json::object();
      const Json& parameters = message.contains("params") ? message["params"] : none;
      wants_reply ? transport_.reply(id, answer(method, parameters)) : note(method, parameters);
    } catch (const Refusal& refusal) {
      refuse(refusal);
    } catch (const Interrupted&) {
      refuse(is_cancelled(id) ? Refusal(ErrorCode::RequestCancelled, "cancelled")
                              : Refusal(ErrorCode::ContentModified, "the text has changed"));
    } catch (const Json::exception& error) {
      refuse({ErrorCode::InvalidParams, error.what()});
    } catch (const std::exception& error) {
      refuse({ErrorCode::InternalError, error.what()});
    }
    buffers_.forget_files();
  }

  [[nodiscard]] bool is_cancelled(const Json& id) const {
    return std::ranges::any_of(transport_.waiting, [&](const Json& later) {
      return field(later, "/method") == "$/cancelRequest" && field(later, "/params/id") == id;
    });
  }

  /// Whether the answer to the request in hand is no longer wanted.
  bool is_overtaken() {
    transport_.receive(std::chrono::milliseconds(0));
    return is_cancelled(request_) || std::ranges::any_of(transport_.waiting, [](const Json& later) {
             return field(later, "/method") == "textDocument/didChange";
           });
  }

  void work_until_interrupted() {
    try {
      publisher_.work([this] {
        transport_.receive(std::chrono::milliseconds(0));
        return !transport_.waiting.empty();
      });
    } catch (const Interrupted&) {
      buffers_.forget_files();
    }
  }

  Json answer(const std::string& method, const Json& parameters) {
    if (stage_ == Stage::Starting && method == "initialize") return initialize(parameters);
    if (stage_ == Stage::Starting)
      throw Refusal(ErrorCode::ServerNotInitialized, "\"initialize\" must come first");
    if (stage_ == Stage::ShutDown || method == "initialize")
      throw Refusal(ErrorCode::InvalidRequest, "it is too late for \"" + method + '"');
    if (method != "shutdown") return answer_about_file(method, parameters);
    stage_ = Stage::ShutDown;
    return nullptr;
  }

  Json answer_about_file(const std::string& method, const Json& parameters) {
    struct Answer {
      std::function<Json(const Question&)> give;
      const char* place = "/position";  // Null if it is about the whole file.
    };
    const std::map<std::string_view, Answer> answers{
        {"textDocument/completion", {complete}},
        {"textDocument/hover", {hover}},
        {"textDocument/definition", {find_definition}},
        {"textDocument/references", {[&](const Question& question) {
           return find_references(question,
                                  field(parameters, "/context/includeDeclaration") == true);
         }}},
        {"textDocument/prepareRename", {prepare_rename}},
        {"textDocument/rename", {[&](const Question& question) {
           return rename(question, parameters.at("newName"),
                         std::bind_front(&DiagnosticPublisher::readers_of, &publisher_));
         }}},
        {"textDocument/linkedEditingRange", {find_both_tags}},
        {"textDocument/documentSymbol", {outline, nullptr}},
        {"textDocument/foldingRange", {find_folds, nullptr}},
        {"textDocument/selectionRange",
         {[&](const Question& question) {
            return find_selections(question, parameters.at("positions"));
          },
          nullptr}},
        {"textDocument/codeAction",
         {[&](const Question& question) { return actions(question, parameters); },
          "/range/start"}}};
    if (!answers.contains(method))
      throw Refusal(ErrorCode::MethodNotFound, "there is no method \"" + method + '"');
    const auto& [give, place] = answers.at(method);

    const std::optional<std::string> path = file_of(parameters.at("textDocument").at("uri"));
    if (!path || !buffers_.open.contains(*path)) return nullptr;
    const std::shared_ptr<Buffer> last = buffers_.open.at(*path);
    buffers_.prefer(*path_of_uri(parameters["textDocument"]["uri"].get<std::string>()));
    if (buffers_.open.at(*path) != last) publisher_.touch(*path);
    const std::optional<std::string> root = publisher_.first_root_of(*path);
    if (!root) return nullptr;
    const Json position = place == nullptr ? Json() : parameters.at(Json::json_pointer(place));
    return give({buffers_, projects_, *path, *root, position, client_, publisher_.dtd_of(*root)});
  }

  Json actions(const Question& question, const Json& parameters) {
    const Json only = field(parameters, "/context/only");
    const auto wants = [&](std::string_view kind) {
      return std::ranges::any_of(
          only, [&](const Json& asked) { return kind.starts_with(asked.get<std::string>()); });
    };
    const Yield should_yield = [this] { return is_overtaken(); };
    Json all =
        only.empty() || wants("quickfix")
            ? publisher_.actions(question.path, parameters.at("range"), client_, should_yield)
            : Json::array();
    const auto add = [&](const Json& more) { all.insert(all.end(), more.begin(), more.end()); };
    // Editors ask about a diagnostic by selecting its range.
    if (wants("refactor.rewrite") || (only.empty() && all.empty()))
      add(surround(question, question.text->offset_at(parameters.at("range").at("end"))));
    // It costs several checks, which are not spent on each move of the cursor, or on a sound file.
    constexpr int kAutomatic = 2;
    const bool is_for_menu =
        only.empty() && field(parameters, "/context/triggerKind") != kAutomatic;
    if (is_for_menu && publisher_.has_diagnostics(question.path))
      add(fix_all(question, should_yield));
    // On saving several files, the fixes to one must not cut short those to the next.
    if (wants("source.fixAll")) add(fix_all(question, {}));
    return all;
  }

  Json initialize(const Json& parameters) {
    change_folders(field(parameters, "/workspaceFolders"), true);
    if (const Json root = field(parameters, "/rootUri");
        projects_.folders.empty() && root.is_string())
      change_folders(Json::array({Json{{"uri", root}}}), true);
    client_ = Client::of(field(parameters, "/capabilities"));
    stage_ = Stage::Serving;
    return {{"capabilities", capabilities_for(client_)},
            {"serverInfo", {{"name", "dtdcheck"}, {"version", DTDCHECK_VERSION}}}};
  }

  void note(const std::string& method, const Json& parameters) {
    if (stage_ != Stage::Serving) return;
    if (method == "initialized" && client_.watches_files) {
      transport_.request("client/registerCapability",
                         {{"registrations", Json::array({file_watching()})}});
    } else if (method == "workspace/didChangeWorkspaceFolders") {
      change_folders(parameters.at("event").at("removed"), false);
      change_folders(parameters.at("event").at("added"), true);
      publisher_.touch_all();
    } else if (method == "workspace/didChangeWatchedFiles" || method == "textDocument/didSave") {
      publisher_.touch_all();
    } else if (method.starts_with("textDocument/")) {
      note_about_file(method, parameters);
    }
  }

  void note_about_file(const std::string& method, const Json& parameters) {
    const Json& document = parameters.at("textDocument");
    const std::optional<std::string> name = path_of_uri(document.at("uri").get<std::string>());
    const auto touch = [this](const std::optional<std::string>& path) {
      if (path) publisher_.touch(*path);
    };
    if (!name) return;
    if (method == "textDocument/didOpen") {
      const auto buffer =
          std::make_shared<Buffer>(Buffer{disk_files().canonical(*name), document.at("uri"),
                                          field(document, "/version"), Text(document.at("text"))});
      touch(buffers_.close(*name));
      buffers_.named[*name] = buffer;
      touch(buffers_.prefer(*name));
    } else if (method == "textDocument/didChange" && buffers_.named.contains(*name)) {
      Buffer& buffer = *buffers_.named.at(*name);
      buffer.text.change(parameters.at("contentChanges"));
      buffer.version = field(document, "/version");
      touch(buffers_.prefer(*name));
    } else if (method == "textDocument/didClose") {
      touch(buffers_.close(*name));
    }
  }

  void change_folders(const Json& folders, bool are_added) {
    for (const Json& folder : folders) {
      const std::optional<std::string> path = file_of(folder.at("uri"));
      if (path)
        are_added ? projects_.folders.push_back(*path) : void(std::erase(projects_.folders, *path));
    }
  }

  Transport& transport_;
  Buffers buffers_;
  Projects projects_;
  DiagnosticPublisher publisher_;
  Json request_;  // The id of the one in hand.
  Stage stage_ = Stage::Starting;
  Client client_;
};

}  // namespace

std::unique_ptr<Server> make_server(Transport& transport, Configure configure) {
  return std::make_unique<Session>(transport, std::move(configure));
}

bool serve(Transport& transport, Configure configure) {
  const std::unique_ptr<Server> server = make_server(transport, std::move(configure));
  while (server->take_turn()) {
  }
  return server->is_shut_down();
}

}  // namespace dtdcheck::core::lsp
