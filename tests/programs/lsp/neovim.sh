#!/usr/bin/env bash
# neovim.sh DTDCHECK: the server in headless Neovim, with the settings that users are given.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
PATH=$(dirname "$(realpath "$1")"):$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
echo '<!ELEMENT memo (to?, to, body)><!ELEMENT to (#PCDATA)><!ELEMENT body (#PCDATA)>' >memo.dtd
printf '<!DOCTYPE memo SYSTEM "memo.dtd">\n<memo><to>😀</to><body/></memo>\n' >'a é.xml'
echo '<!ELEMENT a ANY>' | tee a.mod >a.ent
echo 'module example.org/a' >go.mod
touch a.dbk a.dita a.ditamap a.nxml
HOME=$work timeout 120 nvim --headless -n -i NONE -u "$here/../../../editors/neovim/dtdcheck.lua" \
  -c "luafile $here/neovim.lua" -c cquit
