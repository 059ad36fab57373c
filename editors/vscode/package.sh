#!/usr/bin/env bash
# package.sh [linux | linux-arm64 | windows | any]...: packs the extension for each system, with its program.
# Each also has the WebAssembly, and that for any system, which is the default, has only that.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
pack() { vsce package --allow-missing-repository --skip-license "$@"; }
# pack_for_linux PROCESSOR [OPTION]
pack_for_linux() {
  archive=$(../../scripts/release linux "${@:2}")
  tar -xf "$archive" -C program --strip-components 1 --wildcards '*/bin' '*/copyright' '*/libraries'
  pack --target "linux-$1"
}
trap 'rm -rf program wasm' EXIT
tsc
archive=$(../../scripts/release npm)
mkdir -p wasm
tar -xf "$archive" -C wasm --strip-components 1 package/{command.js,worker.js,dtdcheck.wasm,package.json,LICENSE,licences}
for system in "${@:-any}"; do
  rm -rf program
  mkdir program
  case $system in
  any) pack ;;
  linux) pack_for_linux "$(node -p process.arch)" ;;
  linux-arm64) pack_for_linux arm64 --arm64 ;;
  windows)
    archive=$(../../scripts/release windows)
    unzip -qj "$archive" '*/dtdcheck.exe' -d program/bin
    unzip -qj "$archive" '*/licences/*' -d program/licences
    pack --target win32-x64
    ;;
  *) echo "Give linux, linux-arm64, windows or any, not $system." >&2 && exit 2 ;;
  esac
done
