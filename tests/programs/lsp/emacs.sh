#!/usr/bin/env bash
# emacs.sh DTDCHECK: the server in Emacs with Eglot, with the settings that users are given.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/editor_trial.sh"
timeout 300 emacs --batch --load "$editors/emacs/dtdcheck.el" --load "$here/emacs.el" \
  --funcall ert-run-tests-batch-and-exit </dev/null
