#include "programs/cli/lsp_command.hpp"

#include "programs/cli/commands.hpp"
#include "programs/cli/console.hpp"

namespace dtdcheck::core {

lsp::Configure configure_with(Settings settings) {
  return [settings = std::move(settings)](const std::string& folder) {
    const auto own = std::make_shared<Settings>(settings);
    apply_config(*own, folder);
    return lsp::Configuration{
        own->config_folder,
        [own](const std::string& path) { return own->options_for(own->for_document(path)); },
        [own](const std::string& path) { return own->counts_as_document(path); },
        [own](const std::string& path) { return own->excludes(path); }};
  };
}

lsp::Transport standard_transport() {
  return {platform::receive_input, [](std::string_view bytes) {
            print(bytes);
            flush_output();
          }};
}

ExitStatus run_lsp(const Settings& settings) {
  lsp::Transport transport = standard_transport();
  // The protocol asks for 1 unless the client has said "shutdown".
  return lsp::serve(transport, configure_with(settings)) ? ExitStatus::Success
                                                         : ExitStatus::Failure;
}

}  // namespace dtdcheck::core
