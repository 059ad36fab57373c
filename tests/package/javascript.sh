#!/usr/bin/env bash
# javascript.sh PART: builds what is made of the WebAssembly, and uses it from outside the checkout. These need
# micromamba and npm, so .ci/run has them and scripts/test does not. Run that first: the transcripts are
# replayed by its program of tests, and its dtdcheck gives the right answers.
#   lint      Prettier, ESLint and TypeScript, and the checks of the C++ that only this build has.
#   command   The package's command, on the tests of the native one.
#   module    The package's module, on the oldest and the newest Node too.
#   page      The page and the module, in Chromium and Firefox.
#   reference A DTD's reference pages, in both too. They need only the native program.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
source scripts/packages.sh
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export DTDCHECK_SCRATCH=$work DTDCHECK_NATIVE=$PWD/build/release/dtdcheck PYTHONDONTWRITEBYTECODE=1
bin=$work/node_modules/.bin

install_package() {
  local package
  package=$(scripts/release npm "$work")
  npm install --prefix "$work" --offline --no-audit --no-fund --silent "$package"
}

test_lint() {
  (cd javascript && require_node_modules && npm run --silent lint)
  scripts/release-libraries wasm
  configure wasm -DCMAKE_COMPILE_WARNING_AS_ERROR=ON
  cmake --build build/wasm --target dtdcheck
  clang-tidy --quiet src/base/platform/*_wasm.cpp src/programs/wasm/*.cpp -- -std=c++20 -Isrc -I. -Wno-unknown-attributes \
    -idirafter build/conda/emscripten/lib/emscripten-*/system/include
}

test_command() {
  install_package
  DTDCHECK_OTHER_PROGRAM=$bin ctest --test-dir build/release --output-on-failure --no-tests=error \
    --parallel "$(getconf _NPROCESSORS_ONLN)" -R Golden
  printf '%s\n' lsp/server cli/fixing setup/init setup/download |
    xargs -P 2 -I {} /usr/bin/python3 tests/programs/{}_test.py "$bin/dtdcheck"
}

test_module() {
  install_package
  require_conda node-18 nodejs=18
  node javascript/tests/functions_test.js
  node javascript/tests/package_test.js
  # Emscripten brings a recent one.
  printf '%s\n' build/conda/{node-18,emscripten}/bin/node | xargs -t -P 2 -I {} env {} javascript/tests/package_test.js --quick
}

test_page() {
  require_packages "${browser_packages[@]}"
  install_package
  scripts/release web "$work"
  scripts/release web --with dtds/recipe "$work/publisher"
  printf '%s\n' chromium firefox | xargs -P 2 -n 1 node javascript/tests/page_test.js
}

test_reference() {
  require_packages "${browser_packages[@]}"
  (cd javascript && require_node_modules)
  printf '%s\n' chromium firefox | xargs -P 2 -n 1 node javascript/tests/reference_test.js
}

"test_$1"
