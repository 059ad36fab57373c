#!/usr/bin/env bash
# build.sh npm FOLDER | web FOLDER [DTDS]: adds the JavaScript to a folder that has dtdcheck.wasm and
# licences/. scripts/release runs it.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
source ../scripts/packages.sh
require_node_modules
PATH=$PWD/node_modules/.bin:$PATH
out=$2

# bundle OPTION...: also adds the terms of each package that went in.
bundle() {
  local package
  esbuild --bundle --format=esm --target=es2022 --log-level=warning --outdir="$out" --metafile="$out/inputs.json" "$@"
  for package in $(grep -oP '^    "node_modules/\K(@[^/]+/)?[^/]+' "$out/inputs.json" | sort -u); do
    cat "node_modules/$package"/LICENSE* >"$out/licences/$(tr / - <<<"${package#@}")"
  done
  rm "$out/inputs.json"
}

build_npm() {
  bundle --platform=node src/node/{command,index,worker}.ts
  bundle src/browser.ts
  tsc --noEmit false --declaration --emitDeclarationOnly --rootDir . --outDir "$out/all-types"
  install -D -m 644 -t "$out/types" "$out"/all-types/src/{api,browser,results}.d.ts
  rm -r "$out/all-types"
  cp npm-package.json "$out/package.json"
  cp ../LICENSE "$out"
  # The manual's other pages are not in the package.
  sed -E 's/\[([^]]+)\]\([a-z./]+\.md[^)]*\)/\1/g' ../docs/javascript.md >"$out/README.md"
}

build_web() {
  bundle --minify page/{main.ts,worker.ts,style.css}
  cp page/{index.html,icon.svg} "$out"
  cp ../LICENSE "$out/licences/dtdcheck"
  (cd "$out/licences" && tail -n +1 -- *) >"$out/licences.txt"
  rm -r "$out/licences"
  [[ -n ${1:-} ]] || return 0
  # A link in the folder is followed, as a DTD may be shared in that way.
  (cd "$1" && zip -qr -X "$out/dtds.zip" . -x '.git/*' '*/.git/*')
  sed -i 's/ data-dtds=""/ data-dtds="dtds.zip"/' "$out/index.html"
}

"build_$1" "${@:3}"
