
#include "programs/cli/commands.hpp"
#include "programs/cli/console.hpp"
#include "programs/cli/settings.hpp"
#include "programs/lsp/server.hpp"

namespace dtdcheck::core {

ExitStatus run_lsp(const Settings& settings) {
  const auto configure = [&settings](const std::string& folder) {
    const auto own = std::make_shared<Settings>(settings);
    apply_config(*own, folder);
    return lsp::Configuration{
        own->config_folder,
        [own](const std::string& path) { return own->options_for(own->for_document(path)); },
        [own](const std::string& path) { return own->counts_as_document(path); },
        [own](const std::string& path) { return own->excludes(path); }};
  };
  lsp::Transport transport(platform::receive_input, [](std::string_view bytes) {
    print(bytes);
    flush_output();
  });
  // The protocol asks for 1 unless the client has said "shutdown".
  return lsp::serve(transport, configure) ? ExitStatus::Success : ExitStatus::Failure;
}

}  // namespace dtdcheck::core
