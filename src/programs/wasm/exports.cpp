// What the WebAssembly module offers besides the library's dtdcheck_ask(): the command, and what
// the page needs. Only javascript/src/engine.ts calls these, so both sides may change together.
#include "base/platform/host.hpp"
#include "base/text/encoding.hpp"
#include "programs/cli/commands.hpp"
#include "programs/cli/lsp_command.hpp"

namespace dtdcheck::core::wasm {
namespace {

Encoding encoding_of(std::string_view bytes) {
  return or_latin_1(detect_encoding(bytes, {}), stream_of(bytes));
}

void give(std::string_view bytes) { platform::host::call("give", {bytes}); }

}  // namespace

/// Runs a command, with the host's arguments.
[[clang::export_name("run")]] ExitStatus run() { return run_program(0, nullptr); }

/// One turn of the language server, for a host that never waits. Gives the milliseconds after which
/// it wants another, or -1 if only when a message comes.
[[clang::export_name("takeTurn")]] int take_turn() {
  static lsp::Transport transport = standard_transport();
  static const std::unique_ptr<lsp::Server> server =
      lsp::make_server(transport, configure_with({}));
  const platform::Timeout patience = server->take_turn() ? server->patience() : std::nullopt;
  return patience ? static_cast<int>(patience->count()) : -1;
}

/// Gives a file's text, as a check reads it.
[[clang::export_name("decode")]] void text_of(const char* data, std::size_t size) {
  const std::string_view bytes(data, size);
  give(decode(std::string(bytes), encoding_of(bytes)));
}

/// Gives the bytes of a text that was edited from the file `old`. They are in that file's encoding,
/// unless the text has come to declare another.
[[clang::export_name("encode")]] void bytes_like(const char* data, std::size_t size,
                                                 const char* old_data, std::size_t old_size) {
  const std::string_view text(data, size);
  const std::string_view old(old_data, old_size);
  const Encoding before = encoding_of(old);
  const std::optional<std::string> alike =
      before.supported && detect_encoding(text, {}).declared == before.declared
          ? encode(text, before.name)
          : std::nullopt;
  give(alike ? std::string(old.substr(0, before.mark_length)) + *alike : lsp::bytes_of(text, {}));
}

}  // namespace dtdcheck::core::wasm
