// The language server answers every request, and none with an internal error. The input is a file's
// text; after a NUL, each four bytes are an edit or a request; and after another, raw bytes.
#include <fmt/format.h>

#include <cstdio>

#include "fuzz/fuzz.hpp"
#include "programs/lsp/server.hpp"

namespace dtdcheck::core::lsp {
namespace {

class Script {
 public:
  void tell(const std::string& method, Json parameters) {
    add({{"method", method}, {"params", std::move(parameters)}});
  }
  void ask(const std::string& method, Json parameters) {
    add({{"id", fmt::format("asked{}", requests++)},
         {"method", method},
         {"params", std::move(parameters)}});
  }

  std::string bytes;
  std::size_t requests = 0;

 private:
  void add(const Json& message) {
    const std::string body = dump(message);
    bytes += fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body);
  }
};

Script script_for(const std::string& input) {
  constexpr std::array kNames{"a.xml", "a.dtd", "a.sgml"};
  constexpr std::array kMethods{
      "foldingRange", "linkedEditingRange", "prepareRename",  "completion", "hover",
      "definition",   "references",         "documentSymbol", "codeAction", "rename"};
  const std::string text = input.substr(0, input.find('\0'));
  const std::string uri = std::string("file:///nowhere/") + kNames.at(text.size() % kNames.size());
  Script script;
  script.ask("initialize", Json::object());
  script.tell("textDocument/didOpen", {{"textDocument", {{"uri", uri}, {"text", text}}}});
  std::string_view steps = std::string_view(input).substr(std::min(text.size() + 1, input.size()));
  for (; steps.size() >= 4 && steps[0] != 0 && script.requests < 8; steps.remove_prefix(4)) {
    const Json start{{"line", byte_of(steps[1]) % 8}, {"character", byte_of(steps[2])}};
    const Json range{{"start", start},
                     {"end", {{"line", byte_of(steps[1]) / 32}, {"character", byte_of(steps[0])}}}};
    const Json parameters{
        {"textDocument", {{"uri", uri}}},
        {"position", start},
        {"range", range},
        {"newName", "fresh"},
        {"contentChanges", Json::array({{{"range", range}, {"text", steps.substr(3, 1)}}})}};
    const std::size_t method = byte_of(steps[0]) % (kMethods.size() + 2);
    method < kMethods.size()
        ? script.ask(std::string("textDocument/") + kMethods.at(method), parameters)
        : script.tell("textDocument/didChange", parameters);
  }
  script.bytes += steps;
  return script;
}

void play(const std::string& input) {
  const Script script = script_for(input);
  std::string unread = script.bytes;
  std::string output;
  Transport transport([&](Transport::Timeout) { return std::exchange(unread, {}); },
                      [&](std::string_view bytes) { output += bytes; });
  serve(transport, [](const std::string& folder) {
    CheckOptions options = fuzz_sandbox().options;
    options.finds_causes = true;
    options.search.restrict_to = folder;  // The input must not name this machine's files.
    return Configuration{folder, [options](const std::string&) { return options; },
                         [](const std::string& path) { return !path.ends_with(".dtd"); },
                         [](const std::string&) { return false; }};
  });
  for (std::size_t i = 0; i < script.requests; ++i) {
    if (output.find(fmt::format(R"("id":"asked{}")", i)) == npos) abort_on("no answer: " + output);
  }
  if (output.find(R"("code":-32603)") != npos ||
      output.find(R"("method":"window/showMessage")") != npos)
    abort_on("an internal error: " + output);
}

}  // namespace
}  // namespace dtdcheck::core::lsp

void dtdcheck::core::fuzz_lsp(const std::string& input) { lsp::play(input); }
