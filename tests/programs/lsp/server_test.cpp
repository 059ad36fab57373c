// How the server's answers depend on what the editor says of itself. server_test.py has the rest.
#include "programs/lsp/server.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "base/resolve/identifier.hpp"

namespace dtdcheck::core::lsp {
namespace {

constexpr std::string_view kMemoDtd =
    "<!ELEMENT memo (#PCDATA | to)*><!ELEMENT to (#PCDATA)>"
    "<!ATTLIST to size (big | small) #IMPLIED id ID #IMPLIED see IDREFS #IMPLIED>";

/// A server, and a folder with memo.dtd. The editor has memo.xml, whose body starts on line 1.
class LspServer : public testing::Test {
 protected:
  void SetUp() override {
    std::filesystem::create_directory(folder_);
    std::ofstream(folder_ + "/memo.dtd") << kMemoDtd;
  }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  [[nodiscard]] std::string uri(const std::string& name) const {
    return uri_of_path(folder_ + "/" + name);
  }

  /// Starts a new server, and returns its capabilities.
  Json start(std::string_view client = "{}") {
    server_ = make_server(transport_, [](const std::string& folder) {
      return Configuration{folder, [](const std::string&) { return CheckOptions(); },
                           [](const std::string& path) { return path.ends_with(".xml"); },
                           [](const std::string&) { return false; }};
    });
    return ask("initialize", {{"capabilities", Json::parse(client)}}).at("capabilities");
  }

  void open(const std::string& body, int version = 1) {
    const std::string text = "<!DOCTYPE memo SYSTEM 'memo.dtd'>\n" + body;
    tell("textDocument/didOpen",
         {{"textDocument", {{"uri", uri("memo.xml")}, {"version", version}, {"text", text}}}});
  }

  void tell(const std::string& method, const Json& parameters) {
    send({{"method", method}, {"params", parameters}});
  }

  Json ask(const std::string& method, Json parameters) {
    parameters["textDocument"]["uri"] = uri("memo.xml");
    send({{"id", 1}, {"method", method}, {"params", parameters}});
    return last_sent.value("result", Json());
  }

  static Json place(int line, int character) { return {{"line", line}, {"character", character}}; }
  static Json in_body(int from, int to) {
    return {{"start", place(1, from)}, {"end", place(1, to)}};
  }

  Json actions(const Json& range, std::string_view context = "{}") {
    return ask("textDocument/codeAction", {{"range", range}, {"context", Json::parse(context)}});
  }

  std::vector<std::string> kinds(const Json& range, std::string_view context = "{}") {
    std::vector<std::string> found;
    for (const Json& action : actions(range, context)) found.push_back(action.at("kind"));
    return found;
  }

  Json complete_at(int line, int character) {
    return ask("textDocument/completion", {{"position", place(line, character)}});
  }

  /// Those of a quick fix, of all the fixes, of surrounding and of renaming.
  std::vector<Json> edits_of_each_kind(int version) {
    open("<memo><to size='Big'/>words</memo>", version);
    return {actions(in_body(16, 16), R"({"only": ["quickfix"]})").at(0).at("edit"),
            actions(in_body(0, 0), R"({"only": ["source.fixAll"]})").at(0).at("edit"),
            actions(in_body(22, 27), R"({"only": ["refactor"]})").at(0).at("edit"),
            ask("textDocument/rename", {{"position", place(1, 8)}, {"newName", "for"}})};
  }

  Json last_sent;
  std::optional<Json> follower;  ///< A message that arrives right behind each one sent.

 private:
  void send(Json message) {
    transport_.waiting.push_back(std::move(message));
    if (follower) transport_.waiting.push_back(*follower);
    while (!transport_.waiting.empty()) server_->take_turn();
  }

