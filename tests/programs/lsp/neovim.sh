#!/usr/bin/env bash
# neovim.sh DTDCHECK: the server in headless Neovim, with the settings that users are given.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/editor_trial.sh"
mkdir -p ~/.config/nvim/plugin
cp "$editors/neovim/dtdcheck.lua" ~/.config/nvim/plugin
timeout 120 nvim --headless -n -i NONE -c "luafile $here/neovim.lua" -c cquit
