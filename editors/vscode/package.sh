#!/usr/bin/env bash
# package.sh [linux | windows]...: packs the extension for each system, with the program inside it.
# With no system, it packs one that uses the dtdcheck on the PATH.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
pack() { vsce package --allow-missing-repository --skip-license "$@"; }
trap 'rm -rf program' EXIT
tsc
(($# > 0)) || pack
for system in "$@"; do
  [[ $system == linux || $system == windows ]] || { echo "Give linux or windows, not $system." >&2; exit 2; }
  archive=$(../../scripts/release "$system")
  rm -rf program
  mkdir program
  if [[ $system == linux ]]; then
    tar -xf "$archive" -C program --strip-components 1 --wildcards '*/bin' '*/copyright' '*/libraries'
    pack --target "linux-$(node -p process.arch)"
  else
    unzip -qj "$archive" '*/dtdcheck.exe' -d program/bin
    unzip -qj "$archive" '*/licences/*' -d program/licences
    pack --target win32-x64
  fi
done