  std::string folder_ =
      disk_files().canonical(fmt::format("{}lsp-{}", testing::TempDir(), ::getpid()));
  Transport transport_{
      [](Transport::Timeout) { return std::nullopt; },
      [this](std::string_view bytes) { last_sent = Json::parse(bytes.substr(bytes.find('{'))); }};
  std::unique_ptr<Server> server_;
};

TEST_F(LspServer, OffersToPrepareRenamingOnlyToAnEditorThatCan) {
  EXPECT_EQ(start().at("renameProvider"), Json(true));
  EXPECT_EQ(start("null").at("renameProvider"), Json(true));
  EXPECT_EQ(start(R"({"textDocument": {"rename": {"prepareSupport": true}}})").at("renameProvider"),
            Json({{"prepareProvider", true}}));
}

TEST_F(LspServer, WatchesFilesWithNoWildcardInsideBraces) {
  start(R"({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}})");
  tell("initialized", Json::object());
  std::vector<std::string> patterns;
  for (const Json& watcher :
       last_sent.at("/params/registrations/0/registerOptions/watchers"_json_pointer))
    patterns.push_back(watcher.at("globPattern"));
  EXPECT_THAT(patterns, testing::Contains("**/dtdcheck.toml"));
  EXPECT_THAT(patterns, testing::Contains(testing::HasSubstr("*.{dtd,")));
  EXPECT_THAT(patterns, testing::Each(testing::Not(testing::ContainsRegex("[{][^}]*[*]"))));
}

TEST_F(LspServer, EditsHaveNoVersionsUnlessTheEditorTakesThem) {
  start();
  for (const Json& edit : edits_of_each_kind(1)) {
    EXPECT_FALSE(edit.contains("documentChanges")) << edit;
    EXPECT_FALSE(edit.at("changes").at(uri("memo.xml")).empty()) << edit;
  }
}

TEST_F(LspServer, EditsHaveTheVersionOfABufferAndNoneForAFile) {
  start(R"({"workspace": {"workspaceEdit": {"documentChanges": true}}})");
  for (const int version : {7, 8}) {
    const std::vector<Json> edits = edits_of_each_kind(version);
    for (const Json& edit : edits) {
      EXPECT_FALSE(edit.contains("changes")) << edit;
      const Json& change = edit.at("documentChanges").back();
      EXPECT_EQ(change.at("textDocument"), Json({{"uri", uri("memo.xml")}, {"version", version}}));
      EXPECT_FALSE(change.at("edits").empty()) << edit;
    }
    EXPECT_EQ(edits.back().at("documentChanges").front().at("textDocument"),
              Json({{"uri", uri("memo.dtd")}, {"version", nullptr}}));
  }
}

TEST_F(LspServer, AMenuEndsWithAllTheSafeFixes) {
  using testing::ElementsAre;
  start();
  open("<memo><to size='Big'/>words</memo>");
  EXPECT_THAT(kinds(in_body(16, 16)), ElementsAre("quickfix", "source.fixAll"));
  EXPECT_THAT(kinds(in_body(0, 0), R"({"triggerKind": 1})"), ElementsAre("source.fixAll"));
  EXPECT_THAT(kinds(in_body(22, 27)), ElementsAre("refactor.rewrite", "source.fixAll"));
  EXPECT_THAT(kinds(in_body(16, 16), R"({"only": ["quickfix"]})"), ElementsAre("quickfix"));
  open("<memo><to size='big'/>words</memo>");
  EXPECT_THAT(kinds(in_body(16, 16)), ElementsAre());
}

TEST_F(LspServer, AnEditorThatAsksByItselfGetsAllTheFixesOnlyByName) {
  using testing::ElementsAre;
  start();
  open("<memo><to size='Big'/></memo>");
  EXPECT_THAT(kinds(in_body(16, 16), R"({"triggerKind": 2})"), ElementsAre("quickfix"));
  EXPECT_THAT(kinds(in_body(16, 16), R"({"triggerKind": 2, "only": ["source.fixAll"]})"),
              ElementsAre("source.fixAll"));
}

TEST_F(LspServer, AnEditCutsShortAllTheFixesForAMenuButNotForSaving) {
  start();
  open("<memo><to size='Big'/></memo>");
  ASSERT_THAT(kinds(in_body(0, 0)), testing::ElementsAre("source.fixAll"));
  follower = Json{{"method", "textDocument/didChange"},
                  {"params", {{"textDocument", {{"uri", uri("other.xml")}}}}}};
  EXPECT_EQ(actions(in_body(0, 0)), Json());
  EXPECT_EQ(last_sent.at("error").at("code"), static_cast<int>(ErrorCode::ContentModified));
  EXPECT_THAT(kinds(in_body(0, 0), R"({"only": ["source.fixAll"]})"),
              testing::ElementsAre("source.fixAll"));
}

TEST_F(LspServer, ACompletionReplacesTextOnlyOnTheLineOfTheCursor) {
  start();
  const Json word{{"start", place(2, 2)}, {"end", place(2, 4)}};
  for (const char* line_end : {"\n", "\r\n", "\r"}) {
    for (const char* before : {"size='", "id='big' see='big"}) {
      open(fmt::format("<memo><to {}{}  bi'/></memo>", before, line_end));
      EXPECT_EQ(complete_at(2, 3).at(0).at("textEdit").at("range"), word) << before;
      EXPECT_EQ(complete_at(2, 0).at(0).at("textEdit").at("range").at("start"), place(2, 0));
    }
    open(fmt::format("<memo><to size='b{}i'/></memo>", line_end));
    EXPECT_EQ(complete_at(2, 1), Json::array());
  }
}

}  // namespace
}  // namespace dtdcheck::core::lsp
